package dev.weir.solver;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import java.util.List;
import java.util.Map;

/**
 * The default method: the paper's step T with a size for each variable and row, reflected, anchored
 * to the last restart as in Halpern's iteration, and restarted as ‖T(z) − z‖ falls.
 */
final class RestartedAlgorithm implements Algorithm {
  /** Reflection has no proof on nonlinear rows; a residual that grows this much suspends it. */
  private static final double DIVERGENCE = 2;

  private static final double SMALLEST_STEP_SCALE = 1e-100;

  /** ω moves this share of the way to its estimate, on a logarithmic scale. */
  private static final double PRIMAL_WEIGHT_SMOOTHING = 0.6;

  private static final double LARGEST_WEIGHT_CHANGE = 10;

  /** Runs are shortest near this {@link Convergence#primalLag}; a larger ω brings it down. */
  private static final double BEST_LAG = 3;

  /** A lag above this ends the epoch. */
  private static final double LONGEST_LAG = 10;

  /**
   * ω, and each weight, stays within this factor of its first size. Beside such weights the
   * objective is lost in rounding, so an infeasible run comes to rest at a proof instead of growing
   * for ever.
   */
  private static final double RANGE = 1e16;

  /** A multiscale epoch lasts √t iterations, and at least this many. */
  private static final double MULTISCALE_EPOCH = 10;

  /** There, each size becomes the distance travelled over this, with no mean to compare it to. */
  private static final double MULTISCALE_DRIFT = 0.05;

  private final Problem problem;
  private final Passes passes;
  private final Epoch epoch = new Epoch();
  private double firstPrimalWeight;

  /** ω: primal steps are divided by it, and dual steps multiplied. */
  private double primalWeight;

  /** Scales both steps down after the guard has failed. */
  private double stepScale = 1;

  private double reflection = 1;
  private long restarts;

  /** The lag at this epoch's last judgement. */
  private double lag = BEST_LAG;

  RestartedAlgorithm(Problem problem, Passes passes) {
    this.problem = problem;
    this.passes = passes;
  }

  @Override
  public void begin() {
    problem.advance();
    firstPrimalWeight = problem.chooseSizes();
    primalWeight = firstPrimalWeight;
    epoch.setWarm(problem.startsNearAnswer());
    passes.start();
    restart(0, 0, false);
  }

  @Override
  public StepParameters nextStep(long iteration, double[] weights) {
    double anchorWeight = 1.0 / (epoch.length() + 2);
    double accuracy = 1.0 / (epoch.length() + 10);
    return new StepParameters(
        weights,
        stepScale / primalWeight,
        stepScale * primalWeight,
        1,
        reflection,
        anchorWeight,
        0,
        accuracy,
        RANGE * firstPrimalWeight);
  }

  @Override
  public boolean accept(double[] sums) {
    if (problem.hasCurvedRows() && !isStable(sums)) {
      stepScale /= 2;
      restart(0, 0, true);
      return stepScale > SMALLEST_STEP_SCALE;
    }
    double primal = primalWeight * Statistic.PRIMAL_STEP.of(sums);
    double dual = Statistic.DUAL_STEP.of(sums) / primalWeight;
    epoch.add(
        Math.sqrt(Math.abs(primal + dual - 2 * stepScale * Statistic.INTERACTION.of(sums))),
        dual / primal);
    return Algorithm.isFinite(sums);
  }

  /** The paper's proof needs β only for Σ σ (Δg)² ≤ Σ (Δx)² / τ, so that is what is checked. */
  private boolean isStable(double[] sums) {
    return Algorithm.isFinite(sums)
        && stepScale * stepScale * Statistic.ROW_CHANGE.of(sums)
            <= Statistic.PRIMAL_CHANGE.of(sums);
  }

  @Override
  public Convergence assess() {
    Convergence now = problem.assess(Estimate.LAST);
    lag = Double.isNaN(now.primalLag()) ? BEST_LAG : now.primalLag();
    return now;
  }

  @Override
  public void betweenSteps(long iteration, boolean stale) {
    if (problem.isMultiscale()) {
      if (epoch.length() >= Math.max(MULTISCALE_EPOCH, Math.sqrt((double) iteration))) {
        restarts++;
        restart(MULTISCALE_DRIFT, MULTISCALE_DRIFT, false);
      }
      return;
    }
    boolean diverging = problem.hasCurvedRows() && epoch.hasGrownBy(DIVERGENCE);
    if (!epoch.isOver(iteration, stale, diverging || lag > LONGEST_LAG)) {
      return;
    }
    double[] travel = passes.measureTravel();
    updatePrimalWeight(
        Math.sqrt(
            lag
                / BEST_LAG
                * Statistic.DUAL_TRAVEL.of(travel)
                / Statistic.PRIMAL_TRAVEL.of(travel)));
    reflection = diverging ? 0 : 1;
    stepScale = Math.min(1, Math.max(2 * stepScale, Math.sqrt(stepScale)));
    restarts++;
    restart(
        Statistic.PRIMAL_DRIFT.of(travel) / Statistic.PRIMAL_MASS.of(travel),
        Statistic.DUAL_DRIFT.of(travel) / Statistic.DUAL_MASS.of(travel),
        false);
  }

  /** Moves ω towards the dual distance travelled over the primal, as corrected for the lag. */
  private void updatePrimalWeight(double ratio) {
    if (ratio > 0 && Double.isFinite(ratio)) {
      primalWeight *=
          within(LARGEST_WEIGHT_CHANGE, Math.pow(ratio / primalWeight, PRIMAL_WEIGHT_SMOOTHING));
    } else if (!Double.isNaN(ratio)) {
      // One side has not moved at all, which says which way to go but not how far.
      primalWeight *= ratio == 0 ? 0.5 : 2;
    }
    primalWeight = firstPrimalWeight * within(RANGE, primalWeight / firstPrimalWeight);
  }

  private static double within(double most, double factor) {
    return Math.max(1 / most, Math.min(most, factor));
  }

  private void restart(double primalDrift, double dualDrift, boolean discard) {
    passes.restart(primalDrift, dualDrift, discard);
    if (problem.isMultiscale()) {
      // The sizes follow the variables that the restart has chosen, and the steps follow the sizes.
      problem.rescale();
      passes.restart(0, 0, false);
    }
    epoch.begin();
    lag = BEST_LAG;
  }

  @Override
  public void describe(Map<String, Object> details, List<String> warnings) {
    details.put("restarts", restarts);
  }

  @Override
  public void save(Packer out) {
    epoch.save(
        out.number(firstPrimalWeight)
            .number(primalWeight)
            .number(stepScale)
            .number(reflection)
            .number(lag)
            .count(restarts));
  }

  @Override
  public void restore(Unpacker in) {
    firstPrimalWeight = in.number();
    primalWeight = in.number();
    stepScale = in.number();
    reflection = in.number();
    lag = in.number();
    restarts = in.longCount();
    epoch.restore(in);
  }
}
