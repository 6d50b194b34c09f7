package dev.weir;

import static dev.weir.Samples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Sum;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Users who share one unit among items with budgets. The optimum is planted by the items' prices.
 */
class AllocationTest {
  private static final int USERS = 1300;
  private static final int CHOICES = 8;
  private static final int ITEMS = 20;

  private final Weir weir = Weir.inProcess();

  /** How a user's one unit is written. */
  enum Cap {
    BLOCK,
    ROW,
    NEGATED_ROW,
    EQUALITY
  }

  private static final class Matching {
    final Program program = new Program();
    double optimum;

    /**
     * Each user takes the item that is best at the planted prices, and the budgets just allow it.
     */
    Matching(Cap cap, double budgetShare) {
      Random random = new Random(14);
      double[] prices = random.doubles(ITEMS, 0.5, 2).toArray();
      double[] spent = new double[ITEMS];
      for (int u = 0; u < USERS; u++) {
        String user = "u" + u;
        switch (cap) {
          case BLOCK -> program.add(Block.capped(user, 1));
          case ROW -> program.atMost(user, 1);
          case NEGATED_ROW -> program.atLeast(user, -2);
          default -> program.exactly(user, 1);
        }
        double best = cap == Cap.EQUALITY ? -INFINITY : 0;
        double[] taken = {0, 0, 0};
        for (int item : random.ints(0, ITEMS).distinct().limit(CHOICES).toArray()) {
          String x = "x" + u + "_" + item;
          double value = Math.exp(0.6 * random.nextGaussian());
          double cost = random.nextDouble(0.2, 2);
          program.add(new Variable(x, 0, INFINITY, cap == Cap.BLOCK ? user : null, 0));
          program.maximize().plus(value, x);
          add("i" + item, x, cost);
          if (cap != Cap.BLOCK) {
            add(user, x, cap == Cap.NEGATED_ROW ? -2 : 1);
          }
          if (value - prices[item] * cost > best) {
            best = value - prices[item] * cost;
            taken = new double[] {item, cost, value};
          }
        }
        spent[(int) taken[0]] += taken[1];
        optimum += taken[2];
      }
      for (int item = 0; item < ITEMS; item++) {
        program.atMost("i" + item, budgetShare * spent[item]);
      }
    }

    private void add(String row, String variable, double coefficient) {
      program.add(new Term(row, variable, coefficient, Builtin.LINEAR, 1, 0, null));
    }
  }

  @ParameterizedTest
  @EnumSource(Cap.class)
  void theOptimumIsFoundAndEveryRowsPriceProvesIt(Cap cap) {
    Matching matching = new Matching(cap, 1);

    Solution solution = weir.solve(matching.program, Options.defaults().withPartitions(2));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(matching.optimum, within(3e-4 * matching.optimum));
    activities(matching.program, solution)
        .forEach((row, sum) -> assertThat(solution.activity(row)).isCloseTo(sum, within(1e-9)));
    if (cap != Cap.BLOCK) {
      assertThat(dualValue(matching.program, solution, 1))
          .isBetween(matching.optimum - 1e-6, (1 + 3e-4) * matching.optimum);
    }
  }

  @Test
  void capsWrittenAsRowsAreSteppedAsBlocksAre() {
    Options options = Options.defaults().withPartitions(1).withTolerance(0).withMaxIterations(40);

    Solution declared = weir.solve(new Matching(Cap.BLOCK, 1).program, options);
    Solution found = weir.solve(new Matching(Cap.ROW, 1).program, options);

    assertThat(found.objective()).isEqualTo(declared.objective());
  }

  @Test
  void rowsThatBecameBlocksKeepTheirWeightsInAProofOfInfeasibility() {
    Program program = new Matching(Cap.EQUALITY, 0.2).program;

    Solution solution = weir.solve(program);

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(dualValue(program, solution, 0)).isNegative();
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 12, 25})
  void noBudgetIsOverspentAtAnyIteration(int iterations) {
    for (Program program : List.of(new Matching(Cap.ROW, 1).program, Samples.allocation(50, 1))) {
      Solution solution = weir.solve(program, Options.defaults().withMaxIterations(iterations));

      Map<String, Double> activities = activities(program, solution);
      for (Constraint row : program.constraints()) {
        assertThat(activities.get(row.name())).isLessThanOrEqualTo(row.upper() * (1 + 1e-13));
      }
      assertThat(solution.objective()).isPositive();
    }
  }

  @Test
  void aRunThatSkipsVariablesResumesToTheSameBits(@TempDir Path folder) {
    Program program = new Matching(Cap.ROW, 1).program;
    Options options = Options.defaults().withPartitions(2);
    Options saving = options.withCheckpoints(folder.toString(), 1000);

    Solution whole = weir.solve(program, options);
    weir.solve(program, saving.withMaxIterations(45));
    Solution resumed = weir.solve(program, saving);

    assertThat(resumed.iterations()).isEqualTo(whole.iterations()).isGreaterThan(45);
    assertThat(resumed.objective()).isEqualTo(whole.objective());
  }

  @Test
  void sparkFindsTheSameBlocksAndTheSameAnswer() {
    Program program = new Matching(Cap.ROW, 1).program;
    Options options = Options.defaults().withPartitions(2).withMaxIterations(25);

    Solution onThreads = weir.solve(program, options);
    Solution onSpark = SparkWeir.on(TestSpark.session()).solve(program, options);

    assertThat(onSpark.objective()).isEqualTo(onThreads.objective());
    assertThat(onSpark.price("u7")).isEqualTo(onThreads.price("u7"));
  }

  private static Map<String, Double> activities(Program program, Solution solution) {
    Map<String, Double> sums = new HashMap<>();
    for (Term term : program.terms()) {
      if (term.row() != null) {
        double value =
            term.function().value(term.scale() * solution.value(term.variable()) + term.shift());
        sums.merge(term.row(), term.coefficient() * value, Double::sum);
      }
    }
    return sums;
  }

  /** Checks that no variable gains at the written prices, and returns what the bounds then cost. */
  private static double dualValue(Program program, Solution solution, double objectiveWeight) {
    Map<String, Double> gains = new HashMap<>();
    for (Term term : program.terms()) {
      double weight = term.row() == null ? objectiveWeight : -solution.price(term.row());
      gains.merge(term.variable(), weight * term.coefficient(), Double::sum);
    }
    double sum = 0;
    double largest = 0;
    for (Constraint row : program.constraints()) {
      double price = solution.price(row.name());
      sum += price == 0 ? 0 : price * (price > 0 ? row.upper() : row.lower());
      largest = Math.max(largest, Math.abs(price));
    }
    assertThat(Collections.max(gains.values())).isLessThanOrEqualTo(1e-12 * largest);
    return sum;
  }

  /** Nearly all rest on a kink. The cheapest 100 rise to their bound, and the next one halfway. */
  @Test
  void loneVariablesThatIdleWakeWhenThePriceReachesThem() {
    Program program = new Program();
    Sum total = program.atLeast("total", 6100.5);
    for (int j = 1; j <= 6000; j++) {
      program.variable("x" + j, 0, 2).minimize().plus(j, Builtin.ABS, 1, "x" + j, -1);
      total.plus(1, "x" + j);
    }

    Solution solution =
        weir.solve(program, Options.defaults().withTolerance(1e-7).withPartitions(2));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(5050 + 50.5, within(1e-2));
    assertThat(solution.price("total")).isCloseTo(101, within(0.1));
  }

  /**
   * At no weights, the scores are the logit of the clicks' share, and a large penalty keeps them
   * so.
   */
  @Test
  void aPenaltyOnFreeWeightsIsProvenWithPolishedPrices() {
    Program program = new Program().variable("intercept", -INFINITY, INFINITY);
    for (int f = 0; f < 10; f++) {
      program.variable("w" + f, -INFINITY, INFINITY).minimize().plus(2, Builtin.ABS, "w" + f);
    }
    // Each feature is in 40 samples, of which 10 or 11 are clicks, so its slope is 0.5.
    for (int i = 0; i < 400; i++) {
      boolean click = i / 10 < 10 + i % 2;
      program
          .variable("s" + i, -INFINITY, INFINITY)
          .minimize()
          .plus(1, Builtin.SOFTPLUS, click ? -1 : 1, "s" + i, 0);
      program.exactly("r" + i, 0).plus(-1, "s" + i).plus(1, "intercept").plus(1, "w" + i % 10);
    }

    Solution solution = weir.solve(program);

    double entropy = -105 * Math.log(105 / 400.0) - 295 * Math.log(295 / 400.0);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.bound().orElseThrow()).isBetween((1 - 2e-4) * entropy, entropy + 1e-7);
  }
}
