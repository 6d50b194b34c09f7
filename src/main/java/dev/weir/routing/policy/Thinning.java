package dev.weir.routing.policy;

import dev.weir.routing.graph.Topology;
import dev.weir.routing.policy.ConvexSteps.Solved;
import dev.weir.routing.shares.Commodity;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds few policies for a given peak. Their number is not convex, so the sum of the steered shares
 * stands in for it, and is then reweighted so that small shares grow dearer (Candès, Wakin and
 * Boyd's reweighted l1).
 */
final class Thinning {

  /** The fees first add up to this many times the excess of the target over the bound. */
  private static final double FEES = 2;

  /** They are first shared among so many demands. While the peak stays too high, they are cut. */
  private static final double FIRST_COUNT = 10;

  private static final double FEE_CUT = 4;
  private static final int MOST_CUTS = 10;

  /** A step aims this share of the excess below the target, and is solved about as finely. */
  private static final double MARGIN = 0.05;

  private static final double PRECISION = 0.6;

  private static final int REWEIGHTINGS = 3;
  private static final double SOFTENING = 0.1;

  /** A link this near the peak aimed at may bind, so the demands that cross it may be steered. */
  private static final double NEAR = 0.9;

  /** A demand that had a policy before counts for this much, so that few routers are touched. */
  private static final double INSTALLED_WEIGHT = 0.2;

  private final Igp igp;
  private final ConvexSteps steps;
  private final double bound;
  private final BitSet installed;
  private final int maxSegments;

  /** One waypoint is nearly always enough, and far quicker to find than two. */
  private SegmentSearch search;

  /**
   * A plan, and the one that it was thinned from.
   *
   * @param relaxed the least sum of shares, whose demands are the likely ones for any higher peak
   */
  record Thinned(Solved sparse, Solved relaxed) {}

  Thinning(Igp igp, ConvexSteps steps, double bound, BitSet installed, int maxSegments) {
    this.igp = igp;
    this.steps = steps;
    this.bound = bound;
    this.installed = installed;
    this.maxSegments = maxSegments;
    this.search = new SegmentSearch(igp.ecmp(), Math.min(2, maxSegments));
  }

  /**
   * Returns few policies that reach a target above the bound or, failing that, come near it.
   *
   * @param widen whether demands may be steered that the start does not steer
   */
  Thinned thin(Solved start, double target, boolean widen) {
    double margin = MARGIN * (target - bound);
    double floor = target - margin;
    double precision = PRECISION * margin / target;
    double fee =
        FEES
            * (target - bound)
            / Math.max(FIRST_COUNT, widen ? start.plan().count() : start.plan().count() / 4);
    BitSet free = start.plan().demands();
    Solved relaxed = start;
    double before = Double.POSITIVE_INFINITY;
    for (int cut = 0; cut < MOST_CUTS; cut++, fee /= FEE_CUT) {
      if (widen) {
        free.or(candidates(relaxed.plan(), target));
      }
      double unit = fee;
      relaxed = steps.solve(relaxed, free, d -> unit * weight(d), floor, precision, search);
      double peak = relaxed.plan().peak();
      boolean stalled =
          peak > before - margin && fee * (1 + relaxed.plan().count()) < 0.3 * (target - bound);
      if (peak <= target || (stalled && !lengthenLists())) {
        break;
      }
      before = peak;
    }
    return new Thinned(
        reweight(relaxed, fee, Math.max(floor, relaxed.plan().peak() - margin), margin), relaxed);
  }

  private Solved reweight(Solved relaxed, double firstFee, double floor, double margin) {
    BitSet free = relaxed.plan().demands();
    Solved solved = relaxed;
    double fee = firstFee;
    for (int round = 0; round < REWEIGHTINGS; round++) {
      Plan last = solved.plan();
      for (int cut = 0;
          cut < MOST_CUTS && (cut == 0 || solved.plan().peak() > floor + margin);
          cut++) {
        double unit = cut == 0 ? fee : fee / 2;
        fee = unit;
        solved =
            steps.solve(
                solved,
                free,
                d -> unit * weight(d) / (1 - last.of(d).shares()[0] + SOFTENING),
                floor,
                PRECISION * margin / floor,
                search);
      }
    }
    return solved;
  }

  /** Returns the least peak that some demands can bring about, while all others stay. */
  Solved lowest(Solved start, BitSet free, double precision) {
    Solved solved = steps.solve(start, free, d -> 0, 0, precision, search);
    return solved.plan().peak() < start.plan().peak()
        ? solved
        : new Solved(start.plan(), solved.prices());
  }

  /** Returns up to so many demands without a policy, those that would gain most by one first. */
  int[] mostPromising(Solved solved, int most) {
    Topology topology = igp.topology();
    BitSet steered = solved.plan().demands();
    double[] gains = new double[igp.network().series().demands().size()];
    double[] costs = topology.each(solved.prices()::total);
    int[] priced = IntStream.range(0, costs.length).filter(l -> costs[l] > 0).toArray();
    search.price(costs);
    for (int d : igp.demands()) {
      if (steered.get(d)) {
        continue;
      }
      double mean = igp.byDefault(d).meanVolume();
      if (igp.model().periods() > 1 && mean > 0) {
        Arrays.stream(priced)
            .forEach(l -> costs[l] = solved.prices().cost(l, igp.byDefault(d).volumes()) / mean);
        search.price(costs);
      }
      double paid = igp.byDefault(d).columns().get(0).spread().cost(costs);
      SegmentSearch.Found found = paid * mean > 0 ? igp.cheapest(d, search) : null;
      gains[d] =
          found == null || found.cost() > paid * (1 - 1e-6) ? 0 : mean * (paid - found.cost());
    }
    return IntStream.range(0, gains.length)
        .filter(d -> gains[d] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(d -> -gains[d]))
        .limit(most)
        .mapToInt(d -> d)
        .toArray();
  }

  /** Returns the program in which only a plan's own policies may change. */
  Restriction among(Plan plan) {
    return new Restriction(igp, plan, plan.demands(), d -> 0, search);
  }

  /** Allows the longest lists from now on, and returns false if they were allowed already. */
  boolean lengthenLists() {
    boolean longer = search.mostSegments() < maxSegments;
    search = longer ? new SegmentSearch(igp.ecmp(), maxSegments) : search;
    return longer;
  }

  private double weight(int demand) {
    return igp.isForced(demand) ? 0 : installed.get(demand) ? INSTALLED_WEIGHT : 1;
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
