package dev.weir.routing.policy;

import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.PeriodLoads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Spends what room a plan has under a ceiling on making it simpler to install: first fewer
 * policies, then fewer lists in each, and then rounder shares. The smallest demands go first.
 */
final class Tidying {
  /** Shares are tried in whole percents, and then finer. */
  private static final int[] UNITS = {100, 1000, 10_000};

  private final Igp igp;
  private final double ceiling;
  private final PeriodLoads loads;
  private final List<Commodity> policies;

  private Tidying(Igp igp, Plan plan, double ceiling) {
    this.igp = igp;
    this.ceiling = Math.max(ceiling, plan.peak() * (1 + 1e-12));
    this.loads = plan.loads().copy();
    this.policies = new ArrayList<>(plan.policies());
    policies.sort(Comparator.comparingDouble(each -> each.meanVolume() * (1 - each.shares()[0])));
  }

  /** Returns a plan without the policies that it can do without. */
  static Plan fewer(Igp igp, Plan plan, double ceiling) {
    Tidying tidying = new Tidying(igp, plan, ceiling);
    tidying.policies.replaceAll(tidying::dropped);
    return plan.with(tidying.policies);
  }

  /** Returns a plan with rounder shares. */
  static Plan rounder(Igp igp, Plan plan, double ceiling) {
    Tidying tidying = new Tidying(igp, plan, ceiling);
    for (int units : UNITS) {
      tidying.policies.replaceAll(each -> tidying.attempt(each, inUnits(each.shares(), units)));
    }
    return plan.with(tidying.policies);
  }

  /** Returns the nearest shares that are multiples of 1 / units, by the largest remainders. */
  static double[] inUnits(double[] shares, int units) {
    double[] whole = Arrays.stream(shares).map(share -> Math.floor(share * units)).toArray();
    for (long left = units - Math.round(Arrays.stream(whole).sum()); left > 0; left--) {
      int next = 0;
      for (int c = 1; c < shares.length; c++) {
        next = shares[c] * units - whole[c] > shares[next] * units - whole[next] ? c : next;
      }
      whole[next]++;
    }
    return Arrays.stream(whole).map(count -> count / units).toArray();
  }

  private Commodity dropped(Commodity policy) {
    double[] shares = new double[policy.shares().length];
    shares[0] = 1;
    return igp.isForced(policy.demand()) ? policy : attempt(policy, shares);
  }

  /** Returns the policy with other shares if the peak allows them, and otherwise as it was. */
  private Commodity attempt(Commodity policy, double[] shares) {
    if (Arrays.equals(shares, policy.shares())) {
      return policy;
    }
    Commodity other = policy.with(shares);
    loads.remove(policy);
    loads.add(other);
    if (loads.peak(igp.model()) <= ceiling) {
      return other;
    }
    loads.remove(other);
    loads.add(policy);
    return policy;
  }
}
