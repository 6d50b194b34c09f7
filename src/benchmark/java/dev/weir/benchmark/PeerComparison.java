package dev.weir.benchmark;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPModelRequest.SolverType;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times Weir beside OR-Tools' solvers, on the same problems and cores. */
final class PeerComparison {
  private static final double LIMIT_SECONDS = 60;

  /** A peer is stopped at this many times the fastest one's time so far. */
  private static final double PATIENCE = 2;

  /** A peer that takes longer than this is run once, since noise then hardly matters. */
  static final double REPEAT_BELOW_SECONDS = 3;

  private static final List<Peer> PEERS =
      List.of(
          new Peer(
              "PDLP",
              SolverType.PDLP_LINEAR_PROGRAMMING,
              "num_threads: "
                  + Runtime.getRuntime().availableProcessors()
                  + " termination_criteria { simple_optimality_criteria { eps_optimal_relative: 1e-4 eps_optimal_absolute: 1e-4 } }"),
          new Peer("GLOP", SolverType.GLOP_LINEAR_PROGRAMMING, ""),
          new Peer("HiGHS simplex", SolverType.HIGHS_LINEAR_PROGRAMMING, "solver=simplex"),
          new Peer("HiGHS interior point", SolverType.HIGHS_LINEAR_PROGRAMMING, "solver=ipm"));

  private record Peer(String name, SolverType type, String parameters) {}

  /** A peer's time and point; the point is empty if it has none. */
  record Timing(double seconds, List<Double> x) {}

  /** The fastest peer's time on a case, and that of each of Weir's series. */
  private record Race(String name, double peer, List<Builds.Series> own) {
    /** Returns how many times as fast each series is, and then the default's time over raw's. */
    List<Double> ratios() {
      return Stream.concat(
              own.stream().map(series -> peer / series.seconds("solve")),
              Stream.of(own.get(1).seconds("solve") / own.get(0).seconds("solve")))
          .toList();
    }
  }

  private PeerComparison() {}

  static void run(Builds builds, Case generated, List<Case> repetita)
      throws IOException, InterruptedException {
    Loader.loadNativeLibraries();
    Table table =
        new Table(
            "Beside the peers, at tolerance 1e-4",
            "case",
            "solver",
            "seconds",
            "violation",
            "from the optimum");
    List<Race> apart = races(builds, List.of(generated), table);
    List<Race> races = races(builds, repetita, table);
    List<String> header = new ArrayList<>(List.of("case"));
    apart.get(0).own.forEach(series -> header.add(series.name()));
    header.add("default's time over --raw's");
    Table ratios = new Table("Times as fast as the fastest peer", header.toArray(String[]::new));
    races.forEach(race -> ratios.row(cells(race.name, race.ratios().stream())));
    if (!races.isEmpty()) {
      int last = header.size() - 2;
      List<Double> means = new ArrayList<>();
      List<Double> worst = new ArrayList<>();
      for (int column : IntStream.rangeClosed(0, last).toArray()) {
        var logs =
            races.stream()
                .mapToDouble(race -> Math.log(race.ratios().get(column)))
                .summaryStatistics();
        means.add(Math.exp(logs.getAverage()));
        worst.add(Math.exp(column == last ? logs.getMax() : logs.getMin()));
      }
      ratios.row(cells("geometric mean of those", means.stream()));
      ratios.row(cells("worst of those", worst.stream()));
    }
    apart.forEach(race -> ratios.row(cells(race.name, race.ratios().stream())));
  }

  private static Object[] cells(String name, Stream<Double> figures) {
    return Stream.concat(Stream.of(name), figures).toArray();
  }

  private static List<Race> races(Builds builds, List<Case> cases, Table table)
      throws IOException, InterruptedException {
    List<Race> races = new ArrayList<>();
    for (Case network : cases) {
      for (String objective : List.of("throughput", "utilization")) {
        races.add(race(builds, network, objective, table));
      }
    }
    return races;
  }

  private static Race race(Builds builds, Case network, String objective, Table table)
      throws IOException, InterruptedException {
    String name = network.name() + ", " + objective;
    List<String> exactly = network.route(objective, "--raw --tolerance 1e-8 --time-limit 10");
    double optimum = builds.own().once(exactly, "", false).summary().number("bound");
    List<Builds.Series> own = builds.alternate(network.route(objective, ""));
    for (Builds.Series series : own) {
      Launcher.Run run = series.runs().get(0);
      table.row(
          name,
          "Weir, %s: %s in %s iterations"
              .formatted(series.name(), run.summary().text("status"), run.iterations()),
          series.seconds("solve"),
          run.summary().number("max_violation"),
          Math.abs(run.objective() / optimum - 1));
    }
    PathProgram program = new PathProgram(network, objective);
    double fastest = LIMIT_SECONDS;
    for (Peer peer : PEERS) {
      double limit = Math.min(LIMIT_SECONDS, PATIENCE * fastest);
      Timing timing = median(peer, program.model, builds.own().runs(), limit);
      boolean answered = !timing.x.isEmpty();
      table.row(
          name,
          peer.name,
          Table.atLeast(timing.seconds, answered),
          answered ? program.violation(timing.x) : Double.NaN,
          answered ? Math.abs(program.objective(timing.x) / optimum - 1) : Double.NaN);
      fastest = Math.min(fastest, timing.seconds);
    }
    return new Race(name, fastest, own);
  }

  static Timing pdlp(MPModelProto model, int runs) {
    Loader.loadNativeLibraries();
    return median(PEERS.get(0), model, runs, LIMIT_SECONDS);
  }

  private static Timing median(Peer peer, MPModelProto model, int runs, double limit) {
    List<Timing> all = new ArrayList<>(List.of(once(peer, model, limit)));
    while (all.size() < runs && all.get(0).seconds < Math.min(limit, REPEAT_BELOW_SECONDS)) {
      all.add(once(peer, model, limit));
    }
    all.sort(Comparator.comparingDouble(Timing::seconds));
    return all.get(all.size() / 2);
  }

  private static Timing once(Peer peer, MPModelProto model, double limit) {
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(peer.type)
            .setSolverSpecificParameters(peer.parameters)
            .setSolverTimeLimitSeconds(limit)
            .build();
    long start = System.nanoTime();
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      if (seconds < limit * 0.9) {
        System.err.println(
            peer.name + " failed, which counts as a time-out: " + response.getStatus());
      }
      return new Timing(limit, List.of());
    }
    // The solver's own clock leaves out the handing over of the model.
    double own = response.getSolveInfo().getSolveWallTimeSeconds();
    return new Timing(own > 0 ? own : seconds, response.getVariableValueList());
  }

  static void nonlinear(Launcher weir, List<Case> cases) throws IOException, InterruptedException {
    Table table =
        new Table(
            "The nonlinear objectives",
            "case",
            "throughput, s",
            "fair, s",
            "ratio",
            "power, s",
            "ratio");
    for (Case network : cases) {
      double throughput = weir.median(network.route("throughput", ""), "").seconds("solve");
      double fair = weir.median(network.route("fair", ""), "").seconds("solve");
      double power = weir.median(network.route("fair", "--power"), "").seconds("solve");
      table.row(network.name(), throughput, fair, fair / throughput, power, power / throughput);
    }
  }
}
