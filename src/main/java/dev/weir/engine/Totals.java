package dev.weir.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** What a pass returns: numbers to be added up over the shards, and numbers to be maximised. */
public final class Totals implements Serializable {
  /** Shards are added up in groups of this size, then the groups likewise, on every engine. */
  public static final int FAN_IN = 8;

  private static final long serialVersionUID = 1;

  private final double[] sums;
  private final double[] maxima;

  /** Makes totals that are all 0. */
  public Totals(int sums, int maxima) {
    this(new double[sums], new double[maxima]);
  }

  public Totals(double[] sums, double[] maxima) {
    this.sums = sums;
    this.maxima = maxima;
  }

  public double[] sums() {
    return sums;
  }

  public double[] maxima() {
    return maxima;
  }

  /** Combines totals in a fixed order, so that a run repeats bit for bit. */
  public static Totals combine(List<Totals> all) {
    if (all.size() > FAN_IN) {
      List<Totals> groups = new ArrayList<>();
      for (int start = 0; start < all.size(); start += FAN_IN) {
        groups.add(combine(all.subList(start, Math.min(all.size(), start + FAN_IN))));
      }
      return combine(groups);
    }
    Totals result = new Totals(all.get(0).sums.clone(), all.get(0).maxima.clone());
    for (int i = 1; i < all.size(); i++) {
      result.add(all.get(i));
    }
    return result;
  }

  private void add(Totals other) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += other.sums[i];
    }
    for (int i = 0; i < maxima.length; i++) {
      maxima[i] = Math.max(maxima[i], other.maxima[i]);
    }
  }
}
