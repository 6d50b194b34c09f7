package dev.weir.kernel.repair;

import dev.weir.kernel.block.Polyhedra;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Groups;
import dev.weir.kernel.shard.Evaluation;
import dev.weir.kernel.shard.ProgramShard;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Moves a point of a shard that nearly meets its linear rows until it does, where the rows allow a
 * direct way.
 *
 * <p>A variable that is in just one row is that row's <em>own</em>: a slack, a shortfall, or what
 * the row defines. It can close the row without harm to another. What the own variables cannot
 * close comes off the variables that push the row past its bound, which all keep the same share of
 * their distance from 0. A polyhedron then steps again within those limits.
 */
public final class PointRepair {
  // What is measured of each row. For the last two, the place after is that of the lower bound.
  private static final int ACTIVITY = 0;

  /** How far the own variables can move the row back from its upper bound. */
  private static final int ROOM = 1;

  /** How far the other variables push it towards that. */
  private static final int PUSH = 3;

  private static final int MEASURES = 5;

  /** Stands for endless room, which can then be shared out like any other. */
  private static final double ENDLESS = 1e100;

  /** A share this near 0 or 1 is rounding. */
  private static final double ROUNDING = 1e-12;

  private final ProgramShard shard;
  private final Columns columns;
  private final int coupling;
  private final BitSet own = new BitSet();

  /** The variables whose sets would not let them go towards 0. */
  private final BitSet held = new BitSet();

  public PointRepair(ProgramShard shard) {
    this.shard = shard;
    this.columns = shard.layout().columns();
    this.coupling = shard.layout().coupling();
    for (int j = 0; j < columns.count(); j++) {
      if (columns.linearStart().get(j + 1) - columns.linearStart().get(j) == 1) {
        own.set(j);
      }
    }
    Groups groups = shard.layout().groups();
    for (int g = 0; g < groups.size(); g++) {
      own.clear(groups.start(g), groups.end(g));
      held.set(groups.start(g), groups.end(g), !groups.isCapped(g));
    }
    for (int b = 0; b < shard.polyhedra().count(); b++) {
      own.clear(shard.polyhedra().start(b), shard.polyhedra().end(b));
    }
  }

  /** Returns the shard's share of the measures of all rows, the coupling ones first. */
  public double[] measure(double[] x) {
    double[] measures = new double[MEASURES * shard.layout().rows()];
    for (int j = 0; j < x.length; j++) {
      boolean isOwn = own.get(j);
      double distance = held.get(j) ? 0 : x[j] - columns.clip(j, 0);
      int end = isOwn || x[j] != 0 ? columns.linearStart().get(j + 1) : 0;
      for (int e = columns.linearStart().get(j); e < end; e++) {
        double a = columns.linearCoefficient()[e];
        int at = MEASURES * columns.linearRow()[e];
        measures[at + ACTIVITY] += a * x[j];
        if (isOwn) {
          measures[at + ROOM] += room(j, x[j], -a);
          measures[at + ROOM + 1] += room(j, x[j], a);
        } else {
          measures[at + PUSH + (a * distance > 0 ? 0 : 1)] += Math.abs(a * distance);
        }
      }
    }
    return measures;
  }

  /** Returns those of the coupling rows. */
  public double[] couplingPart(double[] measures) {
    return Arrays.copyOf(measures, MEASURES * coupling);
  }

  /** Returns how far a · x can rise. */
  private double room(int j, double x, double a) {
    return Math.min(ENDLESS, a * ((a > 0 ? columns.upper() : columns.lower()).get(j) - x));
  }

  /**
   * Returns, for each row's upper and lower bound, the share of its push that it may keep. That is
   * above 1 where it has room to spare.
   *
   * @param first the number of the first of these rows among the measures
   */
  public static double[] shares(VirtualQueues rows, double[] measures, int first) {
    double[] shares = new double[2 * rows.count()];
    for (int side = 0; side < shares.length; side++) {
      int k = side / 2;
      int at = MEASURES * (first + k);
      double spare = measures[at + ROOM + side % 2] - excess(rows, side, measures[at + ACTIVITY]);
      double push = measures[at + PUSH + side % 2];
      // With no push there is nothing to give way, and a full row only holds its variables still.
      double share = push == 0 && spare <= 0 ? 1 : 1 + spare / push;
      boolean limits = !rows.isSettled(k) && share < ENDLESS;
      shares[side] = limits ? (share < ROUNDING ? 0 : share) : ENDLESS;
    }
    return shares;
  }

  /** Returns whether some variable has to give way. */
  public static boolean isAnyShort(double[] shares) {
    return Arrays.stream(shares).anyMatch(share -> share < 1 - ROUNDING);
  }

  /** Returns, for each row's two bounds, the share of their room that its own variables use. */
  public static double[] uses(VirtualQueues rows, double[] measures, int first) {
    double[] uses = new double[2 * rows.count()];
    for (int side = 0; side < uses.length; side++) {
      int at = MEASURES * (first + side / 2);
      double excess = excess(rows, side, measures[at + ACTIVITY]);
      uses[side] = excess > 0 ? Math.min(1, excess / measures[at + ROOM + side % 2]) : 0;
    }
    return uses;
  }

  private static double excess(VirtualQueues rows, int side, double activity) {
    return side % 2 == 0 ? activity - rows.upper(side / 2) : rows.lower(side / 2) - activity;
  }

  /**
   * Lets the variables give way.
   *
   * @param shares of every row
   * @param weights under which the polyhedra step
   */
  public void shrink(double[] x, double[] shares, Weights weights) {
    Polyhedra polyhedra = shard.polyhedra();
    double[] lower = new double[polyhedra.widest()];
    double[] upper = new double[lower.length];
    for (int b = 0, j = 0; j < x.length; b++) {
      for (int end = Math.min(x.length, polyhedra.start(b)); j < end; j++) {
        x[j] = own.get(j) || held.get(j) ? x[j] : shrunk(j, x[j], shares);
      }
      if (j < x.length) {
        boolean givesWay = false;
        for (int i = 0; j < polyhedra.end(b); i++, j++) {
          double shrunk = shrunk(j, x[j], shares);
          givesWay |= shrunk != x[j];
          lower[i] = Math.min(shrunk, limit(j, x[j], shares, -1));
          upper[i] = Math.max(shrunk, limit(j, x[j], shares, 1));
        }
        if (givesWay) {
          polyhedra.stepWithin(b, lower, upper, weights, shard.lastFactor(), x);
        }
      }
    }
  }

  private double shrunk(int j, double x, double[] shares) {
    double rest = columns.clip(j, 0);
    double share = 1;
    int end = x == rest ? 0 : columns.linearStart().get(j + 1);
    for (int e = columns.linearStart().get(j); e < end; e++) {
      boolean up = columns.linearCoefficient()[e] * (x - rest) > 0;
      share = Math.min(share, shares[2 * columns.linearRow()[e] + (up ? 0 : 1)]);
    }
    return share < 1 - ROUNDING ? rest + share * (x - rest) : x;
  }

  /** Returns how far a variable may go in a direction, within its share of each row. */
  private double limit(int j, double x, double[] shares, double direction) {
    double push = Math.max(0, direction * (x - columns.clip(j, 0)));
    double reach = Double.POSITIVE_INFINITY;
    for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
      boolean up = columns.linearCoefficient()[e] * direction > 0;
      double share = shares[2 * columns.linearRow()[e] + (up ? 0 : 1)];
      reach = share < ENDLESS ? Math.min(reach, (share - 1) * push) : reach;
    }
    return columns.clip(j, x + direction * reach);
  }

  /** Closes the rows with their own variables, given the {@link #uses} of every row. */
  public void close(double[] x, double[] uses) {
    for (int j = own.nextSetBit(0); j >= 0; j = own.nextSetBit(j + 1)) {
      int e = columns.linearStart().get(j);
      double a = columns.linearCoefficient()[e];
      int side = 2 * columns.linearRow()[e];
      double rise = uses[side + 1] * room(j, x[j], a) - uses[side] * room(j, x[j], -a);
      x[j] = columns.clip(j, x[j] + rise / a);
    }
    if (shard.polyhedra().count() > 0) {
      shard.polyhedra().denoise(x, Evaluation.of(shard, x).magnitude());
    }
  }
}
