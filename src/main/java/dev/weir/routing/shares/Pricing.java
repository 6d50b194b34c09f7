package dev.weir.routing.shares;

import dev.weir.kernel.period.PeriodPrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the links cost one demand after another. A link costs a demand Σ volume · price over the
 * periods, so the costs differ from demand to demand, but only on the links that have a price.
 */
public final class Pricing {
  /** A column is new only if it saves more than rounding could. */
  private static final double SAVING = 1e-12;

  private final ShareModel model;
  private final PeriodPrices prices;
  private final double charge;
  private final int[] priced;
  private final ColumnSource.@Nullable Search search;

  /** What a unit of the mean volume costs on each link, for the demand that was looked at last. */
  private final double[] costs;

  private double @Nullable [] costsOf;

  /** Takes prices for a unit of load, and what a unit of length costs. */
  public Pricing(ShareModel model, PeriodPrices prices, double charge) {
    this.model = model;
    this.prices = prices;
    this.charge = charge;
    this.priced = IntStream.range(0, model.links()).filter(prices.rows()::has).toArray();
    this.costs = new double[model.links()];
    Arrays.setAll(costs, link -> charge * model.length()[link] + prices.total(link));
    this.search = model.source() == null ? null : model.source().open();
    if (search != null) {
      search.setCosts(costs);
    }
  }

  /** Returns what a unit of a demand's mean volume costs on its cheapest column. */
  public double unitPrice(Commodity commodity) {
    double mean = commodity.meanVolume();
    if (mean == 0) {
      // It is priced as if its volume were the same in every period.
      double[] flat = new double[model.periods()];
      Arrays.fill(flat, 1);
      return unitPrice(commodity.of(flat));
    }
    return Arrays.stream(payments(withCheapest(commodity))).min().orElseThrow() / mean;
  }

  /** Returns a demand with its cheapest column among its own. */
  Commodity withCheapest(Commodity own) {
    double least = Arrays.stream(payments(own)).min().orElseThrow();
    Column found = cheaper(own.demand(), own.volumes(), own.meanVolume(), least);
    return found == null ? own : own.with(found);
  }

  /** Returns what each of a demand's columns costs at a share of 1. */
  double[] payments(Commodity own) {
    double mean = own.meanVolume();
    return own.columns().stream().mapToDouble(c -> payment(c, own.volumes(), mean)).toArray();
  }

  /** Returns what a column costs at a share of 1, for volumes with the given mean. */
  double payment(Column column, double[] volumes, double mean) {
    return mean * column.spread().cost(costs(volumes, mean)) + column.fee();
  }

  /** Returns a demand's cheapest column if that costs less than {@code least}. */
  @Nullable Column cheaper(int demand, double[] volumes, double mean, double least) {
    if (search == null || mean == 0 || least == 0) {
      return null;
    }
    if (model.periods() > 1) {
      search.setCosts(costs(volumes, mean));
    }
    Column found = search.cheapest(demand);
    return payment(found, volumes, mean) < least * (1 - SAVING) ? found : null;
  }

  private double[] costs(double[] volumes, double mean) {
    if (model.periods() > 1 && mean > 0 && costsOf != volumes) {
      costsOf = volumes;
      for (int link : priced) {
        costs[link] = charge * model.length()[link] + prices.cost(link, volumes) / mean;
      }
    }
    return costs;
  }

  /** Returns how much less a demand would pay on the source's cheapest column than on its own. */
  public double saving(Commodity own) {
    double[] paid = payments(withCheapest(own));
    return Arrays.stream(paid, 0, own.columns().size()).min().orElseThrow()
        - Arrays.stream(paid).min().orElseThrow();
  }
}
