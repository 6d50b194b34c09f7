package dev.weir.io.read.network;

import dev.weir.io.read.tabular.Column;
import dev.weir.io.read.text.Words;
import dev.weir.model.Link;
import java.io.Serializable;
import java.util.function.ToDoubleFunction;

/**
 * A link as its file gives it. A name that is not given is empty, and a number NaN.
 *
 * @param duplex whether it stands for a link each way
 */
record Edge(
    String name,
    String from,
    String to,
    boolean duplex,
    double capacity,
    double weight,
    double powerCost,
    double powerCost2,
    double maxPower)
    implements Serializable {

  static Edge of(
      String name, String from, String to, boolean duplex, double capacity, double weight) {
    return new Edge(name, from, to, duplex, capacity, weight, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Reads the numbers from the columns or attributes that a link may have. */
  static Edge of(
      String name, String from, String to, boolean duplex, ToDoubleFunction<Column> numbers) {
    return new Edge(
        name,
        from,
        to,
        duplex,
        numbers.applyAsDouble(Column.CAPACITY),
        numbers.applyAsDouble(Column.WEIGHT),
        numbers.applyAsDouble(Column.POWER_COST),
        numbers.applyAsDouble(Column.POWER_COST2),
        numbers.applyAsDouble(Column.MAX_POWER));
  }

  Link toLink(String linkName, boolean reversed, LinkDefaults defaults) {
    if (Double.isNaN(or(capacity, defaults.capacity()))) {
      throw new IllegalArgumentException(
          "the link "
              + Words.quote(linkName)
              + " has no capacity; give it one, or set one for all such links with --default-capacity");
    }
    return new Link(
        linkName,
        reversed ? to : from,
        reversed ? from : to,
        or(capacity, defaults.capacity()),
        or(weight, 1),
        or(powerCost, defaults.powerCost()),
        or(powerCost2, 0),
        or(maxPower, defaults.maxPower()));
  }

  private static double or(double given, double otherwise) {
    return Double.isNaN(given) ? otherwise : given;
  }
}
