package dev.weir.benchmark;

import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.demand.DemandShard;
import dev.weir.kernel.demand.LinkLists;
import dev.weir.kernel.demand.Sources;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Block;
import dev.weir.model.Utility;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One step of a shard of 100,000 demands with 7 hops a path, by the fast kernel and the general.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private static final int DEMANDS = 100_000;
  private static final int LINKS = 2000;
  private static final int HOPS = 7;

  @Param({"demands", "general"})
  public String kernel = "";

  @Param({"1", "4"})
  public int pathsEach;

  private final double[] sums = new double[LINKS + Statistic.COUNT];
  private final StepParameters step =
      new StepParameters(
          new Random(1).doubles(LINKS, 0, 0.3).toArray(),
          1,
          1,
          1,
          1,
          0.1,
          0,
          0,
          Double.POSITIVE_INFINITY);
  private @Nullable Shard shard;

  static void run() throws RunnerException {
    Table table =
        new Table(
            "The kernel, by JMH on one thread",
            "kernel",
            "paths a demand",
            "ms a step",
            "ns a nonzero");
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(KernelBenchmark.class.getSimpleName())
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      int paths = Integer.parseInt(result.getParams().getParam("pathsEach"));
      double millis = result.getPrimaryResult().getScore();
      table.row(
          result.getParams().getParam("kernel"),
          paths,
          millis,
          1e6 * millis / DEMANDS / paths / HOPS);
    }
  }

  @Setup
  public void build() {
    Random random = new Random(2);
    LinkLists.Builder lists = new LinkLists.Builder(LINKS);
    ShardBuilder general = new ShardBuilder(LINKS, row -> false);
    for (int p = 0; p < DEMANDS * pathsEach; p++) {
      int[] links = random.ints(HOPS, 0, LINKS).toArray();
      lists.add(links);
      general.addVariable(0, 1, 0);
      general.addLinear(ShardBuilder.OBJECTIVE, -1);
      Arrays.stream(links).forEach(link -> general.addLinear(link, 1));
      if ((p + 1) % pathsEach == 0) {
        general.addSet(p + 1 - pathsEach, Block.Shape.CAPPED, 1);
        general.endGroup(p + 1 - pathsEach, null);
      }
    }
    Sources sources =
        new Sources.Elastic(
            ones(DEMANDS),
            ones(DEMANDS),
            Collections.nCopies(DEMANDS, Utility.linear()).toArray(new Utility[0]));
    Shard built =
        kernel.equals("general")
            ? general.build()
            : new DemandShard(
                sources,
                IntStream.range(0, DEMANDS).toArray(),
                IntStream.rangeClosed(0, DEMANDS).map(d -> d * pathsEach).toArray(),
                lists.build(),
                new double[0],
                new double[DEMANDS * pathsEach],
                ones(DEMANDS),
                ones(DEMANDS));
    built.restart(new RestartParameters(ones(LINKS), 0, 0, false), sums);
    shard = built;
  }

  @org.openjdk.jmh.annotations.Benchmark
  public double[] step() {
    Objects.requireNonNull(shard).step(step, sums);
    return sums;
  }

  private static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }
}
