package dev.weir.table.answer;

import dev.weir.Policy;
import dev.weir.TrafficSeries;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Flow;
import dev.weir.model.Routing;
import dev.weir.model.RoutingFigures;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Node;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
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
 * @param overTime how it fares in each period of a series, whose mean volumes all else is of; null
 *     for a snapshot
 */
public record RoutingAnswer(
    Outcome outcome,
    Routing routing,
    List<Node> nodes,
    List<Load> loads,
    Parts<Located<Rate>> rates,
    Function<PlaceFilter, Parts<Located<Flow>>> flowsAt,
    RoutingFigures figures,
    @Nullable Steering steering,
    @Nullable OverTime overTime) {

  /** Returns this answer with its rows copied to another engine. */
  public RoutingAnswer on(Engine engine) {
    return new RoutingAnswer(
        outcome,
        routing,
        nodes,
        loads,
        engine.of(rates.collect(), Located.codec(Codecs.RATE)),
        wanted -> engine.of(flowsAt.apply(wanted).collect(), Located.codec(Codecs.FLOW)),
        figures,
        steering,
        overTime);
  }

  /** The rows of periods.csv and prices.csv. */
  public record OverTime(List<TrafficSeries.Period> periods, List<TrafficSeries.Price> prices) {
    /** What a snapshot has of them. */
    public static final OverTime NONE = new OverTime(List.of(), List.of());

    /** Returns the mean of the periods' peaks. */
    public double meanPeak() {
      return periods.stream()
          .mapToDouble(TrafficSeries.Period::peakUtilization)
          .average()
          .orElseThrow();
    }

    /** Returns the period with the highest peak. */
    public TrafficSeries.Period worst() {
      return Collections.max(
          periods, Comparator.comparingDouble(TrafficSeries.Period::peakUtilization));
    }
  }

  /** Makes the routing of a snapshot, over paths. */
  public RoutingAnswer(
      Outcome outcome,
      Routing routing,
      List<Node> nodes,
      List<Load> loads,
      Parts<Located<Rate>> rates,
      Function<PlaceFilter, Parts<Located<Flow>>> flowsAt,
      RoutingFigures figures) {
    this(outcome, routing, nodes, loads, rates, flowsAt, figures, null, null);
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

  /**
   * A row of loads.csv.
   *
   * @param power NaN without power control
   * @param peakUtilization the highest over the periods; for a snapshot, the utilization
   * @param baselineUtilization the same under shortest paths (ECMP), or NaN if it is not known
   */
  public record Load(
      String link,
      String from,
      String to,
      double capacity,
      double load,
      double utilization,
      double price,
      double power,
      double peakUtilization,
      double baselineUtilization)
      implements Serializable {
    /** Makes the row of a snapshot, with no baseline. */
    public Load(
        String link,
        String from,
        String to,
        double capacity,
        double load,
        double utilization,
        double price,
        double power) {
      this(link, from, to, capacity, load, utilization, price, power, utilization, Double.NaN);
    }

    /** Returns this row with another price. */
    public Load withPrice(double other) {
      return new Load(
          link,
          from,
          to,
          capacity,
          load,
          utilization,
          other,
          power,
          peakUtilization,
          baselineUtilization);
    }

    /** Returns this row with the load of the link's busiest period. */
    public Load atPeak() {
      double most = Double.isFinite(capacity) ? peakUtilization * capacity : load;
      return new Load(
          link,
          from,
          to,
          capacity,
          most,
          peakUtilization,
          price,
          power,
          peakUtilization,
          baselineUtilization);
    }

    /** Returns this row with the utilization that shortest paths give. */
    public Load withBaseline(double shortestPaths) {
      return new Load(
          link,
          from,
          to,
          capacity,
          load,
          utilization,
          price,
          power,
          peakUtilization,
          shortestPaths);
    }
  }

  /** A row of rates.csv. An unlimited volume is infinite; the price is NaN if it is not routed. */
  public record Rate(
      String demand, String from, String to, double volume, double rate, double price)
      implements Serializable {}
}
