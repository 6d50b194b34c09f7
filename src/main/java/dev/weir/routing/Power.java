package dev.weir.routing;

import dev.weir.model.Link;
import dev.weir.model.ScalarFunction;

/** A link under power control: it carries up to capacity · ln(1 + p), at a cost that rises in p. */
final class Power {
  private Power() {}

  /** Returns the most that the link can carry. */
  static double limit(Link link) {
    return link.maxPower() == 0 ? 0 : link.capacity() * Math.log1p(link.maxPower());
  }

  /** Returns the least power that carries a load. */
  static double needed(Link link, double load) {
    return load == 0 ? 0 : Math.min(link.maxPower(), Math.expm1(load / link.capacity()));
  }

  static double cost(Link link, double power) {
    return power * (link.powerCost() + link.powerCost2() * power);
  }

  /** Returns the most that the link can earn, less its cost, by selling its capacity at a price. */
  static double profit(Link link, double price) {
    double revenue = price == 0 ? 0 : price * link.capacity();
    double excess = revenue - link.powerCost();
    if (excess <= 0) {
      return 0;
    }
    // The root of (cost + 2 cost2 p)(1 + p) = revenue.
    double b = link.powerCost() + 2 * link.powerCost2();
    double best =
        Math.min(
            link.maxPower(), 2 * excess / (b + Math.sqrt(b * b + 8 * link.powerCost2() * excess)));
    return revenue * Math.log1p(best) - cost(link, best);
  }

  /** The cost of power as a function of u = ln(1 + p), in which the link's row is linear. */
  record CostOfRate(double cost, double cost2) implements ScalarFunction {
    @Override
    public double value(double u) {
      double power = Math.expm1(u);
      return power * (cost + cost2 * power);
    }

    @Override
    public double slope(double u) {
      double grown = Math.exp(u);
      return (cost + 2 * cost2 * (grown - 1)) * grown;
    }
  }
}
