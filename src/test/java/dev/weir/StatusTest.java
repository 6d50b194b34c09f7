package dev.weir;

import static dev.weir.Samples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.InputException;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A status is claimed only on evidence, and a program that is not convex is refused. */
class StatusTest {
  private static Solution solve(Program program) {
    return Weir.inProcess().solve(program, Options.defaults().withMaxIterations(20_000));
  }

  private static Program positive(String... names) {
    Program program = new Program();
    Stream.of(names).forEach(name -> program.variable(name, 0, INFINITY));
    return program;
  }

  @Test
  void infeasibleComesWithWeightsThatProveIt() {
    Program program =
        new Program().variable("x", -INFINITY, INFINITY).variable("y", -INFINITY, INFINITY);
    program.minimize().plus(1, "x");
    program.atMost("low", 1).plus(1, "x").plus(2, "y");
    program.atLeast("high", 6).plus(3, "x").plus(6, "y");

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.price("low"))
        .isPositive()
        .isCloseTo(-3 * solution.price("high"), withinPercentage(1e-6));
    assertThat(solution.bound()).isEmpty();
  }

  @Test
  void aRowWithNoTermsCanBeInfeasible() {
    Program program = positive("x");
    program.atLeast("empty", 1);

    assertThat(solve(program).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void unboundedComesWithAFeasiblePointAndARay() {
    Program program = positive("x", "y", "z");
    program.minimize().plus(-1, "x").plus(1, Builtin.SQUARE, "z");
    program.exactly("tie", 1).plus(1, "x").plus(-2, "y").plus(1, "z");

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(solution.activity("tie")).isCloseTo(1, within(1e-3));
    assertThat(solution.ray("x"))
        .isPositive()
        .isCloseTo(2 * solution.ray("y"), withinPercentage(1e-5));
    assertThat(solution.ray("z")).isZero();
  }

  @Test
  void aLogarithmThatGrowsWithoutEndIsUnboundedThoughItsSlopeVanishes() {
    Program program = positive("x");
    program.maximize().plus(1, Builtin.LOG, "x");

    assertThat(solve(program).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aLimitThatIsNeverReachedStillBoundsTheObjective() {
    Program program = new Program().variable("x", 1, INFINITY);
    program.minimize().plus(2, Builtin.power(-1), "x");

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(1e-100);
  }

  @Test
  void aFlatDirectionOfAQuadraticFormCanBeARay() {
    Program program = positive("x", "y");
    program
        .minimize()
        .plusProduct(1, "x", "x")
        .plusProduct(-2, "x", "y")
        .plusProduct(1, "y", "y")
        .plus(-1, "x");

    assertThat(solve(program).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aRayDoesNotMakeAnInfeasibleProgramUnbounded() {
    Program program = positive("x", "y");
    program.minimize().plus(-1, "x").plus(-1, "y");
    program.atLeast("above", 1).plus(1, "x").plus(-1, "y");
    program.atMost("below", -1).plus(1, "x").plus(-1, "y");

    assertThat(solve(program).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aTinySlopeOverAHugeRangeIsNotTakenForZero() {
    Program program = positive("x", "y", "z");
    program.minimize().plus(1, "z").plus(-1e-7, "x");
    program.atMost("chain", 0).plus(1, "x").plus(-1, "y");
    program.atMost("far", 1e10).plus(1, "y");

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-1000, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aSmallCostIsFollowedToABoundThatIsSomeRowsAway(int rows) {
    Program program = new Program().variable("z", 0, 1).variable("x" + rows, 0, 1e6);
    program.minimize().plus(1, "z").plus(-5e-5, "x0");
    for (int j = 0; j < rows; j++) {
      program
          .variable("x" + j, 0, INFINITY)
          .atMost("r" + j, 1)
          .plus(1, "x" + j)
          .plus(-1, "x" + (j + 1));
    }

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-50, within(0.05));
  }

  @Test
  void aFeasiblePointThatIsVeryFarAwayIsNoInfeasibility() {
    Program program = positive("x0", "x1", "x2", "x3");
    program.minimize().plus(1, "x3");
    program.atLeast("start", 1).plus(1, "x0");
    for (int j = 1; j <= 3; j++) {
      program.atLeast("grow" + j, 0).plus(1, "x" + j).plus(-1e4, "x" + (j - 1));
    }

    Solution solution = Weir.inProcess().solve(program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(1e12, withinPercentage(0.1));
  }

  @Test
  void oneHugeRowDoesNotHideAnothersViolation() {
    Program program = new Program().variable("x", 0, 1).variable("y", 0, 1e12);
    program.maximize().plus(1, "x").plus(1, "y");
    program.atMost("small", 0.5).plus(1, "x");
    program.atMost("huge", 1e11).plus(1, "y").plus(1, "x");

    assertThat(solve(program).value("x")).isLessThanOrEqualTo(0.5 + 1e-4);
  }

  @Test
  void anOverflowIsANumericalError() {
    Program program = new Program().variable("x", 800, 900);
    program.minimize().plus(1, Builtin.EXP, "x");

    assertThat(solve(program).status()).isEqualTo(Status.NUMERICAL_ERROR);
  }

  @Test
  void aFormThatJustMissesConvexityIsNeverCalledOptimalOnAWideBox() {
    // x = −y = 1000 gives −2, far below the stationary point at 0.
    Program program = new Program().variable("x", -1000, 1000).variable("y", -1000, 1000);
    program
        .minimize()
        .plusProduct(1, "x", "x")
        .plusProduct(1, "y", "y")
        .plusProduct(2.000002, "x", "y");

    Solution solution = solve(program);

    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(-2);
    assertThat(solution.warnings()).first().asString().contains("semidefinite");
    assertThat(solution.warnings()).last().asString().contains("more iterations will not");
  }

  static Stream<org.junit.jupiter.params.provider.Arguments> refusals() {
    return Stream.of(
        refusal(
            p -> p.minimize().plus(1, Builtin.LOG, "x"),
            "terms, number 1",
            "not convex",
            "objective"),
        refusal(
            p -> p.atLeast("r", 1).plus(1, "y").plus(1, Builtin.EXP, "x"),
            "number 2",
            "'r'",
            "must be concave"),
        refusal(p -> p.exactly("r", 1).plus(1, Builtin.SQUARE, "x"), "'r'", "must be linear"),
        refusal(
            p ->
                p.atMost("r", 1)
                    .plus(1, Builtin.SQUARE, "x")
                    .plus(1, Builtin.SQUARE, "y")
                    .plusProduct(2.1, "x", "y"),
            "number 3",
            "'r'",
            "not convex"),
        refusal(p -> p.atMost("r", 1).plus(-1, Builtin.LOG, -1, "x", 0), "'r'", "domain"),
        refusal(p -> p.minimize().plus(1, "z"), "'z'", "not among the variables"),
        refusal(p -> p.minimize().plusProduct(1, "x", "z"), "'z'", "not among the variables"),
        refusal(
            p -> p.add(new Term("r", "x", 1, Builtin.LINEAR, 1, 0, null)),
            "'r'",
            "among the constraints"),
        refusal(p -> p.variable("x", 0, 1), "variables, number 3", "already named", "number 1"),
        refusal(
            p -> p.add(new Constraint("r", 0, 1)).add(new Constraint("r", 0, 2)),
            "constraints, number 2",
            "already named"),
        refusal(p -> p.add(Block.capped("b", 1)), "blocks, number 1", "no variable"),
        refusal(
            p -> p.add(Block.simplex("b", 5)).add(Variable.of("z", 0, 1).inBlock("b")),
            "'b'",
            "no point"));
  }

  private static org.junit.jupiter.params.provider.Arguments refusal(
      Consumer<Program> fault, String... words) {
    return org.junit.jupiter.params.provider.Arguments.of(fault, words);
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void aRefusalNamesThePlaceAndTheCause(Consumer<Program> fault, String[] words) {
    Program program = positive("x", "y");
    fault.accept(program);

    assertThatThrownBy(() -> solve(program))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void squaresOfBothSignsAreJudgedTogether() {
    Program program = positive("x");
    program.minimize().plus(3, Builtin.SQUARE, 1, "x", -1).plus(-1, Builtin.SQUARE, "x");

    assertThat(solve(program).value("x")).isCloseTo(1.5, within(0.02));
  }
}
