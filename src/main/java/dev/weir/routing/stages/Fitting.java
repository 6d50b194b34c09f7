package dev.weir.routing.stages;

import dev.weir.Status;
import dev.weir.routing.stages.Incumbent.Judgement;
import dev.weir.routing.stages.Incumbent.Keep;

/** For volumes that have to fit: lowers the peak until there is room to spare, or none can be. */
record Fitting(Solve solve, Incumbent incumbent) implements Stage {
  @Override
  public Step judge(double[] iterate, Keep keep, double[] roomy) {
    Judgement last = incumbent.judge(iterate, keep, roomy);
    double most = solve.model().objective().mostPeak();

    if (-incumbent.bound() > most) {
      return incumbent.gap() <= solve.tolerance()
          ? Step.end(last, this, Status.INFEASIBLE)
          : Step.stay(last, this);
    }
    // Half of the most room that there can be is enough to go on.
    return most + incumbent.value() >= (most + incumbent.bound()) / 2
        ? Step.enter(
            last,
            Optimizing.first(solve, incumbent.formulation().optimizing()),
            solve.startingPrices())
        : Step.stay(last, this);
  }
}
