package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.TestSpark;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.NetworkOptions;
import dev.weir.model.Route;
import dev.weir.table.NetworkInput;
import dev.weir.table.Places;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import dev.weir.table.answer.EarlierRouting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class SparkReadingTest extends ReaderFixture {
  private static Dataset<Row> table(String rows, String columns) {
    return TestSpark.session().sql("select * from values " + rows + " as t(" + columns + ")");
  }

  private void useSpark() {
    workspace = Workspace.spark(new SparkEngine(TestSpark.session()));
  }

  /** Returns each row with its place, in words, which can travel from an executor. */
  private static <T> List<String> described(Rows<T> rows) {
    Places places = rows.places();
    return rows.parts().map(row -> places.describe(row.place()) + ": " + row.value()).collect();
  }

  @Test
  void bothEnginesReadTheSameRowsFromTheSameFiles() {
    duplex = true;
    file("d/part-0", "from,to,volume\nc,a,1\n");
    file("d/part-1", "from;to;volume\nc;a;2,5\n");
    String paths = file("p.gz", gzip("demand,links\nc->a#2,bc|ab\n"));
    NetworkInput local = read(file("l", LINKS), folder + "/d", paths);
    useSpark();
    NetworkInput spark = read(file("l", LINKS), folder + "/d", paths);
    assertThat(spark.links()).isEqualTo(local.links());
    assertThat(described(spark.demands())).hasSize(2).isEqualTo(described(local.demands()));
    assertThat(described(spark.routes())).hasSize(1).isEqualTo(described(local.routes()));
    assertRefused(() -> links("from,to,capacity\na,b,x\n"), "network, line 2", "'x'");
  }

  @Test
  void everyOtherFormatIsReadOnSparkToo() {
    useSpark();
    assertThat(
            described(
                read(
                        file("g", NetworkFormatsTest.GRAPH),
                        file("d", NetworkFormatsTest.DEMANDS),
                        null)
                    .demands()))
        .hasSize(1);
    assertThat(described(read(file("n", NetworkFormatsTest.SNDLIB), "all-pairs", null).routes()))
        .hasSize(1);
    assertThat(described(read(file("l", LINKS), file("m", ",a,b\na,,1\nb,2,\n"), null).demands()))
        .hasSize(2);
    assertThat(
            described(
                ProgramReader.read(
                        workspace, file("a.mps", MpsReaderTest.FREE), false, false, warnings::add)
                    .terms()))
        .hasSize(3);
  }

  @Test
  void workbooksAndPandasParquetAreReadOnSparkAsOnThreads() {
    String book = SavedFormsTest.SAVED + "backbone.xlsx";
    List<String> names = List.of(book + "#Pivot", SavedFormsTest.SAVED + "demands.parquet");
    List<List<String>> local =
        names.stream().map(name -> described(read(book, name, null).demands())).toList();
    useSpark();

    assertThat(names.stream().map(name -> described(read(book, name, null).demands())))
        .isEqualTo(local);
    assertThat(described(read(file("l", LINKS), file("d", "from,to\nA,b\n"), null).demands()))
        .singleElement()
        .asString()
        .contains("a->b");
    assertThat(warnings).singleElement().asString().contains("'A'");
  }

  @Test
  void anEarlierRoutingOutlivesItsFolderOnSpark() throws IOException {
    useSpark();
    file("loads.csv", "link,price\nl,2\n");
    Path flows = Path.of(file("flows.csv", "path,demand,links,rate,share\np,d,l,1,1\n"));
    EarlierRouting earlier = ResultReader.earlierRouting(workspace, folder.toString());
    Files.delete(flows);
    assertThat(earlier.prices()).isEqualTo(Map.of("l", 2.0));
    assertThat(earlier.flows().map(Flow::path).collect()).containsExactly("p");
  }

  @Test
  void parquetIsReadOnBothEngines() {
    String links = folder + "/links [1].parquet";
    String paths = folder + "/paths";
    table("(7, 'a', 'b', 0.1F), (8, 'b', 'c', 4F)", "Link, SRC, `d.st`, capacity")
        .write()
        .parquet(links);
    table("('d', array(7, 8))", "demand, links")
        .coalesce(1)
        .write()
        .partitionBy("demand")
        .parquet(paths);
    for (int round = 0; round < 2; round++) {
      NetworkInput input = read(links, file("d", "demand,from,to\nd,a,c\n"), paths);
      assertThat(links(input))
          .containsExactly(Link.of("7", "a", "b", 0.1), Link.of("8", "b", "c", 4));
      assertThat(described(input.routes()))
          .singleElement()
          .asString()
          .startsWith(paths + "/demand=d/part-")
          .endsWith(", row 1: " + new Route("", "d", List.of("7", "8"), INF));
      useSpark();
    }
  }

  @Test
  void aDamagedParquetFileIsRefused() {
    assertRefused(() -> links("PAR1\u0015 and no more"), "network", "Parquet");
  }

  @Test
  void datasetsHaveTheColumnsAndTheMessagesOfFiles() {
    try (SparkEngine spark = new SparkEngine(TestSpark.session())) {
      Dataset<Row> links = table("('a', 'b', 10)", "source, target, bw");
      NetworkInput input =
          DatasetReader.network(
              spark,
              links,
              table("('a', 'b', null), ('a', 'b', 2.5)", "src, dst, volume"),
              null,
              NetworkOptions.NONE,
              warnings::add);
      assertThat(described(input.demands()))
          .containsExactly(
              "demands, row 1: " + Demand.of("a->b", "a", "b", INF),
              "demands, row 2: " + Demand.of("a->b#2", "a", "b", 2.5));
      ProgramInput program =
          DatasetReader.program(
              spark,
              table("('x')", "variable"),
              null,
              table(
                  "('objective', 'x', 1D), ('objective', 'x', double('NaN'))",
                  "row, variable, coefficient"),
              null,
              false,
              warnings::add);
      assertRefused(() -> described(program.terms()), "terms, row 2", "coefficient", "NaN");
    }
  }
}
