package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.read.program.ProgramFile;
import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsReaderTest extends ReaderFixture {
  static final String FREE =
      """
      NAME example
      OBJSENSE
          MAX
      OBJNAME gain
      ROWS
       N other
       N gain
       L cap
      COLUMNS
       x gain 1.5D0 cap 1
       y other 2 $ remark
      RHS
       gain 4 cap 10
      RANGES
      BOUNDS
      ENDATA
      """;
  static final String FIXED =
      """
      NAME          TWO WORDS
      ROWS
       N  COST
       G  ROW 1
      COLUMNS
          VAR 1     COST               1.5   ROW 1               2.
      RHS
                    ROW 1               3.
      BOUNDS
       UP BND 1     VAR 1               4.
      ENDATA
      """;

  private boolean relax;

  private Program mps(String text) {
    return ProgramFile.read(Path.of(file("a.mps", text)), relax, warnings::add);
  }

  private Program with(String lines) {
    return mps(FREE.replace("ENDATA", lines.replace(";", "\n") + "\nENDATA"));
  }

  @Test
  void senseObjectiveConstantAndExtraRowsAreRead() {
    Program program = mps(FREE);
    assertThat(program.isMaximized()).isTrue();
    assertThat(program.constant()).isEqualTo(-4);
    assertThat(program.constraints())
        .containsExactly(new Constraint("other", -INF, INF), new Constraint("cap", -INF, 10));
    assertThat(program.terms())
        .extracting(term -> term.row() + " " + term.variable() + " " + term.coefficient())
        .containsExactly("null x 1.5", "cap x 1.0", "other y 2.0");
    assertThat(mps(FREE.replace("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE")).isMaximized()).isTrue();
  }

  @Test
  void fixedColumnsAllowSpacesInNames() {
    Program program = ProgramFile.read(Path.of(file("a", gzip(FIXED))), false, warnings::add);
    assertThat(program.variables()).containsExactly(Variable.of("VAR 1", 0, 4));
    assertThat(program.constraints()).containsExactly(new Constraint("ROW 1", 3, INF));
    assertRefused(() -> mps(FIXED.replace("4.", "4x")), "line 10", "4x");
  }

  @ParameterizedTest
  @CsvSource({
    "L,-3,7,10",
    "G,-3,10,13",
    "E,3,10,13",
    "E,-3,7,10",
    "L,1e30,-Infinity,10",
    "L,0,10,10"
  })
  void aRangeWidensARowByItsType(String type, String range, double lower, double upper) {
    Program program =
        mps(
            FREE.replace(" L cap", " " + type + " cap")
                .replace("RANGES", "RANGES\n set cap " + range));
    assertThat(program.constraints()).contains(new Constraint("cap", lower, upper));
  }

  @ParameterizedTest
  @CsvSource({
    "UP b x 4,0,4",
    "UP x 4,0,4",
    "LO b x -1e20,-Infinity,Infinity",
    "FX b x 2,2,2",
    "FR b x,-Infinity,Infinity",
    "FR x,-Infinity,Infinity",
    "MI x 0,-Infinity,Infinity",
    "UP b x 1; PL b x,0,Infinity",
    "UP b x -1,-Infinity,-1",
    "UP b x -1; LO b x -5,-5,-1",
    "BV b x,0,1",
    "LI b x 2; UI b x 3,2,3",
    "UP b x 4; UP second x 5,0,4",
    "LO b1 x 1; UP b2 x 5,1,5",
    "UP b y 1; UP other x 4; UP other y 2,0,Infinity",
    "$ remark; UP b x 4 $ remark;$another,0,4"
  })
  void everyBoundTypeIsRead(String lines, double lower, double upper) {
    relax = true;
    assertThat(with(" " + lines).variables().get(0)).isEqualTo(Variable.of("x", lower, upper));
  }

  /** At x = 2 and y = 3, with Q = [2 1; 1 4], x′Qx is 56. */
  @ParameterizedTest
  @CsvSource({
    "QUADOBJ; x x 2; x y 1; y y 4,,28",
    "QMATRIX; x x 2; x y 1; y x 1; y y 4,,28",
    "QSECTION gain; x x 2; y x 1; y y 4,,28",
    "QSECTION cap; x x 2; y x 1; y y 4,cap,28",
    "QCMATRIX cap; x x 2; x y 1; y x 1; y y 4,cap,56"
  })
  void quadraticSectionsFollowTheirConventions(String lines, String row, double expected) {
    Map<String, Double> point = Map.of("x", 2.0, "y", 3.0);
    double sum = 0;
    for (Term term : with(lines).terms().stream().skip(3).toList()) {
      assertThat(term.row()).isEqualTo(row);
      sum +=
          term.coefficient()
              * term.function().value(point.get(term.variable()))
              * (term.variable2() == null ? 1 : point.get(term.variable2()));
    }
    assertThat(sum).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void pulpsCommentGivesTheSenseOfAFileThatHasNoOther() {
    assertThat(mps("*SENSE:Maximize\n" + FIXED).isMaximized()).isTrue();
    assertThat(mps("*SENSE:Minimize\n" + FIXED).isMaximized()).isFalse();
    assertThat(mps("*SENSE:Maximize\n" + FREE.replace("MAX", "MIN $ remark")).isMaximized())
        .isFalse();
  }

  @Test
  void aColumnMayAppearOnlyInBounds() {
    assertThat(with(" UP b spare 4").variables()).endsWith(Variable.of("spare", 0, 4));
    assertThat(warnings).singleElement().asString().contains("line 16", "'spare'");
  }

  @Test
  void aPairInBothTrianglesCountsOnce() {
    assertThat(with("QUADOBJ $ remark; x y 1; y x 1").terms())
        .isEqualTo(with("QUADOBJ; x y 1").terms());
    assertThat(warnings).singleElement().asString().contains("both triangles");
  }

  @Test
  void integersAreRefusedUnlessRelaxed() {
    String text = FREE.replace(" y other", " M 'MARKER' 'INTORG'\n y other");
    assertRefused(() -> mps(text), "line 12", "'y'", "--relax-integers");
    relax = true;
    assertThat(mps(text).variables())
        .containsExactly(Variable.of("x", 0, INF), Variable.of("y", 0, 1));
    assertThat(warnings).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "SOS,SOS,16",
    "CSECTION k 0 QUAD,CSECTION,16",
    "INDICATORS,INDICATORS,16",
    "WHATEVER,WHATEVER,16",
    "SC b x 4,semi-continuous,16",
    "XX b x 4,XX,16",
    "UP b x NaN,NaN,16",
    "LO b x 5; UP b x 4,above upper,17",
    "RHS; r cap 11,already,17",
    "RHS; r cup 1,cup,17",
    "QUADOBJ; x y 1; y x 2,QMATRIX,18",
    "ENDATA;QUADOBJ,after ENDATA,17"
  })
  void whatCannotBeReadIsRefusedByNameAndLine(String lines, String word, int line) {
    assertRefused(() -> with(lines), "a.mps, line " + line + ":", word);
  }

  @Test
  void aFileCutAnywhereIsRefusedForWantOfEndata() {
    for (int length = FREE.indexOf('\n'); length < FREE.indexOf("ENDATA") + 5; length++) {
      String cut = FREE.substring(0, length);
      assertRefused(() -> mps(cut), "ENDATA");
    }
  }

  @Test
  void aColumnMayBeNamedAsASectionAndDataNeedNoIndent() {
    assertThat(mps(FREE.replace(" x gain", "RHS gain")).variables())
        .extracting(Variable::name)
        .containsExactly("RHS", "y");
  }
}
