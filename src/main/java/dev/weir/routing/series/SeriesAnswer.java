package dev.weir.routing.series;

import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.TrafficSeries;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.RoutingFigures;
import dev.weir.routing.graph.BusiestLink;
import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.LimitsInUse;
import dev.weir.routing.graph.Spread;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.graph.Unrouted;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.PeriodLoads;
import dev.weir.routing.shares.Pricing;
import dev.weir.routing.shares.ShareAnswer;
import dev.weir.routing.shares.ShareModel;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Series;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.Steering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns shares of any columns into the rows and figures of a series' answer. */
public final class SeriesAnswer {
  private final Engine engine;
  private final SeriesNetwork network;
  private final Series series;
  private final Topology topology;
  private final ShareModel model;
  private final ShareAnswer optimum;

  /** Each demand's shares, by its number; null where it has no route. */
  private final @Nullable Commodity[] byDemand;

  private final PeriodLoads loads;

  /** The loads under ECMP. */
  private final PeriodLoads baseline;

  private final Map<String, Object> details = new LinkedHashMap<>();
  private double offered;
  private double carried;
  private double shortestLength;

  /**
   * Works out the loads.
   *
   * @param optimum the solve over all routes, whose prices prove the bound
   * @param shares the routing to give, of each demand that has a route
   */
  public SeriesAnswer(
      Engine engine, SeriesNetwork network, ShareAnswer optimum, List<Commodity> shares) {
    this.engine = engine;
    this.network = network;
    this.series = network.series();
    this.topology = network.topology();
    this.model = network.model(network.allRoutes());
    this.optimum = optimum;
    this.byDemand = new Commodity[series.demands().size()];
    shares.forEach(commodity -> byDemand[commodity.demand()] = commodity);
    this.loads = PeriodLoads.of(shares, model);
    this.baseline = new PeriodLoads(topology.links(), series.periods());
    Ecmp ecmp = new Ecmp(topology);
    for (int d : network.bySource()) {
      double mean = series.demands().get(d).volume();
      Spread spread = mean > 0 ? ecmp.spread(network.from(d), network.to(d)) : null;
      offered += mean;
      if (spread != null) {
        baseline.add(spread, 1, network.volumes(d));
        carried += byDemand[d] == null ? 0 : mean;
        shortestLength +=
            byDemand[d] == null ? 0 : mean * ecmp.distance(network.from(d), network.to(d));
      }
    }
  }

  /** Adds a key to summary.json. */
  public void detail(String key, Object value) {
    details.put(key, value);
  }

  /** Returns the answer of a routing over paths, after so many seconds. */
  RoutingAnswer withFlows(double tolerance, double seconds) {
    return answer(flows(), null, tolerance, seconds);
  }

  /** Returns the answer of segment policies, after so many seconds. */
  public RoutingAnswer withSteering(Steering steering, double tolerance, double seconds) {
    return answer(List.of(), steering, tolerance, seconds);
  }

  private RoutingAnswer answer(
      List<Located<Flow>> flows, @Nullable Steering steering, double tolerance, double seconds) {
    Parts<Located<Flow>> allFlows = engine.of(flows, Located.codec(Codecs.FLOW));
    List<TrafficSeries.Period> periods = periods();
    DoubleSummaryStatistics plain =
        periods.stream()
            .mapToDouble(TrafficSeries.Period::baselinePeakUtilization)
            .summaryStatistics();
    double stretch = loads.length(model) / shortestLength;
    return new RoutingAnswer(
        outcome(tolerance, seconds),
        network.routing(),
        series.input().nodes(),
        links(),
        engine.of(Located.number(rates()), Located.codec(Codecs.RATE)),
        wanted ->
            allFlows.mapParts(
                (index, part, out) ->
                    part.forEach(
                        flow -> {
                          if (wanted.test(flow.place())) {
                            out.accept(flow);
                          }
                        })),
        new RoutingFigures(
            offered,
            carried,
            Double.isFinite(stretch) ? stretch : Double.NaN,
            routed().filter(commodity -> commodity.used() > 1).count(),
            model.worst() ? plain.getMax() : plain.getAverage()),
        steering,
        new RoutingAnswer.OverTime(periods, prices()));
  }

  private Stream<Commodity> routed() {
    return Arrays.stream(byDemand).filter(Objects::nonNull);
  }

  private Outcome outcome(double tolerance, double seconds) {
    Outcome solved = optimum.outcome();
    double peak = loads.peak(model);
    double bound = Math.min(peak, solved.last().bound());
    double gap = peak > bound ? (peak - bound) / peak : 0;
    Status status =
        solved.status() == Status.OPTIMAL && gap > tolerance ? Status.ROUNDED : solved.status();
    Progress last =
        new Progress(
            solved.last().iteration(),
            Math.max(seconds, solved.last().seconds()),
            peak,
            bound,
            gap,
            0);

    int[] unrouted =
        Arrays.stream(network.bySource())
            .filter(d -> byDemand[d] == null && series.demands().get(d).volume() > 0)
            .sorted()
            .toArray();
    details.put("bound_kind", "all_routes");
    details.put("unrouted_demands", (long) unrouted.length);
    long columns = routed().mapToLong(Commodity::used).sum();
    long hops =
        routed().flatMap(c -> c.columns().stream()).mapToLong(c -> c.spread().links().length).sum();
    Outcome.Size size =
        new Outcome.Size(
            columns + (model.worst() ? 1 : series.periods()),
            (long) topology.links() * series.periods() + routed().count(),
            columns + (hops + topology.links()) * series.periods());
    return new Outcome(status, last, size, solved.history(), solved.warnings(), solved.details())
        .with(size, warnings(unrouted), details);
  }

  private List<String> warnings(int[] unrouted) {
    List<String> warnings = new ArrayList<>(network.limitsInUse().warnings(topology));
    List<String> names =
        Arrays.stream(unrouted)
            .limit(Unrouted.NAMED)
            .mapToObj(
                d ->
                    series.demands().get(d).name()
                        + network.limit(d).obstacle(network.from(d), network.to(d), topology))
            .toList();
    boolean plain =
        network.limitsInUse().equals(LimitsInUse.NONE)
            && Arrays.stream(topology.limit()).allMatch(limit -> limit > 0);
    warnings.addAll(Unrouted.warnings(unrouted.length, names, carried == 0, plain));
    return warnings;
  }

  private List<TrafficSeries.Period> periods() {
    List<TrafficSeries.Period> periods = new ArrayList<>();
    boolean hasBaseline = !topology.hasFreeLink();
    for (int t = 0; t < series.periods(); t++) {
      BusiestLink own = BusiestLink.of(topology, loads.inPeriod(t));
      double plain = BusiestLink.of(topology, baseline.inPeriod(t)).utilization();
      periods.add(
          new TrafficSeries.Period(
              series.times().get(t),
              own.utilization(),
              own.name(),
              hasBaseline ? plain : Double.NaN));
    }
    return periods;
  }

  private List<TrafficSeries.Price> prices() {
    PeriodPrices prices = optimum.prices();
    int[] link = prices.rows().link();
    int[] period = prices.rows().period();
    return IntStream.range(0, link.length)
        .boxed()
        .sorted(Comparator.comparingInt(row -> period[row]))
        .map(
            row ->
                new TrafficSeries.Price(
                    series.times().get(period[row]),
                    topology.link(link[row]).name(),
                    prices.values()[row]))
        .toList();
  }

  private List<RoutingAnswer.Load> links() {
    List<RoutingAnswer.Load> rows = new ArrayList<>();
    boolean hasBaseline = !topology.hasFreeLink();
    for (int l = 0; l < topology.links(); l++) {
      Link link = topology.link(l);
      rows.add(
          new RoutingAnswer.Load(
              link.name(),
              link.from(),
              link.to(),
              topology.capacity()[l],
              loads.mean(l),
              topology.utilization(l, loads.mean(l)),
              optimum.prices().total(l),
              Double.NaN,
              topology.utilization(l, loads.highest(l)),
              hasBaseline ? topology.utilization(l, baseline.highest(l)) : Double.NaN));
    }
    return rows;
  }

  private List<RoutingAnswer.Rate> rates() {
    double[] prices = new double[byDemand.length];
    Arrays.fill(prices, Double.NaN);
    Pricing pricing = new Pricing(model, optimum.prices(), 0);
    optimum.commodities().forEach(own -> prices[own.demand()] = pricing.unitPrice(own));
    List<RoutingAnswer.Rate> rows = new ArrayList<>();
    for (int d = 0; d < byDemand.length; d++) {
      Demand demand = series.demands().get(d);
      double rate = byDemand[d] == null ? 0 : demand.volume();
      rows.add(
          new RoutingAnswer.Rate(
              demand.name(), demand.from(), demand.to(), demand.volume(), rate, prices[d]));
    }
    return rows;
  }

  private List<Located<Flow>> flows() {
    List<Located<Flow>> rows = new ArrayList<>();
    for (Commodity own : routed().toList()) {
      Demand demand = series.demands().get(own.demand());
      int number = 0;
      for (int c = 0; c < own.shares().length; c++) {
        double share = own.shares()[c];
        Spread path = own.columns().get(c).spread();
        if (share > 0) {
          Flow flow =
              new Flow(
                  demand.name() + "#" + ++number,
                  demand.name(),
                  Arrays.stream(path.links()).mapToObj(l -> topology.link(l).name()).toList(),
                  share * demand.volume(),
                  share,
                  path.cost(topology.length()));
          rows.add(new Located<>(flow, Places.of(0, own.demand() + 1L, 0)));
        }
      }
    }
    return rows;
  }
}
