package dev.weir.routing.graph;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import java.io.Serializable;

/** Where a unit of traffic goes: some links, each once, and how much of it crosses each. */
public record Spread(int[] links, double[] fractions) implements Serializable {
  /** Returns where the unit goes if it then spreads in another way. */
  Spread then(Spread next) {
    if (links.length == 0) {
      return next;
    }
    Int2DoubleLinkedOpenHashMap both = new Int2DoubleLinkedOpenHashMap(links, fractions);
    for (int i = 0; i < next.links.length; i++) {
      both.addTo(next.links[i], next.fractions[i]);
    }
    return new Spread(both.keySet().toIntArray(), both.values().toDoubleArray());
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
