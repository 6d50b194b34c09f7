package dev.weir;

import static dev.weir.Samples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Builtin;
import dev.weir.model.Program;
import dev.weir.model.Sum;
import dev.weir.model.Term;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Products that are made, stocked or lost week by week, on machines with limited hours. The optimum
 * is planted: each week's demand is met in the cheapest way at some prices of the hours, which just
 * allow that.
 */
class FoundBlocksTest {
  private static final int PRODUCTS = 300;
  private static final int WEEKS = 12;
  private static final int MACHINES = 4;
  private static final double HOLDING = 0.1;
  private static final double LOSS = 9;

  private final Weir weir = Weir.inProcess();
  private final Program program = new Program();
  private double optimum;

  FoundBlocksTest() {
    Random random = new Random(22);
    double[] prices = random.doubles(MACHINES * WEEKS, 0.1, 1).toArray();
    double[] used = new double[prices.length];
    for (int p = 0; p < PRODUCTS; p++) {
      double hours = random.nextDouble(0.5, 2);
      // The cheapest week so far to make for this one: its slot, and its cost without the hours.
      int source = -1;
      double cost = INFINITY;
      for (int t = 0; t < WEEKS; t++) {
        int slot = p % MACHINES * WEEKS + t;
        double making = random.nextDouble(1, 2);
        int demand = random.nextInt(10);
        cost += HOLDING;
        if (t == 0 || making + hours * prices[slot] < cost + hours * prices[source]) {
          source = slot;
          cost = making;
        }
        used[source] += hours * demand;
        optimum += cost * demand;
        addWeek(p, t, making, demand);
        program.add(
            new Term("hours" + slot, "make" + p + "_" + t, hours, Builtin.LINEAR, 1, 0, null));
      }
    }
    for (int slot = 0; slot < used.length; slot++) {
      program.atMost("hours" + slot, used[slot]);
    }
  }

  private void addWeek(int p, int t, double making, int demand) {
    String at = p + "_" + t;
    program
        .variable("make" + at, 0, INFINITY)
        .variable("stock" + at, 0, INFINITY)
        .variable("lost" + at, 0, demand);
    program
        .minimize()
        .plus(making, "make" + at)
        .plus(HOLDING, "stock" + at)
        .plus(LOSS, "lost" + at);
    Sum balance =
        program
            .exactly("balance" + at, demand)
            .plus(1, "make" + at)
            .plus(1, "lost" + at)
            .plus(-1, "stock" + at);
    if (t > 0) {
      balance.plus(1, "stock" + p + "_" + (t - 1));
    }
  }

  @Test
  void theOptimumIsFoundAndTheBlocksRowsHavePrices() {
    LinearProofs.assertOptimal(program, weir.solve(program), optimum);
  }

  @Test
  void aBlockKeepsToItsOwnRowsFromTheFirstStepUnlessThePresolveIsOff() {
    Options options = Options.defaults().withMaxIterations(3);

    assertThat(LinearProofs.worstMiss(program, weir.solve(program, options), "balance"))
        .isLessThan(1e-6);
    assertThat(
            LinearProofs.worstMiss(
                program, weir.solve(program, options.withPresolve(false)), "balance"))
        .isGreaterThan(0.1);
  }

  @Test
  void theRepairClosesTheCouplingRowsFarBeyondTheTolerance() {
    Solution solution = weir.solve(program, Options.defaults().withTolerance(1e-2));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(LinearProofs.worstMiss(program, solution, "")).isLessThan(1e-6);
    assertThat(LinearProofs.bound(program, solution)).isBetween(0.97 * optimum, optimum);
  }

  @Test
  void aBlockThatCannotMeetItsOwnRowsProvesIt() {
    program.atLeast("impossible", 100).plus(1, "lost7_1").plus(1, "lost7_2");

    Solution solution = weir.solve(program, Options.defaults().withMaxIterations(90));

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(LinearProofs.bound(program, solution)).isPositive();
  }

  @Test
  void aRunOnThreadsResumesOnSparkToTheSameBits(@TempDir Path folder) {
    Options options = Options.defaults().withPartitions(2).withTolerance(1e-2);
    Options saving = options.withCheckpoints(folder.toString(), 1000);
    weir.solve(program, saving.withMaxIterations(8));

    Solution resumed = SparkWeir.on(TestSpark.session()).solve(program, saving);

    assertThat(LinearProofs.numbers(program, resumed))
        .isEqualTo(LinearProofs.numbers(program, weir.solve(program, options)));
  }

  @Test
  void aDefinitionHoldsExactlyInTheAnswer() {
    // Each job's rate is its speed times its share, and the logarithms make the shares equal.
    Program jobs = new Program();
    Sum machines = jobs.atMost("machines", 25);
    for (int j = 0; j < 100; j++) {
      jobs.variable("share" + j, 0, 1).variable("rate" + j, 0, INFINITY);
      jobs.add(new Term(null, "rate" + j, -1, Builtin.LOG, 1, 0, null));
      jobs.exactly("defined" + j, 0).plus(1 + j, "share" + j).plus(-1, "rate" + j);
      machines.plus(1, "share" + j);
    }

    Solution solution = weir.solve(jobs, Options.defaults().withTolerance(1e-3));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.value("share50")).isCloseTo(0.25, within(0.05));
    assertThat(LinearProofs.worstMiss(jobs, solution, "")).isLessThan(1e-12);
  }
}
