package dev.weir.table;

import dev.weir.Policy;
import dev.weir.engine.Parts;
import dev.weir.model.Flow;
import dev.weir.model.Routing;
import dev.weir.model.RoutingFigures;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A routing. Its parts can be read, more than once, until their engine is closed.
 *
 * @param outcome the summary
 * @param routing what was asked for
 * @param nodes the declared nodes, with their coordinates
 * @param loads a row for each link, in the input's order
 * @param rates a row for each demand, at the demand's place
 * @param flowsAt the flows of the demands whose places pass a test
 * @param figures what an operator asks first
 * @param steering the segment policies, which take the place of the flows; null if none were asked
 *     for
 */
public record RoutingAnswer(
    Outcome outcome,
    Routing routing,
    List<Node> nodes,
    List<Load> loads,
    Parts<Located<Rate>> rates,
    Function<PlaceFilter, Parts<Located<Flow>>> flowsAt,
    RoutingFigures figures,
    @Nullable Steering steering) {

  /** Makes a routing over paths. */
  public RoutingAnswer(
      Outcome outcome,
      Routing routing,
      List<Node> nodes,
      List<Load> loads,
      Parts<Located<Rate>> rates,
      Function<PlaceFilter, Parts<Located<Flow>>> flowsAt,
      RoutingFigures figures) {
    this(outcome, routing, nodes, loads, rates, flowsAt, figures, null);
  }

  /** Returns the rows of policies.csv, of which a routing over paths has none. */
  public List<Policy> policies() {
    return steering == null ? List.of() : steering.policies();
  }

  /** Chooses demands by their places. */
  public interface PlaceFilter extends LongPredicate, Serializable {}

  /** Returns a row for each given path, or each generated one in use, at its demand's place. */
  public Parts<Located<Flow>> flows() {
    return flowsAt.apply(place -> true);
  }

  /** A row of loads.csv. The power is NaN without power control. */
  public record Load(
      String link,
      String from,
      String to,
      double capacity,
      double load,
      double utilization,
      double price,
      double power)
      implements Serializable {}

  /** A row of rates.csv. An unlimited volume is infinite; the price is NaN if it is not routed. */
  public record Rate(
      String demand, String from, String to, double volume, double rate, double price)
      implements Serializable {}
}
