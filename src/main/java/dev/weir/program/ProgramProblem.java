package dev.weir.program;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.VirtualQueues;
import dev.weir.solver.Convergence;
import dev.weir.solver.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A program as the loop sees it. Its answer is the point that has come nearest to the tolerance.
 */
final class ProgramProblem implements Problem {
  /** A point may lie this far outside a block's set, relative to its size, from rounding. */
  private static final double SET_ROUNDING = 1e-10;

  /** Proofs that there is no optimum are tried at every so many judgements. */
  private static final int CERTIFY_EVERY = 4;

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;
  private final Certificates certificates;
  private final FeasibilityRepair repair;
  private final double sense;
  private final double constant;
  private final double tolerance;
  private final ProgramStatistics statistics;
  private final double[] bestActivity;
  private final double[] bestWeights;
  private Optimality best =
      new Optimality(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false);
  private double objectiveScale = 1;
  private long judgements;
  private boolean hasRay;

  /**
   * One point's figures, for the minimised objective.
   *
   * @param residual the largest relative slope that is left on a variable with no bound
   * @param unproven whether such a slope is on a caller's own block, so that no bound is reported
   */
  private record Optimality(
      double objective,
      double bound,
      double gap,
      double violation,
      double strictViolation,
      double residual,
      boolean unproven) {
    double error() {
      double error = Math.max(gap, Math.max(strictViolation, residual));
      return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    boolean isBetterThan(Optimality other) {
      return !Double.isFinite(other.objective)
          || (Double.isFinite(objective) && error() <= other.error());
    }
  }

  ProgramProblem(
      Shards<ProgramSubproblem> subproblems,
      CouplingRows rows,
      boolean maximize,
      double constant,
      double tolerance,
      ProgramStatistics statistics) {
    this.subproblems = subproblems;
    this.sense = maximize ? -1 : 1;
    this.queues =
        new VirtualQueues(
            rows.lower,
            rows.upper,
            Arrays.stream(rows.earlierPrice).map(price -> -sense * price).toArray());
    this.certificates = new Certificates(subproblems, queues);
    this.repair = new FeasibilityRepair(subproblems, queues);
    this.constant = sense * constant;
    this.tolerance = tolerance;
    this.statistics = statistics;
    this.bestActivity = new double[rows.count()];
    this.bestWeights = new double[rows.count()];
  }

  @Override
  public Shards<ProgramSubproblem> subproblems() {
    return subproblems;
  }

  @Override
  public VirtualQueues queues() {
    return queues;
  }

  @Override
  public boolean hasCurvedRows() {
    return statistics.curvedRows();
  }

  @Override
  public double chooseSizes() {
    return Equilibration.run(subproblems, queues);
  }

  @Override
  public Convergence assess(boolean averaged, boolean averagedPrices) {
    repair.prepare();
    double[] prices = queues.prices(averagedPrices);
    Totals totals =
        subproblems.run(
            new ConvergencePass(
                averaged, averagedPrices, prices, objectiveScale, statistics.smallCost()));
    Optimality now = figures(totals, prices);
    objectiveScale = Double.isFinite(now.objective) ? 1 + Math.abs(now.objective) : 1;
    boolean done = tolerance > 0 && (hasRay ? now.strictViolation : now.error()) <= tolerance;
    if (averaged || done || hasRay || now.isBetterThan(best)) {
      subproblems.run(new Keeping(averaged, averagedPrices));
      keep(now, totals, prices);
    }
    if (!hasRay && !Double.isFinite(now.objective)) {
      return convergence(Status.NUMERICAL_ERROR, Convergence.Need.NOTHING);
    }
    if (done) {
      return convergence(hasRay ? Status.UNBOUNDED : Status.OPTIMAL, Convergence.Need.NOTHING);
    }
    long attempt = judgements / CERTIFY_EVERY;
    if (tolerance == 0 || ++judgements % CERTIFY_EVERY != 0) {
      return convergence(null, Convergence.Need.NOTHING);
    }
    double[] proof = now.violation > 0 ? certificates.proveInfeasible(attempt, averaged) : null;
    if (proof != null) {
      keep(now, totals, proof);
      return new Convergence(
          Double.NaN,
          Double.NaN,
          Double.NaN,
          now.violation,
          Double.NaN,
          Status.INFEASIBLE,
          Convergence.Need.NOTHING);
    }
    if (!hasRay && !(now.residual <= 0) && certificates.proveRay(attempt)) {
      // A ray proves nothing until there is a feasible point for it to start from.
      hasRay = true;
      queues.setWeights(new double[prices.length]);
      return convergence(null, Convergence.Need.FRESH_START);
    }
    return convergence(null, Convergence.Need.NOTHING);
  }

  private Optimality figures(Totals totals, double[] prices) {
    int rows = prices.length;
    double[] sums = totals.sums();
    double[] maxima = totals.maxima();
    double priced =
        sums[2 * rows + ConvergencePass.PRICED_VIOLATION]
            + ConvergencePass.addViolations(
                queues, prices, k -> sums[k], k -> sums[rows + k], maxima);
    double objective = constant + sums[2 * rows + ConvergencePass.OBJECTIVE];
    double bound = constant + sums[2 * rows + ConvergencePass.BOUND];
    for (int k = 0; k < rows; k++) {
      bound -= queues.support(k, prices[k]);
    }
    // A point that gains from its violations can meet the bound far from the optimum.
    double gap =
        Math.max(Math.abs(objective - bound), priced) / (1 + Math.abs(objective) + Math.abs(bound));
    double outside =
        maxima[ConvergencePass.SET_EXCESS] <= SET_ROUNDING
            ? 0
            : Math.max(1, maxima[ConvergencePass.SET_EXCESS]);
    // The residual was measured against the last objective, which may have been larger.
    double residual =
        maxima[ConvergencePass.RESIDUAL] * Math.max(1, objectiveScale / (1 + Math.abs(objective)));
    return new Optimality(
        objective,
        bound,
        gap,
        Math.max(outside, maxima[ConvergencePass.VIOLATION]),
        Math.max(outside, maxima[ConvergencePass.STRICT_VIOLATION]),
        residual,
        maxima[ConvergencePass.CUSTOM_RESIDUAL] > 0);
  }

  private void keep(Optimality figures, Totals totals, double[] weights) {
    best = figures;
    System.arraycopy(totals.sums(), 0, bestActivity, 0, weights.length);
    System.arraycopy(weights, 0, bestWeights, 0, weights.length);
  }

  private Convergence convergence(@Nullable Status verdict, Convergence.Need need) {
    boolean bounded = !boundKind().equals("none");
    return new Convergence(
        sense * best.objective + 0.0,
        bounded ? sense * best.bound + 0.0 : Double.NaN,
        bounded ? best.gap : Double.NaN,
        best.violation,
        Double.NaN,
        verdict,
        need);
  }

  /** Says what the bound rests on. With a residual above the tolerance it proves nothing. */
  String boundKind() {
    if (hasRay || !Double.isFinite(best.bound) || best.unproven || !(best.residual <= tolerance)) {
      return "none";
    }
    return best.residual == 0 ? "lagrangian" : "lagrangian_within_tolerance";
  }

  double[] bestActivity() {
    return bestActivity;
  }

  double[] bestWeights() {
    return bestWeights;
  }

  @Override
  public void save(Packer out) {
    out.numbers(bestActivity)
        .numbers(bestWeights)
        .number(objectiveScale)
        .count(judgements)
        .flag(hasRay);
    out.number(best.objective)
        .number(best.bound)
        .number(best.gap)
        .number(best.violation)
        .number(best.strictViolation)
        .number(best.residual)
        .flag(best.unproven);
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(bestActivity, bestWeights);
    objectiveScale = in.number();
    judgements = in.longCount();
    hasRay = in.flag();
    best =
        new Optimality(
            in.number(),
            in.number(),
            in.number(),
            in.number(),
            in.number(),
            in.number(),
            in.flag());
  }

  private record Keeping(boolean averaged, boolean averagedPrices)
      implements Shards.Pass<ProgramSubproblem> {
    @Override
    public Totals apply(ProgramSubproblem subproblem) {
      subproblem.keep(subproblem.point(averaged), subproblem.local().prices(averagedPrices));
      return new Totals(0, 0);
    }
  }
}
