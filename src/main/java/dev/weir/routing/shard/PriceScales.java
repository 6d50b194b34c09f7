package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.Sizes;
import dev.weir.routing.paths.WorkingSet;
import java.util.Arrays;

/**
 * Sizes for a high fairness, where a rate ten times as high pays 10^α times less. Each demand's
 * size becomes its rate. The sums are, for each link, those sizes, and then those over what a unit
 * is worth to their demands: the ratio is a price that the link's largest users would feel.
 */
public record PriceScales(double[] prices) implements Shards.Pass<RoutingSubproblem> {
  private static final double SHARE = 0.3;

  /** Returns the links' sizes. */
  public static double[] of(Shards<RoutingSubproblem> subproblems, double[] prices) {
    double[] sums = subproblems.run(new PriceScales(prices)).sums();
    double[] sizes = new double[prices.length];
    Arrays.setAll(
        sizes,
        l -> Math.max(prices[l], sums[l] > 0 ? SHARE * sums[l] / sums[prices.length + l] : 0));
    double least = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1);
    return Arrays.stream(sizes).map(size -> size > 0 ? Math.min(size, 1e300) : least).toArray();
  }

  @Override
  public Totals apply(RoutingSubproblem subproblem) {
    WorkingSet set = subproblem.set;
    double[] rates = set.totals(subproblem.rates(), subproblem.demands.count());
    double[] sizes = new double[set.paths().length];
    double[] overWorth = new double[sizes.length];
    set.links().sum(prices, overWorth);
    for (int i = 0; i < set.demands().length; i++) {
      int d = set.demands()[i];
      double rate = rates[d] > 0 ? rates[d] : subproblem.natural[d];
      subproblem.size[d] = Sizes.follow(subproblem.size[d], rate);
      subproblem.natural[d] = rate;
      double paid = Arrays.stream(overWorth, set.first()[i], set.first()[i + 1]).max().orElse(0);
      double marginal = subproblem.sources.marginal(d, rate);
      // A demand that has its whole volume answers only to the prices of its paths.
      boolean full = rates[d] >= subproblem.sources.volume()[d] * (1 - 1e-9);
      double worth = full && paid > 0 ? Math.min(paid, marginal) : marginal;
      Arrays.fill(sizes, set.first()[i], set.first()[i + 1], rate);
      Arrays.fill(overWorth, set.first()[i], set.first()[i + 1], rate / worth);
    }
    return new Totals(set.links().loads(prices.length, sizes, overWorth), new double[0]);
  }
}
