package dev.weir.routing.series;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.Goal;
import dev.weir.routing.shares.PeriodLoads;
import dev.weir.routing.shares.ShareAnswer;
import dev.weir.routing.shares.ShareModel;
import dev.weir.routing.shares.ShareProgram;
import dev.weir.routing.shares.ShareRounding;
import dev.weir.routing.shares.SmallShares;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Series;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.RoutingAnswer;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds one routing for all the periods of a series. A charge on length first steers the shares
 * towards a short optimum, and is then taken away; last, needless splits are merged.
 */
public final class SeriesRouter {
  /** The loop aims at this share of the tolerance, and the rest pays for merging splits. */
  private static final double AIM = 0.7;

  /**
   * The goals that make routes short, each solved to a small part of its charge. The second costs a
   * third more iterations, and made routes up to 2% shorter. On small random cases they are then
   * within 3% of the shortest optimum's.
   */
  private static final Goal SHORT = new Goal(0.02, 0, 2e-3);

  private static final Goal SHORTER = new Goal(0.002, 0, 1e-4);

  /** A charge far below any rounding allowance, that makes the shorter of two equal routes win. */
  private static final double TIE = 1e-11;

  /** An earlier routing that is still optimal is kept unless it is this much longer. */
  private static final double LONGER = 1.01;

  private final Engine engine;
  private final SeriesNetwork network;
  private final Routing routing;
  private final Options options;
  private final ShareModel model;
  private final @Nullable EarlierShares earlier;

  /** Checks the series against the network, and matches an earlier routing to it. */
  public SeriesRouter(
      Engine engine,
      Series series,
      Routing routing,
      Options options,
      @Nullable EarlierRouting warm) {
    check(routing, options.method(), series.input().routes() != null);
    this.engine = engine;
    this.network = new SeriesNetwork(engine, series, routing);
    this.routing = routing;
    this.options = options;
    this.model = network.model(network.allRoutes());
    this.earlier = warm == null ? null : EarlierShares.of(warm.speltAs(series.input()), network);
  }

  /** Refuses what a series cannot be routed under. */
  public static void check(Routing routing, Method method, boolean hasPaths) {
    if (routing.objective() != Routing.Objective.UTILIZATION) {
      throw new InputException(
          "a series is routed under the objective utilization, and not under "
              + routing.objective().name().toLowerCase(Locale.ROOT)
              + "; give --objective utilization");
    }
    if (method != Method.RESTARTED) {
      throw new InputException(
          "the "
              + method.name().toLowerCase(Locale.ROOT)
              + " method does not route a series; use the default method");
    }
    if (hasPaths || routing.shortestPaths() > 0) {
      throw new InputException(
          "a series is routed over all routes, and not over given paths or -k; leave those out,"
              + " and limit the routes with --max-stretch or --max-paths");
    }
  }

  public SeriesNetwork network() {
    return network;
  }

  /** Solves. */
  public RoutingAnswer solve(@Nullable CheckpointStore store) {
    Limits limits = new Limits(options);
    ShareAnswer optimum = optimize(routing.isRaw(), limits, store);
    boolean finished = optimum.outcome().status() == Status.OPTIMAL;
    List<Commodity> shares = optimum.commodities();
    double ceiling = optimum.outcome().last().bound() / (1 - Math.min(0.5, options.tolerance()));
    if (finished && !routing.isRaw()) {
      // A hair below, since the loads are added up anew for the answer.
      shares = SmallShares.merge(model, shares, ceiling * (1 - 1e-12));
    }
    if (RoutingModel.isRounded(routing)) {
      shares = round(shares, ceiling, () -> !finished || limits.isOver(), limits);
    }
    if (earlier != null && isAsGood(earlier.commodities(), shares, ceiling)) {
      shares = earlier.commodities();
    }
    SeriesAnswer answer = new SeriesAnswer(engine, network, optimum, shares);
    if (earlier != null) {
      answer.detail("moved_traffic", earlier.moved(shares));
    }
    return answer.withFlows(options.tolerance(), limits.seconds());
  }

  /** Finds the least peak over all routes; if {@code raw}, on routes of any length. */
  public ShareAnswer optimize(boolean raw, Limits limits, @Nullable CheckpointStore store) {
    List<Commodity> start = earlier == null ? network.onShortestRoutes() : earlier.commodities();
    int shards = ShareProgram.shards(engine, start.size(), model.periods(), options);
    Checkpoints checkpoints =
        store == null ? null : Checkpoints.of(store, network.digest() + raw + shards, options);
    Goal last =
        raw ? Goal.leastPeak(options.tolerance()) : new Goal(TIE, 0, AIM * options.tolerance());
    // A routing for the same periods is short already. One for others may have grown long.
    List<Goal> goals =
        raw || (earlier != null && earlier.sameTimes())
            ? List.of(last)
            : List.of(SHORT, SHORTER, last);
    PeriodPrices prices =
        earlier == null ? PeriodPrices.none(network.topology().links()) : earlier.prices();
    return new ShareProgram(engine, model, options, checkpoints)
        .solve(start, prices, goals, limits);
  }

  /**
   * Where only the number of paths is limited, the shares of those that are kept are solved anew.
   */
  private List<Commodity> round(
      List<Commodity> shares, double ceiling, BooleanSupplier late, Limits limits) {
    int paths = routing.maxPaths();
    int units = routing.splitUnits();
    List<Commodity> rounded = ShareRounding.round(model, shares, paths, units, () -> true);
    if (units == 0 && paths > 1 && peak(rounded) > ceiling && !late.getAsBoolean()) {
      List<Commodity> solved =
          new ShareProgram(engine, network.model(null), options, null)
              .solve(
                  rounded.stream().map(Commodity::inUse).toList(),
                  PeriodPrices.none(network.topology().links()),
                  List.of(Goal.leastPeak(options.tolerance() / 2)),
                  limits)
              .commodities();
      rounded = peak(solved) < peak(rounded) ? solved : rounded;
    }
    return peak(rounded) > ceiling
        ? ShareRounding.round(model, rounded, paths, units, late)
        : rounded;
  }

  private double peak(List<Commodity> shares) {
    return PeriodLoads.of(shares, model).peak(model);
  }

  /** Returns whether the earlier shares serve as well as the new, so that no traffic need move. */
  private boolean isAsGood(List<Commodity> before, List<Commodity> found, double ceiling) {
    PeriodLoads old = PeriodLoads.of(before, model);
    PeriodLoads now = PeriodLoads.of(found, model);
    return old.peak(model) <= Math.max(ceiling, now.peak(model))
        && (routing.isRaw() || old.length(model) <= LONGER * now.length(model))
        && before.stream()
            .allMatch(c -> ShareRounding.isRounded(c, routing.maxPaths(), routing.splitUnits()));
  }
}
