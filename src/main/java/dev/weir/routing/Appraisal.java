package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.Sources;

/**
 * The second pass of a judgement: repairs the rates into flows that are exactly feasible, and
 * prices the demands for the bound.
 *
 * @param factors by how much each link's load may, or has to, be scaled
 */
record Appraisal(double[] factors, double[] prices) implements Shards.Pass<RouteHost> {
  // The sums that follow the repaired loads.
  static final int UTILITY = 0;
  static final int SIZE = 1;
  static final int SURPLUS = 2;
  static final int SURPLUS_IN_USE = 3;
  private static final int COUNT = 4;

  @Override
  public Totals apply(RouteHost host) {
    Totals totals = new Totals(prices.length + COUNT, 0);
    double[] flows = new double[host.pool.count()];
    for (int i = 0; i < host.set.demands().length; i++) {
      repair(host, i, flows, totals.sums());
    }
    host.candidate = flows;
    Quote quote = new Quote(host, prices);
    for (int d = 0; d < host.demands.count(); d++) {
      appraise(host, quote, d, totals.sums());
    }
    return totals;
  }

  private void repair(RouteHost host, int index, double[] flows, double[] loads) {
    WorkingSet set = host.set;
    double[] rates = host.rates();
    boolean inelastic = host.setting.isInelastic();
    double volume = host.demands.sources().volume()[set.demands()[index]];
    int first = set.first()[index];
    int end = set.first()[index + 1];
    double total = 0;
    for (int p = first; p < end; p++) {
      if (rates[p] > 0) {
        double scaled = inelastic ? rates[p] : rates[p] * set.links().least(p, factors);
        flows[set.paths()[p]] = Math.min(scaled, Math.min(volume, host.pool.limit(set.paths()[p])));
        total += flows[set.paths()[p]];
      }
    }
    if (total > volume || inelastic) {
      scaleTo(volume, total, host.pool, set.paths(), first, end, flows);
    }
    for (int p = first; p < end; p++) {
      if (flows[set.paths()[p]] > 0) {
        set.links().add(p, flows[set.paths()[p]], loads);
      }
    }
  }

  /** Scales a demand's flows to its volume; what their limits then cut off goes to other paths. */
  private static void scaleTo(
      double volume, double total, Pool pool, int[] paths, int first, int end, double[] flows) {
    double missing = total > 0 ? 0 : volume;
    for (int p = first; p < end && total > 0; p++) {
      double scaled = flows[paths[p]] / total * volume;
      flows[paths[p]] = Math.min(scaled, pool.limit(paths[p]));
      missing += scaled - flows[paths[p]];
    }
    for (int p = first; p < end && missing > 0; p++) {
      double more = Math.min(missing, pool.limit(paths[p]) - flows[paths[p]]);
      flows[paths[p]] += more;
      missing -= more;
    }
  }

  private void appraise(RouteHost host, Quote quote, int demand, double[] sums) {
    if (!quote.moveTo(demand)) {
      return;
    }
    double surplus = quote.surplus();
    sums[prices.length + SURPLUS] += surplus;
    sums[prices.length + SURPLUS_IN_USE] +=
        quote.cheapestInUse == quote.cheapest ? surplus : quote.surplusInUse();
    Sources sources = host.demands.sources();
    if (!sources.inelastic()) {
      double rate = host.pool.total(demand, host.candidate);
      sums[prices.length + UTILITY] +=
          sources.weight()[demand] * sources.utility()[demand].value(rate);
      sums[prices.length + SIZE] += rate == 0 ? 0 : sources.marginal(demand, rate) * rate;
    }
  }
}
