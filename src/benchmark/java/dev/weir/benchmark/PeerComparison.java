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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times Weir beside OR-Tools' solvers, on the same problems and cores. */
final class PeerComparison {
  private static final double LIMIT_SECONDS = 60;

  /** A peer that takes longer than this is run once, since noise then hardly matters. */
  private static final double REPEAT_BELOW_SECONDS = 3;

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

  private PeerComparison() {}

  static void run(Launcher weir, List<Case> cases, int runs)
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
    Map<String, Double> speedups = new LinkedHashMap<>();
    for (Case network : cases) {
      for (String objective : List.of("throughput", "utilization")) {
        String name = network.name() + ", " + objective;
        double optimum =
            weir.once(network.route(objective, "--tolerance 1e-8 --time-limit 30"), "", false)
                .summary()
                .number("bound");
        Launcher.Run own = weir.median(network.route(objective, ""), "");
        table.row(
            name,
            "Weir, " + own.iterations() + " iterations",
            own.seconds("solve"),
            own.summary().number("max_violation"),
            Math.abs(own.summary().number("objective") / optimum - 1));
        PathProgram program = new PathProgram(network, objective);
        double fastest = LIMIT_SECONDS;
        for (Peer peer : PEERS) {
          Timing timing = median(peer, program.model, runs);
          boolean answered = !timing.x.isEmpty();
          table.row(
              name,
              peer.name,
              timing.seconds,
              answered ? program.violation(timing.x) : Double.NaN,
              answered ? Math.abs(program.objective(timing.x) / optimum - 1) : Double.NaN);
          fastest = Math.min(fastest, timing.seconds);
        }
        speedups.put(name, fastest / own.seconds("solve"));
      }
    }
    Table ratios = new Table("Against the fastest peer", "case", "times as fast");
    speedups.forEach(ratios::row);
    ratios.row(
        "geometric mean",
        Math.exp(speedups.values().stream().mapToDouble(Math::log).average().orElseThrow()));
    otherObjectives(weir, cases);
  }

  static Timing pdlp(MPModelProto model, int runs) {
    Loader.loadNativeLibraries();
    return median(PEERS.get(0), model, runs);
  }

  private static Timing median(Peer peer, MPModelProto model, int runs) {
    List<Timing> all = new ArrayList<>(List.of(once(peer, model)));
    while (all.size() < runs && all.get(0).seconds < REPEAT_BELOW_SECONDS) {
      all.add(once(peer, model));
    }
    all.sort(Comparator.comparingDouble(Timing::seconds));
    return all.get(all.size() / 2);
  }

  private static Timing once(Peer peer, MPModelProto model) {
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(peer.type)
            .setSolverSpecificParameters(peer.parameters)
            .setSolverTimeLimitSeconds(LIMIT_SECONDS)
            .build();
    long start = System.nanoTime();
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      if (seconds < LIMIT_SECONDS * 0.9) {
        System.err.println(
            peer.name + " failed, which counts as a time-out: " + response.getStatus());
      }
      return new Timing(LIMIT_SECONDS, List.of());
    }
    // The solver's own clock leaves out the handing over of the model.
    double own = response.getSolveInfo().getSolveWallTimeSeconds();
    return new Timing(
        Math.min(LIMIT_SECONDS, own > 0 ? own : seconds), response.getVariableValueList());
  }

  static void otherObjectives(Launcher weir, List<Case> cases)
      throws IOException, InterruptedException {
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
