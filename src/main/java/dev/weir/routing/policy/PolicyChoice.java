package dev.weir.routing.policy;

import dev.weir.kernel.period.PeriodPrices;
import dev.weir.model.Routing;
import dev.weir.routing.policy.ConvexSteps.Solved;
import dev.weir.routing.policy.Thinning.Thinned;
import java.util.BitSet;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the policies. It finds few of them for each of several targets between the bound and the
 * IGP's own peak, which gives the peak against their number, and looks more closely where the
 * answer lies. A target is known by its excess: the share of the bound by which it lies above that.
 * The problem is NP-hard, so only the peak has a proof, and not the number.
 */
final class PolicyChoice {
  /** The targets reach at least this near the bound, to show what more policies would buy. */
  private static final double CURVE_END = 0.01;

  /** No target is nearer than the usual tolerance, since the steps would take too long. */
  private static final double LEAST_EXCESS = 1e-4;

  /** Each excess is this many times the one before, which gives a curve about six points. */
  private static final double SPACING = 2.5;

  /** Up to so many more targets aim at the most policies allowed, until this share is in use. */
  private static final int INTERPOLATIONS = 3;

  private static final double NEARLY_ALL = 0.98;

  /**
   * Policies are taken away under a ceiling that rises by this factor. On small meshes that took up
   * to 40% off the excess.
   */
  private static final double CUTTING_STEP = 1.1;

  /**
   * Any that are still allowed are added in so many rounds, since each addition moves the
   * bottleneck.
   */
  private static final int FILLINGS = 6;

  /** A peak is minimised, and given up for simpler shares, to this part of its excess. */
  private static final double SLACK = 0.02;

  /** Installed policies stay unless new ones lower the peak by more than this share. */
  private static final double WORTH_A_CHANGE = 0.01;

  private final Thinning thinning;
  private final Tidying tidying;
  private final Routing.Policies wanted;
  private final Solved plain;
  private final @Nullable Plan installed;
  private final double bound;
  private final double tolerance;

  /** The peak that is good enough. */
  private final double goal;

  private final TradeOff found = new TradeOff();

  /**
   * Prepares the search.
   *
   * @param plain the plan of no chosen policy
   * @param installed the plan of an earlier result, or null
   */
  PolicyChoice(
      Igp igp,
      ConvexSteps steps,
      Plan plain,
      @Nullable Plan installed,
      double proven,
      double tolerance) {
    this.wanted = igp.network().routing().policies().orElseThrow();
    this.plain = new Solved(plain, PeriodPrices.none(igp.topology().links()));
    this.installed = installed;
    // Links of infinite capacity can bring the bound to 0, and no share of that is a target.
    this.bound = Math.max(proven, LEAST_EXCESS * plain.peak());
    this.tolerance = tolerance;
    // A hair below, so that adding the loads up afresh cannot take the peak past it.
    this.goal = bound * (1 + (wanted.within() > 0 ? wanted.within() : tolerance) * (1 - 1e-6));
    this.thinning =
        new Thinning(igp, steps, bound, installed == null ? new BitSet() : installed.demands());
    this.tidying = new Tidying(igp, () -> steps.stop() != null);
  }

  /** Returns the plan to install. */
  Plan choose() {
    found.add(plain);
    if (plain.plan().peak() > goal) {
      search();
    }
    Plan best = best().plan();
    if (installed == null || installed.count() > wanted.most()) {
      return best;
    }
    found.add(new Solved(installed, plain.prices()));
    double serves = isEnough(best) ? goal : best.peak() * (1 + WORTH_A_CHANGE);
    return installed.peak() <= serves ? installed : best;
  }

  /** Returns whether a plan is as near the bound as was asked. */
  boolean isEnough(Plan plan) {
    return plan.peak() <= goal;
  }

  /** Returns the least peak that was found with each of some numbers of policies. */
  SortedMap<Integer, Double> peakByCount() {
    return found.peaks();
  }

  /** Returns the fewest policies that are enough or, failing that, the lowest peak allowed. */
  private Solved best() {
    double least = found.leastPeak(wanted.most());
    return found.fewest(least <= goal ? goal : least * (1 + Math.min(tolerance, LEAST_EXCESS)));
  }

  private double excess(Plan plan) {
    return Math.max(LEAST_EXCESS, plan.peak() / bound - 1);
  }

  private void search() {
    double widest = excess(plain.plan());
    double first = wanted.within() > 0 ? goal / bound - 1 : Math.min(CURVE_END, widest / SPACING);
    Solved nearest = descend(Math.max(LEAST_EXCESS, first));
    Solved last = nearest;
    for (double excess = SPACING * Math.max(first, excess(nearest.plan()));
        excess < widest / Math.sqrt(SPACING);
        excess *= SPACING) {
      last = attempt(thinning.among(last, bound * (1 + excess)), excess);
    }
    interpolate(nearest);
    cutDown();
    fill();
  }

  /**
   * Aims ever nearer the bound, while more policies are allowed and needed, as they are after a
   * rounding. Returns the last relaxation.
   */
  private Solved descend(double first) {
    // With no share to aim within, the way is long, and the gains on it are small.
    double stride = wanted.within() > 0 ? SPACING : SPACING * SPACING;
    Solved relaxed = installed == null ? plain : new Solved(installed, plain.prices());
    for (double excess = first; ; excess = Math.max(LEAST_EXCESS, excess / stride)) {
      relaxed = attempt(thinning.amongAll(relaxed, bound * (1 + excess)), excess);
      boolean missed = excess(relaxed.plan()) > SPACING * excess;
      if (missed
          || isEnough(best().plan())
          || found.above(wanted.most() - 1).isPresent()
          || excess <= LEAST_EXCESS) {
        return relaxed;
      }
    }
  }

  /** Aims at the targets that are likely to need the most policies allowed. */
  private void interpolate(Solved relaxed) {
    for (int round = 0; round < INTERPOLATIONS; round++) {
      Plan fewer = best().plan();
      Plan more = found.above(wanted.most()).orElse(null);
      if (more == null || isEnough(fewer) || fewer.count() >= NEARLY_ALL * wanted.most()) {
        return;
      }
      double count = (1 + NEARLY_ALL) / 2 * wanted.most();
      double part = (count - fewer.count()) / (more.count() - fewer.count());
      double excess = excess(fewer) * Math.pow(excess(more) / excess(fewer), part);
      attempt(thinning.among(relaxed, bound * (1 + excess)), excess);
    }
  }

  /** Takes from the first plan of too many policies those that it misses least. */
  private void cutDown() {
    Plan more = found.above(wanted.most()).orElse(null);
    if (more == null || isEnough(best().plan())) {
      return;
    }
    Solved solved = new Solved(more, plain.prices());
    double widest = excess(best().plan());
    for (double excess = excess(more);
        solved.plan().count() > wanted.most() && excess < SPACING * widest;
        excess *= CUTTING_STEP) {
      Plan fewer = tidying.fewer(solved.plan(), bound * (1 + excess));
      if (fewer.count() < solved.plan().count()) {
        solved = lowest(new Solved(fewer, solved.prices()), fewer.demands(), excess / SPACING);
        finish(solved);
      }
    }
  }

  /** Drops the policies that a target turns out not to need, and returns the relaxation. */
  private Solved attempt(Thinned thinned, double excess) {
    Solved solved = lowest(thinned.sparse(), thinned.sparse().plan().demands(), excess);
    Plan fewer = tidying.fewer(solved.plan(), bound * (1 + excess));
    if (fewer.count() < solved.plan().count()) {
      solved = lowest(new Solved(fewer, solved.prices()), fewer.demands(), excess);
    }
    finish(solved);
    return thinned.relaxed();
  }

  /** Adds the demands that would gain most, a few at a time, until no more are allowed. */
  private void fill() {
    Solved solved = best();
    for (int round = 0; round <= FILLINGS && !isEnough(best().plan()); round++) {

      Plan plan = solved.plan();
      // The first round only finds the prices. A round adds at least 2%, to be worth its step.
      int room = Math.min(wanted.most() - plan.count(), Math.max(FILLINGS, plan.count()));
      int more = Math.max(plan.count() / 50, (int) Math.ceil(room / (1.0 + FILLINGS - round)));
      BitSet free = thinning.mostPromising(solved, round == 0 ? 0 : Math.min(room, more));
      if (round > 0 && free.isEmpty()) {
        return;
      }
      free.or(plan.demands());
      solved = lowest(solved, free, excess(plan) / SPACING);
      solved = new Solved(tidying.fewer(solved.plan(), solved.plan().peak()), solved.prices());
      finish(solved);
    }
  }

  private Solved lowest(Solved start, BitSet free, double excess) {
    return thinning.lowest(start, free, Math.max(LEAST_EXCESS / 4, SLACK * excess / (1 + excess)));
  }

  /** Makes a plan fit to install, and notes it. */
  private void finish(Solved solved) {
    Plan plan = tidying.rounded(thinning.ownProgram(solved.plan()));
    double ceiling = plan.peak() * (1 + Math.max(LEAST_EXCESS, SLACK * Math.min(1, excess(plan))));
    if (isEnough(plan)) {
      plan = tidying.fewer(plan, goal);
      ceiling = Math.min(goal, Math.max(ceiling, plan.peak()));
    } else if (wanted.within() > 0) {
      plan = tidying.fewer(plan, ceiling);
    }
    found.add(new Solved(tidying.simpler(thinning.ownProgram(plan), ceiling), solved.prices()));
  }
}
