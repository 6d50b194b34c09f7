package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.demand.Sources;
import dev.weir.routing.paths.WorkingSet;
import java.util.Arrays;

/**
 * The second pass of a judgement: repairs the rates into flows that are exactly feasible, and
 * prices the demands for the bound.
 *
 * @param factors by how much each link's load may, or has to, be scaled; empty for not at all
 * @param mixture the share of the previous stage's flows, which have room to spare, to mix in
 * @param markup the factor that the prices have got, and the tolls need, to prove a finite bound
 */
public record Repair(double[] factors, double mixture, double markup, double[] prices)
    implements Shards.Pass<RoutingSubproblem> {
  // The sums that follow the repaired loads, which are those before the mixture.
  public static final int UTILITY = 0;
  public static final int SIZE = 1;
  public static final int SURPLUS = 2;
  public static final int SURPLUS_IN_USE = 3;
  public static final int UNREPAIRED_UTILITY = 4;
  private static final int COUNT = 5;

  @Override
  public Totals apply(RoutingSubproblem subproblem) {
    Totals totals = new Totals(prices.length + COUNT, 0);
    WorkingSet set = subproblem.set;
    double[] flows = factors.length == 0 ? ones(set.paths().length) : set.links().least(factors);
    double[] limits = set.gather(subproblem.pool.maxRate());
    double[] rates = subproblem.rates();
    double[] unrepaired = set.totals(rates, subproblem.demands.count());
    double[] sent = new double[subproblem.demands.count()];
    for (int i = 0; i < set.demands().length; i++) {
      sent[set.demands()[i]] = repair(subproblem, i, rates, limits, flows);
    }
    set.links().add(flows, totals.sums());
    subproblem.candidate = set.spread(flows, subproblem.pool.count());
    for (int p = 0; mixture > 0 && p < subproblem.candidate.length; p++) {
      subproblem.candidate[p] += mixture * (subproblem.previous[p] - subproblem.candidate[p]);
    }
    PathPrices pricing =
        new PathPrices(
            subproblem,
            prices,
            Arrays.stream(subproblem.tolls).map(toll -> markup * toll).toArray());
    double[] inUse = pricing.cheapestInUse();
    for (int d = 0; d < sent.length; d++) {
      if (pricing.moveTo(d)) {
        addSurplus(subproblem.sources, pricing, inUse[d], totals.sums());
        addUtility(subproblem.sources, d, sent[d], unrepaired[d], totals.sums());
      }
    }
    return totals;
  }

  /** Turns a demand's factors in {@code flows} into its flows, and returns their sum. */
  private static double repair(
      RoutingSubproblem subproblem, int index, double[] rates, double[] limits, double[] flows) {
    Sources sources = subproblem.sources;
    double volume = sources.volume()[subproblem.set.demands()[index]];
    int first = subproblem.set.first()[index];
    int end = subproblem.set.first()[index + 1];
    double total = 0;
    double lowered = 0;
    for (int p = first; p < end; p++) {
      flows[p] =
          Math.min(rates[p] * flows[p], limits.length > 0 ? Math.min(volume, limits[p]) : volume);
      total += flows[p];
      lowered += Math.min(rates[p], flows[p]);
    }
    if (total <= volume && sources.least(subproblem.set.demands()[index]) == 0) {
      return total;
    }
    // Spare capacity is taken only as far as it is needed, so that no traffic changes paths.
    double taken =
        total > lowered ? Math.max(0, Math.min(1, (volume - lowered) / (total - lowered))) : 1;
    total = 0;
    for (int p = first; p < end; p++) {
      flows[p] -= (1 - taken) * Math.max(0, flows[p] - rates[p]);
      total += flows[p];
    }
    scaleTo(volume, total, limits, first, end, flows);
    return volume;
  }

  /** Scales a demand's flows to its volume; what their limits then cut off goes to other paths. */
  private static void scaleTo(
      double volume, double total, double[] limits, int first, int end, double[] flows) {
    double missing = total > 0 ? 0 : volume;
    for (int p = first; p < end && total > 0; p++) {
      double scaled = flows[p] / total * volume;
      flows[p] = limits.length > 0 ? Math.min(scaled, limits[p]) : scaled;
      missing += scaled - flows[p];
    }
    for (int p = first; p < end && missing > 0; p++) {
      double more = limits.length > 0 ? Math.min(missing, limits[p] - flows[p]) : missing;
      flows[p] += more;
      missing -= more;
    }
  }

  private void addSurplus(Sources sources, PathPrices pricing, double priceInUse, double[] sums) {
    double surplus = pricing.surplus(sources);
    sums[prices.length + SURPLUS] += surplus;
    sums[prices.length + SURPLUS_IN_USE] +=
        priceInUse == pricing.cheapest ? surplus : pricing.surplusAt(sources, priceInUse);
  }

  private void addUtility(
      Sources sources, int demand, double rate, double unrepaired, double[] sums) {
    if (sources.least(demand) == 0) {
      double gain = sources.gain(demand, rate);
      sums[prices.length + UTILITY] += gain;
      sums[prices.length + UNREPAIRED_UTILITY] +=
          unrepaired == rate ? gain : sources.gain(demand, unrepaired);
      sums[prices.length + SIZE] += rate == 0 ? 0 : sources.marginal(demand, rate) * rate;
    }
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
