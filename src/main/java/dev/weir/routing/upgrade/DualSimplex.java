package dev.weir.routing.upgrade;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear relaxation of a {@link Covering}, in a dense tableau: it has a column for each gain,
 * which are few. Bounds may change between solves, and each goes on from the last basis.
 */
final class DualSimplex {
  /** A smaller entry is no pivot, and a smaller violation none. Cuts have weights near 1. */
  private static final double ZERO = 1e-7;

  // The variables are the gains, and then the cuts' left sides.
  private final double[] lower;
  private final double[] upper;
  private final double[] value;

  /** Each basic variable is its row times the nonbasic ones. The last row is the cost. */
  private final double[][] tableau;

  private final int[] basic;
  private final int[] nonbasic;
  private double cost;
  private long work;

  /** Starts with every gain at 0. Their bounds have to be set, to finite ones, before a solve. */
  DualSimplex(double[] costs, List<Cut> cuts) {
    int gains = costs.length;
    this.lower = new double[gains + cuts.size()];
    this.upper = new double[lower.length];
    this.value = new double[lower.length];
    this.nonbasic = IntStream.range(0, gains).toArray();
    this.basic = IntStream.range(gains, lower.length).toArray();
    this.tableau = new double[cuts.size() + 1][gains];
    for (int row = 0; row < cuts.size(); row++) {
      Cut cut = cuts.get(row);
      for (int i = 0; i < cut.gains().length; i++) {
        tableau[row][cut.gains()[i]] = cut.weights()[i];
      }
      lower[gains + row] = cut.needed();
      upper[gains + row] = Double.POSITIVE_INFINITY;
    }
    tableau[cuts.size()] = costs.clone();
  }

  double lower(int gain) {
    return lower[gain];
  }

  double upper(int gain) {
    return upper[gain];
  }

  double value(int gain) {
    return value[gain];
  }

  /** Returns the multiplications so far. */
  long work() {
    return work;
  }

  void bound(int gain, double least, double most) {
    lower[gain] = least;
    upper[gain] = most;
  }

  /** Solves, and returns false if nothing costs less than a cutoff or the work passes a limit. */
  boolean solve(double cutoff, long mostWork) {
    double[] reduced = tableau[basic.length];
    for (int column = 0; column < nonbasic.length; column++) {
      int variable = nonbasic[column];
      if (variable < nonbasic.length) {
        move(column, (reduced[column] < 0 ? upper : lower)[variable]);
      }
    }
    while (cost < cutoff && work < mostWork) {
      int row = mostViolated();
      if (row < 0) {
        return true;
      }
      int leaving = basic[row];
      double target = Math.max(lower[leaving], Math.min(upper[leaving], value[leaving]));
      int column = entering(row, Math.signum(target - value[leaving]));
      if (column < 0) {
        return false;
      }
      move(column, value[nonbasic[column]] + (target - value[leaving]) / tableau[row][column]);
      value[leaving] = target;
      pivot(row, column);
    }
    return false;
  }

  private void move(int column, double to) {
    double by = to - value[nonbasic[column]];
    if (by != 0) {
      value[nonbasic[column]] = to;
      for (int row = 0; row < basic.length; row++) {
        value[basic[row]] += by * tableau[row][column];
      }
      cost += by * tableau[basic.length][column];
      work += basic.length;
    }
  }

  private int mostViolated() {
    int worst = -1;
    double most = ZERO;
    for (int row = 0; row < basic.length; row++) {
      int variable = basic[row];
      double violation =
          Math.max(lower[variable] - value[variable], value[variable] - upper[variable]);
      if (violation > most) {
        most = violation;
        worst = row;
      }
    }
    work += basic.length + nonbasic.length;
    return worst;
  }

  /** Returns the column that moves a row in a direction most cheaply, or −1 if none can. */
  private int entering(int row, double direction) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int column = 0; column < nonbasic.length; column++) {
      int variable = nonbasic[column];
      double entry = direction * tableau[row][column];
      boolean free =
          entry > 0 ? value[variable] < upper[variable] : value[variable] > lower[variable];
      // Of equal ratios, the larger entry makes the steadier pivot.
      double ratio = (Math.abs(tableau[basic.length][column]) + ZERO) / Math.abs(entry);
      if (free && Math.abs(entry) > ZERO && ratio < least) {
        least = ratio;
        best = column;
      }
    }
    return best;
  }

  private void pivot(int row, int column) {
    double[] own = tableau[row];
    double pivot = own[column];
    for (int j = 0; j < own.length; j++) {
      own[j] = (j == column ? 1 : -own[j]) / pivot;
    }
    for (int other = 0; other < tableau.length; other++) {
      double[] entries = tableau[other];
      double factor = entries[column];
      if (other != row && Math.abs(factor) > ZERO * ZERO) {
        entries[column] = 0;
        for (int j = 0; j < own.length; j++) {
          entries[j] += factor * own[j];
        }
        work += own.length;
      }
    }
    int entering = nonbasic[column];
    nonbasic[column] = basic[row];
    basic[row] = entering;
  }
}
