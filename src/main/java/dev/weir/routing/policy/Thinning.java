package dev.weir.routing.policy;

import dev.weir.routing.policy.ConvexSteps.Solved;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.Pricing;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * Finds few policies for a target peak. Their number is not convex, so the sum of the steered
 * shares stands in for it, and is then reweighted so that small shares grow dearer (Candès, Wakin
 * and Boyd's reweighted l1). The target is an exact penalty: the steps minimise the peak's excess
 * over it plus a fee on each share, and the fee is cut until there is no excess.
 */
final class Thinning {
  /**
   * The fees first add up to this many times the target's distance from the bound. The number of
   * policies falls about as that distance to the power 0.4, so higher fees would outweigh the peak.
   */
  private static final double FEES = 2;

  /** They are first shared among so few demands, since high fees keep the first steps small. */
  private static final int FIRST_COUNT = 10;

  /** Ten cuts by four take the fee from that of ten policies to that of ten million. */
  private static final double FEE_CUT = 4;

  private static final int MOST_CUTS = 10;

  /** Fees that add up to under this share of that distance are not what holds the peak up. */
  private static final double NEGLIGIBLE_FEES = 0.3;

  /**
   * A step aims this share of the distance below the target, and may miss by the second of that.
   */
  private static final double MARGIN = 0.05;

  private static final double PRECISION = 0.6;

  /**
   * The first takes off up to a tenth of the policies, and a third has nearly always nothing to do.
   */
  private static final int REWEIGHTINGS = 2;

  /** A share counts for 1 / (what it was + this), so that one of 0 can still come back. */
  private static final double SOFTENING = 0.1;

  /** A link this near the target may bind, so the demands that cross it may be steered. */
  private static final double NEAR = 0.9;

  /** A demand that had a policy before counts for this much, so that few routers are touched. */
  private static final double INSTALLED_WEIGHT = 0.2;

  private final Igp igp;
  private final ConvexSteps steps;
  private final double bound;
  private final BitSet installed;
  private final SegmentSearch search;

  /**
   * Few policies that reach a target or, failing that, come near it.
   *
   * @param relaxed the least sum of shares, whose demands are the likely ones for any higher peak
   */
  record Thinned(Solved sparse, Solved relaxed) {}

  Thinning(Igp igp, ConvexSteps steps, double bound, BitSet installed) {
    this.igp = igp;
    this.steps = steps;
    this.bound = bound;
    this.installed = installed;
    this.search =
        new SegmentSearch(
            igp.ecmp(), igp.network().routing().policies().orElseThrow().maxSegments());
  }

  /** Chooses among all demands, for a target below the start's peak. */
  Thinned amongAll(Solved start, double target) {
    return thin(start, target, start.plan().count(), plan -> candidates(plan, target));
  }

  /** Chooses among the demands that the start steers, for a target above its peak. */
  Thinned among(Solved start, double target) {
    return thin(start, target, start.plan().count() / FEE_CUT, plan -> new BitSet());
  }

  private Thinned thin(
      Solved start, double target, double likelyCount, Function<Plan, BitSet> joining) {
    double distance = target - bound;
    double margin = MARGIN * distance;
    double fee = FEES * distance / Math.max(FIRST_COUNT, likelyCount);
    BitSet free = start.plan().demands();
    Solved relaxed = start;
    double before = Double.POSITIVE_INFINITY;
    for (int cut = 0; cut < MOST_CUTS; cut++, fee /= FEE_CUT) {
      free.or(joining.apply(relaxed.plan()));
      relaxed = step(relaxed, free, fee, d -> 1, target, margin);
      double peak = relaxed.plan().peak();
      boolean stalled =
          peak > before - margin && fee * (1 + relaxed.plan().count()) < NEGLIGIBLE_FEES * distance;

      if (peak <= target || stalled) {
        break;
      }
      before = peak;
    }
    return new Thinned(
        reweight(relaxed, fee, Math.max(target, relaxed.plan().peak() + margin), margin), relaxed);
  }

  private Solved reweight(Solved relaxed, double firstFee, double target, double margin) {
    BitSet free = relaxed.plan().demands();
    Solved solved = relaxed;
    double fee = firstFee;
    for (int round = 0; round < REWEIGHTINGS; round++) {
      Plan last = solved.plan();
      IntToDoubleFunction weights = d -> 1 / (1 - last.of(d).shares()[0] + SOFTENING);
      solved = step(solved, free, fee, weights, target, margin);
      for (int cut = 0; cut < MOST_CUTS && solved.plan().peak() > target; cut++) {
        fee /= 2;
        solved = step(solved, free, fee, weights, target, margin);
      }
    }
    return solved;
  }

  private Solved step(
      Solved start,
      BitSet free,
      double fee,
      IntToDoubleFunction weights,
      double target,
      double margin) {
    IntToDoubleFunction fees =
        d ->
            igp.isForced(d)
                ? 0
                : fee * weights.applyAsDouble(d) * (installed.get(d) ? INSTALLED_WEIGHT : 1);
    return steps.solve(
        new Restriction(igp, start.plan(), free, fees, search),
        start.prices(),
        target - margin,
        PRECISION * margin / target);
  }

  /** Returns the least peak that some demands can bring about, while all others stay. */
  Solved lowest(Solved start, BitSet free, double precision) {
    Solved solved =
        steps.solve(
            new Restriction(igp, start.plan(), free, d -> 0, search), start.prices(), 0, precision);
    return solved.plan().peak() < start.plan().peak()
        ? solved
        : new Solved(start.plan(), solved.prices());
  }

  /** Returns the program in which only a plan's own policies may change. */
  Restriction ownProgram(Plan plan) {
    return new Restriction(igp, plan, plan.demands(), d -> 0, search);
  }

  /** Returns up to so many demands without a policy: those that would save most by one. */
  BitSet mostPromising(Solved solved, int most) {
    BitSet steered = solved.plan().demands();
    Pricing pricing = new Pricing(ownProgram(solved.plan()).model(), solved.prices(), 0);
    Map<Integer, Double> savings = new HashMap<>();
    for (int d : igp.demands()) {
      double saving = most == 0 || steered.get(d) ? 0 : pricing.saving(igp.byDefault(d));
      if (saving > 0) {
        savings.put(d, saving);
      }
    }
    BitSet best = new BitSet();
    savings.entrySet().stream()
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .limit(most)
        .forEach(entry -> best.set(entry.getKey()));
    return best;
  }

  /** Returns the demands that cross a link whose load is near a target, or above. */
  private BitSet candidates(Plan plan, double target) {
    double[] hot = plan.loads().nearPeak(igp.model(), NEAR * Math.min(1, target / plan.peak()));
    BitSet found = new BitSet();
    for (int d : igp.demands()) {
      Commodity usual = igp.byDefault(d);
      found.set(d, usual.meanVolume() > 0 && usual.columns().get(0).spread().cost(hot) > 0);
    }
    return found;
  }
}
