package dev.weir.io.read.network;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.tabular.Field;
import dev.weir.model.Link;
import dev.weir.table.Located;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * A link as its file gives it. A name that is not given is empty, and a number NaN.
 *
 * @param duplex whether it stands for a link each way
 */
public record Edge(
    String name,
    String from,
    String to,
    boolean duplex,
    double capacity,
    double weight,
    double powerCost,
    double powerCost2,
    double maxPower,
    LinkExtras extras)
    implements Serializable {

  public static Edge of(
      String name, String from, String to, boolean duplex, double capacity, double weight) {
    return new Edge(
        name,
        from,
        to,
        duplex,
        capacity,
        weight,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        LinkExtras.NONE);
  }

  /** Reads the numbers from the columns or attributes that a link may have. */
  public static Edge of(
      String name,
      String from,
      String to,
      boolean duplex,
      ToDoubleFunction<Field> numbers,
      Set<String> tags) {
    return new Edge(
        name,
        from,
        to,
        duplex,
        numbers.applyAsDouble(Field.CAPACITY),
        numbers.applyAsDouble(Field.WEIGHT),
        numbers.applyAsDouble(Field.POWER_COST),
        numbers.applyAsDouble(Field.POWER_COST2),
        numbers.applyAsDouble(Field.MAX_POWER),
        LinkExtras.of(numbers, tags));
  }

  /** Returns the nodes that the edges name, each once, in order. */
  public static Set<String> ends(List<Located<Edge>> edges) {
    Set<String> ends = new LinkedHashSet<>();
    edges.forEach(edge -> Collections.addAll(ends, edge.value().from(), edge.value().to()));
    ends.remove("");
    return ends;
  }

  Edge between(String start, String end) {
    return new Edge(
        name, start, end, duplex, capacity, weight, powerCost, powerCost2, maxPower, extras);
  }

  Link toLink(String linkName, boolean reversed, LinkDefaults defaults) {
    if (Double.isNaN(or(capacity, defaults.capacity()))) {
      throw refusal(
          "the link %s has no capacity; give it one, or set one for all such links with --default-capacity",
          quote(linkName));
    }
    return new Link(
        linkName,
        reversed ? to : from,
        reversed ? from : to,
        or(capacity, defaults.capacity()),
        or(weight, 1),
        or(powerCost, defaults.powerCost()),
        or(powerCost2, 0),
        or(maxPower, defaults.maxPower()),
        extras.latency(),
        extras.tags(),
        extras.upgradeCost(),
        extras.maxAdded());
  }

  private static double or(double given, double otherwise) {
    return Double.isNaN(given) ? otherwise : given;
  }
}
