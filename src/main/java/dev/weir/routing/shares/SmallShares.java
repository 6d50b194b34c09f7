package dev.weir.routing.shares;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes away the splits and the detours that the peak does not need, of which the loop leaves many.
 */
public final class SmallShares {
  /** A share this small may go to a longer column too, as that costs little and saves a path. */
  private static final double TRACE = 0.01;

  private final ShareModel model;
  private final double ceiling;
  private final PeriodLoads loads;

  /** These only ever rise, so they may overstate the peaks, and never understate them. */
  private double[] peaks;

  private record Share(int commodity, int column, double traffic) {}

  private SmallShares(ShareModel model, List<Commodity> start, double ceiling) {
    this.model = model;
    this.ceiling = ceiling;
    this.loads = PeriodLoads.of(start, model);
    this.peaks = loads.peaks(model);
  }

  /**
   * Moves whole shares to columns that are shorter, or as short and in use, while the peak stays at
   * most {@code ceiling}. Those with the least traffic go first.
   */
  public static List<Commodity> merge(ShareModel model, List<Commodity> start, double ceiling) {
    SmallShares merging = new SmallShares(model, start, ceiling);
    List<Commodity> commodities = new ArrayList<>(start);
    for (Share share : smallestFirst(start)) {
      commodities.set(
          share.commodity(), merging.merge(commodities.get(share.commodity()), share.column()));
    }
    return commodities;
  }

  private Commodity merge(Commodity own, int from) {
    double amount = own.shares()[from];
    double[] lengths =
        own.columns().stream()
            .mapToDouble(column -> column.spread().cost(model.length()))
            .toArray();
    int[] shortestFirst = IntStream.range(0, lengths.length).toArray();
    IntArrays.mergeSort(shortestFirst, (a, b) -> Double.compare(lengths[a], lengths[b]));
    for (int to : shortestFirst) {
      boolean inUse = to != from && own.shares()[to] > 0;
      boolean better =
          lengths[to] < lengths[from]
              || (inUse && (lengths[to] == lengths[from] || amount < TRACE));
      if (amount > 0 && better && move(own.difference(from, to), amount, own.volumes())) {
        double[] shares = own.shares().clone();
        shares[from] = 0;
        shares[to] = own.used() == (inUse ? 2 : 1) ? 1 : shares[to] + amount;
        return own.with(shares);
      }
    }
    return own;
  }

  /** Moves a share from the first of two columns to the second, if the ceiling allows it. */
  private boolean move(ColumnDifferences difference, double amount, double[] volumes) {
    double[] raised = peaks.clone();
    for (int i = 0; i < difference.links().length; i++) {
      int link = difference.links()[i];
      double rise = amount * difference.rise(i);
      double perUnit = model.perUnit(link);
      for (int t = 0; t < volumes.length && rise > 0; t++) {
        int group = model.groupOf(t);
        raised[group] =
            Math.max(raised[group], perUnit * (loads.load(link, t) + rise * volumes[t]));
      }
    }
    if (Arrays.stream(raised).sum() / model.groups() > ceiling) {
      return false;
    }
    peaks = raised;
    difference.move(amount, volumes, loads);
    return true;
  }

  private static List<Share> smallestFirst(List<Commodity> commodities) {
    List<Share> shares = new ArrayList<>();
    for (int d = 0; d < commodities.size(); d++) {
      Commodity own = commodities.get(d);
      double mean = own.shares().length > 1 ? own.meanVolume() : 0;
      for (int c = 0; c < own.shares().length; c++) {
        if (own.shares()[c] > 0 && mean > 0) {
          shares.add(new Share(d, c, own.shares()[c] * mean));
        }
      }
    }
    shares.sort(Comparator.comparingDouble(Share::traffic));
    return shares;
  }
}
