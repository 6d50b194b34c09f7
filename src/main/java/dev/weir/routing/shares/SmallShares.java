package dev.weir.routing.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Takes away the splits that the peak does not need, which the iteration leaves many of. */
public final class SmallShares {
  private SmallShares() {}

  private record Share(int commodity, int column, double traffic) {}

  /**
   * Merges shares into their demands' largest, the least traffic first, while the peak stays at
   * most {@code ceiling}.
   */
  public static List<Commodity> merge(ShareModel model, List<Commodity> start, double ceiling) {
    List<Commodity> commodities = new ArrayList<>(start);
    PeriodLoads loads = PeriodLoads.of(start, model);
    // These only ever rise, so they may overstate the peaks, and never understate them.
    double[] peaks = loads.peaks(model);
    for (Share share : smallestFirst(start)) {
      Commodity own = commodities.get(share.commodity());
      double amount = own.shares()[share.column()];
      int largest = own.largest();
      if (largest == share.column()) {
        continue;
      }
      ColumnDifferences difference = own.difference(share.column(), largest);
      double[] raised = peaks.clone();
      for (int i = 0; i < difference.links().length; i++) {
        int link = difference.links()[i];
        for (int t = 0; t < model.periods() && difference.rise(i) > 0; t++) {
          double load = loads.load(link, t) + amount * difference.rise(i) * own.volumes()[t];
          raised[model.groupOf(t)] = Math.max(raised[model.groupOf(t)], model.perUnit(link) * load);
        }
      }
      if (Arrays.stream(raised).sum() / model.groups() <= ceiling) {
        peaks = raised;
        difference.move(amount, own.volumes(), loads);
        double[] shares = own.shares().clone();
        shares[share.column()] = 0;
        shares[largest] = own.used() == 2 ? 1 : shares[largest] + amount;
        commodities.set(share.commodity(), own.with(shares));
      }
    }
    return commodities;
  }

  private static List<Share> smallestFirst(List<Commodity> commodities) {
    List<Share> shares = new ArrayList<>();
    for (int d = 0; d < commodities.size(); d++) {
      Commodity own = commodities.get(d);
      for (int c = 0; c < own.shares().length; c++) {
        if (own.shares()[c] > 0 && c != own.largest() && own.meanVolume() > 0) {
          shares.add(new Share(d, c, own.shares()[c] * own.meanVolume()));
        }
      }
    }
    shares.sort(Comparator.comparingDouble(Share::traffic));
    return shares;
  }
}
