package dev.weir.program;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.Evaluation;
import dev.weir.kernel.Lagrangian;
import dev.weir.kernel.VirtualQueues;
import java.util.function.IntToDoubleFunction;

/**
 * Evaluates a shard's point, and its share of the bound. The sums are each coupling row's activity,
 * then each one's magnitude, then the scalars named here.
 *
 * @param objectiveScale about 1 + |objective|, which a residual's effect is held against
 * @param smallCost about the objective's smallest coefficient, which a residual must not hide
 */
record ConvergencePass(
    boolean averaged,
    boolean averagedPrices,
    double[] prices,
    double objectiveScale,
    double smallCost)
    implements Shards.Pass<ProgramSubproblem> {
  static final int OBJECTIVE = 0;
  static final int BOUND = 1;
  static final int PRICED_VIOLATION = 2;
  private static final int SCALARS = 3;

  // The maxima.
  static final int VIOLATION = 0;
  static final int STRICT_VIOLATION = 1;
  static final int RESIDUAL = 2;
  static final int CUSTOM_RESIDUAL = 3;
  static final int SET_EXCESS = 4;
  private static final int MAXIMA = 5;

  /**
   * Where large terms cancel, a violation that is small beside them can still buy much objective.
   * So the stopping test holds such a row to a scale up to this many times smaller.
   */
  private static final double MOST_CANCELLATION = 100;

  @Override
  public Totals apply(ProgramSubproblem subproblem) {
    int rows = prices.length;
    double[] x = subproblem.point(averaged);
    double[] localPrices = subproblem.local().prices(averagedPrices);
    Evaluation at = Evaluation.of(subproblem.shard, x);
    double[] reach =
        Lagrangian.reach(
            subproblem.shard,
            row ->
                row < rows
                    ? boundSize(subproblem.coupling.lower[row], subproblem.coupling.upper[row])
                    : boundSize(
                        subproblem.local().lower(row - rows),
                        subproblem.local().upper(row - rows)));
    // A slope may be left over only if it could not matter over all that the variable may reach.
    Lagrangian least =
        new Lagrangian(
            subproblem.shard,
            x,
            prices,
            localPrices,
            1,
            j -> Math.min(smallCost, objectiveScale / Math.max(reach[j], Math.abs(x[j]))));

    Totals totals = new Totals(at.leadingRows(rows, SCALARS), new double[MAXIMA]);
    totals.sums()[2 * rows + OBJECTIVE] = at.objective();
    totals.sums()[2 * rows + BOUND] = least.value() - subproblem.facts.boundLoss();
    totals.sums()[2 * rows + PRICED_VIOLATION] =
        addViolations(
            subproblem.local(),
            localPrices,
            k -> at.activity()[rows + k],
            k -> at.magnitude()[rows + k],
            totals.maxima());
    totals.maxima()[RESIDUAL] = least.residual();
    totals.maxima()[CUSTOM_RESIDUAL] = least.hasCustomResidual() ? 1 : 0;
    totals.maxima()[SET_EXCESS] = at.setExcess();
    return totals;
  }

  /**
   * Judges each row by itself: against its own terms, and more strictly.
   *
   * @return what the violations are worth at the rows' prices
   */
  static double addViolations(
      VirtualQueues rows,
      double[] prices,
      IntToDoubleFunction activity,
      IntToDoubleFunction magnitude,
      double[] maxima) {
    double worth = 0;
    for (int k = 0; k < rows.count(); k++) {
      double value = activity.applyAsDouble(k);
      double excess =
          value >= rows.lower(k) && value <= rows.upper(k)
              ? 0
              : Math.max(rows.lower(k) - value, value - rows.upper(k));
      maxima[VIOLATION] =
          Math.max(
              maxima[VIOLATION],
              excess == 0 ? 0 : excess / Math.max(1, magnitude.applyAsDouble(k)));
      double strictScale =
          Math.min(
              magnitude.applyAsDouble(k),
              Math.max(
                  boundSize(rows.lower(k), rows.upper(k)),
                  magnitude.applyAsDouble(k) / MOST_CANCELLATION));
      maxima[STRICT_VIOLATION] =
          Math.max(maxima[STRICT_VIOLATION], excess == 0 ? 0 : excess / Math.max(1, strictScale));
      worth += Math.abs(prices[k]) * excess;
    }
    return worth;
  }

  static double boundSize(double lower, double upper) {
    return Math.max(
        Double.isFinite(lower) ? Math.abs(lower) : 0, Double.isFinite(upper) ? Math.abs(upper) : 0);
  }
}
