package dev.weir;

import static dev.weir.Samples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Builtin;
import dev.weir.model.Program;
import dev.weir.model.Sum;
import dev.weir.model.Term;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Programs of many tiny ones side by side, each full of what the presolve removes. An exact simplex
 * method gives each one's optimum.
 */
class PresolveTest {
  private static final int KINDS = 120;
  private static final int COPIES = 10;
  private static final int VARIABLES = 5;

  private final Weir weir = Weir.inProcess();
  private final Program program = new Program();
  private double optimum;

  private void addTinyPrograms(long seed) {
    for (long kind = 1000 * seed, found = 0; found < KINDS; kind++) {
      ExactSimplex exact = new ExactSimplex(tiny(new Program(), "", kind));
      for (int copy = 0; exact.status == Status.OPTIMAL && copy < COPIES; copy++) {
        tiny(program, kind + "_" + copy, kind);
        optimum += exact.optimum;
      }
      found += exact.status == Status.OPTIMAL ? 1 : 0;
    }
  }

  /** Rows of one to three terms that a point of small integers meets, and one of them twice. */
  private static Program tiny(Program program, String name, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] point = random.ints(VARIABLES, -1, 3).toArray();
    for (int j = 0; j < VARIABLES; j++) {
      program.variable("x" + j + name, point[j] - spare(random), point[j] + spare(random));
      program.minimize().plus(random.nextInt(-2, 3), "x" + j + name);
    }
    for (int k = 0; k < 4; k++) {
      int[] members = random.ints(0, VARIABLES).distinct().limit(1 + random.nextInt(3)).toArray();
      int[] coefficients = random.ints(-3, 4).filter(a -> a != 0).limit(members.length).toArray();
      int sum =
          IntStream.range(0, members.length).map(i -> coefficients[i] * point[members[i]]).sum();
      for (int multiple : k == 0 ? new int[] {1, -2} : new int[] {1}) {
        Sum row =
            program.between(
                "r" + k + multiple + "_" + name,
                multiple * sum - spare(random),
                multiple * sum + spare(random));
        for (int i = 0; i < members.length; i++) {
          row.plus(multiple * coefficients[i], "x" + members[i] + name);
        }
      }
    }
    return program;
  }

  private static double spare(SplittableRandom random) {
    return new double[] {0, 0, 1, 3, INFINITY, INFINITY}[random.nextInt(6)];
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void valuesAndPricesHoldForTheProgramAsWritten(int seed) {
    addTinyPrograms(seed);

    Solution solution =
        weir.solve(program, Options.defaults().withPartitions(seed).withMaxIterations(2000));

    LinearProofs.assertOptimal(program, solution, optimum);
    assertThat(LinearProofs.worstMiss(program, solution, "")).isLessThan(2e-3);
  }

  @Test
  void aProgramThatIsRemovedWholeIsSolvedAtOnceUnlessThePresolveIsOff() {
    // x(j) = x(j − 1) + 1 and x(0) ≥ 2, so the least sum is that of 2 to 6001.
    for (int j = 0; j < 6000; j++) {
      program.variable("x" + j, j == 0 ? 2 : -INFINITY, INFINITY).minimize().plus(1, "x" + j);
      if (j > 0) {
        program.exactly("step" + j, 1).plus(1, "x" + j).plus(-1, "x" + (j - 1));
      }
    }
    Options options = Options.defaults().withMaxIterations(10);

    LinearProofs.assertOptimal(program, weir.solve(program, options), 6000 * 6003 / 2.0);
    assertThat(weir.solve(program, options.withPresolve(false)).status())
        .isEqualTo(Status.ITERATION_LIMIT);
  }

  @Test
  void aRowThatBoundsASquareGetsItsSlopeForAPrice() {
    for (int j = 0; j < 6000; j++) {
      program.variable("x" + j, -INFINITY, INFINITY);
      program.add(new Term(null, "x" + j, 1, Builtin.SQUARE, 1, -3, null));
      program.atMost("limit" + j, 2 + 6 * (j % 2)).plus(2, "x" + j);
    }

    Solution solution = weir.solve(program);

    // (b / 2 − 3)² falls by 2 for a unit of b at b = 2, and at b = 8 the row limits nothing.
    assertThat(solution.objective()).isCloseTo(4 * 3000, within(3.0));
    assertThat(solution.price("limit0")).isCloseTo(-2, within(1e-9));
    assertThat(solution.price("limit1")).isZero();
  }

  @Test
  void aConflictIsProvenWithTheRowsThatWereRemoved() {
    addTinyPrograms(4);
    List.of("a", "b", "c", "d").forEach(name -> program.variable(name, -INFINITY, INFINITY));
    program.atLeast("least a", 3).plus(1, "a");
    program.exactly("twice", 0).plus(2, "a").plus(-1, "b");
    program.atLeast("least c", 0).plus(1, "c");
    program.atLeast("least d", 0).plus(1, "d");
    program.atMost("total", 5).plus(1, "b").plus(1, "c").plus(1, "d");

    Solution solution = weir.solve(program, Options.defaults().withMaxIterations(2000));

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(LinearProofs.bound(program, solution)).isPositive();
  }

  @Test
  void aRayMovesTheVariablesThatWereRemoved() {
    addTinyPrograms(5);
    List.of("a", "b", "slack").forEach(name -> program.variable(name, 0, INFINITY));
    program.minimize().plus(-1, "a");
    program.exactly("twice", 1).plus(2, "a").plus(-1, "b");
    program.exactly("rest", 7).plus(1, "a").plus(-1, "b").plus(1, "slack");

    Solution solution = weir.solve(program, Options.defaults().withMaxIterations(2000));

    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    double unit = solution.ray("a");
    assertThat(unit).isPositive();
    assertThat(solution.ray("b") / unit).isCloseTo(2, within(1e-9));
    assertThat(solution.ray("slack") / unit).isCloseTo(1, within(1e-9));
    assertThat(LinearProofs.worstMiss(program, solution, "")).isLessThan(2e-3);
  }

  @Test
  void aRunOnThreadsResumesOnSparkToTheSameBits(@TempDir Path folder) {
    addTinyPrograms(6);
    Options options = Options.defaults().withPartitions(2).withTolerance(0).withMaxIterations(14);
    Options saving = options.withCheckpoints(folder.toString(), 1000);
    weir.solve(program, saving.withMaxIterations(11));

    Solution resumed = SparkWeir.on(TestSpark.session()).solve(program, saving);

    assertThat(LinearProofs.numbers(program, resumed))
        .isEqualTo(LinearProofs.numbers(program, weir.solve(program, options)));
  }
}
