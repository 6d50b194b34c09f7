package dev.weir.kernel.proof;

import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.step.ScalarStep;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * How much of each row's weight a shard's point can spare, and still minimise the Lagrangian. A
 * variable on a bound or a kink has slope to spare, and a weight that only adds to that is not
 * needed.
 */
public final class PriceSlack {
  /** So much of a slope's room is left, so that rounding cannot turn its sign. */
  private static final double MARGIN = 1e-12;

  private final ShardLayout layout;
  private final Columns columns;
  private final double[] point;
  private final Weights weights;
  private final ScalarStep scalar;
  private final BitSet grouped = new BitSet();

  public PriceSlack(ProgramShard shard, double[] point, double[] coupling, double[] local) {
    this.layout = shard.layout();
    this.columns = layout.columns();
    this.point = point;
    this.weights = layout.newWeights();
    this.scalar = new ScalarStep(columns, weights);
    weights.set(coupling, local, 1);
    for (int g = 0; g < layout.groups().size(); g++) {
      grouped.set(layout.groups().start(g), layout.groups().end(g));
    }
  }

  /** Returns, for each row, the share of its weight that is needed if no other weight changes. */
  public double[] neededAlone() {
    double[] needed = new double[layout.rows() + 1];
    for (int j = 0; j < columns.count(); j++) {
      double down = room(j, -1);
      double up = room(j, 1);
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        raise(needed, e, pull(e) > 0 ? down : up, Math.abs(pull(e)));
      }
    }
    // A row with other terms keeps its weight.
    Curves curves = columns.curves();
    for (int t = 0; t < curves.count(); t++) {
      if (curves.scale().get(t) != 0) {
        needed[curves.row().get(t)] = 1;
      }
    }
    Arrays.stream(layout.curvedRows()).forEach(row -> needed[row] = 1);
    return Arrays.copyOf(needed, layout.rows());
  }

  /**
   * Returns the share of each row's cut that cannot be made, where the rows make theirs together.
   */
  public double[] refused(double[] cuts) {
    double[] refused = new double[layout.rows()];
    for (int j = 0; j < columns.count(); j++) {
      int from = columns.linearStart().get(j);
      int to = columns.linearStart().get(j + 1);
      double fall = 0;
      double rise = 0;
      for (int e = from; e < to; e++) {
        fall += Math.max(0, pull(e)) * cuts[columns.linearRow()[e]];
        rise += Math.max(0, -pull(e)) * cuts[columns.linearRow()[e]];
      }
      double down = room(j, -1);
      double up = room(j, 1);
      for (int e = from; e < to; e++) {
        raise(refused, e, pull(e) > 0 ? down : up, pull(e) > 0 ? fall : rise);
      }
    }
    return refused;
  }

  private void raise(double[] shares, int entry, double room, double wanted) {
    int row = columns.linearRow()[entry];
    shares[row] =
        wanted > room ? Math.max(shares[row], 1 - (1 - MARGIN) * room / wanted) : shares[row];
  }

  /** Returns what an entry adds to its variable's slope. */
  private double pull(int entry) {
    return columns.linearCoefficient()[entry] * weights.plain()[columns.linearRow()[entry]];
  }

  /** Returns how far a variable's slope may move in a direction, before it goes the other way. */
  private double room(int j, double direction) {
    double bound = (direction > 0 ? columns.lower() : columns.upper()).get(j);
    if (columns.lower().get(j) == columns.upper().get(j)
        || (point[j] == bound && !grouped.get(j))) {
      return Double.POSITIVE_INFINITY;
    }
    double room =
        -direction * (columns.linearSlope(j, weights) + scalar.slope(j, point[j], -direction));
    return room > 0 && !grouped.get(j) ? room : 0;
  }

  /**
   * Returns the local rows' weights without what cancels among the rows of one variable alone, as
   * between x ≥ 3 and x ≤ 3.
   */
  public double[] withoutOpposites() {
    int[] entries = new int[layout.rows() + 1];
    Arrays.stream(columns.linearRow()).forEach(row -> entries[row]++);
    IntStream.range(0, columns.curves().count())
        .forEach(t -> entries[columns.curves().row().get(t)] = 0);
    Arrays.stream(layout.curvedRows()).forEach(row -> entries[row] = 0);
    Arrays.fill(entries, 0, layout.coupling(), 0);
    double[] net = weights.plain().clone();
    for (int j = 0; j < columns.count(); j++) {
      int from = columns.linearStart().get(j);
      int to = columns.linearStart().get(j + 1);
      double up = 0;
      double down = 0;
      for (int e = from; e < to; e++) {
        double pull = entries[columns.linearRow()[e]] == 1 ? pull(e) : 0;
        up += Math.max(0, pull);
        down += Math.max(0, -pull);
      }
      for (int e = from; e < to && up > 0 && down > 0; e++) {
        if (entries[columns.linearRow()[e]] == 1) {
          net[columns.linearRow()[e]] *= 1 - Math.min(up, down) / (pull(e) > 0 ? up : down);
        }
      }
    }
    return Arrays.copyOfRange(net, layout.coupling(), layout.rows());
  }
}
