package dev.weir.verify.upgrade;

import dev.weir.engine.Engine;
import dev.weir.table.Scenario;
import dev.weir.verify.graph.CheapestRoutes;
import dev.weir.verify.graph.Graph;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A task that works out one scenario's cut-off demands, and what its traffic pays in each period.
 *
 * @param prices the links' prices in each period that has any
 */
record ScenarioPricing(Engine.Shared<Asked> shared, Scenario scenario, Map<String, double[]> prices)
    implements Engine.Source<ScenarioPricing.Priced> {
  /**
   * The findings.
   *
   * @param paid for each period, Σ volume · cheapest over the demands that have a route, with the
   *     volumes raised by the headroom
   */
  record Priced(BitSet cutOff, double[] paid) implements Serializable {}

  @Override
  public void forEach(Consumer<Priced> out) {
    Asked asked = shared.get();
    Graph graph = asked.fullest(scenario);
    BitSet cutOff = asked.cutOff(graph);
    double[] paid = new double[asked.times().size()];
    for (int t = 0; t < paid.length; t++) {
      double[] own = prices.get(asked.times().get(t));
      if (own != null) {
        CheapestRoutes routes = new CheapestRoutes(graph, own);
        double[] volumes = asked.volumes().get(t);
        paid[t] =
            IntStream.range(0, volumes.length)
                    .filter(d -> volumes[d] > 0 && !cutOff.get(d))
                    .mapToDouble(d -> volumes[d] * routes.of(asked.demands().get(d)))
                    .sum()
                / (1 - asked.routing().headroom());
      }
    }
    out.accept(new Priced(cutOff, paid));
  }
}
