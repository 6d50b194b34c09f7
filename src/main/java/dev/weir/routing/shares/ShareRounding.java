package dev.weir.routing.shares;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Rounds shares to few columns and whole units. Each demand is rounded in turn, from large to
 * small, so that the small ones make up for the large. Then shares move from column to column while
 * that lowers the {@link SoftPeak}, which is made sharper from sweep to sweep.
 */
public final class ShareRounding {
  /** The first sees links 10% below a peak, and the last those within 0.1%. */
  private static final double[] SHARPNESS = {30, 60, 120, 250, 500, 1000, 3000};

  private static final int SWEEPS_AT_EACH = 3;

  /** A move has to pay for the length that it adds, at this share of the peak for all of it. */
  private static final double CHARGE = 1e-3;

  /** The slopes are worked out anew after so many moves. */
  private static final int MOVES_BETWEEN_PRICES = 20;

  private final ShareModel model;
  private final int mostColumns;
  private final int units;
  private final List<Commodity> commodities;
  private final int[] largestFirst;
  private final PeriodLoads loads;
  private final double charge;

  private ShareRounding(ShareModel model, List<Commodity> start, int mostColumns, int units) {
    this.model = model;
    this.mostColumns = mostColumns > 0 ? mostColumns : Integer.MAX_VALUE;
    this.units = units;
    this.commodities = new ArrayList<>(start);
    double[] means = start.stream().mapToDouble(Commodity::meanVolume).toArray();
    this.largestFirst = IntStream.range(0, means.length).filter(d -> means[d] > 0).toArray();
    IntArrays.mergeSort(largestFirst, (a, b) -> Double.compare(means[b], means[a]));
    this.loads = PeriodLoads.of(start, model);
    double length = loads.length(model);
    this.charge = length > 0 ? CHARGE * loads.peak(model) / length : 0;
  }

  /**
   * Returns the commodities, rounded. They may gain columns from the model's source.
   *
   * @param mostColumns the most that a demand may use, or 0 for no limit
   * @param units each share becomes a multiple of 1 / units; 0 for any shares
   * @param late says when to stop improving; the shares are rounded even so
   */
  public static List<Commodity> round(
      ShareModel model, List<Commodity> start, int mostColumns, int units, BooleanSupplier late) {
    ShareRounding rounding = new ShareRounding(model, start, mostColumns, units);
    rounding.roundEach();
    return rounding.improve(late);
  }

  /** Returns whether a demand's shares keep to such limits. */
  public static boolean isRounded(Commodity commodity, int mostColumns, int units) {
    return (mostColumns == 0 || commodity.used() <= mostColumns)
        && Arrays.stream(commodity.shares())
            .allMatch(share -> Math.abs(share * units - Math.rint(share * units)) < 1e-9);
  }

  private void roundEach() {
    SoftPeak soft = new SoftPeak(model, loads, SHARPNESS[1]);
    for (int d : largestFirst) {
      Commodity before = commodities.get(d);
      double[] shares = nearest(before.shares(), mostColumns, units);
      if (Arrays.equals(shares, before.shares())) {
        continue;
      }
      // All changes go by way of the first column.
      for (int c = 1; c < shares.length; c++) {
        if (shares[c] != before.shares()[c]) {
          soft.move(before.difference(0, c), shares[c] - before.shares()[c], before.volumes());
        }
      }
      commodities.set(d, before.with(shares));
      boolean moved = true;
      for (int left = shares.length; left > 0 && moved; left--) {
        moved = move(d, soft, (from, to) -> true);
      }
    }
    commodities.replaceAll(
        c -> c.meanVolume() > 0 ? c : c.with(nearest(c.shares(), mostColumns, units)));
  }

  /** Keeps the largest shares, and hands out the units by largest remainder. */
  public static double[] nearest(double[] shares, int mostColumns, int units) {
    int[] order = IntStream.range(0, shares.length).toArray();
    IntArrays.mergeSort(order, (a, b) -> Double.compare(shares[b], shares[a]));
    int[] kept = Arrays.stream(order).limit(mostColumns).filter(c -> shares[c] > 0).toArray();
    double total = Arrays.stream(kept).mapToDouble(c -> shares[c]).sum();
    double[] rounded = new double[shares.length];
    if (units == 0) {
      Arrays.stream(kept).forEach(c -> rounded[c] = shares[c] / total);
      return Arrays.stream(shares).filter(s -> s > 0).count() == kept.length ? shares : rounded;
    }
    int left = units;
    for (int c : kept) {
      rounded[c] = Math.floor(units * shares[c] / total);
      left -= (int) rounded[c];
    }
    IntToDoubleFunction remainder = c -> units * shares[c] / total - rounded[c];
    IntArrays.mergeSort(
        kept, (a, b) -> Double.compare(remainder.applyAsDouble(b), remainder.applyAsDouble(a)));
    for (int i = 0; i < left; i++) {
      rounded[kept[i]]++;
    }
    return Arrays.stream(rounded).map(count -> count / units).toArray();
  }

  private List<Commodity> improve(BooleanSupplier late) {
    List<Commodity> best = List.copyOf(commodities);
    double least = value();
    for (double sharpness : SHARPNESS) {
      boolean moved = true;
      for (int sweep = 0; sweep < SWEEPS_AT_EACH && moved && !late.getAsBoolean(); sweep++) {
        moved = sweep(sharpness);
        if (value() < least) {
          least = value();
          best = List.copyOf(commodities);
        }
      }
    }
    return best;
  }

  private double value() {
    return loads.peak(model)
        + charge * loads.length(model)
        + commodities.stream().mapToDouble(Commodity::fees).sum();
  }

  /** Offers each demand its cheapest column and one move. Returns whether any took it. */
  private boolean sweep(double sharpness) {
    SoftPeak soft = new SoftPeak(model, loads, sharpness);
    Pricing pricing = new Pricing(model, soft.prices(), charge);
    int moves = 0;
    for (int d : largestFirst) {
      Commodity commodity = pricing.withCheapest(commodities.get(d));
      commodities.set(d, commodity);
      double[] paid = pricing.payments(commodity);
      // The function is convex, so a move that its slopes do not favour cannot lower it.
      if (move(d, soft, (from, to) -> paid[to] < paid[from])
          && ++moves % MOVES_BETWEEN_PRICES == 0) {
        pricing = new Pricing(model, soft.prices(), charge);
      }
    }
    return moves > 0;
  }

  private interface Moves {
    boolean mayPay(int from, int to);
  }

  /** Makes a demand's best move, if any pays. */
  private boolean move(int d, SoftPeak soft, Moves moves) {
    Commodity own = commodities.get(d);
    double[] shares = own.shares();
    double least = 0;
    Runnable best = null;
    for (int from = 0; from < shares.length; from++) {
      for (int to = 0; to < shares.length && shares[from] > 0; to++) {
        if (to == from || !moves.mayPay(from, to)) {
          continue;
        }
        ColumnDifferences difference = own.difference(from, to);
        double perShare = cost(own, to) - cost(own, from);
        double before = Double.POSITIVE_INFINITY;
        for (double amount : amounts(own, from, to)) {
          double cost = amount * perShare + soft.cost(difference, amount, own.volumes());
          if (cost < least) {
            least = cost;
            Commodity after = own.with(moved(shares, from, to, amount));
            best =
                () -> {
                  soft.move(difference, amount, own.volumes());
                  commodities.set(d, after);
                };
          }
          if (cost > before) {
            break;
          }
          before = cost;
        }
      }
    }
    if (best != null) {
      best.run();
    }
    return best != null;
  }

  private double cost(Commodity own, int c) {
    Column column = own.columns().get(c);
    return column.fee() + charge * own.meanVolume() * column.spread().cost(model.length());
  }

  /** Returns the amounts that may move, from all of a share down by halves. */
  private double[] amounts(Commodity own, int from, int to) {
    double whole = own.shares()[from];
    if (own.shares()[to] == 0 && own.used() == mostColumns) {
      return new double[] {whole};
    }
    // Without units, a share is refined to a sixty-fourth of itself at a time.
    double unit = units > 0 ? 1.0 / units : whole / 64;
    return LongStream.iterate(Math.round(whole / unit), count -> count > 0, count -> count / 2)
        .mapToDouble(count -> count * unit)
        .toArray();
  }

  private double[] moved(double[] shares, int from, int to, double amount) {
    double[] after = shares.clone();
    after[from] -= amount;
    after[to] += amount;
    return units == 0
        ? after
        : Arrays.stream(after).map(s -> Math.rint(s * units) / units).toArray();
  }
}
