package dev.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.PlantedNetwork;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Builtin;
import dev.weir.model.Program;
import dev.weir.program.ProgramSolver;
import dev.weir.table.ProgramInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The paper's lemma on the queues, and its main theorem, at every iteration on random networks. */
class TheoremTest {
  private static final int ROUNDS = 400;

  @Property(tries = 30, seed = "3")
  void bothBoundsOfTheMainTheoremHoldAtEveryIteration(@ForAll long seed) {
    PlantedNetwork planted = new PlantedNetwork(seed);
    Program program = planted.program();
    List<double[]> trace = new ArrayList<>();
    Map<String, Object> details;
    try (Engine engine = new LocalEngine(1)) {
      Options options =
          Options.defaults().withMethod(Method.PAPER).withTolerance(0).withMaxIterations(ROUNDS);
      details =
          ProgramSolver.prepare(engine, ProgramInput.of(engine, program), options, null)
              .trace(trace::add)
              .outcome()
              .details();
    }
    double alpha = (Double) details.get("alpha");
    double beta = (Double) details.get("beta");
    double distance =
        Math.hypot(
            norm(planted.pathRate.stream().mapToDouble(x -> x).toArray()),
            norm(planted.sourceRate));
    double multipliers = Math.hypot(norm(planted.price), norm(planted.sourcePrice));
    double[] slack = planted.capacity.clone();
    for (int k = 0; k < planted.paths.size(); k++) {
      for (int link : planted.paths.get(k)) {
        slack[link] -= planted.pathRate.get(k);
      }
    }
    double constant =
        2 * multipliers
            + Math.sqrt(2 * alpha) * distance
            + Math.sqrt(alpha / (alpha - beta * beta / 2)) * norm(slack);

    assertThat(trace).hasSize(ROUNDS);
    for (int t = 1; t <= ROUNDS; t++) {
      double[] row = trace.get(t - 1);
      assertThat(row[0]).isLessThanOrEqualTo(-planted.optimum() + alpha * distance * distance / t);
      for (int k = 1; k < row.length; k++) {
        assertThat(row[k] - program.constraints().get(k - 1).upper())
            .isLessThanOrEqualTo(constant / t);
      }
    }
  }

  @Property(tries = 30, seed = "4")
  void theQueueLemmaHoldsAtEveryIteration(@ForAll long seed) {
    PlantedNetwork planted = new PlantedNetwork(seed);
    int rows = planted.capacity.length + planted.weight.length;
    double[] upper = Arrays.copyOf(planted.capacity, rows);
    VirtualQueues queues =
        new VirtualQueues(
            DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(rows).toArray(),
            upper,
            new double[rows]);
    ProgramShard shard = shardOf(planted, new Random(seed));
    double[] sums = new double[rows + Statistic.COUNT];
    shard.start(sums);
    queues.start(sums, 0);
    queues.fillWithViolations();

    for (int t = 0; t < ROUNDS; t++) {
      double[] weights = queues.weights();
      double[] g = new double[rows];
      double[] queue = new double[rows];
      for (int k = 0; k < rows; k++) {
        g[k] = sums[k] - upper[k];
        queue[k] = weights[k] - g[k];
        assertThat(queue[k]).isGreaterThanOrEqualTo(-1e-12);
        assertThat(queue[k] + g[k]).isGreaterThanOrEqualTo(-1e-12);
      }
      assertThat(t == 0 ? norm(g) - norm(queue) : norm(queue) - norm(g))
          .isGreaterThanOrEqualTo(-1e-12);
      StepParameters step =
          new StepParameters(
              weights, 1.0 / 60, 1, 1, 0, 0, 1.0 / (t + 1), 0, Double.POSITIVE_INFINITY);
      Arrays.fill(sums, 0);
      shard.step(step, sums);
      queues.advance(step, sums, 0, sums);
    }
  }

  /** The paper's program with every row coupling, from a random start. */
  private static ProgramShard shardOf(PlantedNetwork planted, Random random) {
    int links = planted.capacity.length;
    ShardBuilder builder = new ShardBuilder(links + planted.weight.length, row -> false);
    for (int k = 0; k < planted.paths.size(); k++) {
      builder.addVariable(0, PlantedNetwork.MOST, random.nextDouble(2));
      Arrays.stream(planted.paths.get(k)).forEach(link -> builder.addLinear(link, 1));
      builder.addLinear(links + planted.sourceOfPath.get(k), -1);
    }
    for (int s = 0; s < planted.weight.length; s++) {
      builder.addVariable(0, PlantedNetwork.MOST, random.nextDouble(2));
      builder.addLinear(links + s, 1);
      builder.addTerm(ShardBuilder.OBJECTIVE, -planted.weight[s], Builtin.LOG, 1, 0);
    }
    return builder.build();
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Arrays.stream(vector).map(entry -> entry * entry).sum());
  }
}
