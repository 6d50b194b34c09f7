package dev.weir.routing.graph;

import dev.weir.engine.LocalEngine;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.table.NetworkInput;

/** Numbers the networks of tests. */
public final class Topologies {
  private Topologies() {}

  public static Topology of(Network network) {
    try (LocalEngine engine = new LocalEngine(1)) {
      return new Topology(NetworkInput.of(engine, network), 0, Link::capacity, true);
    }
  }
}
