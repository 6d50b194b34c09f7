package dev.weir.routing.input;

import dev.weir.model.ScalarFunction;
import dev.weir.model.Utility;

/**
 * The fair utility of a rate in larger or smaller units, times the unit. That is a constant
 * multiple of the plain one.
 */
record FairInUnits(Utility plain, double unit) implements ScalarFunction {
  @Override
  public double value(double y) {
    return unit * plain.value(y / unit);
  }

  @Override
  public double slope(double y) {
    return plain.slope(y / unit);
  }

  @Override
  public boolean isConcave() {
    return true;
  }

  @Override
  public double domainStart() {
    return 0;
  }
}
