package dev.weir.routing.replay;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.ReplayResult;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.study.ConditionLoop;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Condition;
import dev.weir.table.NetworkInput;
import dev.weir.table.Period;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.replay.InstalledRouting;
import dev.weir.table.replay.ReplayAnswer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applies a routing to each period in each scenario, and then finds each one's own optimum. The
 * first is quick and always done in full, so a limit leaves only optima blank.
 */
public final class Replay {
  /** The most pairs of a period and a scenario. Each keeps its prices, in about 1 kB. */
  public static final int MAX_ROWS = 2_000_000;

  /** A task's volumes travel as one value, of about 64 MB at most. */
  private static final long TASK_VOLUMES = 1 << 23;

  private final Engine engine;
  private final Series series;
  private final List<Scenario> scenarios;
  private final Options options;
  private final ConditionLoop loop;
  private final InstalledRoutes installed;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Checks the series against the network, and matches the routing to it.
   *
   * @param down the links and nodes that are out in every scenario
   * @param scenarios the first has no failure
   * @param earlier a routing to start the search for the optima from
   */
  public Replay(
      Engine engine,
      InstalledRouting routing,
      Series series,
      List<String> down,
      List<Scenario> scenarios,
      Options options,
      @Nullable EarlierRouting earlier) {
    if ((long) series.periods() * scenarios.size() > MAX_ROWS) {
      throw new InputException(
          series.periods()
              + " periods in "
              + scenarios.size()
              + " scenarios are more than the "
              + MAX_ROWS
              + " rows that a replay can have; give fewer of either");
    }
    if (options.method() != Method.RESTARTED) {
      throw new InputException(
          "a replay finds each optimum over all routes, which only the default method can");
    }
    this.engine = engine;
    this.series = series;
    this.scenarios = scenarios;
    this.options = options;
    // The optimum is over all routes, whatever paths the network's file may list.
    NetworkInput input = series.input().with(series.input().demands(), null);
    this.loop =
        new ConditionLoop(
            engine, input, Routing.utilization().withDown(down).withRaw(), options, earlier);
    this.installed = InstalledRoutes.of(routing, series, loop.model().topology(), warnings);
  }

  /**
   * Runs, once.
   *
   * @param progress is told how many rows have their optimum, and returns false to stop
   */
  public ReplayAnswer solve(@Nullable CheckpointStore store, IntPredicate progress) {
    Limits limits = new Limits(options);
    List<List<ReplayBatch.Applied>> applied = apply();
    Optima optima = new Optima();
    Checkpoints checkpoints = store == null ? null : Checkpoints.of(store, digest(), options);
    Map<String, Object> details = new LinkedHashMap<>();
    if (checkpoints != null && checkpoints.resume(optima)) {
      details.put("resumed_from", (long) optima.count());
    }
    Outcome first = loop.start(limits).answer().outcome();
    Status stop =
        first.status() == Status.STOPPED
            ? Status.STOPPED
            : findOptima(optima, checkpoints, progress);
    Status status = Objects.requireNonNullElse(stop, optima.status());
    if (checkpoints != null && status != Status.OPTIMAL) {
      checkpoints.save(optima.count(), optima, engine.parts(List.of()));
    }

    List<List<ReplayBatch.Peak>> peaks =
        applied.stream()
            .map(own -> own.stream().flatMap(part -> part.peaks().stream()).toList())
            .toList();
    List<ReplayResult.Period> rows = new ArrayList<>();
    for (int t = 0; t < series.periods(); t++) {
      for (int s = 0; s < scenarios.size(); s++) {
        rows.add(row(t, s, peaks.get(s).get(t), optima.get(rows.size(), status)));
      }
    }
    double mean =
        peaks.get(0).stream().mapToDouble(ReplayBatch.Peak::utilization).average().orElseThrow();
    long unknown = warnOfUnknown();
    if (peaks.get(0).stream().anyMatch(peak -> peak.cutOffVolume() > 0)) {
      warnings.add("Some traffic cannot arrive even with no failure; periods.csv has its volume.");
    }
    if (rows.stream().anyMatch(row -> row.ecmpVolume() > 0)
        && series.demands().stream()
            .anyMatch(d -> Double.isFinite(d.maxLatency()) || !d.avoid().isEmpty())) {
      warnings.add(
          "Some traffic falls back to shortest paths, which heed no max_latency or avoid; periods.csv has its volume.");
    }
    Progress last =
        new Progress(optima.iterations(), limits.seconds(), mean, Double.NaN, Double.NaN, 0);
    return new ReplayAnswer(
        new Outcome(status, last, first.size(), List.of(last), warnings, details),
        series.input().nodes(),
        scenarios,
        rows,
        loads(applied.get(0)),
        unknown);
  }

  /** Returns, for each scenario, what each run of periods gives. */
  private List<List<ReplayBatch.Applied>> apply() {
    Engine.Shared<InstalledRoutes> shared = engine.share(installed);
    // A task routes each of its scenarios anew, so scenarios are dealt out before periods are.
    int groups = Math.min(scenarios.size(), engine.parallelism());
    long volumes = (long) series.periods() * series.demands().size();
    int runs =
        (int)
            Math.min(
                series.periods(),
                Math.max(engine.parallelism() / groups, 1 + volumes / TASK_VOLUMES));
    List<ReplayBatch> batches = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      Engine.Shared<ArrayList<double[]>> own =
          engine.share(new ArrayList<>(slice(series.volumes(), run, runs)));
      for (int group = 0; group < groups; group++) {
        batches.add(new ReplayBatch(shared, own, slice(scenarios, group, groups)));
      }
    }
    List<ReplayBatch.Applied> all = engine.<ReplayBatch.Applied>parts(batches).collect();
    int count = scenarios.size();
    return IntStream.range(0, count)
        .mapToObj(s -> IntStream.range(0, runs).mapToObj(run -> all.get(run * count + s)).toList())
        .toList();
  }

  private static <T> List<T> slice(List<T> all, long part, int parts) {
    return new ArrayList<>(
        all.subList((int) (part * all.size() / parts), (int) ((part + 1) * all.size() / parts)));
  }

  /** Returns the limit that came before the last optimum, or null. */
  private @Nullable Status findOptima(
      Optima optima, @Nullable Checkpoints checkpoints, IntPredicate progress) {
    List<Condition> conditions =
        Period.of(engine, series).stream()
            .flatMap(period -> scenarios.stream().map(scenario -> new Condition(scenario, period)))
            .skip(optima.count())
            .toList();
    long[] saved = {optima.iterations()};
    return loop.solve(
        conditions,
        (condition, solved) -> Optima.Optimum.of(solved),
        round -> {
          optima.addAll(round);
          if (checkpoints != null
              && (optima.iterations() - saved[0] >= options.checkpointEvery()
                  || checkpoints.store().isOverdue())) {
            checkpoints.save(optima.count(), optima, engine.parts(List.of()));
            saved[0] = optima.iterations();
          }
          return progress.test(optima.count());
        });
  }

  private ReplayResult.Period row(int t, int s, ReplayBatch.Peak peak, Optima.Optimum best) {
    // The replayed routing may itself be nearer the bound than the one that was found.
    boolean nearer = best.bound() <= peak.utilization() && peak.utilization() < best.peak();
    return new ReplayResult.Period(
        series.times().get(t),
        scenarios.get(s).name(),
        peak.utilization(),
        peak.link(),
        peak.baseline(),
        peak.ecmpVolume(),
        peak.cutOffVolume(),
        nearer ? peak.utilization() : best.peak(),
        best.bound(),
        best.status(),
        best.prices());
  }

  private long warnOfUnknown() {
    List<Demand> wanting =
        series.demands().stream().filter(d -> d.volume() > 0 && !d.from().equals(d.to())).toList();
    List<Demand> unknown =
        IntStream.range(0, series.demands().size())
            .filter(d -> installed.routes().get(d) == null)
            .mapToObj(series.demands()::get)
            .filter(d -> d.volume() > 0 && !d.from().equals(d.to()))
            .toList();
    if (!unknown.isEmpty()) {
      double share =
          unknown.stream().mapToDouble(Demand::volume).sum()
              / wanting.stream().mapToDouble(Demand::volume).sum();
      warnings.add(
          String.format(
              Locale.ROOT,
              "The routing has no route for %d of the %d demands, such as '%s'. They have %s of the traffic, and follow shortest paths where there are any.",
              unknown.size(),
              wanting.size(),
              unknown.get(0).name(),
              share < 1e-3 ? "under 0.1%" : String.format(Locale.ROOT, "%.1f%%", 100 * share)));
    }
    return unknown.size();
  }

  private List<RoutingAnswer.Load> loads(List<ReplayBatch.Applied> runs) {
    Topology topology = installed.topology();
    boolean hasBaseline = !topology.hasFreeLink();
    return IntStream.range(0, topology.links())
        .mapToObj(
            l -> {
              Link link = topology.link(l);
              double mean =
                  runs.stream().mapToDouble(run -> run.total()[l]).sum() / series.periods();
              double highest =
                  runs.stream().mapToDouble(run -> run.highest()[l]).max().orElseThrow();
              double plain =
                  runs.stream().mapToDouble(run -> run.highestBaseline()[l]).max().orElseThrow();
              return new RoutingAnswer.Load(
                  link.name(),
                  link.from(),
                  link.to(),
                  topology.capacity()[l],
                  mean,
                  topology.utilization(l, mean),
                  Double.NaN,
                  Double.NaN,
                  topology.utilization(l, highest),
                  hasBaseline ? topology.utilization(l, plain) : Double.NaN);
            })
        .toList();
  }

  /** The optima do not depend on the routing, so it is left out. */
  private String digest() {
    Packer all = new Packer().text("replay").text(loop.digest());
    scenarios.forEach(scenario -> all.counts(installed.topology().numbers(scenario.links())));
    series.volumes().forEach(period -> all.text(Digest.of(new Packer().numbers(period))));
    return Digest.of(all);
  }
}
