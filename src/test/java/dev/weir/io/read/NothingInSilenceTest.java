package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.NetworkInput;
import java.util.List;
import org.junit.jupiter.api.Test;

class NothingInSilenceTest extends ReaderFixture {
  @Test
  void aSecondTableInAFileIsRefusedWhereverItStands() {
    defaultCapacity = 1;
    assertRefused(
        () -> links("PORTS\nnear,far,speed\na,b,5\n\nFLOWS\nfrom,to,traffic\na,b,1\n"),
        "PORTS",
        "another table");
    assertRefused(() -> links("from,to\na,b\n\nsource,dest\na,c\n"), "source,dest", "line 4");
    assertThat(links("Author,Survey office\nVersion,3\nfrom,to\na,source\nsource,sink\nsink,b\n"))
        .hasSize(3);
  }

  @Test
  void anIgnoredColumnThatShouldMatterDrawsAWarning() {
    demands("from,to,volume,Priority,comment\na,b,1,high,x\n");
    links("from,to,capacity,status,weight,km,latency_us\na,b,1,down,1,20,9\n");
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("'Priority'", "--classes"),
            second -> assertThat(second).contains("'status'"),
            third -> assertThat(third).contains("'latency_us'", "'latency'"));
  }

  @Test
  void classesThatARunIgnoresDrawAWarning() {
    NetworkFiles files =
        new NetworkFiles(
            file("l", LINKS),
            file("d", "from,to,volume,class\na,b,1,gold\n"),
            null,
            null,
            1,
            Double.NaN,
            false,
            0,
            0);
    NetworkReader.read(workspace, files, false, warnings::add);
    assertThat(warnings).isEmpty();
    NetworkReader.read(workspace, files, true, warnings::add);
    assertThat(warnings).singleElement().asString().contains("--classes");
  }

  @Test
  void nodesThatLookAlikeDrawAWarning() {
    links(
        "from,to,capacity\nBonn,Bonn.,1\nUlm,\uff35\uff4c\uff4d,1\nZ\u00fcrich,Zurich,1\n1.11,11.1,1\n");
    assertThat(warnings).hasSize(3).noneMatch(warning -> warning.contains("11.1"));
  }

  @Test
  void aGraphsOwnAttributesDoNotHideItsStructure() {
    NetworkInput input =
        read(
            file(
                "g",
"""
{"directed": true, "graph": {"demands": {"0": {"1": 2.5}}},
 "nodes": [{"ID": 9, "id": 0, "name": "a"}, {"ID": 8, "id": 1, "name": "b"}],
 "edges": [{"Source": "survey", "Capacity": "high", "capacity": 4, "source": 0, "target": 1}]}"""),
            null,
            null);
    assertThat(links(input)).containsExactly(Link.of("a->b", "a", "b", 4));
    assertThat(values(input.demands())).containsExactly(Demand.of("a->b", "a", "b", 2.5));
  }

  @Test
  void graphMlMayHoldVeryManyEscapes() {
    assertThat(links(SavedFormsTest.YED.replace("York", "&amp;".repeat(100_001)))).hasSize(1);
  }

  @Test
  void aProgramsNamesMatchInNfcAndKeepTheirDeclaredSpelling() {
    String apart = "e\u0301";
    file("p/variables.csv", "variable\n" + apart + "\n");
    file("p/constraints.csv", "constraint,upper\n\u00fc,1\n");
    file("p/terms.csv", "row,variable,coefficient\nu\u0308,\u00e9,1\n");
    Term term =
        values(ProgramReader.read(workspace, folder + "/p", false, false, warnings::add).terms())
            .get(0);
    assertThat(List.of(term.row(), term.variable())).containsExactly("\u00fc", apart);
    String lp = file("a.lp", "Minimize\n" + apart + "\nSubject To\nc: \u00e9 >= 1\nEnd\n");
    assertThat(values(ProgramReader.read(workspace, lp, false, false, warnings::add).variables()))
        .extracting(Variable::name)
        .containsExactly(apart);
  }
}
