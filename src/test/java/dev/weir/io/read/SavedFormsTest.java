package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.Workspace;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import dev.weir.table.ProgramInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in saved/ are the sample data, as pandas 3.0 and NetworkX 3.7 save it. */
class SavedFormsTest extends ReaderFixture {
  static final String SAVED = "src/test/resources/saved/";
  static final String YED =
      """
      <graphml xmlns:y="http://www.yworks.com/xml/graphml"><key for="node" id="d1" yfiles.type="nodegraphics"/>
      <graph edgedefault="directed">
      <node id="n0"><data key="d1"><y:ShapeNode><y:Geometry x="1" y="2"/><y:NodeLabel>New
      York<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
      <node id="n1"><data key="d1"><y:GenericNode><y:NodeLabel/><y:NodeLabel>b</y:NodeLabel></y:GenericNode></data></node>
      <edge source="n0" target="n1"><data key="d2"><y:PolyLineEdge><y:EdgeLabel>4</y:EdgeLabel></y:PolyLineEdge></data></edge>
      </graph></graphml>
      """;
  static final String JSON =
      """
      {"directed": true, "nodes": [{"id": [0, 1], "pos": [3, 4]}, {"id": 7}],
       "links": [{"source": [0, 1], "target": 7, "capacity": 2.5, "note": null}]}
      """;

  private NetworkInput backbone() {
    return read("sample-data/backbone/links.csv", "sample-data/backbone/demands.csv", null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"backbone.xlsx", "backbone.xlsx#sheet2", "backbone.json", "backbone.edges"})
  void theBackbonesLinksAreTheSameInEachFormat(String name) {
    assertThat(links(read(SAVED + name, "all-pairs", null)))
        .containsExactlyInAnyOrderElementsOf(
            links(backbone()).stream().map(link -> link.withTags(Set.of())).toList());
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"backbone.xlsx", "backbone.xlsx#Pivot", "demands.parquet"})
  void theBackbonesDemandsAreTheSameInEachFormatWithoutSpark(String name) {
    workspace =
        Workspace.local(
            engine,
            () -> {
              throw new AssertionError("Spark was started");
            });

    assertThat(values(read(SAVED + "backbone.xlsx", SAVED + name, null).demands()))
        .containsExactlyInAnyOrderElementsOf(values(backbone().demands()));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aWorkbookMayHoldAWholeNetworkOrProgram() {
    ProgramInput sheets =
        ProgramReader.read(workspace, SAVED + "paper-power.xlsx", false, false, warnings::add);
    ProgramInput files =
        ProgramReader.read(workspace, "sample-data/paper-power", false, false, warnings::add);

    assertThat(values(sheets.terms())).isEqualTo(values(files.terms()));
    assertThat(values(sheets.variables())).isEqualTo(values(files.variables()));
    assertThat(values(sheets.constraints())).isEqualTo(values(files.constraints()));
    assertThat(values(read(SAVED + "backbone.xlsx", null, null).demands())).hasSize(992);
  }

  /** Returns a workbook with a sheet for each text, in which / ends a row, and a comma a cell. */
  static Map<String, String> workbook(String... sheets) {
    Map<String, String> parts = new TreeMap<>(Map.of("[Content_Types].xml", "<Types/>"));
    StringBuilder list = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int n = 1; n <= sheets.length; n++) {
      list.append("<sheet name='S%d' sheetId='%<d' r:id='r%<d'/>".formatted(n));
      relations.append("<Relationship Id='r%d' Target='worksheets/sheet%<d.xml'/>".formatted(n));
      StringBuilder rows = new StringBuilder();
      int number = 0;
      for (String row : sheets[n - 1].split("/")) {
        rows.append("<row r='").append(++number).append("'>");
        for (String cell : row.split(",")) {
          rows.append(
              (cell.startsWith("=")
                      ? "<c><f>%s</f><v></v></c>"
                      : cell.matches("[\\d.]+")
                          ? "<c><v>%s</v></c>"
                          : "<c t='inlineStr'><is><t>%s</t></is></c>")
                  .formatted(cell));
        }
        rows.append("</row>");
      }
      parts.put(
          "xl/worksheets/sheet" + n + ".xml",
          "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + list
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    return parts;
  }

  @Test
  void sheetsAreFoundByTheirColumnsAndDoubtIsRefused() {
    String links = "from,to,capacity/a,b,4";
    String book = file("a.xlsx", zip(workbook("from,to,value/a,b,1.234", "notes", links)));
    String twice = file("b.xlsx", zip(workbook(links, links)));

    assertThat(values(read(book, book, null).demands()))
        .containsExactly(Demand.of("a->b", "a", "b", 1.234));
    assertRefused(() -> read(twice, "all-pairs", null), "'S1', 'S2'", "b.xlsx#S1");
    assertRefused(() -> read(twice + "#S3", "all-pairs", null), "no sheet 'S3'");
  }

  @Test
  void aFormulaThatWasNeverComputedIsNoBlank() {
    String book = file("a.xlsx", zip(workbook("from,to,volume/a,b,=2*3")));

    assertRefused(
        () -> values(read(file("l", LINKS), book, null).demands()), "a.xlsx#S1, row 2", "2*3");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    Path path = folder.resolve("large.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(path))) {
      out.setLevel(1);
      out.putNextEntry(new ZipEntry("xl/workbook.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int count = 0; count <= 512; count++) {
        out.write(megabyte);
      }
    }
    assertRefused(() -> read(path.toString(), "all-pairs", null), "large.xlsx", "unpacks to over");
  }

  @Test
  void yedsLabelsNameNodesAndMayGiveCapacities() {
    NetworkInput input = network(YED);

    assertThat(links(input)).containsExactly(Link.of("New York->b", "New York", "b", 4));
    assertThat(input.nodes()).contains(new Node("New York", 1, -2));
    assertThat(warnings).singleElement().asString().contains("labels");
  }

  @Test
  void nodeLinkJsonMayHaveTuplesForIdsOrNoIds() {
    assertThat(links(JSON)).containsExactly(Link.of("(0, 1)->7", "(0, 1)", "7", 2.5));
    assertThat(network(JSON).nodes()).contains(new Node("(0, 1)", 3, 4));
    assertThat(
            links(
                "{'nodes': [{'name': 'a'}, {'name': 'b'}], 'edges': [{'source': 0, 'target': 1, 'bw': 1}]}"
                    .replace('\'', '"')))
        .extracting(Link::name)
        .containsExactly("a->b", "b->a");
    assertRefused(() -> links("{\"nodes\": " + "[".repeat(200)), "100 deep");
  }

  @Test
  void aCapacityOfNanIsAMissingOne() {
    List<String> files =
        List.of(
            "graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 capacity NAN ] ]",
            JSON.replace("2.5", "NaN"),
            "a b {'capacity': nan}");
    files.forEach(text -> assertRefused(() -> links(text), "--default-capacity"));
    defaultCapacity = 7;
    files.forEach(text -> assertThat(links(text).get(0).capacity()).isEqualTo(7));
  }

  @Test
  void anEdgeListsNumberIsItsCapacityUnlessThereIsADefault() {
    String triangle = "# comment\n0 1 5\n1 2 5\n2 0 5\n";

    assertThat(links(triangle)).startsWith(Link.of("0->1", "0", "1", 5)).hasSize(3);
    defaultCapacity = 7;
    assertThat(links(triangle)).startsWith(Link.of("0->1", "0", "1", 7).withWeight(5));
    assertThat(warnings).hasSize(2);
    assertThat(links("a\tb\nb\tc\n")).hasSize(2);
    assertThat(links("from\tto\na\tb\nb\tc\n")).hasSize(2);
    assertRefused(() -> links("New York Boston {}\n"), "line 1", "delimiter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "digraph G { a -> b; }~gv2gml",
        "strict graph {~Graphviz",
        "*Vertices 2~read_pajek",
        "<gexf></gexf>~read_gexf",
        "ARROW1~Feather",
        "max: 3x + 2y;~lp_solve",
        "{\"a\": 1}~node_link_data"
      })
  void aFormatThatIsNotReadIsNamedWithItsConversion(String text, String word) {
    assertRefused(() -> links(text), word);
  }
}
