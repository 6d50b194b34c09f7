package dev.weir.routing.policy;

import dev.weir.model.Routing;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.PeriodLoads;
import dev.weir.routing.shares.ShareRounding;
import dev.weir.routing.shares.SmallShares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * Makes a plan fit for routers, and spends what room it has under a ceiling on making it simpler.
 *
 * @param late says when a rounding has to stop improving
 */
record Tidying(Igp igp, BooleanSupplier late) {
  /** Free shares are tried in whole percents, and then finer. */
  private static final int[] UNITS = {100, 1000, 10_000};

  /** Returns a program's plan within the limits on lists and shares, if there are any. */
  Plan rounded(Restriction own) {
    Routing routing = igp.network().routing();
    return RoutingModel.isRounded(routing)
        ? own.planOf(
            ShareRounding.round(
                own.model(), own.commodities(), routing.maxPaths(), routing.splitUnits(), late))
        : own.plan();
  }

  /** Returns a plan without the policies that it can do without. */
  Plan fewer(Plan plan, double ceiling) {
    return changed(
        plan,
        ceiling,
        policy -> igp.isForced(policy.demand()) ? policy : igp.byDefault(policy.demand()));
  }

  /** Returns a program's plan with fewer lists, and with rounder shares. */
  Plan simpler(Restriction own, double ceiling) {
    Plan plan = own.planOf(SmallShares.merge(own.model(), own.commodities(), ceiling));
    for (int i = 0; i < UNITS.length && igp.network().routing().splitUnits() == 0; i++) {
      int units = UNITS[i];
      plan =
          changed(
              plan,
              ceiling,
              policy ->
                  policy.with(ShareRounding.nearest(policy.shares(), Integer.MAX_VALUE, units)));
    }
    return plan;
  }

  /**
   * Changes each policy, the least steered traffic first, if the peak then stays under a ceiling.
   */
  private Plan changed(Plan plan, double ceiling, UnaryOperator<Commodity> change) {
    double most = Math.max(ceiling, plan.peak() * (1 + 1e-12));
    PeriodLoads loads = plan.loads().copy();
    List<Commodity> policies = new ArrayList<>(plan.policies());
    policies.sort(Comparator.comparingDouble(each -> each.meanVolume() * (1 - each.shares()[0])));
    List<Commodity> made = new ArrayList<>();
    for (Commodity policy : policies) {
      Commodity other = change.apply(policy);
      if (!Arrays.equals(other.shares(), policy.shares())) {
        loads.remove(policy);
        loads.add(other);
        if (loads.peak(igp.model()) <= most) {
          made.add(other);
        } else {
          loads.remove(other);
          loads.add(policy);
        }
      }
    }
    return plan.with(made);
  }
}
