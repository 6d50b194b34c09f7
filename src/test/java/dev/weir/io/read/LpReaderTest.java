package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.read.program.ProgramFile;
import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Variable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpReaderTest extends ReaderFixture {
  /** Minimize 2x² + xy + 3y² − 7x − 9y + 12, with x + y ≤ 2, x in [−5, 5] and y free. */
  static final String PLAIN =
      """
      \\ a comment
      Minimize
       cost: - 7 x - 9 y + [ 4 x^2 + 2 x * y + 6 y^2 ] / 2 + 12
      Subject To
       total: x + y <= 2
      Bounds
       -5 <= x <= 5
       y free
      End
      """;

  private boolean relax;

  private Program lp(String text) {
    return ProgramFile.read(Path.of(file("a.lp", text.replace(";", "\n"))), relax, warnings::add);
  }

  /** Returns a row's value at x = 2 and y = 3; any other variable is 1. */
  private static double at(Program program, String row) {
    Map<String, Double> point = Map.of("x", 2.0, "y", 3.0);
    return program.terms().stream()
        .filter(term -> Objects.equals(term.row(), row))
        .mapToDouble(
            term ->
                term.coefficient()
                    * term.function().value(point.getOrDefault(term.variable(), 1.0))
                    * (term.variable2() == null ? 1 : point.get(term.variable2())))
        .sum();
  }

  /** The second to fourth are spaced as HiGHS, Pyomo and Gurobi write. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "min; obj: -7 x -9 y + [ +4 x * x +2 x * y +6 y * y  ]/2  +12;st; total: +1 x +1 y <= +2;bounds; -5 <= x <= 5; y free;bin;gen;semi;end",
        "\\* Source *\\;min ;o:;-7 x;-9 y;+12 ONE;+ [;+4 x ^ 2;+2 x * y;+6 y ^ 2;] / 2;;s.t.;;total:;+1 x;+1 y;<= 2;bounds; -5 <= x <= 5; -inf <= y <= +inf; 1 <= ONE <= 1;end",
        "Minimize; - 7 x - 9 y + 12 Constant + [ 4 x ^2 + 2 x * y;   + 6 y ^2 ] / 2 ;Subject To; total: x + y <= 2;Bounds; x >= -5; x <= 5; -infinity <= y <= 1e+30; Constant = 1;End",
        "MINIMUM 1.2e1-7x-9y-[-4x^2-2x*y-6y^2]/2;SUCH THAT total : 3 >= x+y+1 \\ turned;BOUND 5>=x>=-5;y FREE;END"
      })
  void aProgramReadsAlikeHoweverItIsWritten(String text) {
    Program program = lp(text);

    assertThat(at(program, null) + program.constant()).isEqualTo(8 + 6 + 27 - 14 - 27 + 12);
    assertThat(at(program, "total")).isEqualTo(5);
    assertThat(program.constraints()).containsExactly(new Constraint("total", -INF, 2));
    assertThat(program.variables())
        .startsWith(Variable.of("x", -5, 5), Variable.of("y", -INF, INF));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "x + x >= 1,4,1,Infinity", "x =< 1,2,-Infinity,1", "x > - 1,2,-1,Infinity", "2 x - 1 = 3,4,4,4",
    "-1 <= x - y <= 4,-1,-1,4", "2 <= 3 y,9,2,Infinity", ">= -1,0,-1,Infinity",
        "0 <= 3,0,-Infinity,3",
    "x + [ x ^ 2 - 2 x * y ] <= 5,-6,-Infinity,5", "3e1 x + 2 e1 <= 1,62,-Infinity,1"
  })
  void everyFormOfConstraintIsRead(String row, double value, double lower, double upper) {
    Program program = lp("max;x;st;r: " + row + "; x <= 7;end");

    assertThat(program.isMaximized()).isTrue();
    assertThat(at(program, "r")).isEqualTo(value);
    assertThat(program.constraints())
        .containsExactly(new Constraint("r", lower, upper), new Constraint("c2", -INF, 7));
  }

  @Test
  void namesMayHoldBracketsOrLookLikeKeywords() {
    relax = true;
    Program program =
        lp(
            "min;f[a,-1] + x_(1,_'a') + free + gen;st;bounds: free >= 1;gen + free >= 1;c2: gen >= 0;bounds;free free;gen <= 4;generals;gen;binaries;f[a,-1];end");

    assertThat(program.variables())
        .containsExactly(
            Variable.of("f[a,-1]", 0, 1),
            Variable.of("x_(1,_'a')", 0, INF),
            Variable.of("free", -INF, INF),
            Variable.of("gen", 0, 4));
    assertThat(program.constraints())
        .extracting(Constraint::name)
        .containsExactly("bounds", "c2#", "c2");
  }

  @ParameterizedTest
  @CsvSource({
    "x >= 2 y,only a number", "x y >= 1,found 'y", "x ^ 2 <= 1,square brackets",
        "[ x ^ 3 ] <= 1,no square",
    "b = 1 -> x >= 1,indicators", "1 <= x >= 0,range", "2 3x <= 1,digit",
        "bounds x <= -1,above upper",
    "generals x,--relax-integers", "semi-continuous x,semi-continuous", "sos s1: S1:: x:1,SOS",
        "max y,second objective"
  })
  void whatCannotBeReadIsRefusedByCauseAndLine(String line, String cause) {
    assertRefused(() -> lp("min;x;st;" + line + ";end"), "a.lp, line 4:", cause);
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    for (int length = 1; length < PLAIN.indexOf("End") + 3; length++) {
      String cut = PLAIN.substring(0, length);
      assertRefused(() -> lp(cut), "a.lp");
    }
  }
}
