package dev.weir.routing.policy;

import dev.weir.kernel.period.PeriodPrices;
import dev.weir.model.Routing;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.policy.ConvexSteps.Solved;
import dev.weir.routing.policy.Thinning.Thinned;
import dev.weir.routing.shares.ShareRounding;
import dev.weir.routing.shares.SmallShares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the policies. It finds few of them for each of several peaks between the bound and the
 * IGP's own, which gives the peak against their number, and looks more closely where the answer
 * lies. The problem is NP-hard, so only the peak has a proof, and not the number.
 */
final class PolicyChoice {
  /**
   * The curve reaches at least this near the bound, so that it shows what more policies would buy.
   */
  private static final double CURVE_END = 0.01;

  /** Each target's excess over the bound is this many times the one before. */
  private static final double SPACING = 2.5;

  /** So many targets are tried between the two that lie on either side of the most allowed. */
  private static final int INTERPOLATIONS = 3;

  /** The policies that are still allowed are then added in so many rounds at most. */
  private static final int FILLINGS = 6;

  /** Installed policies stay unless new ones lower the peak by more than this share. */
  private static final double WORTH_A_CHANGE = 0.01;

  private final Igp igp;
  private final ConvexSteps steps;
  private final Thinning thinning;
  private final Routing routing;
  private final Routing.Policies wanted;
  private final double bound;
  private final double tolerance;

  /** The peak that is good enough. */
  private final double goal;

  /** The best plan for each number of policies, where no fewer do as well. */
  private final TreeMap<Integer, Solved> front = new TreeMap<>();

  private final @Nullable Plan installed;

  PolicyChoice(
      Igp igp,
      ConvexSteps steps,
      Routing routing,
      double bound,
      double tolerance,
      @Nullable Plan installed) {
    this.igp = igp;
    this.steps = steps;
    this.routing = routing;
    this.wanted = routing.policies().orElseThrow();
    this.bound = bound;
    this.tolerance = tolerance;
    this.installed = installed;
    // A hair below, so that adding the loads up afresh cannot take the peak past it.
    this.goal = bound * (1 + Math.max(wanted.within(), tolerance) * (1 - 1e-6));
    this.thinning =
        new Thinning(
            igp,
            steps,
            bound,
            installed == null ? new BitSet() : installed.demands(),
            wanted.maxSegments());
  }

  /** Returns the plan to install, given that of no chosen policy. */
  Plan choose(Plan plain) {
    Solved start = new Solved(plain, PeriodPrices.none(igp.topology().links()));
    note(start);
    if (plain.peak() > goal && bound > 0) {
      search(
          installed == null ? start : new Solved(installed, start.prices()),
          plain.peak() / bound - 1);
    }
    Plan best = best().plan();
    if (installed != null
        && installed.count() <= wanted.most()
        && (installed.peak() <= goal
            || (best.peak() > goal && installed.peak() <= best.peak() * (1 + WORTH_A_CHANGE)))) {
      note(new Solved(installed, start.prices()));
      return installed;
    }
    return best;
  }

  /** Returns whether a plan is as near the bound as was asked. */
  boolean isEnough(Plan plan) {
    return plan.peak() <= goal;
  }

  /** Returns the least peak that was found with each of some numbers of policies. */
  SortedMap<Integer, Double> peakByCount() {
    SortedMap<Integer, Double> peaks = new TreeMap<>();
    front.forEach((count, solved) -> peaks.put(count, solved.plan().peak()));
    return Collections.unmodifiableSortedMap(peaks);
  }

  private void search(Solved start, double plainExcess) {
    double first =
        wanted.within() > 0
            ? goal / bound - 1
            : Math.min(Math.max(CURVE_END, tolerance), plainExcess / SPACING);
    Thinned widest = attempt(start, first, true);
    // Rounding may have cost the goal, or more policies may be allowed than it needs.
    for (double excess = first / SPACING;
        !isEnough(best().plan())
            && front.lastKey() < wanted.most()
            && excess > Math.max(tolerance, FINEST)
            && widest.relaxed().plan().peak() < bound * (1 + excess * SPACING * SPACING);
        excess /= SPACING) {
      widest = attempt(widest.relaxed(), excess, true);
    }
    Thinned last = widest;
    for (double excess = first * SPACING;
        excess < plainExcess / Math.sqrt(SPACING);
        excess *= SPACING) {
      last = attempt(last.relaxed(), excess, false);
    }
    for (int round = 0; round < INTERPOLATIONS && !isEnough(best().plan()) && hasRoom(); round++) {
      Map.Entry<Integer, Solved> above = front.higherEntry(wanted.most());
      if (above != null) {
        attempt(widest.relaxed(), between(best().plan(), above.getValue().plan()), false);
      }
    }
    if (!isEnough(best().plan())) {
      fill();
    }
  }

  private static final double FINEST = 1e-4;

  private boolean hasRoom() {
    return best().plan().count() < 0.98 * wanted.most();
  }

  /** Returns the excess at which the most policies are likely to be needed. */
  private double between(Plan fewer, Plan more) {
    double part = (0.99 * wanted.most() - fewer.count()) / (more.count() - fewer.count());
    double high = fewer.peak() / bound - 1;
    double low = Math.max(FINEST, more.peak() / bound - 1);
    return high * Math.pow(low / high, part);
  }

  /** Thins a plan for an excess over the bound, and notes the result. */
  private Thinned attempt(Solved start, double excess, boolean widen) {
    double target = bound * (1 + excess);
    Thinned thinned = thinning.thin(start, target, widen);
    Solved solved = thinned.sparse();
    for (int round = 0; round < 2; round++) {
      solved = thinning.lowest(solved, solved.plan().demands(), precision(excess));
      Plan fewer = Tidying.fewer(igp, solved.plan(), target);
      if (fewer.count() == solved.plan().count()) {
        break;
      }
      solved = new Solved(fewer, solved.prices());
    }
    finish(solved, excess);
    return thinned;
  }

  private double precision(double excess) {
    return Math.max(tolerance / 4, 0.02 * excess);
  }

  /** Adds the demands that would gain most, a few at a time, until no more are allowed. */
  private void fill() {
    thinning.lengthenLists();
    Solved solved = best();
    for (int round = 0; round <= FILLINGS && !isEnough(best().plan()); round++) {
      Plan plan = solved.plan();
      int room = Math.min(wanted.most() - plan.count(), Math.max(FILLINGS, plan.count()));
      BitSet free = plan.demands();
      if (round > 0) {
        Arrays.stream(
                thinning.mostPromising(solved, (int) Math.ceil(room / (1.0 + FILLINGS - round))))
            .forEach(free::set);
        if (free.cardinality() == plan.count()) {
          return;
        }
      }
      double excess = plan.peak() / bound - 1;
      solved = thinning.lowest(solved, free, precision(excess / 4));
      solved = new Solved(Tidying.fewer(igp, solved.plan(), 0), solved.prices());
      finish(solved, excess);
    }
  }

  /** Makes a plan fit to install, and notes it. */
  private void finish(Solved solved, double excess) {
    Plan plan = solved.plan();
    if (RoutingModel.isRounded(routing)) {
      Restriction own = thinning.among(plan);
      plan =
          own.planOf(
              ShareRounding.round(
                  own.model(),
                  own.commodities(),
                  routing.maxPaths(),
                  routing.splitUnits(),
                  () -> steps.stop() != null));
    }
    plan = isEnough(plan) ? Tidying.fewer(igp, plan, goal) : plan;
    double ceiling =
        Math.min(
            isEnough(plan) ? goal : Double.POSITIVE_INFINITY,
            plan.peak() * (1 + Math.max(tolerance, excess / 50)));
    Restriction left = thinning.among(plan);
    plan = left.planOf(SmallShares.merge(left.model(), left.commodities(), ceiling));
    note(
        new Solved(
            routing.splitUnits() > 0 ? plan : Tidying.rounder(igp, plan, ceiling),
            solved.prices()));
  }

  private void note(Solved solved) {
    Plan plan = solved.plan();
    Map.Entry<Integer, Solved> rival = front.floorEntry(plan.count());
    if (rival == null || plan.peak() < rival.getValue().plan().peak()) {
      front.put(plan.count(), solved);
      front
          .tailMap(plan.count(), false)
          .values()
          .removeIf(more -> more.plan().peak() >= plan.peak());
    }
  }

  /** Returns the fewest policies that are enough or, failing that, the lowest peak allowed. */
  private Solved best() {
    NavigableMap<Integer, Solved> allowed = front.headMap(wanted.most(), true);
    double least = Objects.requireNonNull(allowed.lastEntry()).getValue().plan().peak();
    double ceiling = least <= goal ? goal : least * (1 + tolerance);
    return allowed.values().stream()
        .filter(each -> each.plan().peak() <= ceiling)
        .findFirst()
        .orElseThrow();
  }
}
