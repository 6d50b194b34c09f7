package dev.weir.generate;

import static dev.weir.io.write.tables.InputTable.names;
import static dev.weir.io.write.tables.InputTable.number;
import static dev.weir.io.write.tables.InputTable.text;

import dev.weir.engine.Engine;
import dev.weir.io.write.tables.InputTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A {@link Backbone} with skewed demands and {@code k} paths for each. A link's capacity is the
 * load that an even split would put on it, times a random factor, so that some links are short.
 */
public record RandomNetwork(int nodes, long demands, int k, long seed) implements RandomProblem {
  private static final int GRAPH = 0;
  private static final int DEMANDS = 1;
  private static final int PATHS = 2;
  private static final int MASS = 3;
  private static final int CAPACITY = 4;
  private static final long SAMPLED_PATHS = 1_000_000;

  public RandomNetwork {
    Generator.requireWithin("--nodes", nodes, 2, 50_000);
    Generator.requireWithin("--demands", demands, 1, 2_000_000_000);
    Generator.requireWithin("-k", k, 1, 100);
  }

  @Override
  public String arguments() {
    return "network --nodes " + nodes + " --demands " + demands + " -k " + k + " --seed " + seed;
  }

  @Override
  public List<InputTable> tables(Engine engine) {
    Backbone backbone = new Backbone(nodes, Draws.stream(seed, GRAPH, 0));
    Engine.Shared<Backbone> graph = engine.share(backbone);
    return List.of(
        new InputTable(
            "nodes",
            List.of(text("node"), number("x"), number("y")),
            Draws.parts(engine, nodes, nodes, (node, out) -> nodeRow(graph.get(), node, out))),
        new InputTable(
            "links",
            List.of(text("link"), text("from"), text("to"), number("capacity")),
            Draws.parts(engine, 1, 1, (all, out) -> linkRows(graph.get(), out))),
        new InputTable(
            "demands",
            List.of(text("demand"), text("from"), text("to"), number("volume")),
            Draws.parts(engine, nodes, demands, this::demandRows)),
        new InputTable(
            "paths",
            List.of(text("demand"), names("links")),
            Draws.parts(
                engine, nodes, demands * k, (source, out) -> pathRows(graph.get(), source, out))));
  }

  private static void nodeRow(Backbone graph, int node, Consumer<Object[]> out) {
    out.accept(
        new Object[] {
          "n" + node, Draws.rounded(1000 * graph.x(node)), Draws.rounded(1000 * graph.y(node))
        });
  }

  private void linkRows(Backbone graph, Consumer<Object[]> out) {
    double[] loads = sampledLoads(graph);
    SplittableRandom random = Draws.stream(seed, CAPACITY, 0);
    for (int link = 0; link < loads.length; link++) {
      double capacity = Math.ceil(Math.max(1, loads[link]) * Draws.between(random, 0.5, 2));
      out.accept(
          new Object[] {"l" + link, "n" + graph.tail(link), "n" + graph.head(link), capacity});
    }
  }

  private void demandRows(int source, Consumer<Object[]> out) {
    forEachDemand(
        source,
        demands,
        (demand, target, volume) ->
            out.accept(new Object[] {"d" + demand, "n" + source, "n" + target, volume}));
  }

  private void pathRows(Backbone graph, int source, Consumer<Object[]> out) {
    PathSampler sampler = new PathSampler(graph, source, Draws.stream(seed, PATHS, source));
    forEachDemand(
        source,
        demands,
        (demand, target, volume) -> {
          for (IntArrayList path : sampler.pathsTo(target, k)) {
            List<String> links = new ArrayList<>(path.size());
            path.forEach((int link) -> links.add("l" + link));
            out.accept(new Object[] {"d" + demand, links});
          }
        });
  }

  /** Estimates each link's load from the first demands of every source. */
  private double[] sampledLoads(Backbone graph) {
    long sampled = Math.max(1, SAMPLED_PATHS / k / nodes);
    double factor = Math.max(1, (double) demands / nodes / sampled);
    double[] loads = new double[graph.links()];
    for (int source = 0; source < nodes; source++) {
      PathSampler sampler = new PathSampler(graph, source, Draws.stream(seed, PATHS, source));
      forEachDemand(
          source,
          sampled,
          (demand, target, volume) -> {
            Set<IntArrayList> paths = sampler.pathsTo(target, k);
            double share = factor * volume / paths.size();
            paths.forEach(path -> path.forEach((int link) -> loads[link] += share));
          });
    }
    return loads;
  }

  /** Draws a source's demands. No pair of nodes is repeated until all have been used. */
  private void forEachDemand(int source, long most, DemandSink sink) {
    long first = demands * source / nodes;
    long count = Math.min(most, demands * (source + 1) / nodes - first);
    SplittableRandom random = Draws.stream(seed, DEMANDS, source);
    int[] targets = new int[nodes - 1];
    Arrays.setAll(targets, index -> index < source ? index : index + 1);
    double mass = mass(source);
    for (long drawn = 0; drawn < count; drawn++) {
      int slot = (int) (drawn % targets.length);
      int pick = slot + random.nextInt(targets.length - slot);
      int target = targets[pick];
      targets[pick] = targets[slot];
      targets[slot] = target;
      double volume = mass * mass(target) * Draws.between(random, 0.25, 4);
      sink.accept(first + drawn, target, Draws.rounded(volume));
    }
  }

  /** A node's weight in the gravity model: most are small, and a few 30 times as large. */
  private double mass(int node) {
    return 1 / StrictMath.sqrt(0.001 + Draws.stream(seed, MASS, node).nextDouble());
  }

  private interface DemandSink {
    void accept(long demand, int target, double volume);
  }
}
