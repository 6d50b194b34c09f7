package dev.weir;

import static dev.weir.Samples.INFINITY;
import static dev.weir.Samples.precisely;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.InputException;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs through the public API. Each optimum is in closed form, or planted. */
class ProgramTest {
  private final Weir weir = Weir.inProcess();

  /** Maximise ln x + 2 ln y with x + y ≤ 3: x = 1, y = 2, at a price of 1. */
  static Program budget() {
    Program program = new Program().variable("x", 0, 10).variable("y", 0, 10);
    program.maximize().plus(1, Builtin.LOG, "x").plus(2, Builtin.LOG, "y");
    program.atMost("budget", 3).plus(1, "x").plus(1, "y");
    return program;
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodFindsTheOptimumAndBoundsIt(Method method) {
    Solution solution =
        weir.solve(budget(), Options.defaults().withMethod(method).withTolerance(1e-3));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.value("x")).isCloseTo(1, within(0.02));
    assertThat(solution.price("budget")).isCloseTo(1, within(0.05));
    assertThat(solution.bound().orElseThrow())
        .isBetween(2 * Math.log(2) - 1e-12, 2 * Math.log(2) + 0.01);
  }

  @Test
  void aTermWithNoVariableIsAConstantOfItsRow() {
    Program program = budget();
    program.maximize().plus(5, Term.CONSTANT);
    program
        .atMost("less", 2.5)
        .plus(0.25, Term.CONSTANT)
        .plus(1, "x")
        .plus(1, "y")
        .plus(0.75, Term.CONSTANT);

    Solution solution = weir.solve(program, precisely().withPartitions(3));

    assertThat(solution.objective()).isCloseTo(5 + Math.log(0.5), within(1e-7));
    assertThat(solution.activity("less")).isCloseTo(2.5, within(1e-7));
  }

  @Test
  void pricesAreTheObjectivesChangeForAUnitMoreOfEachKindOfBound() {
    Program program = new Program();
    for (String name : List.of("a", "b", "c", "d")) {
      program.variable(name, -INFINITY, INFINITY).minimize().plus(1, Builtin.SQUARE, name);
    }
    program.atMost("upper", -1).plus(1, "a");
    program.atLeast("lower", 2).plus(1, "b");
    program.exactly("equal", 3).plus(1, "c");
    program.between("ranged", 4, 5).plus(1, "d");

    Solution solution = weir.solve(program.addConstant(100), precisely());

    assertThat(solution.objective()).isCloseTo(130, within(1e-6));
    assertThat(
            Stream.of("upper", "lower", "equal", "ranged").mapToDouble(solution::price).toArray())
        .containsExactly(new double[] {-2, 4, 6, 8}, within(1e-3));
  }

  @Property(tries = 60, seed = "9")
  void aPlantedOptimumIsFoundAndNeverPassedByTheBound(
      @ForAll long seed, @ForAll boolean free, @ForAll boolean badlyScaled) {
    PlantedProgram planted = new PlantedProgram(seed, free, badlyScaled);

    Solution solution =
        weir.solve(
            planted.program,
            Options.defaults()
                .withTolerance(1e-7)
                .withMaxIterations(100_000)
                .withPartitions(1 + (int) (seed & 1)));

    double scale = 1 + Math.abs(planted.optimum);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(planted.optimum, within(1e-5 * scale));
    assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(planted.optimum + 1e-7 * scale);
  }

  @Test
  void aConstraintWithAPoleAtTheStartIsMet() {
    // Minimise x + 4y with ln x + ln y ≥ 0: x = 2, y = 1/2.
    Program program = new Program().variable("x", 0, INFINITY).variable("y", 0, INFINITY);
    program.minimize().plus(1, "x").plus(4, "y");
    program.atLeast("product", 0).plus(1, Builtin.LOG, "x").plus(1, Builtin.LOG, "y");

    assertThat(weir.solve(program, precisely()).objective()).isCloseTo(4, within(1e-7));
    assertThatThrownBy(() -> weir.solve(program, precisely().withMethod(Method.PAPER)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bounds", "--alpha");
    assertThatThrownBy(() -> weir.solve(program, precisely().withMethod(Method.SUBGRADIENT)))
        .hasMessageContaining("finite bounds");
  }

  @Test
  void aSteepConstraintOnFreeVariablesIsMet() {
    // Maximise x + y with exp(10x) + exp(10y) ≤ 2e²⁰: x = y = 2.
    Program program =
        new Program().variable("x", -INFINITY, INFINITY).variable("y", -INFINITY, INFINITY);
    program.maximize().plus(1, "x").plus(1, "y");
    program
        .atMost("steep", 2 * Math.exp(20))
        .plus(1, Builtin.EXP, 10, "x", 0)
        .plus(1, Builtin.EXP, 10, "y", 0);

    Solution solution = weir.solve(program, precisely());

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(4, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 3, 4, 10})
  void aPowerThatIsFlatAtTheStartStillHoldsAFreeVariable(double exponent) {
    Program program = new Program().variable("x", -INFINITY, INFINITY);
    program.maximize().plus(1, "x");
    program.atMost("norm", Math.pow(3, exponent)).plus(1, Builtin.power(exponent), "x");

    Solution solution = weir.solve(program, precisely());

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(3, within(1e-7));
  }

  @Test
  void productsJoinBlocksThatEachHaveASet() {
    // (a − c)² + b + d on a + b = 1 and c + d = 3 is least at a = 1, c = 3/2.
    Program program = new Program().add(Block.simplex("one", 1)).add(Block.simplex("two", 3));
    Stream.of("a", "c", "b", "d")
        .forEach(
            name ->
                program.add(
                    Variable.of(name, 0, INFINITY).inBlock("ab".contains(name) ? "one" : "two")));
    program
        .minimize()
        .plus(1, Builtin.SQUARE, "a")
        .plusProduct(1, "c", "c")
        .plusProduct(-2, "a", "c")
        .plus(1, "b")
        .plus(1, "d");

    Solution solution = weir.solve(program, precisely().withPartitions(3));

    assertThat(solution.objective()).isCloseTo(1.75, within(1e-7));
    assertThat(solution.value("c")).isCloseTo(1.5, within(1e-4));
  }

  @Test
  void aLargeDenseFormIsCheckedAndSolved() {
    // (Σx)² + Σx² − 2(n + 1)Σx is least at x = 1.
    int n = 80;
    Program program = new Program();
    for (int i = 0; i < n; i++) {
      program
          .variable("x" + i, -5, 5)
          .minimize()
          .plus(1, Builtin.SQUARE, "x" + i)
          .plus(-2.0 * (n + 1), "x" + i);
      for (int j = 0; j < n; j++) {
        program.minimize().plusProduct(1, "x" + i, "x" + j);
      }
    }

    assertThat(weir.solve(program, precisely()).objective())
        .isCloseTo(-n * (n + 1.0), within(1e-4));
    program.minimize().plus(-2.5, Builtin.SQUARE, "x7");
    assertThatThrownBy(() -> weir.solve(program)).hasMessageContaining("not convex");
  }

  @Test
  void aDomainNarrowsTheBoundsWithAWarning() {
    Program program = new Program().variable("x", -INFINITY, INFINITY);
    program.minimize().plus(-1, Builtin.LOG, 2, "x", -2).plus(1, "x");

    Solution solution = weir.solve(program, precisely());

    assertThat(solution.value("x")).isCloseTo(2, within(1e-3));
    assertThat(solution.warnings()).singleElement().asString().contains("domain");
  }

  @Test
  void aListenerSeesTheRunAndCanStopIt() {
    List<Progress> seen = new ArrayList<>();

    Solution solution =
        weir.solve(
            budget(),
            Options.defaults()
                .withTolerance(0)
                .withListener(progress -> seen.add(progress) && seen.size() < 3));

    assertThat(solution.status()).isEqualTo(Status.STOPPED);
    assertThat(seen)
        .hasSize(3)
        .last()
        .extracting(Progress::iteration)
        .isEqualTo(solution.iterations());
  }

  @Test
  void limitsEndTheRunWithItsBestAnswer() {
    Options endless = Options.defaults().withTolerance(0);

    assertThat(weir.solve(budget(), endless.withTimeLimit(Duration.ZERO)).status())
        .isEqualTo(Status.TIME_LIMIT);
    Solution solution = weir.solve(budget(), endless.withMaxIterations(5003));
    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(solution.iterations()).isEqualTo(5003);
    assertThat(solution.value("y")).isCloseTo(2, within(1e-6));
  }

  @Test
  void aWarmStartSurvivesNewNamesAndSavesIterations() {
    Options options = Options.defaults().withTolerance(1e-6).withPartitions(2);
    Solution earlier = weir.solve(Samples.allocation(200, 1), options);
    Program grown = Samples.allocation(200, 1).variable("new", 0, 1);
    grown.maximize().plus(1, "new");

    Solution warm = weir.solve(grown, options, earlier);

    assertThat(warm.objective()).isCloseTo(earlier.objective() + 1, withinPercentage(1e-3));
    assertThat(warm.iterations()).isLessThanOrEqualTo(weir.solve(grown, options).iterations() / 2);
    assertThatThrownBy(() -> earlier.value("new")).isInstanceOf(NoSuchElementException.class);
  }
}
