package dev.weir.solver;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.Measure;
import dev.weir.kernel.Step;
import dev.weir.kernel.Tune;
import java.util.List;
import java.util.Map;

/**
 * The default method: the paper's step T with a size for each variable and row, reflected, anchored
 * to the last restart as in Halpern's iteration, and restarted as ‖T(z) − z‖ falls.
 */
final class RestartedPolicy implements Policy {
  // The three restart rules, with cuPDLPx's constants.
  private static final double SUFFICIENT_DECAY = Tune.get("suf", 0.3);
  private static final double NECESSARY_DECAY = Tune.get("nec", 0.5);
  private static final double LONGEST_EPOCH = Tune.get("art", 0.2);
  private static final int LOOK_EVERY = (int) Tune.get("look", 10);

  /** Reflection has no proof on nonlinear rows; a residual that grows this much suspends it. */
  private static final double DIVERGENCE = 2;

  private static final double SMALLEST_CAUTION = 1e-30;
  private static final double SMOOTHING = Tune.get("smooth", 0.6);
  private static final double GROW = Tune.get("grow", 2);
  private static final double MAXETA = Tune.get("eta", 1);
  private static final double ACC = Tune.get("acc", 1);
  private static final double CLAMP = Tune.get("clamp", 10);
  private static final boolean LOG = Tune.get("log", 0) > 0;

  private final Problem problem;
  private final Passes passes;

  /** ω: primal steps are divided by it, and dual steps multiplied. */
  private double balance;

  /** Scales both steps down after the guard has failed. */
  private double caution = 1;

  private double ceiling;
  private double reflection = 1;
  private long epochLength;
  private double firstResidual;
  private double lookedResidual;
  private double residual;
  private long restarts;
  private double imbalance;
  private double patience = LOPLEN;
  private static final double BACKOFF = Tune.get("back", 1.25), RELAX = Tune.get("relax", 2);
  private static final double LOP = Tune.get("lop", 1e3), LOPLEN = Tune.get("loplen", 50);

  RestartedPolicy(Problem problem, Passes passes) {
    this.problem = problem;
    this.passes = passes;
  }

  @Override
  public void begin() {
    balance = problem.chooseSizes();
    ceiling = Tune.get("ceil", 1e16) * balance;
    epochLength = 0;
    passes.start();
    passes.restart(0, 0, false);
  }

  @Override
  public Step nextStep(long iteration) {
    double pull = 1.0 / (epochLength + 2);
    return new Step(
        passes.queues().weights(),
        caution / balance,
        caution * balance,
        1,
        reflection,
        pull,
        0,
        ACC / (epochLength + 10),
        ceiling);
  }

  @Override
  public boolean accept(double[] sums) {
    if (problem.hasCurvedRows() && !isStable(sums)) {
      caution /= 2;
      passes.restart(0, 0, true);
      epochLength = 0;
      if (LOG) System.err.println("guard " + caution);
      return caution > SMALLEST_CAUTION;
    }
    double squared =
        balance * Measure.PRIMAL_STEP.of(sums)
            + Measure.DUAL_STEP.of(sums) / balance
            - 2 * caution * Measure.INTERACTION.of(sums);
    residual = Math.sqrt(Math.abs(squared));
    imbalance = Measure.DUAL_STEP.of(sums) / (balance * balance * Measure.PRIMAL_STEP.of(sums));
    if (epochLength++ == 0) {
      firstResidual = residual;
      lookedResidual = residual;
    }
    return Policy.isFinite(sums);
  }

  /** The paper's proof needs β only for Σ σ (Δg)² ≤ Σ (Δx)² / τ, so that is what is checked. */
  private boolean isStable(double[] sums) {
    return Policy.isFinite(sums)
        && caution * caution * Measure.ROW_CHANGE.of(sums) <= Measure.PRIMAL_CHANGE.of(sums);
  }

  @Override
  public Assessment assess() {
    return problem.assess(false, false);
  }

  @Override
  public void betweenSteps(long iteration, boolean stale) {
    if (epochLength == 0 || (epochLength % LOOK_EVERY != 0 && !stale)) {
      return;
    }
    boolean diverging = problem.hasCurvedRows() && residual > DIVERGENCE * firstResidual;
    boolean decayed =
        residual <= SUFFICIENT_DECAY * firstResidual
            || (residual <= NECESSARY_DECAY * firstResidual && residual > lookedResidual);
    lookedResidual = residual;
    boolean lopsided = epochLength >= patience && Math.max(imbalance, 1 / imbalance) > LOP;
    if (stale || lopsided || diverging || decayed || epochLength >= LONGEST_EPOCH * iteration) {
      if (LOG)
        System.err.printf(
            "restart %d len %d res %.2e ratio %.2f omega %.2e stale %b div %b%n",
            iteration, epochLength, residual, residual / firstResidual, balance, stale, diverging);
      reflection = diverging ? 0 : 1;
      patience =
          decayed ? Math.max(LOPLEN, patience / RELAX) : lopsided ? patience * BACKOFF : patience;
      restart();
    }
  }

  private void restart() {
    double[] travel = passes.measureTravel();
    double ratio = Math.sqrt(Measure.DUAL_TRAVEL.of(travel) / Measure.PRIMAL_TRAVEL.of(travel));
    if (ratio > 0 && Double.isFinite(ratio)) {
      balance *= Math.max(1 / CLAMP, Math.min(CLAMP, Math.pow(ratio / balance, SMOOTHING)));
    } else if (!Double.isNaN(ratio)) {
      balance *= ratio == 0 ? 1 / GROW : GROW;
    }
    balance = Math.max(ceiling * 1e-32, Math.min(ceiling, balance));
    caution = Math.min(MAXETA, 2 * caution);
    passes.restart(
        Measure.PRIMAL_DRIFT.of(travel) / Measure.PRIMAL_MASS.of(travel),
        Measure.DUAL_DRIFT.of(travel) / Measure.DUAL_MASS.of(travel),
        false);
    epochLength = 0;
    restarts++;
  }

  @Override
  public void describe(Map<String, Object> details, List<String> warnings) {
    details.put("restarts", restarts);
  }

  @Override
  public void save(Packer out) {
    out.number(balance).number(ceiling).number(caution).number(reflection).count(epochLength);
    out.number(firstResidual).number(lookedResidual).count(restarts);
  }

  @Override
  public void restore(Unpacker in) {
    balance = in.number();
    ceiling = in.number();
    caution = in.number();
    reflection = in.number();
    epochLength = in.longCount();
    firstResidual = in.number();
    lookedResidual = in.number();
    restarts = in.longCount();
  }
}
