package dev.weir.routing.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where a unit of traffic goes: some links, each once, and how much of it crosses each. */
public record Spread(int[] links, double[] fractions) implements Serializable {
  /** Returns the spread that an array over all links holds. */
  static Spread of(double[] perLink) {
    int[] links = IntStream.range(0, perLink.length).filter(l -> perLink[l] > 0).toArray();
    return new Spread(links, Arrays.stream(links).mapToDouble(l -> perLink[l]).toArray());
  }

  /** Adds so much traffic to the links' loads. */
  public void addTo(double[] loads, double amount) {
    for (int i = 0; i < links.length; i++) {
      loads[links[i]] += amount * fractions[i];
    }
  }

  /** Returns what the unit pays, at a cost for each link. */
  public double cost(double[] linkCosts) {
    double cost = 0;
    for (int i = 0; i < links.length; i++) {
      cost += fractions[i] * linkCosts[links[i]];
    }
    return cost;
  }
}
