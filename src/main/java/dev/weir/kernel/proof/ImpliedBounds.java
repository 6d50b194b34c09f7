package dev.weir.kernel.proof;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.shard.ProgramShard;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The bounds that linear rows imply on a shard's linear variables, round by round, each with the
 * row that implies it. A slope that such a bound stops can be moved into that row's weight.
 *
 * <p>A side is 2j for the lower bound of variable j, and 2j + 1 for its upper bound. Rows' sides
 * are numbered likewise, and the range of the rows is two numbers for each side: the sum of the
 * terms that are finite at that extreme, and the count of the others.
 */
public final class ImpliedBounds implements Stateful {
  /** A finite bound is replaced only by one that leaves at most this share of the box. */
  private static final double NARROWING = 0.01;

  private final ProgramShard shard;
  private final Columns columns;
  private final List<Round> rounds = new ArrayList<>();
  private double[] localWeights = {};

  /** The sides that one round has tightened, the entries that did it, and the new bounds. */
  private record Round(int[] side, int[] entry, double[] bound) {}

  public ImpliedBounds(ProgramShard shard) {
    this.shard = shard;
    this.columns = shard.layout().columns();
  }

  /** Returns the shard's share of the range of the coupling rows. */
  public double[] couplingRange() {
    return Arrays.copyOf(range(box()), 4 * shard.layout().coupling());
  }

  /**
   * Returns whether the shard has variables outside the groups, which are all that rounds tighten.
   */
  public boolean hasLoneVariables() {
    return shard.layout().groups().variables() < columns.count();
  }

  /** Returns the lower and the upper bounds. */
  private double[][] box() {
    double[][] box = {
      columns.lower().toArray(0, columns.count()), columns.upper().toArray(0, columns.count())
    };
    for (Round round : rounds) {
      for (int i = 0; i < round.side.length; i++) {
        box[round.side[i] % 2][round.side[i] / 2] = round.bound[i];
      }
    }
    return box;
  }

  private double[] range(double[][] box) {
    double[] range = new double[4 * (shard.layout().rows() + 1)];
    for (int j = 0; j < columns.count(); j++) {
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        double a = columns.linearCoefficient()[e];
        for (int end = 0; end < 2; end++) {
          double term = a * box[a > 0 ? end : 1 - end][j];
          int at = 4 * columns.linearRow()[e] + 2 * end;
          range[Double.isFinite(term) ? at : at + 1] += Double.isFinite(term) ? term : 1;
        }
      }
    }
    for (int row : shard.layout().curvedRows()) {
      Arrays.fill(range, 4 * row, 4 * row + 4, Double.NaN);
    }
    Curves curves = columns.curves();
    for (int t = 0; t < curves.count(); t++) {
      int row = curves.row().get(t);
      Arrays.fill(range, 4 * row, 4 * row + 4, Double.NaN);
    }
    return range;
  }

  /**
   * Does one round, and returns how many bounds it has tightened.
   *
   * @param couplingRange the sum of every shard's {@link #couplingRange}
   */
  public int tighten(double[] couplingRange, double[] couplingLower, double[] couplingUpper) {
    double[][] box = box();
    int coupling = couplingLower.length;
    double[] range = shard.layout().local() == 0 ? couplingRange : range(box);
    if (range != couplingRange) {
      System.arraycopy(couplingRange, 0, range, 0, couplingRange.length);
    }
    BitSet grouped = new BitSet();
    shard.layout().groups().forEach(group -> grouped.set(group.start(), group.end()));
    IntArrayList sides = new IntArrayList();
    IntArrayList entries = new IntArrayList();
    DoubleArrayList bounds = new DoubleArrayList();
    for (int j = grouped.nextClearBit(0); j < columns.count(); j = grouped.nextClearBit(j + 1)) {
      for (int end = 0; end < 2 && !columns.isCurved(j); end++) {
        double outward = end == 0 ? -1 : 1;
        double best = box[end][j];
        int reason = -1;
        for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
          int row = columns.linearRow()[e];
          double a = columns.linearCoefficient()[e];
          boolean rises = a * outward > 0;
          double limit =
              row < coupling
                  ? (rises ? couplingUpper : couplingLower)[row]
                  : rises
                      ? shard.local().upper(row - coupling)
                      : shard.local().lower(row - coupling);
          double implied =
              (limit - others(range, 4 * row + (rises ? 0 : 2), a * box[1 - end][j])) / a;
          if (outward * implied < outward * best) {
            best = implied;
            reason = e;
          }
        }
        if (reason >= 0 && isMuchTighter(best, box[end][j], box[1 - end][j])) {
          sides.add(2 * j + end);
          entries.add(reason);
          bounds.add(best);
        }
      }
    }
    rounds.add(new Round(sides.toIntArray(), entries.toIntArray(), bounds.toDoubleArray()));
    return sides.size();
  }

  /** Returns one extreme of a row without one of its terms, or NaN if it is not finite. */
  private static double others(double[] range, int at, double own) {
    if (Double.isFinite(own)) {
      return range[at + 1] == 0 ? range[at] - own : Double.NaN;
    }
    return range[at + 1] == 1 ? range[at] : Double.NaN;
  }

  private static boolean isMuchTighter(double implied, double bound, double opposite) {
    double from = Double.isFinite(opposite) ? opposite : 0;
    return Math.abs(implied - from) < NARROWING * Math.abs(bound - from);
  }

  /**
   * Undoes a round: raises each row's weight until no variable leans on a bound that the row gave
   * it. The local rows' new weights become {@link #localWeights}.
   *
   * @param objective the objective's weight
   * @return for each side of each coupling row, how much more weight it needs
   */
  public double[] undo(int round, double[] coupling, double[] local, double objective) {
    Weights weights = shard.layout().newWeights();
    weights.set(coupling, local, objective);
    double[] needed = new double[2 * shard.layout().rows()];
    Round undone = rounds.get(round);
    for (int i = 0; i < undone.side.length; i++) {
      int j = undone.side[i] / 2;
      double slope = columns.linearSlope(j, weights);
      if (undone.side[i] % 2 == 0 ? slope > 0 : slope < 0) {
        double a = columns.linearCoefficient()[undone.entry[i]];
        int side = 2 * columns.linearRow()[undone.entry[i]] + (slope * a < 0 ? 1 : 0);
        // A little more, so that rounding leaves the slope on the right side of 0.
        double excess = Math.abs(slope) + 1e-14 * columns.slopeParts(j, 0, weights);
        needed[side] = Math.max(needed[side], excess / Math.abs(a));
      }
    }
    localWeights = raised(local, needed, coupling.length);
    return Arrays.copyOf(needed, 2 * coupling.length);
  }

  /** Returns weights with what {@link #undo} needs added, from row {@code first} on. */
  public static double[] raised(double[] weights, double[] needed, int first) {
    double[] raised = new double[weights.length];
    Arrays.setAll(raised, k -> weights[k] + needed[2 * (first + k) + 1] - needed[2 * (first + k)]);
    return raised;
  }

  /** Returns the local rows' weights after the last {@link #undo}. */
  public double[] localWeights() {
    return localWeights;
  }

  @Override
  public void save(Packer out) {
    out.numbers(localWeights).count(rounds.size());
    rounds.forEach(round -> out.ints(round.side).ints(round.entry).numbers(round.bound));
  }

  @Override
  public void restore(Unpacker in) {
    localWeights = in.numbers();
    rounds.clear();
    for (int left = in.count(); left > 0; left--) {
      rounds.add(new Round(in.ints(), in.ints(), in.numbers()));
    }
  }
}
