package dev.weir;

import static dev.weir.Samples.INFINITY;
import static dev.weir.Samples.precisely;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Block;
import dev.weir.model.BlockFunction;
import dev.weir.model.Builtin;
import dev.weir.model.Demand;
import dev.weir.model.Network;
import dev.weir.model.Program;
import dev.weir.model.Routing;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Utility;
import dev.weir.model.Variable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The caller's own functions, in process and on Spark. */
class CustomFunctionTest {
  static Stream<Weir> engines() {
    return Stream.of(Weir.inProcess(), SparkWeir.on(TestSpark.session()));
  }

  record Cosh() implements ScalarFunction {
    @Override
    public double value(double u) {
      return Math.cosh(u);
    }

    @Override
    public double slope(double u) {
      return Math.sinh(u);
    }
  }

  /** The Euclidean norm, which is not smooth at 0. */
  record Norm() implements BlockFunction.Proximal {
    @Override
    public double value(double[] x) {
      return Math.hypot(x[0], x[1]);
    }

    @Override
    public double[] step(double[] center, double step) {
      double shrink = Math.max(0, 1 - step / value(center));
      return new double[] {shrink * center[0], shrink * center[1]};
    }
  }

  /**
   * Two variables in a block with the given cost, and 3a + 4b + c ≥ 10 where c ≤ 5 is free of cost.
   */
  private static Program covering(BlockFunction cost, double bound) {
    Program program = new Program().add(Block.withCost("pair", cost)).variable("c", 0, 5);
    program
        .add(Variable.of("a", -bound, bound).inBlock("pair"))
        .add(Variable.of("b", -bound, bound).inBlock("pair"));
    program.atLeast("cover", 10).plus(3, "a").plus(4, "b").plus(1, "c");
    return program;
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aScalarFunctionServesAsATerm(Weir weir) {
    Program program =
        new Program().variable("x", -INFINITY, INFINITY).variable("y", -INFINITY, INFINITY);
    program.maximize().plus(1, "x").plus(1, "y");
    program.atMost("bowl", 2 * Math.cosh(1)).plus(1, new Cosh(), "x").plus(1, new Cosh(), "y");

    Solution solution = weir.solve(program, Options.defaults().withTolerance(1e-6));

    assertThat(solution.objective()).isCloseTo(2, within(1e-5));
    assertThat(solution.bound().orElseThrow()).isBetween(2 - 1e-12, 2 + 1e-5);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aConvexLossServesAsAUtility(Weir weir) {
    // The losses 1/y and 4/y share a link of 3 as 1 and 2.
    Utility utility = new Utility.Custom(Builtin.power(-1));
    Network network =
        new Network()
            .link("l", "a", "b", 3)
            .add(Demand.of("one", "a", "b", INFINITY).withUtility(utility))
            .add(Demand.of("four", "a", "b", INFINITY).withUtility(utility).withWeight(4));

    RoutingPlan plan = weir.route(network, Routing.fair(), precisely());

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isCloseTo(-3, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aBlockTakesItsOwnProximalStep(Weir weir) {
    Solution solution =
        weir.solve(covering(new Norm(), INFINITY), Options.defaults().withTolerance(1e-6));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(1, within(1e-4));
    assertThat(solution.bound())
        .as("free variables under a caller's cost allow no bound")
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aSmoothBlockIsSteppedFromItsGradients(Weir weir) {
    BlockFunction.Smooth quartic =
        (x, gradient) -> {
          double squared = x[0] * x[0] + x[1] * x[1];
          Arrays.setAll(gradient, i -> 4 * squared * x[i]);
          return squared * squared;
        };

    Solution solution =
        weir.solve(
            covering(quartic, 2), Options.defaults().withTolerance(1e-6).withMaxIterations(2000));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.value("a")).isCloseTo(0.6, within(1e-4));
    assertThat(solution.bound().orElseThrow()).isBetween(1 - 1e-5, 1 + 1e-12);
  }

  @Test
  void aSmoothBlockWorksWithoutBoundsAndUnderThePapersMethod() {
    BlockFunction.Smooth squared =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> 2 * x[i]);
          return x[0] * x[0] + x[1] * x[1];
        };

    Solution solution =
        Weir.inProcess()
            .solve(
                covering(squared, INFINITY),
                Options.defaults()
                    .withMethod(Method.PAPER)
                    .withTolerance(0)
                    .withMaxIterations(3000));

    assertThat(solution.value("b")).isCloseTo(0.8, within(0.03));
  }
}
