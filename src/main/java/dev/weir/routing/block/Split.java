package dev.weir.routing.block;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.EarlierFlow;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one demand is shared out over paths. A split never changes, so the conditions in which a
 * demand goes the same way hold one between them.
 */
public record Split(int[][] paths, double[] shares) {
  /** That of a demand with no route. */
  static final Split NONE = new Split(new int[0][], new double[0]);

  private static final double[] WHOLE = {1};

  static Split of(int[] path) {
    return new Split(new int[][] {path}, WHOLE);
  }

  /** Returns the split that some flows of a demand make. */
  public static Split of(List<EarlierFlow> flows) {
    double[] rates = flows.stream().mapToDouble(EarlierFlow::rate).toArray();
    return new Split(flows.stream().map(EarlierFlow::links).toArray(int[][]::new), rates)
        .at(rates, 0);
  }

  /** Returns the paths that are up in a network, with the shares that they had. */
  public Split on(Topology topology) {
    for (int[] path : paths) {
      if (!topology.isUp(path)) {
        int[] up = IntStream.range(0, count()).filter(p -> topology.isUp(paths[p])).toArray();
        return new Split(
            Arrays.stream(up).mapToObj(p -> paths[p]).toArray(int[][]::new),
            Arrays.stream(up).mapToDouble(p -> shares[p]).toArray());
      }
    }
    return this;
  }

  /** Returns flows in which none of so many demands has a route. */
  public static Split[] none(int demands) {
    Split[] none = new Split[demands];
    Arrays.fill(none, NONE);
    return none;
  }

  public int count() {
    return paths.length;
  }

  void addLoads(double volume, double[] loads) {
    for (int p = 0; p < paths.length; p++) {
      double rate = volume * shares[p];
      for (int link : paths[p]) {
        loads[link] += rate;
      }
    }
  }

  /** Returns the price of one of the paths. */
  private double price(int path, double[] prices) {
    double price = 0;
    for (int link : paths[path]) {
      price += prices[link];
    }
    return price;
  }

  /** Returns the price of the cheapest path, which is infinite if there is none. */
  double least(double[] prices) {
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < paths.length; p++) {
      least = Math.min(least, price(p, prices));
    }
    return least;
  }

  /** Returns whether it matters to any of some links which of the paths is taken. */
  boolean differsOn(BitSet links) {
    long first = fingerprint(0, links);
    for (int p = 1; p < paths.length; p++) {
      if (fingerprint(p, links) != first) {
        return true;
      }
    }
    return false;
  }

  private long fingerprint(int path, BitSet links) {
    long sum = 0;
    for (int link : paths[path]) {
      sum += links.get(link) ? HashCommon.murmurHash3(link + 1L) : 0;
    }
    return sum;
  }

  /** Returns this split with a further path, which carries nothing. */
  Split with(int[] path) {
    int[][] more = Arrays.copyOf(paths, count() + 1);
    more[count()] = path;
    return new Split(more, Arrays.copyOf(shares, more.length));
  }

  /** Returns the split that these paths' rates make, which begin at {@code from}. */
  Split at(double[] rates, int from) {
    int used = 0;
    double total = 0;
    for (int p = 0; p < count(); p++) {
      used += rates[from + p] > 0 ? 1 : 0;
      total += rates[from + p];
    }
    Split split = new Split(new int[used][], used == 1 ? WHOLE : new double[used]);
    for (int p = 0, next = 0; next < used; p++) {
      if (rates[from + p] > 0) {
        split.paths[next] = paths[p];
        if (used > 1) {
          split.shares[next] = rates[from + p] / total;
        }
        next++;
      }
    }
    return split;
  }

  /** Returns this split with a share of the demand sent as another sends it. */
  Split mixed(Split other, double share) {
    List<int[]> all = new ArrayList<>(Arrays.asList(paths));
    double[] rates = new double[count() + other.count()];
    Arrays.setAll(rates, p -> p < count() ? (1 - share) * shares[p] : 0);
    for (int p = 0; p < other.count(); p++) {
      int at = 0;
      while (at < all.size() && !Arrays.equals(all.get(at), other.paths[p])) {
        at++;
      }
      if (at == all.size()) {
        all.add(other.paths[p]);
      }
      rates[at] += share * other.shares[p];
    }
    return new Split(all.toArray(int[][]::new), rates).at(rates, 0);
  }

  /** Saves the splits that are not those of a reference, which is most often few. */
  static void save(Split[] splits, Split[] reference, Packer out) {
    int[] own =
        IntStream.range(0, splits.length).filter(d -> !splits[d].equals(reference[d])).toArray();
    out.counts(own);
    for (int d : own) {
      out.count(splits[d].count());
      for (int p = 0; p < splits[d].count(); p++) {
        out.counts(splits[d].paths[p]).number(splits[d].shares[p], 1);
      }
    }
  }

  static Split[] restore(Split[] reference, Unpacker in) {
    Split[] splits = reference.clone();
    for (int d : in.counts()) {
      int count = in.count();
      splits[d] = new Split(new int[count][], new double[count]);
      for (int p = 0; p < count; p++) {
        splits[d].paths[p] = in.counts();
        splits[d].shares[p] = in.number(1);
      }
    }
    return splits;
  }
}
