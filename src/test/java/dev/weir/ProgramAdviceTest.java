package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Builtin;
import dev.weir.model.Program;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program's answer tells its user, beyond the optimum. */
class ProgramAdviceTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** 54 units of stock go to x at 5, since z at 10 is closed. */
  private static Program plant() {
    Program program = new Program();
    List.of("x", "y", "z").forEach(name -> program.variable(name, 0, INFINITY));
    program.maximize().plus(5, "x").plus(1, "y").plus(10, "z");
    program.atMost("stock", 54).plus(1, "x").plus(1, "y").plus(1, "z");
    program.atMost("closed", 0).plus(1, "z");
    return program;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRowHasTheLeastPriceThatServes(boolean presolve) {
    Program program = plant().variable("held", -INFINITY, INFINITY);
    program.maximize().plus(2, "held");
    program.atLeast("empty", 0);
    program.atLeast("implied", 0).plus(1, "y").plus(3, "z");
    program.atLeast("floor", 3).plus(1, "held");
    program.atMost("roof", 3).plus(1, "held");

    Solution solution = Weir.inProcess().solve(program, Options.defaults().withPresolve(presolve));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Stream.of("empty", "implied", "floor").map(solution::price)).containsOnly(0.0);
    assertThat(solution.price("closed")).isCloseTo(5, within(1e-6));
    assertThat(solution.price("roof")).isCloseTo(2, within(1e-6));
  }

  @Test
  void twoRowsThatCloseOneVariableShareItsPrice() {
    Program program = plant();
    program.atMost("again", 0).plus(2, "z");

    Solution solution = Weir.inProcess().solve(program, Options.defaults());

    assertThat(solution.price("closed") + 2 * solution.price("again")).isCloseTo(5, within(1e-6));
  }

  @Test
  void aRunAtItsLimitNamesTheRowAndTheVariableThatFail() {
    Program program = new Program().variable("made", 0, 1e6).variable("sold", 0, INFINITY);
    program.minimize().plus(1, "made").plus(-1, Builtin.LOG, "made").plus(-1e6, "sold");
    program.atMost("market", 1e9).plus(1e-3, Builtin.ABS, "sold").plus(1e-9, "made");
    program.atLeast("order", 9e5).plus(1, "made");

    Solution solution = Weir.inProcess().solve(program, Options.defaults().withMaxIterations(1));

    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(String.join("\n", solution.warnings()))
        .containsSubsequence(
            "rows fails: 'order'", "slopes fails", "'sold' could rise", "--max-iterations");
  }

  @Test
  void theToleranceThatIsProposedIsOneThatTheAnswerPasses() {
    Program program = new Program().variable("x", 0, 9).variable("y", 0, 9);
    program.minimize().plus(1, Builtin.EXP, "x").plus(3, Builtin.EXP, "y");
    program.exactly("total", 5).plus(1, "x").plus(1, "y");
    Options brief = Options.defaults().withMaxIterations(40);

    List<String> advice = Weir.inProcess().solve(program, brief.withTolerance(1e-14)).warnings();
    String proposed = advice.get(advice.size() - 1).replaceAll(".*--tolerance (.*)\\.", "$1");

    assertThat(
            Weir.inProcess()
                .solve(program, brief.withTolerance(Double.parseDouble(proposed)))
                .status())
        .isEqualTo(Status.OPTIMAL);
  }
}
