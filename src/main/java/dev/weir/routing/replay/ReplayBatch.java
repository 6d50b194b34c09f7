package dev.weir.routing.replay;

import dev.weir.engine.Engine;
import dev.weir.routing.graph.BusiestLink;
import dev.weir.routing.graph.Topology;
import dev.weir.table.Scenario;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One task: the installed routes applied to some periods, in each of some scenarios.
 *
 * @param volumes for each period, each demand's volume
 */
record ReplayBatch(
    Engine.Shared<InstalledRoutes> installed,
    Engine.Shared<ArrayList<double[]>> volumes,
    List<Scenario> scenarios)
    implements Engine.Source<ReplayBatch.Applied> {
  /** The figures of one period in one scenario. */
  record Peak(
      double utilization, String link, double baseline, double ecmpVolume, double cutOffVolume)
      implements Serializable {}

  /** One scenario's peaks, and each link's loads over these periods if it has no failure. */
  record Applied(List<Peak> peaks, double[] total, double[] highest, double[] highestBaseline)
      implements Serializable {}

  @Override
  public void forEach(Consumer<Applied> out) {
    scenarios.forEach(scenario -> out.accept(apply(scenario)));
  }

  private Applied apply(Scenario scenario) {
    Forwarding forwarding = new Forwarding(installed.get(), scenario);
    Topology topology = forwarding.topology();
    boolean hasBaseline = !topology.hasFreeLink();
    int links = scenario.links().isEmpty() ? topology.links() : 0;
    Applied applied =
        new Applied(new ArrayList<>(), new double[links], new double[links], new double[links]);
    for (double[] period : volumes.get()) {
      Forwarding.Traffic traffic = forwarding.carry(period);
      BusiestLink busiest = BusiestLink.of(topology, traffic.loads());
      applied.peaks.add(
          new Peak(
              busiest.utilization(),
              busiest.name(),
              hasBaseline ? BusiestLink.of(topology, traffic.baseline()).utilization() : Double.NaN,
              traffic.ecmpVolume(),
              traffic.cutOffVolume()));
      for (int l = 0; l < links; l++) {
        applied.total[l] += traffic.loads()[l];
        applied.highest[l] = Math.max(applied.highest[l], traffic.loads()[l]);
        applied.highestBaseline[l] = Math.max(applied.highestBaseline[l], traffic.baseline()[l]);
      }
    }
    return applied;
  }
}
