package dev.weir;

import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Program;
import dev.weir.model.Sum;
import dev.weir.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Problems that several tests share. */
public final class Samples {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  private Samples() {}

  /** A ring with chords, duplex, with a congesting demand for every pair of nodes. */
  public static Network mesh(int nodes, long seed, double unit) {
    Random random = new Random(seed);
    Network network = new Network();
    for (int n = 0; n < 2 * nodes; n++) {
      int a = n % nodes;
      int b = (a + (n < nodes ? 1 : 2 + random.nextInt(nodes - 3))) % nodes;
      double capacity = unit * random.nextDouble(5, 40);
      double length = 1 + random.nextInt(9);
      network.add(Link.of("f" + n, "n" + a, "n" + b, capacity).withWeight(length));
      network.add(Link.of("b" + n, "n" + b, "n" + a, capacity).withWeight(length));
    }
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < nodes; b++) {
        if (a != b) {
          network.demand(
              "d" + a + "-" + b,
              "n" + a,
              "n" + b,
              unit * 40 / nodes * Math.exp(random.nextGaussian()));
        }
      }
    }
    return network;
  }

  /** Returns a network with the same links and paths, and with each demand changed. */
  public static Network withDemands(Network network, UnaryOperator<Demand> change) {
    Network changed = new Network();
    network.links().forEach(changed::add);
    network.demands().stream().map(change).forEach(changed::add);
    network.routes().forEach(changed::add);
    return changed;
  }

  /**
   * Users with capped blocks and logarithmic gains, under a linear and a quadratic budget an item.
   */
  public static Program allocation(int users, long seed) {
    Random random = new Random(seed);
    Program program = new Program();
    List<Sum> budgets =
        IntStream.range(0, 6).mapToObj(i -> program.atMost("item" + i, users / 10.0)).toList();
    Sum risk = program.atMost("risk", users / 8.0);
    for (int u = 0; u < users; u++) {
      program.add(Block.capped("user" + u, 1));
      Sum own = program.atMost("own" + u, 0.9);
      for (int k = 0; k < 3; k++) {
        String x = "x" + u + "-" + k;
        program.add(Variable.of(x, 0, INFINITY).inBlock("user" + u));
        program.maximize().plus(random.nextDouble(1, 3), Builtin.LOG, 1, x, 1);
        budgets.get(random.nextInt(budgets.size())).plus(random.nextDouble(0.5, 1.5), x);
        risk.plus(1, Builtin.SQUARE, x);
        own.plus(k * 0.7, x);
      }
    }
    return program;
  }

  /** A {@link #mesh} whose links have latencies and tags, and half of whose demands have limits. */
  public static Network limitedMesh(int nodes, long seed) {
    Random random = new Random(seed);
    Network mesh = mesh(nodes, seed, 1);
    Network network = new Network();
    for (Link link : mesh.links()) {
      network.add(
          link.withLatency(random.nextInt(10))
              .withTags(random.nextInt(4) == 0 ? Set.of("sea") : Set.of()));
    }
    for (Demand demand : mesh.demands()) {
      network.add(
          demand
              .withMaxLatency(random.nextInt(3) == 0 ? random.nextInt(20) : INFINITY)
              .withAvoid(random.nextInt(3) == 0 ? Set.of("sea") : Set.of()));
    }
    return network;
  }

  /** Returns whether a path keeps to its demand's limits and to a stretch, by plain search. */
  public static boolean isAllowed(Network network, double stretch, Demand demand, List<Link> path) {
    double quickest =
        allPaths(network, demand.from(), demand.to()).stream()
            .mapToDouble(Samples::latency)
            .min()
            .orElseThrow();
    return latency(path) <= demand.maxLatency()
        && (stretch == INFINITY || latency(path) <= stretch * quickest)
        && path.stream().allMatch(link -> Collections.disjoint(link.tags(), demand.avoid()));
  }

  private static double latency(List<Link> path) {
    return path.stream().mapToDouble(Link::latencyOrWeight).sum();
  }

  /** Returns every loopless path between two nodes, by plain search. */
  public static List<List<Link>> allPaths(Network network, String from, String to) {
    List<List<Link>> found = new ArrayList<>();
    extend(network, from, to, new ArrayList<>(), found);
    return found;
  }

  private static void extend(
      Network network, String at, String to, List<Link> path, List<List<Link>> found) {
    if (at.equals(to)) {
      found.add(List.copyOf(path));
      return;
    }
    for (Link link : network.links()) {
      if (link.from().equals(at)
          && !link.to().equals(at)
          && path.stream().noneMatch(used -> used.from().equals(link.to()))) {
        path.add(link);
        extend(network, link.to(), to, path, found);
        path.remove(path.size() - 1);
      }
    }
  }

  public static Options precisely() {
    return Options.defaults().withTolerance(1e-9).withMaxIterations(200_000);
  }
}
