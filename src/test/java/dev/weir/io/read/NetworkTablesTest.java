package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.model.Utility;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTablesTest extends ReaderFixture {
  @Test
  void unnamedLinksAndDemandsAreNamedByTheirEnds() {
    assertThat(links("from,to,capacity\na,b,1\nb,a,1\na,b,2\n"))
        .extracting(Link::name)
        .containsExactly("a->b", "b->a", "a->b#2");
    file("d/part-0", "from,to,volume\na,b,1\nb,c,2\n");
    file("d/part-1", "from,to,volume\nb,c,3\na,b,4\na,b,5\n");
    assertThat(values(read(file("l", LINKS), folder + "/d", null).demands()))
        .extracting(demand -> demand.name() + "=" + demand.volume())
        .containsExactly("a->b=1.0", "b->c=2.0", "b->c#2=3.0", "a->b#2=4.0", "a->b#3=5.0");
  }

  @Test
  void demandsHaveDefaultsUtilitiesAndAScale() {
    scale = 3;
    assertThat(demands("demand,from,to,volume,weight,utility\nd,a,b,2,,\ne,a,c,,4,Fair:0.5\n"))
        .containsExactly(
            Demand.of("d", "a", "b", 6), new Demand("e", "a", "c", INF, 4, new Utility.Fair(0.5)));
    assertRefused(() -> demands("from,to,utility\na,b,sqrt\n"), "line 2", "sqrt", "log1p");
  }

  @Test
  void aHeaderAloneIsNoDemandButNoNetwork() {
    assertThat(demands("from,to,volume\n")).isEmpty();
    assertRefused(() -> links("from,to,capacity\n"), "no links");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,a,b,c\na,,2.5,0\nb,0,-,\nc,1,,\n",
        "Demand\n;a;b;c\na;;2,5;\nb;;;\nc;1;;\n",
        "node,A,B,C\na,0,2.5,0\nb,0,0,0\nc,1,0,0\n",
        ",a,b\na,,2.5\nc,1,\n",
        "a,b,src\n,2.5,a\n1,,c\n"
      })
  void aMatrixGivesADemandForEachCellThatIsNotZero(String text) {
    assertThat(demands(text))
        .containsExactly(Demand.of("a->b", "a", "b", 2.5), Demand.of("c->a", "c", "a", 1));
  }

  @Test
  void aListIsNotMistakenForAMatrix() {
    assertThat(demands("from,to\na,b\nb,a\n"))
        .extracting(Demand::name)
        .containsExactly("a->b", "b->a");
    assertThat(demands("src,dst,volume\nsrc,dst,1\ndst,src,2\n"))
        .extracting(Demand::name)
        .containsExactly("src->dst", "dst->src");
    assertRefused(() -> demands("1,2,5\n2,1,3\n"), "no header");
    assertRefused(() -> demands("from,too,volume\na,b,1\nb,a,2\n"), "'to'", "missing");
  }

  @Test
  void allPairsHasEachOrderedPairOnce() {
    assertThat(values(network(LINKS).demands()))
        .extracting(Demand::name)
        .containsExactly("a->b", "a->c", "b->a", "b->c", "c->a", "c->b");
  }

  @Test
  void endsMayBeAbsentOnlyWherePathsAreGiven() {
    String links = file("l", "link,capacity\nl1,1\nl2,1\n");
    String demands = file("d", "demand,volume\ns,10\n");
    NetworkInput input = read(links, demands, file("p", "demand,links,max_rate\ns,l1 | l2,3\n"));
    assertThat(values(input.routes())).containsExactly(new Route("", "s", List.of("l1", "l2"), 3));
    assertRefused(() -> read(links, demands, null), "line 1", "'from'");
    assertRefused(
        () -> values(read(links, demands, file("p", "demand,links\ns,l1||l2\n")).routes()),
        "line 2",
        "blank");
  }

  @Test
  void aMissingCapacityNeedsADefault() {
    assertRefused(() -> links("from,to,capacity\na,b,\n"), "line 2", "--default-capacity");
    assertRefused(() -> links("from,to\na,b\n"), "line 1", "--default-capacity");
    defaultCapacity = 7;
    assertThat(links("from,to,capacity\na,b,\nb,c,0\n"))
        .extracting(Link::capacity)
        .containsExactly(7.0, 0.0);
  }

  @Test
  void pathsOverDuplexLinksRunTheWayOfTheirDemand() {
    duplex = true;
    NetworkInput input =
        read(
            file("l", LINKS),
            file("d", "demand,from,to\nthere,a,c\nback,c,a\nhop,b,a\nblind,,\n"),
            file(
                "p",
                "demand,links\nthere,ab|bc\nback,bc|ab\nhop,ab\nback,bc_rev|ab\nblind,bc|ab\n"));
    assertThat(links(input)).contains(Link.of("ab_rev", "b", "a", 10.5)).hasSize(4);
    assertThat(values(input.routes()))
        .extracting(route -> String.join("|", route.links()))
        .containsExactly("ab|bc", "bc_rev|ab_rev", "ab_rev", "bc_rev|ab_rev", "bc_rev|ab_rev");
  }

  @Test
  void aTableOfNodesGivesCoordinates() {
    NetworkFiles files =
        new NetworkFiles(
            file("l", LINKS),
            "all-pairs",
            null,
            file("n", "Name,Lat,Lon\na,50.5,7\n"),
            1,
            Double.NaN,
            false,
            0.25,
            10);
    assertThat(NetworkReader.read(workspace, files, warnings::add).nodes())
        .containsExactly(new Node("a", 7, 50.5));
  }
}
