package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.table.NetworkInput;
import dev.weir.table.answer.EarlierRouting;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Demands as pandas and spreadsheets save them, and names in more than one spelling. */
class DemandFormsTest extends ReaderFixture {
  private static final String COMPOSED = "K\u00f6ln";
  private static final String DECOMPOSED = "Ko\u0308ln";

  private List<String> flows(String links, String demands) {
    return values(read(file("l", links), file("d", demands.replace("/", "\n")), null).demands())
        .stream()
        .map(demand -> demand.from() + ">" + demand.to() + "=" + demand.volume())
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",volume,volume/to,a,b/from,,/a,,2.5/c,1,",
        ",sum,sum/,volume,volume/dest,a,b/orig,,/a,,2.5/c,1,",
        ",volume,volume/from,a,c/to,,/a,,1/b,2.5,",
        "to,a,c/a,NaN,1/b,2.5,NaN",
        "from,a,b,All/a,,2.5,2.5/c,1,,1/All,1,2.5,3.5",
        "Sum of volume;Column Labels;;/Row Labels;a;b;Grand Total/a;;2,5;2,5/c;1;;1/Grand Total;1;2,5;3,5",
        ",from,a,b/0,a,,2.5/1,c,1,",
        "a,b,c/0,2.5,0/0,0,0/1,0,0",
        "orig,dest,Mbps/a,b,2.5/c,a,1",
        "from,to,demand/a,b,2.5/c,a,1",
        ",Unnamed: 0,from,to,year,value/0,7,a,b,2024,2.5/1,9,c,a,2024,1",
        "from,to,Verkehr,note/a,b,2.5,x/c,a,1,y",
        "from,to,volume/a,b,2.5/c,a,1/Total,,3.5",
        "from to volume/a  b 2.5/c a   1",
        "a b {'volume': 2.5}/c a {'volume': np.float64(1.0)}",
        "a b 2.5/c a 1",
        "# to from volume/b a 2.5/a c 1"
      })
  void theSameDemandsAreReadFromEveryForm(String text) {
    assertThat(flows(LINKS, text)).containsExactly("a>b=2.5", "c>a=1.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,2.5,0/0,0,0/1,0,0",
        "0.0e0 2.5e0 0.0e0/0 0 0/1 0 0",
        ",2.5,0/0,,0/1,0,",
        "0,2.5,0,/0,0,0,/1,0,0,",
        "0,1,2/0,2.5,0/0,0,0/1,0,0",
        "0,0,2.5,0/1,0,0,0/2,1,0,0",
        ",0,1,2/0,0,2.5,0/1,0,0,0/2,1,0,0"
      })
  void aMatrixWithoutNamesIsReadByPositionOnlyIfTheNodesAreNumbered(String text) {
    assertThat(flows("from,to,capacity\n2,1,1\n1,0,1", text)).containsExactly("0>1=2.5", "2>0=1.0");
    assertThat(flows("from,to,capacity\n3,2,1\n2,1,1", text)).containsExactly("1>2=2.5", "3>1=1.0");
    assertRefused(() -> flows(LINKS, text), "line 1", "names");
  }

  @Test
  void aMatrixOfAnotherSizeThanTheNetworkIsRefused() {
    assertRefused(
        () -> flows("from,to,capacity\n1,2,1\n3,4,1", "0,5,5/5,0,5/5,5,0"), "3 rows", "4 nodes");
    assertRefused(() -> flows("from,to,capacity\n1,2,1\n2,3,1", "0,5,5/0,5/0"), "3 nodes");
    assertRefused(() -> flows(LINKS, "a,b/0,2.5/1,0"), "line 1");
  }

  @Test
  void aSymmetricMatrixDoesNotLendItsFirstRowAsNames() {
    assertThat(flows("from,to,capacity\n0,1,1\n1,2,1", "0,1,2/1,0,3/2,3,0"))
        .hasSize(6)
        .contains("0>2=2.0");
  }

  @Test
  void severalColumnsThatCouldBeTheVolumesAreRefused() {
    assertRefused(
        () -> flows(LINKS, "from,to,morning,evening/a,b,1,2"), "line 1", "'morning' and 'evening'");
    assertRefused(() -> flows(LINKS, "from,to,value/a,b,10 Mbps"), "line 2", "no unit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demand,from,to/1,a,b/2,c,a",
        "from,to,vlan/a,b,5/c,a,1",
        "from,to,x,volume/a,b,5,/c,a,1,"
      })
  void numbersThatAreNoVolumesLeaveDemandsUnlimited(String text) {
    assertThat(flows(LINKS, text)).containsExactly("a>b=Infinity", "c>a=Infinity");
    assertThat(warnings).hasSize(text.contains("volume") ? 0 : 1);
  }

  @Test
  void nodesKeepTheNetworksSpelling() {
    String links = "from,to,capacity\n" + DECOMPOSED + ",7,1\n7.0," + COMPOSED + ",1";

    assertThat(flows(links, "from,to,volume/7.0," + COMPOSED + ",1"))
        .containsExactly("7>" + DECOMPOSED + "=1.0");
    assertThat(links(links)).extracting(Link::to).containsExactly("7", DECOMPOSED);
    assertThat(warnings).isEmpty();
  }

  @Test
  void caseIsIgnoredWithAWarningWhereOnlyOneNodeMatches() {
    assertThat(flows(LINKS, "from,to,volume/A,b,1/A,c,1")).containsExactly("a>b=1.0", "a>c=1.0");
    assertThat(warnings).singleElement().asString().contains("'A'", "'a'");

    assertThat(flows("from,to,capacity\nSan Jose,SanJose,1", "from,to,volume/san jose,SanJose,1"))
        .containsExactly("san jose>SanJose=1.0");
    assertThat(warnings.get(1)).contains("'San Jose' and 'SanJose'");
  }

  @Test
  void pathsAndWarmStartsTakeTheSpellingOfTheirLinksAndDemands() {
    NetworkInput input =
        read(
            file("l", "link,capacity\n" + DECOMPOSED + ",1"),
            file("d", "demand\n" + DECOMPOSED),
            file("p", "demand,links\n" + COMPOSED + "," + COMPOSED));
    file("loads.csv", "link,price\n" + COMPOSED + ",2");
    file("flows.csv", "path,demand,links,rate\np," + COMPOSED + "," + COMPOSED + ",1");
    EarlierRouting earlier =
        ResultReader.earlierRouting(workspace, folder.toString()).speltAs(input);

    assertThat(values(input.routes()))
        .containsExactly(new Route("", DECOMPOSED, List.of(DECOMPOSED), INF));
    assertThat(earlier.prices()).containsOnlyKeys(DECOMPOSED);
    assertThat(earlier.flows().map(flow -> flow.demand() + flow.links()).collect())
        .containsExactly(DECOMPOSED + List.of(DECOMPOSED));
  }
}
