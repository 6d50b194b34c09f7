package dev.weir.routing.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Samples;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CheapestRoutesTest {
  @Property(tries = 40, seed = "21")
  void theCheapestAllowedRouteIsTheOneThatAPlainSearchFinds(
      @ForAll long seed, @ForAll boolean stretched) {
    Network network = Samples.limitedMesh(6, seed);
    Topology topology = Topologies.of(network);
    double stretch = stretched ? 1.5 : Samples.INFINITY;
    CheapestRoutes routes = new CheapestRoutes(topology);
    Random random = new Random(seed);

    for (int round = 0; round < 2; round++) {
      double[] costs = topology.each(l -> Math.max(0, random.nextInt(8) - 2));
      ToDoubleFunction<List<Link>> price =
          path -> path.stream().mapToDouble(link -> costs[topology.link(link.name())]).sum();
      routes.price(costs);
      for (Demand demand : network.demands()) {
        List<List<Link>> allowed =
            Samples.allPaths(network, demand.from(), demand.to()).stream()
                .filter(path -> Samples.isAllowed(network, stretch, demand, path))
                .toList();
        double least = allowed.stream().mapToDouble(price).min().orElse(Samples.INFINITY);
        RouteLimit limit = RouteLimit.of(demand, Routing.fair().withMaxStretch(stretch));
        int from = topology.node(demand.from());
        int to = topology.node(demand.to());

        assertThat(routes.cost(from, to, limit)).isEqualTo(least);
        if (!allowed.isEmpty()) {
          List<Link> route =
              Arrays.stream(routes.route(from, to, limit)).mapToObj(topology::link).toList();
          assertThat(allowed).contains(route);
          assertThat(price.applyAsDouble(route)).isEqualTo(least);
        }
      }
    }
  }
}
