package dev.weir.routing.policy;

import dev.weir.Options;
import dev.weir.Policy;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.kernel.period.PeriodRows;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.routing.graph.Segments;
import dev.weir.routing.graph.Spread;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.series.SeriesAnswer;
import dev.weir.routing.series.SeriesRouter;
import dev.weir.routing.shares.Column;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.ShareAnswer;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Series;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.Steering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Routes a series, or a snapshot as a series of one period, by segment policies. The engine finds
 * the optimum over all routes, which gives the bound. The driver then chooses the policies.
 */
public final class PolicyRouter {
  /** The search keeps several tables from node to node, which then take about 500 MB. */
  private static final int MOST_NODES = 2000;

  /** It also keeps about twenty plans, each with a load for each link in each period: 1.6 GB. */
  private static final long MOST_LOADS = 10_000_000;

  /** A tenth of the nearest that the search aims. */
  private static final double FINEST_BOUND = 1e-5;

  private final Engine engine;
  private final Routing routing;
  private final Routing.Policies wanted;
  private final Options options;

  private final SeriesRouter allRoutes;
  private final Igp igp;
  private final Plan plain;
  private final @Nullable EarlierPolicies earlier;

  /** Checks a series against its network. Any paths that the network lists are set aside. */
  public PolicyRouter(
      Engine engine,
      Series series,
      Routing routing,
      Options options,
      @Nullable EarlierRouting warm) {
    this.engine = engine;
    this.routing = routing;
    this.wanted = routing.policies().orElseThrow();
    this.options = options;

    NetworkInput input = series.input().with(series.input().demands(), null);
    this.allRoutes =
        new SeriesRouter(
            engine,
            new Series(input, series.demands(), series.times(), series.volumes()),
            routing,
            forBound(routing, options),
            null);
    check(input, allRoutes.network().topology(), series.periods());
    this.igp = new Igp(allRoutes.network(), wanted.maxSegments());
    this.plain = igp.plan();
    if (plain.count() > wanted.most()) {
      throw new InputException(
          "the IGP's paths break the limits on latency or tags of "
              + plain.count()
              + (plain.count() == 1 ? " demand" : " demands")
              + ", such as '"
              + series.demands().get(plain.demands().nextSetBit(0)).name()
              + "', and each needs a policy; allow at least "
              + plain.count()
              + ", or relax the limits");
    }
    List<Policy> installed = warm == null ? null : warm.policies();
    this.earlier = installed == null ? null : new EarlierPolicies(installed, igp, plain, routing);
  }

  /**
   * Brings a snapshot's demands, which all have volumes, to the driver as a series of one period.
   */
  public static Series asSeries(Engine engine, NetworkInput input) {
    List<Located<Demand>> rows = new ArrayList<>(input.demands().parts().collect());
    rows.sort(Comparator.comparingLong(Located::place));
    double[] volumes = rows.stream().mapToDouble(row -> row.value().volume()).toArray();
    return Series.of(engine, input, rows, input.demands().places(), List.of("1"), List.of(volumes));
  }

  /**
   * Returns the options that the bound is found under: finely enough to aim within a share of it.
   */
  public static Options forBound(Routing routing, Options options) {
    double within = routing.policies().orElseThrow().within();
    return within == 0
        ? options
        : options.withTolerance(Math.min(options.tolerance(), Math.max(FINEST_BOUND, within / 10)));
  }

  private static void check(NetworkInput input, Topology topology, int periods) {
    if ((long) topology.links() * periods > MOST_LOADS) {
      throw new InputException(
          topology.links()
              + " links in "
              + periods
              + " periods are more than the "
              + MOST_LOADS
              + " loads that policies are found for; give fewer periods");
    }
    if (topology.nodes() > MOST_NODES) {
      throw new InputException(
          "the network has "
              + topology.nodes()
              + " nodes, and policies are found for at most "
              + MOST_NODES
              + "; give one area of the IGP, or route without policies");
    }
    for (int l = 0; l < topology.links(); l++) {
      Link link = topology.link(l);
      long place = input.links().get(l).place();
      if (topology.limit()[l] > 0 && link.weight() == 0) {
        throw input
            .linkPlaces()
            .error(
                place,
                "the link '"
                    + link.name()
                    + "' has length 0, so the IGP's shortest paths, which policies follow, could loop; give it a weight above 0");
      }
      for (String node : List.of(link.from(), link.to())) {
        if (!Segments.canName(node)) {
          throw input
              .linkPlaces()
              .error(
                  place,
                  "the node '"
                      + node
                      + "' cannot be a segment, since a list joins them by | and marks links by link:; rename it");
        }
      }
    }
  }

  /** Routes the series. A checkpoint holds the optimum over all routes, and no policy. */
  public RoutingAnswer solve(@Nullable CheckpointStore store) {
    Limits limits = new Limits(options);
    return steer(allRoutes.optimize(true, limits, store), limits);
  }

  /**
   * Routes a snapshot, given its optimum over all routes and the limits that that was found under.
   */
  public RoutingAnswer solve(RoutingAnswer optimum, Limits limits) {
    Topology topology = igp.topology();
    List<RoutingAnswer.Load> priced = optimum.loads();
    PeriodRows rows =
        PeriodRows.where(topology.links(), 1, (link, period) -> topology.isPriced(link));
    PeriodPrices prices =
        new PeriodPrices(
            rows, Arrays.stream(rows.link()).mapToDouble(l -> priced.get(l).price()).toArray());
    Outcome outcome = optimum.outcome();
    // The answer over policies words its own warnings.
    Outcome proof =
        new Outcome(
            outcome.status(),
            outcome.last(),
            outcome.size(),
            outcome.history(),
            List.of(),
            outcome.details());
    RoutingAnswer steered =
        steer(
            new ShareAnswer(
                proof,
                Arrays.stream(igp.demands()).mapToObj(igp::byDefault).toList(),
                prices.withoutZeros()),
            limits);
    List<RoutingAnswer.Load> loads =
        IntStream.range(0, priced.size())
            .mapToObj(l -> steered.loads().get(l).withPrice(priced.get(l).price()))
            .toList();
    return new RoutingAnswer(
        steered.outcome(),
        routing,
        steered.nodes(),
        loads,
        optimum.rates(),
        steered.flowsAt(),
        steered.figures(),
        steered.steering(),
        null);
  }

  private RoutingAnswer steer(ShareAnswer optimum, Limits limits) {
    Outcome solved = optimum.outcome();
    try (LocalEngine driver = new LocalEngine(1)) {
      ConvexSteps steps = new ConvexSteps(driver, limits, solved.last().iteration());
      PolicyChoice choice =
          new PolicyChoice(
              igp,
              steps,
              plain,
              earlier == null ? null : earlier.plan(),
              solved.last().bound(),
              options.tolerance());
      Plan plan = choice.choose();
      Status status =
          solved.status() == Status.OPTIMAL && steps.wasCutShort()
              ? Objects.requireNonNull(steps.stop())
              : solved.status();
      List<String> warnings = new ArrayList<>(solved.warnings());
      if (status != Status.OPTIMAL) {
        warnings.add(
            "The run ended before the search for policies did. These are the best that it had found.");
      } else if (wanted.within() > 0 && !choice.isEnough(plan)) {
        warnings.add(shortfall(plan, solved.last().bound()));
      }
      Progress last = solved.last();
      Outcome outcome =
          new Outcome(
              status,
              new Progress(
                  steps.iterations(),
                  last.seconds(),
                  last.objective(),
                  last.bound(),
                  last.gap(),
                  0),
              solved.size(),
              solved.history(),
              warnings,
              solved.details());
      return answer(
          new ShareAnswer(outcome, optimum.commodities(), optimum.prices()),
          plan,
          choice.peakByCount(),
          limits);
    }
  }

  private String shortfall(Plan plan, double bound) {
    return String.format(
        Locale.ROOT,
        "The peak is %.3g%% above the bound: no policies were found that come within %.3g%%. Allow more %s.",
        100 * (plan.peak() / bound - 1),
        100 * wanted.within(),
        (wanted.most() < igp.demands().length ? "policies or " : "")
            + (RoutingModel.isRounded(routing) ? "segments, or finer splits" : "segments"));
  }

  private RoutingAnswer answer(
      ShareAnswer optimum, Plan plan, SortedMap<Integer, Double> peaks, Limits limits) {
    SeriesAnswer rows =
        new SeriesAnswer(
            engine,
            igp.network(),
            optimum,
            Arrays.stream(igp.demands()).mapToObj(plan::of).toList());
    if (earlier != null) {
      rows.detail("moved_traffic", earlier.moved(plan));
    }
    return rows.withSteering(steering(plan, peaks), options.tolerance(), limits.seconds());
  }

  private Steering steering(Plan plan, SortedMap<Integer, Double> peaks) {
    Topology topology = igp.topology();
    Map<Policy, Spread> spreads = new LinkedHashMap<>();
    for (Commodity policy : plan.policies()) {
      Demand demand = igp.network().series().demands().get(policy.demand());
      for (int c = 0; c < policy.shares().length; c++) {
        Column column = policy.columns().get(c);
        if (policy.shares()[c] > 0) {
          List<String> segments = new Segments(column.label()).names(topology);
          spreads.put(
              new Policy(demand.name(), demand.from(), demand.to(), policy.shares()[c], segments),
              column.spread());
        }
      }
    }
    return new Steering(
        List.copyOf(spreads.keySet()),
        row ->
            Arrays.stream(Objects.requireNonNull(spreads.get(row)).links())
                .mapToObj(l -> topology.link(l).name())
                .toList(),
        peaks);
  }
}
