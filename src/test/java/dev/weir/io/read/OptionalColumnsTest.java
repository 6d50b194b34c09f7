package dev.weir.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.table.NetworkInput;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OptionalColumnsTest extends ReaderFixture {
  private static final Link PLAIN = Link.of("a->b", "a", "b", 5);

  @Test
  void tablesAndGraphsGiveTheSameLink() {
    Link expected =
        PLAIN.withWeight(3).withLatency(7).withTags(Set.of("sea", "leased")).withUpgrade(11, 13);
    assertThat(
            links(
                "from,to,capacity,IGP metric,latency (ms),tags,upgrade_cost,max_added\na,b,5,3,7,sea| leased,11,13\n"))
        .containsExactly(expected);
    assertThat(
            links(
"""
{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", "capacity": 5,
 "ospf": 3, "latency": 7, "tags": ["sea", "leased"], "upgrade_cost": 11, "max_added": 13}]}"""))
        .containsExactly(expected);
    assertThat(
            links(
                "a b {'capacity': 5, 'metric': 3, 'latency': 7, 'tags': ['sea', 'leased'], 'upgrade_cost': 11, 'max_added': 13}\n"))
        .containsExactly(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aMetricGivesWayToAWeightAndMustBeANumber() {
    assertThat(links("from,to,capacity,metric,weight\na,b,5,3,2\n"))
        .containsExactly(PLAIN.withWeight(2));
    assertThat(links("from,to,capacity,ospf\na,b,5,yes\n")).containsExactly(PLAIN);
  }

  @Test
  void aBadValueStopsOnlyTheRunsThatUseIt() {
    NetworkInput input = network("from,to,capacity,latency,max_added\na,b,5,1,-1\nb,a,5,12 ms,\n");
    assertThat(links(input)).hasSize(2);
    assertRefused(input::requireLatencies, "line 3", "12 ms");
    assertRefused(input::requireUpgradeTerms, "line 2", "max_added");
  }

  @Test
  void demandsHaveAClassAndLimits() {
    assertThat(demands("from,to,volume,class,max_latency,avoid\na,b,1,gold,4,sea|x\n"))
        .containsExactly(
            Demand.of("a->b", "a", "b", 1)
                .withClass("gold")
                .withMaxLatency(4)
                .withAvoid(Set.of("sea", "x")));
    assertRefused(() -> demands("from,to,volume,max_latency\na,b,1,-4\n"), "line 2", "max_latency");
  }
}
