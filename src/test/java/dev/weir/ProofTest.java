package dev.weir;

import static dev.weir.Samples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.model.Builtin;
import dev.weir.model.Program;
import dev.weir.model.Sum;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An answer that is called optimal is near the optimum, in any units. */
class ProofTest {
  private static final Options OPTIONS = Options.defaults().withThreads(1).withMaxIterations(5000);

  /** The gap is relative to |objective| + |bound|, and the violations may gain as much again. */
  private static final double NEAR = 4 * OPTIONS.tolerance();

  private static Solution solve(Program program) {
    return Weir.inProcess().solve(program, OPTIONS);
  }

  /**
   * Adds a term that is not quadratic, so that the program is left to the iteration, as large ones
   * are.
   */
  private static Program unpolishable(Program program) {
    program.variable("spare", 0, 1).minimize().plus(1, Builtin.ABS, "spare");
    return program;
  }

  @Property(tries = 60, seed = "3")
  void aPlantedOptimumIsFoundInAnyUnits(@ForAll long seed, @ForAll boolean free) {
    PlantedProgram planted = new PlantedProgram(seed, free, false);
    OtherUnits other = new OtherUnits(planted.program, ~seed);

    Solution solution = solve(other.program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(other.plain(solution.objective()))
        .isCloseTo(planted.optimum, within(NEAR * Math.abs(planted.optimum) + other.rounding()));
  }

  @Property(tries = 300, seed = "4")
  void aLinearProgramEndsAsTheSimplexMethodDoesOrAtALimit(
      @ForAll long seed, @ForAll boolean polishable) {
    Program program = AwkwardProgram.of(seed);
    ExactSimplex exact = new ExactSimplex(program);
    OtherUnits other = new OtherUnits(program, ~seed);

    Solution solution = solve(polishable ? other.program : unpolishable(other.program));

    boolean ended = solution.status() != Status.ITERATION_LIMIT;
    Statistics.label("ended")
        .collect(ended)
        .coverage(runs -> runs.check(true).percentage(share -> share > 90));
    if (ended) {
      assertThat(solution.status()).isEqualTo(exact.status);
    }
    if (solution.status() == Status.OPTIMAL) {
      assertThat(other.plain(solution.objective()))
          .isCloseTo(
              exact.optimum, within(NEAR * Math.abs(exact.optimum) + 1e-7 + other.rounding()));
    }
  }

  /** Buy x at 1, and sell y ≤ x − 10 at 1 + margin. */
  private static Program resale(double margin) {
    Program program = new Program().variable("x", 0, INFINITY).variable("y", 0, INFINITY);
    program.minimize().plus(1, "x").plus(-1 - margin, "y");
    program.atLeast("stock", 10).plus(1, "x").plus(-1, "y");
    return program;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-8})
  void aThinMarginIsFollowedAsFarAsItGoes(double margin) {
    Program limited = resale(margin).variable("open", 0, 1);
    limited.atMost("market", 0).plus(1, "y").plus(-1000 / margin, "open");

    assertThat(solve(limited).objective()).isCloseTo(-990, withinPercentage(0.1));
    assertThat(solve(resale(margin)).status()).isEqualTo(Status.UNBOUNDED);
    // The iteration alone may run out of steps, but then a strict bound has to hold.
    Solution iterated = solve(unpolishable(limited));
    assertThat(iterated.status()).isIn(Status.OPTIMAL, Status.ITERATION_LIMIT);
    if (iterated.boundKind() == BoundKind.LAGRANGIAN) {
      assertThat(iterated.bound().orElseThrow()).isLessThanOrEqualTo(-990 * (1 - 1e-6));
    }
    if (iterated.status() == Status.OPTIMAL) {
      assertThat(iterated.objective()).isCloseTo(-990, withinPercentage(0.1));
    }
    Solution endless = solve(unpolishable(resale(margin)));
    assertThat(endless.status()).isIn(Status.UNBOUNDED, Status.ITERATION_LIMIT);
    assertThat(endless.boundKind()).isNotEqualTo(BoundKind.LAGRANGIAN);
  }

  @Test
  void aSmallProgramEndsOnItsVertexWithItsPrices() {
    Program program = new Program().variable("x", 0, INFINITY).variable("y", -INFINITY, INFINITY);
    program.minimize().plus(2, "x").plus(3, "y");
    program.exactly("total", 10).plus(1, "x").plus(1, "y");
    program.atMost("lead", 4).plus(1, "x").plus(-1, "y");

    Solution solution = solve(program);

    assertThat(solution.value("x")).isCloseTo(7, within(1e-8));
    assertThat(solution.price("total")).isCloseTo(2.5, within(1e-8));
    assertThat(solution.price("lead")).isCloseTo(-0.5, within(1e-8));
    assertThat(solution.maxViolation()).isLessThan(1e-9);
  }

  /** x ≤ 2y ≤ 6z ≤ 30, through a row of one variable and two that tie a pair. */
  private static Program chain() {
    Program program = new Program();
    List.of("x", "y", "z").forEach(name -> program.variable(name, 0, INFINITY));
    program.minimize().plus(-1, "x");
    program.atMost("first", 0).plus(1, "x").plus(-2, "y");
    program.atLeast("second", 0).plus(3, "z").plus(-1, "y");
    program.atMost("last", 5).plus(1, "z");
    return unpolishable(program);
  }

  @Test
  void impliedBoundsBecomePricesThatProveABoundFromTheFirstIterationOnBothEngines() {
    for (Weir weir : List.of(Weir.inProcess(), SparkWeir.on(TestSpark.session()))) {
      Solution solution = weir.solve(chain(), OPTIONS.withMaxIterations(1).withPartitions(3));

      assertThat(solution.boundKind()).isEqualTo(BoundKind.LAGRANGIAN);
      assertThat(solution.bound().orElseThrow()).isCloseTo(-30, within(1e-9));
      assertThat(solution.price("first")).isCloseTo(-1, within(1e-9));
      assertThat(solution.price("second")).isCloseTo(2, within(1e-9));
      assertThat(solution.price("last")).isCloseTo(-6, within(1e-9));
    }
  }

  @Test
  void aConflictWithImpliedBoundsIsProvenByTheRowsAlone() {
    Program program = chain();
    program.atLeast("wish", 31).plus(1, "x");

    Solution solution = solve(program);

    // The weighted rows rise with every variable, and are violated at 0.
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.price("first") + solution.price("wish")).isNotNegative();
    assertThat(-2 * solution.price("first") - solution.price("second")).isNotNegative();
    assertThat(3 * solution.price("second") + solution.price("last")).isNotNegative();
    assertThat(-5 * solution.price("last") - 31 * solution.price("wish")).isPositive();
  }

  @Test
  void polishingGivesTheSameAnswerOnSpark() {
    Program program = resale(1e-4);
    program.atMost("market", 1e7).plus(1, "y");
    Options split = OPTIONS.withPartitions(2);

    Solution solution = SparkWeir.on(TestSpark.session()).solve(program, split);

    assertThat(solution.objective())
        .isCloseTo(-990, withinPercentage(0.1))
        .isEqualTo(Weir.inProcess().solve(program, split).objective());
  }

  @Test
  void theIterationsPricesArePolishedUntilNoVariableIsWorthMoreThanItsCost() {
    Random random = new Random(1);
    Program cover = new Program();
    double[] spare = random.doubles(800, 1, 2).toArray();
    for (int j = 0; j < spare.length; j++) {
      cover.variable("x" + j, 0, INFINITY).minimize().plus(spare[j], "x" + j);
    }
    for (int k = 0; k < 300; k++) {
      Sum row = cover.atLeast("r" + k, 1);
      random.ints(6, 0, spare.length).forEach(j -> row.plus(random.nextDouble(0.5, 1.5), "x" + j));
    }

    Solution solution = solve(unpolishable(cover));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    cover.terms().stream()
        .filter(term -> term.row() != null)
        .forEach(
            term ->
                spare[Integer.parseInt(term.variable().substring(1))] -=
                    term.coefficient() * solution.price(term.row()));
    assertThat(Arrays.stream(spare).min().orElseThrow()).isGreaterThan(-1e-9);
  }

  @Test
  void aBoundThatTakesASlopeAsZeroSaysSo() {
    Program program =
        new Program().variable("x", -INFINITY, INFINITY).variable("y", -INFINITY, INFINITY);
    program.minimize().plus(0.1, "x").plus(0.7, "y");
    program.atLeast("r", 1).plus(1, "x").plus(7 + 1e-12, "y");

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.boundKind()).isEqualTo(BoundKind.LAGRANGIAN_WITHIN_TOLERANCE);
    assertThat(solution.boundKind().isProven()).isFalse();
  }

  /** Σ cost / (x − need) with Σ x ≤ budget gives each x its need, and shares the rest as √cost. */
  @ParameterizedTest
  @CsvSource({"0, 1", "260, 1", "260, 1e-9", "1e6, 1e9"})
  void aPoleAtTheStartDoesNotSlowTheRun(double need, double unit) {
    Program program = new Program();
    Sum budget = program.atMost("budget", 3 * need + 600);
    for (int j = 1; j <= 3; j++) {
      program
          .variable("x" + j, need, INFINITY)
          .minimize()
          .plus(unit * j * j, Builtin.power(-1), 1, "x" + j, -need);
      budget.plus(1, "x" + j);
    }

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.iterations()).isLessThan(500);
    assertThat(solution.objective()).isCloseTo(unit * 36 / 600, withinPercentage(100 * NEAR));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOptimumOfZeroIsReached(boolean polishable) {
    Program program =
        new Program().variable("x", -INFINITY, INFINITY).variable("y", -INFINITY, INFINITY);
    program.variable("miss", -INFINITY, INFINITY).minimize().plus(1, Builtin.SQUARE, "miss");
    program.exactly("a", 3).plus(1, "x").plus(2, "y").plus(1, "miss");
    program.exactly("b", 1).plus(3, "x").plus(-2, "y");

    Solution solution = solve(polishable ? program : unpolishable(program));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.value("x")).isCloseTo(1, within(1e-3));
  }
}
