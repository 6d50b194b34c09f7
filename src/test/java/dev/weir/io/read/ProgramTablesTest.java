package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.ProgramInput;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTablesTest extends ReaderFixture {
  private static final String TERMS =
      "row,variable,coefficient,function,scale,shift,parameter,variable2\n";

  @BeforeEach
  void writeProgram() {
    file("variables.csv", "variable,lower,upper,block,start\nx,,,,\ny,0,inf,b,2\n");
    file("terms.csv", TERMS + "objective,x,2,,,,,\nc,y,1,Huber,3,4,0.5,\nc,x,1,product,,,,y\n");
  }

  private ProgramInput program() {
    return ProgramReader.read(workspace, folder.toString(), true, false, warnings::add);
  }

  @Test
  void theFourTablesAreReadWithTheirDefaults() {
    file("Constraints.csv.gz", gzip("constraint,upper\nc,1\n"));
    file("blocks/part-0.csv", "block,set,size\nb,capped,1\n");
    ProgramInput program = program();
    assertThat(values(program.variables()))
        .containsExactly(Variable.of("x", -INF, INF), new Variable("y", 0, INF, "b", 2));
    assertThat(values(program.constraints())).containsExactly(new Constraint("c", -INF, 1));
    assertThat(values(program.blocks())).containsExactly(Block.capped("b", 1));
    assertThat(values(program.terms()))
        .containsExactly(
            new Term(null, "x", 2, Builtin.LINEAR, 1, 0, null),
            new Term("c", "y", 1, Builtin.huber(0.5), 3, 4, null),
            new Term("c", "x", 1, Builtin.LINEAR, 1, 0, "y"));
    assertThat(program.maximize()).isTrue();
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "c,x,1,sqrt|sqrt",
        "c,x,1,power|parameter",
        "c,x,1,product|variable2",
        "c,x,1,,,,,y|product",
        "c,x,|coefficient",
        "c,x,inf|coefficient",
        ",x,1|row"
      })
  void aBadTermIsRefusedWithItsLine(String row, String word) {
    file("terms.csv", TERMS + row);
    assertRefused(() -> values(program().terms()), "terms.csv, line 2", word);
  }

  @Test
  void aMisnamedTableDrawsAWarning() {
    file("block.csv", "block,set,size\nb,capped,1\n");
    assertThat(values(program().blocks())).isEmpty();
    assertThat(warnings).singleElement().asString().contains("block.csv", "blocks");
  }

  @Test
  void constraintsWithNoColumnForABoundAreRefused() {
    file("constraints.csv", "constraint,rhs\nc,1\n");
    assertRefused(this::program, "constraints.csv, line 1", "upper");
  }

  @Test
  void aMissingOrDoubledTableIsRefused() throws IOException {
    file("terms.tsv", TERMS);
    assertRefused(this::program, "terms.csv", "terms.tsv");
    Files.delete(folder.resolve("variables.csv"));
    assertRefused(this::program, "no variables.csv");
  }
}
