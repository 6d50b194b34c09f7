package dev.weir.cli;

import dev.weir.Options;
import dev.weir.Weir;
import dev.weir.model.Network;
import dev.weir.model.Routing;

/**
 * Routes a toy network on a spare core while the command line is parsed. The JVM then has the
 * solver loaded and compiled when the real network arrives.
 */
final class WarmUp {
  private static final int NODES = 24;

  private WarmUp() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(WarmUp::route, "weir-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void route() {
    Network ring = new Network();
    for (int from = 0; from < NODES; from++) {
      ring.link("l" + from, "n" + from, "n" + (from + 1) % NODES, 1 + from % 3);
      ring.link("r" + from, "n" + (from + 1) % NODES, "n" + from, 1 + from % 5);
      for (int to = 0; to < NODES; to++) {
        ring.demand(from + "-" + to, "n" + from, "n" + to, 0.1);
      }
    }
    Options briefly = Options.defaults().withThreads(1).withMaxIterations(21);
    Weir.inProcess().route(ring, Routing.utilization(), briefly);
    Weir.inProcess().route(ring, Routing.throughput().withRaw(), briefly);
  }
}
