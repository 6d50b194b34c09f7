package dev.weir.routing.graph;

/** The link with the highest load over its real capacity. Its name is empty if all are idle. */
public record BusiestLink(String name, double utilization) {
  /** Finds it, given each link's load. */
  public static BusiestLink of(Topology topology, double[] loads) {
    BusiestLink busiest = new BusiestLink("", 0);
    for (int l = 0; l < loads.length; l++) {
      double utilization = topology.utilization(l, loads[l]);
      if (utilization > busiest.utilization) {
        busiest = new BusiestLink(topology.link(l).name(), utilization);
      }
    }
    return busiest;
  }
}
