package dev.weir;

import dev.weir.engine.Engine;
import dev.weir.model.Flow;
import dev.weir.model.RoutingFigures;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.Steering;
import dev.weir.table.replay.InstalledRouting;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The answer to a network, by name. An unknown name raises a {@link NoSuchElementException}. */
public final class RoutingPlan extends Result {
  private final Map<String, RoutingAnswer.Load> links;
  private final Map<String, RoutingAnswer.Rate> demands;
  private final List<Flow> flows;
  private final RoutingFigures figures;
  private final RoutingAnswer.OverTime overTime;
  private final @Nullable List<Policy> policies;
  private final SortedMap<Integer, Double> peakByPolicies;

  RoutingPlan(RoutingAnswer answer) {
    super(answer.outcome(), List.of());
    this.links = byName(answer.loads(), RoutingAnswer.Load::link);
    this.demands = byName(Located.inOrder(answer.rates()), RoutingAnswer.Rate::demand);
    this.flows = Located.inOrder(answer.flows());
    this.figures = answer.figures();
    this.overTime = Objects.requireNonNullElse(answer.overTime(), RoutingAnswer.OverTime.NONE);
    Steering steering = answer.steering();
    this.policies = steering == null ? null : steering.policies();
    this.peakByPolicies = steering == null ? Collections.emptySortedMap() : steering.peakByCount();
  }

  /** Returns the traffic carried, the stretch, the demands split, and the baseline. */
  public RoutingFigures figures() {
    return figures;
  }

  /**
   * Returns the share of the traffic that fits, if {@code cost} or {@code delay} could not carry it
   * all.
   */
  public OptionalDouble shareThatFits() {
    return detail("share_that_fits");
  }

  /** Returns the flow on every given path or, over all routes, on every path in use. */
  public List<Flow> flows() {
    return flows;
  }

  /**
   * Returns the segment policies, if they were asked for. They then take the place of the flows.
   */
  public List<Policy> policies() {
    return policies == null ? List.of() : policies;
  }

  /** Returns the least objective that was found with each of some numbers of policies. */
  public SortedMap<Integer, Double> peakByPolicies() {
    return peakByPolicies;
  }

  /** Returns what a demand sends in all. */
  public double rate(String demand) {
    return find(demands, "demand", demand).rate();
  }

  /** Returns the price of a demand's cheapest route, or NaN if it is not routed. */
  public double demandPrice(String demand) {
    return find(demands, "demand", demand).price();
  }

  /** Returns what a link carries. */
  public double load(String link) {
    return find(links, "link", link).load();
  }

  /** Returns a link's load over what it can carry. */
  public double utilization(String link) {
    return find(links, "link", link).utilization();
  }

  /** Returns a link's price, which says what more capacity there is worth. */
  public double price(String link) {
    return find(links, "link", link).price();
  }

  /** Returns a link's power, or NaN without power control. */
  public double power(String link) {
    return find(links, "link", link).power();
  }

  /** Returns a link's highest utilization over the periods; for a snapshot, its utilization. */
  public double peakUtilization(String link) {
    return find(links, "link", link).peakUtilization();
  }

  /**
   * Returns the peak of each period of a series, whose mean volumes all rates and loads are of. A
   * snapshot has none.
   */
  public List<TrafficSeries.Period> periods() {
    return overTime.periods();
  }

  /** Returns the prices above 0 of the links in each period of a series, which prove its bound. */
  public List<TrafficSeries.Price> periodPrices() {
    return overTime.prices();
  }

  InstalledRouting asInstalled() {
    List<RoutingAnswer.Rate> rates = List.copyOf(demands.values());
    return policies == null
        ? InstalledRouting.ofFlows(rates, flows)
        : new InstalledRouting(rates, policies, true);
  }

  EarlierRouting asStart(Engine engine) {
    return EarlierRouting.of(
            links.values(), engine.of(flows, Codecs.FLOW), status(), gap().orElse(0))
        .with(policies)
        .over(overTime);
  }
}
