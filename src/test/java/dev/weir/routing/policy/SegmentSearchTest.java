package dev.weir.routing.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.Samples;
import dev.weir.model.Demand;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Segments;
import dev.weir.routing.graph.Topologies;
import dev.weir.routing.graph.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SegmentSearchTest {
  /** Returns every list of up to so many segments, whether it can be followed or not. */
  private static List<Segments> allLists(Topology topology, int most) {
    List<Segments> lists = new ArrayList<>(List.of(new Segments(new int[0])));
    for (int i = 0; i < lists.size() && lists.get(i).steps().length < most; i++) {
      for (int step = -topology.links(); step < topology.nodes(); step++) {
        lists.add(
            new Segments(
                IntStream.concat(Arrays.stream(lists.get(i).steps()), IntStream.of(step))
                    .toArray()));
      }
    }
    return lists;
  }

  @Property(tries = 6, seed = "25")
  void itFindsAnAllowedListIfThereIsOneAndWithoutALimitOnLatencyTheCheapest(@ForAll long seed) {
    Network network = Samples.limitedMesh(5, seed);
    Topology topology = Topologies.of(network);
    Ecmp ecmp = new Ecmp(topology);
    Random random = new Random(seed);
    double[] costs = topology.each(l -> random.nextInt(3) * random.nextDouble());
    SegmentSearch search = new SegmentSearch(ecmp, 3);
    search.price(costs);
    List<Segments> lists = allLists(topology, 3);

    for (Demand demand : network.demands()) {
      int from = topology.node(demand.from());
      int to = topology.node(demand.to());
      RouteLimit limit = RouteLimit.of(demand, Routing.utilization());
      ToDoubleFunction<Segments> cost =
          list -> Objects.requireNonNull(list.spread(from, ecmp)).cost(costs);
      OptionalDouble least =
          lists.stream()
              .filter(list -> search.allows(from, to, list, limit))
              .mapToDouble(cost)
              .min();

      SegmentSearch.Found found = search.cheapest(from, to, limit);

      assertThat(found != null).isEqualTo(least.isPresent());
      if (found != null) {
        assertThat(search.allows(from, to, found.segments(), limit)).isTrue();
        assertThat(found.cost()).isCloseTo(cost.applyAsDouble(found.segments()), within(1e-9));
        if (!limit.limitsLatency()) {
          assertThat(found.cost()).isCloseTo(least.orElseThrow(), within(1e-7));
        }
      }
    }
  }
}
