package dev.weir;

import dev.weir.model.Builtin;
import dev.weir.model.Demand;
import dev.weir.model.Network;
import dev.weir.model.Program;
import dev.weir.model.Route;
import dev.weir.model.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random network built around a known optimum: prices and rates are drawn first, and capacities
 * and weights are then chosen to meet the optimality conditions of Σ weight · ln(rate).
 */
public final class PlantedNetwork {
  public static final double MOST = 10;

  public final double[] capacity;
  public final double[] price;
  public final double[] weight;
  public final double[] sourceRate;
  public final double[] sourcePrice;
  public final List<int[]> paths = new ArrayList<>();
  public final List<Integer> sourceOfPath = new ArrayList<>();
  public final List<Double> pathRate = new ArrayList<>();

  public PlantedNetwork(long seed) {
    Random random = new Random(seed);
    int links = 3 + random.nextInt(8);
    int sources = 2 + random.nextInt(5);
    capacity = new double[links];
    price = random.doubles(links).map(u -> u < 0.3 ? 0 : 2 * u).toArray();
    price[0] = 1;
    weight = new double[sources];
    sourceRate = new double[sources];
    sourcePrice = new double[sources];
    for (int s = 0; s < sources; s++) {
      addSource(s, random);
    }
    for (int l = 0; l < links; l++) {
      price[l] = capacity[l] == 0 && !isUsed(l) ? 0 : price[l];
      capacity[l] += price[l] == 0 ? random.nextDouble(0.1, 1) : 0;
    }
  }

  private void addSource(int source, Random random) {
    int first = paths.size();
    for (int count = 1 + random.nextInt(3); paths.size() < first + count; ) {
      int[] path = random.ints(1 + random.nextInt(3), 0, price.length).distinct().toArray();
      if (priceOf(path) > 0) {
        paths.add(path);
        sourceOfPath.add(source);
      }
    }
    // Dearer paths stay idle, and may only cross links that other traffic fills or that are free.
    sourcePrice[source] =
        paths.subList(first, paths.size()).stream().mapToDouble(this::priceOf).min().orElseThrow();
    for (int k = first; k < paths.size(); k++) {
      boolean cheapest = priceOf(paths.get(k)) == sourcePrice[source];
      if (!cheapest
          && Arrays.stream(paths.get(k)).anyMatch(l -> capacity[l] == 0 && price[l] > 0)) {
        paths.remove(k);
        sourceOfPath.remove(k--);
        continue;
      }
      double rate = cheapest ? random.nextDouble(0.2, 1.5) : 0;
      pathRate.add(rate);
      sourceRate[source] += rate;
      for (int link : paths.get(k)) {
        capacity[link] += rate;
      }
    }
    weight[source] = sourcePrice[source] * sourceRate[source];
  }

  private boolean isUsed(int link) {
    return paths.stream().flatMapToInt(Arrays::stream).anyMatch(l -> l == link);
  }

  private double priceOf(int[] path) {
    return Arrays.stream(path).mapToDouble(link -> price[link]).sum();
  }

  public double optimum() {
    return IntStream.range(0, weight.length)
        .mapToDouble(s -> weight[s] * Math.log(sourceRate[s]))
        .sum();
  }

  public Network network() {
    Network network = new Network();
    for (int l = 0; l < capacity.length; l++) {
      network.link("l" + l, "", "", capacity[l]);
    }
    for (int s = 0; s < weight.length; s++) {
      network.add(Demand.of("s" + s, "", "", MOST).withWeight(weight[s]));
    }
    for (int k = 0; k < paths.size(); k++) {
      network.add(
          new Route(
              "x" + k,
              "s" + sourceOfPath.get(k),
              Arrays.stream(paths.get(k)).mapToObj(l -> "l" + l).toList(),
              MOST));
    }
    return network;
  }

  /** Returns the same problem as the paper's program: the links' rows, then the sources'. */
  public Program program() {
    Program program = new Program();
    List<Sum> rows = new ArrayList<>();
    for (int l = 0; l < capacity.length; l++) {
      rows.add(program.atMost("l" + l, capacity[l]));
    }
    for (int s = 0; s < weight.length; s++) {
      program.variable("y" + s, 0, MOST).minimize().plus(-weight[s], Builtin.LOG, "y" + s);
      rows.add(program.atMost("s" + s, 0).plus(1, "y" + s));
    }
    for (int k = 0; k < paths.size(); k++) {
      program.variable("x" + k, 0, MOST);
      rows.get(capacity.length + sourceOfPath.get(k)).plus(-1, "x" + k);
      for (int link : paths.get(k)) {
        rows.get(link).plus(1, "x" + k);
      }
    }
    return program;
  }
}
