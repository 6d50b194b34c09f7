package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkFormatsTest extends ReaderFixture {
  static final String GRAPH =
      """
      NODES 2
      label x y
      Bad Ems 7.7 50.3
      Bonn 7.1 50.7

      EDGES 2
      label src dest weight bw delay
      e0 0 1 3 100 9
      e1 1 0 3 200 9
      """;
  static final String DEMANDS = "DEMANDS 1\nlabel src dest bw\nd0 1 0 5\n";
  static final String SNDLIB =
      """
      ?SNDlib native format; type: network; version: 1.0
      META ( origin = survey (2005) )
      NODES (
        a ( 1 2 )
        b
        c ( 3, 4 )
      )
      LINKS (
        L0 ( a b ) 10 0 0 0 ( 40 3290 ) # remark
        L1 ( c b ) 5 0 0 0 ( )
      )
      DEMANDS (
        D0 ( a c ) 1 9.5 UNLIMITED
      )
      ADMISSIBLE_PATHS (
        D0 ( P0 ( L0 L1 ) )
      )
      """;
  static final String SNDLIB_XML =
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <network xmlns="http://sndlib.zib.de/network"><networkStructure>
      <nodes><node id="a"><coordinates><x>1</x><y>2</y></coordinates></node><node id="b"/>
      <node id="c"><coordinates><x>3</x><y>4</y></coordinates></node></nodes>
      <links><link id="L0"><source>a</source><target>b</target>
      <additionalModules><addModule><capacity>40</capacity></addModule></additionalModules>
      <preInstalledModule><capacity>10</capacity></preInstalledModule></link>
      <link id="L1"><source>c</source><target>b</target>
      <preInstalledModule><capacity>5</capacity></preInstalledModule></link></links></networkStructure>
      <demands><demand id="D0"><source>a</source><target>c</target><demandValue> 9.5 </demandValue>
      <admissiblePaths><admissiblePath id="P0"><linkId>L0</linkId><linkId>L1</linkId></admissiblePath>
      </admissiblePaths></demand></demands></network>
      """;
  static final String GRAPHML =
      """
      <graphml><key id="d0" for="node" attr.name="label"/><key id="d1" for="node" attr.name="Longitude"/>
      <key id="d2" for="edge" attr.name="LinkSpeedRaw"><default>7</default></key>
      <graph edgedefault="undirected">
      <edge source="0" target="1"><data key="d2">1e9</data></edge>
      <node id="0"><data key="d0">K&#246;ln &amp; Co</data><data key="d1">7</data></node>
      <node id="1"><data key="d0">None</data></node>
      <node id="2"><data key="d0">None</data></node>
      <edge source="0" target="1"/>
      </graph></graphml>
      """;
  static final String GML =
      """
      Creator "a tool"
      graph [
        edge [ source 0 target 1 LinkSpeedRaw 1e9 ]
        node [ id 0 label "K&#246;ln &amp; Co" Longitude 7 ]
        node [ id 1 label "None" Note "a [bracket] # and more" ]
        node [ id 2 label "None" ]
        edge [ source 0 target 1 capacity 7 ]
      ]
      """;

  static List<String> sndlibFiles() {
    return List.of(SNDLIB, SNDLIB_XML);
  }

  static List<String> graphFiles() {
    return List.of(GRAPHML, GML);
  }

  @Test
  void repetitaNamesNodesByLabelAndDemandsReferToThemByIndex() {
    NetworkInput input = read(file("g", GRAPH), file("d", DEMANDS), null);
    assertThat(links(input))
        .containsExactly(
            Link.of("e0", "Bad Ems", "Bonn", 100).withWeight(3),
            Link.of("e1", "Bonn", "Bad Ems", 200).withWeight(3));
    assertThat(values(input.demands())).containsExactly(Demand.of("d0", "Bonn", "Bad Ems", 5));
  }

  @Test
  void aRepetitaFileThatIsCutShortOrNamesNoNodeIsRefused() {
    assertRefused(
        () -> network(GRAPH.replace("EDGES 2", "EDGES 2000000000")), "line 9", "2000000000");
    assertRefused(() -> network(GRAPH.replace("e1 1 0", "e1 1 5")), "line 9", "'5'");
    assertRefused(() -> network(DEMANDS), "--demands");
  }

  @ParameterizedTest
  @MethodSource("sndlibFiles")
  void sndlibLinksAreDuplexAndAdmissiblePathsRunTheRightWay(String text) {
    NetworkInput input = read(file("n", text), null, null);
    assertThat(links(input))
        .containsExactly(
            Link.of("L0", "a", "b", 10),
            Link.of("L0_rev", "b", "a", 10),
            Link.of("L1", "c", "b", 5),
            Link.of("L1_rev", "b", "c", 5));
    assertThat(input.nodes()).contains(new Node("c", 3, 4));
    assertThat(values(input.demands())).containsExactly(Demand.of("D0", "a", "c", 9.5));
    assertThat(values(input.routes()))
        .containsExactly(new Route("D0/P0", "D0", List.of("L0", "L1_rev"), INF));
  }

  @Test
  void sndlibLinksAreDirectedWhereEveryReverseIsListed() {
    assertThat(links(SNDLIB.replace("( c b )", "( b a )")))
        .extracting(Link::name)
        .containsExactly("L0", "L1");
  }

  @Test
  void anSndlibCapacityOfZeroTakesTheDefault() {
    String some = SNDLIB.replace(") 10 0", ") 0.00 0");
    assertThat(links(some).get(0).capacity()).isZero();
    assertThat(warnings).singleElement().asString().contains("line 9", "--default-capacity");
    assertRefused(() -> links(some.replace(") 5 0", ") 0 0")), "line 9", "--default-capacity");
    defaultCapacity = 3;
    assertThat(links(some)).extracting(Link::capacity).containsExactly(3.0, 3.0, 5.0, 5.0);
  }

  @Test
  void aTrafficMatrixTakesThePathsOfTheNetworksDemandsWithItsEnds() {
    String matrix =
        file("m", "NODES (\n a\n c\n)\nLINKS (\n)\nDEMANDS (\n a_c ( a c ) 1 2 UNLIMITED\n)\n");
    NetworkInput input = read(file("n", SNDLIB), matrix, null);
    assertThat(values(input.demands())).containsExactly(Demand.of("a_c", "a", "c", 2));
    assertThat(values(input.routes()))
        .containsExactly(new Route("", "a_c", List.of("L0", "L1_rev"), INF));
    assertRefused(() -> read(matrix, null, null), "no links", "--demands");
  }

  @ParameterizedTest
  @MethodSource("graphFiles")
  void graphsKeepParallelEdgesAndTellRepeatedLabelsApart(String text) {
    String city = "Köln & Co";
    NetworkInput input = read(file("g", text), file("d", "from,to\nKöln & Co,2\n"), null);
    assertThat(input.nodes()).extracting(Node::name).containsExactly(city, "None#1", "None#2");
    assertThat(input.nodes().get(0).x()).isEqualTo(7);
    assertThat(links(input))
        .extracting(link -> link.from() + ">" + link.to() + " " + link.capacity())
        .containsExactly(
            city + ">None#1 1.0E9",
            "None#1>" + city + " 1.0E9",
            city + ">None#1 7.0",
            "None#1>" + city + " 7.0");
    assertThat(links(input)).extracting(Link::name).doesNotHaveDuplicates();
    assertThat(values(input.demands()).get(0).to()).isEqualTo("None#2");
    assertRefused(
        () -> values(read(file("g", text), file("d", "from,to\n0,None\n"), null).demands()),
        "line 2",
        "several nodes");
  }

  @Test
  void directedGraphsGetNoReverseLinks() {
    assertThat(links(GRAPHML.replace("undirected", "directed"))).hasSize(2);
    assertThat(links(GML.replace("graph [", "graph [ directed 1"))).hasSize(2);
  }

  @Test
  void aGraphsFaultsAreRefusedWithTheirLine() {
    assertRefused(() -> links(GML.replace("id 2", "id 1")), "line 6", "line 5", "'1'");
    assertRefused(
        () -> links(GRAPHML.replace("target=\"1\"/>", "target=\"9\"/>")), "line 8", "'9'");
    assertRefused(() -> links("\n" + GRAPHML.replace("</graph>", "")), "line 10", "well formed");
    assertRefused(() -> links("graph [" + " a [".repeat(100_000)), "nests");
    assertRefused(() -> links("<a>".repeat(100_000)), "nests");
  }

  @Test
  void xmlNeverResolvesAnExternalEntity() {
    String other = Path.of(file("other.txt", "hidden words")).toUri().toString();
    String text =
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM \""
            + other
            + "\">]>"
            + GRAPHML.replace("None", "&x;");
    assertThatThrownBy(() -> links(text))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hidden words");
    // This file is no DTD, so the reading would fail if it were opened.
    assertThat(links("<!DOCTYPE graphml SYSTEM \"" + other + "\">" + GRAPHML)).hasSize(4);
  }
}
