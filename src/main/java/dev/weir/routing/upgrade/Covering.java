package dev.weir.routing.upgrade;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest whole numbers of modules that meet some {@link Cut}s, by branch and bound. It goes
 * depth first, and gives its best so far once it has done a set amount of work.
 */
final class Covering {
  /** A value this near a whole number is one. */
  private static final double WHOLE = 1e-6;

  /** Each find has to save this share of the cost of the last, or the search goes on for crumbs. */
  static final double LEAST_SAVING = 0.002;

  /** Far deeper than a search has use for, and far shallower than the stack. */
  private static final int DEEPEST = 1000;

  private final double[] cost;
  private final double[] most;

  /** The strongest cut for each left side. */
  private final Map<List<?>, Cut> cuts = new LinkedHashMap<>();

  /** Starts with no cuts, for gains whose modules have these costs and limits. */
  Covering(double[] cost, double[] most) {
    this.cost = cost;
    this.most = most;
  }

  void add(Cut cut) {
    for (Cut each : List.of(cut, cut.rounded())) {
      cuts.merge(
          List.of(IntArrayList.wrap(each.gains()), DoubleArrayList.wrap(each.weights())),
          each,
          (one, other) -> one.needed() >= other.needed() ? one : other);
    }
  }

  /**
   * Returns the cheapest modules that it finds to meet all cuts, if they cost less than a budget.
   *
   * @param floor the fewest modules of each gain
   * @param mostWork a limit on the multiplications
   */
  Optional<double[]> search(double[] floor, double budget, long mostWork) {
    Search search = new Search(floor, budget, mostWork);
    search.branch(0);
    return Optional.ofNullable(search.best);
  }

  private final class Search {
    private final DualSimplex relaxation;
    private final double unit;
    private final long mostWork;
    private double cutoff;
    private double @Nullable [] best;

    Search(double[] floor, double budget, long mostWork) {
      List<Cut> open = cuts.values().stream().filter(cut -> cut.isBrokenBy(floor)).toList();
      double dearest = Arrays.stream(cost).filter(each -> each > 0).max().orElse(1);
      this.unit = dearest;
      this.relaxation =
          new DualSimplex(Arrays.stream(cost).map(each -> each / dearest).toArray(), open);
      this.mostWork = mostWork;
      this.cutoff = budget / unit;
      // No gain is of use beyond what meets each of its cuts alone.
      double[] useful = floor.clone();
      for (Cut cut : open) {
        for (int i = 0; i < cut.gains().length; i++) {
          int g = cut.gains()[i];
          useful[g] =
              Math.max(useful[g], Math.min(most[g], Math.ceil(cut.needed() / cut.weights()[i])));
        }
      }
      for (int g = 0; g < cost.length; g++) {
        relaxation.bound(g, floor[g], useful[g]);
      }
    }

    void branch(int depth) {
      if (depth > DEEPEST || !relaxation.solve(cutoff, mostWork)) {
        return;
      }
      int gain = mostFractional();
      if (gain < 0) {
        best =
            IntStream.range(0, cost.length)
                .mapToDouble(g -> Math.rint(relaxation.value(g)) + 0.0)
                .toArray();
        cutoff =
            IntStream.range(0, cost.length).mapToDouble(g -> cost[g] * relaxation.value(g)).sum()
                    * (1 - LEAST_SAVING)
                    / unit
                - WHOLE;
        return;
      }
      double lower = relaxation.lower(gain);
      double upper = relaxation.upper(gain);
      double below = Math.floor(relaxation.value(gain));
      boolean upFirst = relaxation.value(gain) - below >= 0.5;
      for (boolean up : new boolean[] {upFirst, !upFirst}) {
        relaxation.bound(gain, up ? below + 1 : lower, up ? upper : below);
        branch(depth + 1);
      }
      relaxation.bound(gain, lower, upper);
    }

    /** Returns the gain whose rounding is likely to cost most, or −1 if all are whole. */
    private int mostFractional() {
      int chosen = -1;
      double highest = -1;
      for (int g = 0; g < cost.length; g++) {
        double distance = Math.abs(relaxation.value(g) - Math.rint(relaxation.value(g)));
        if (distance > WHOLE && distance * cost[g] > highest) {
          highest = distance * cost[g];
          chosen = g;
        }
      }
      return chosen;
    }
  }
}
