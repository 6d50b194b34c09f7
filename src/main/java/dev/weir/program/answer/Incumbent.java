package dev.weir.program.answer;

import dev.weir.BoundKind;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.proof.Ray;
import dev.weir.kernel.shard.Evaluation;
import dev.weir.program.answer.ConvergencePass.Measures;
import dev.weir.program.build.BoundPropagation;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.Candidate.ShardVector;
import dev.weir.program.build.HeldProgram;
import dev.weir.program.build.Postsolve;
import dev.weir.program.build.ProgramSubproblem;
import dev.weir.solver.Convergence;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The best answer so far, and the status that it proves. Every candidate is judged here, by one
 * rule and on the program as written, whose shards keep their parts of the one that wins.
 */
public final class Incumbent implements Stateful {
  /** Of the coupling rows. */
  final double[] activity;

  final double[] weights;

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;
  private final Postsolve postsolve;
  private final HeldProgram written;
  private final BoundPropagation propagation;
  private final FeasibilityRepair repair;
  private final double sense;
  private final double constant;
  private final double tolerance;
  private Optimality best = Optimality.UNKNOWN;
  private boolean hasRay;

  /** An average is the paper's own answer: it is always kept, and never repaired. */
  private boolean averaged;

  private @Nullable Status status;

  private record Judged(Candidate candidate, Measures measures, Optimality figures) {}

  public Incumbent(Postsolve postsolve, double sense, double constant, double tolerance) {
    this.postsolve = postsolve;
    this.written = postsolve.written();
    this.subproblems = postsolve.iterated().subproblems();
    this.queues = postsolve.iterated().queues();
    this.propagation = new BoundPropagation(subproblems);
    this.repair = new FeasibilityRepair(subproblems, queues);
    this.sense = sense;
    this.constant = constant;
    this.tolerance = tolerance;
    this.activity = new double[written.queues().count()];
    this.weights = new double[written.queues().count()];
  }

  public double[] weights() {
    return weights;
  }

  public double[] activity() {
    return activity;
  }

  @Nullable Status status() {
    return status;
  }

  Optimality figures() {
    return best;
  }

  public boolean isSettled() {
    return status != null;
  }

  public boolean hasRay() {
    return hasRay;
  }

  /** Judges the iterate, and keeps it if it is the best so far, or an average. */
  public Optimality offerIterate(Candidate iterate, boolean isAverage) {
    averaged = isAverage;
    repair.prepare();
    Judged now = judgeAnswer(iterate);
    if (!settle(now) && (averaged || hasRay || now.figures.isBetterThan(best, tolerance))) {
      keep(now);
    }
    if (!hasRay && !Double.isFinite(now.figures.objective())) {
      status = Status.NUMERICAL_ERROR;
    }
    return now.figures;
  }

  /** Keeps a candidate if it is the best so far, and returns whether it ends the run. */
  public boolean offerAnswer(Candidate candidate) {
    Judged judged = judgeAnswer(inside(candidate));
    if (settle(judged)) {
      return true;
    }
    if (!isSettled() && !averaged && !hasRay && judged.figures.improvesOn(best, tolerance)) {
      keep(judged);
    }
    return false;
  }

  /** Takes a candidate if its weights prove the program infeasible. */
  public boolean offerConflict(Candidate candidate) {
    // Rows that conflict only in their last printed digits do not overturn an optimal answer.
    double margin = isSettled() ? 1e-7 : Certificates.LEAST_CONFLICT;
    Candidate inside = inside(candidate);
    Judged proof = judge(inside, 0);
    if (!Certificates.provesInfeasible(proof.measures, margin) && !propagation.isEmpty()) {
      proof = judge(propagation.undo(inside, 0), 0);
    }
    if (!Certificates.provesInfeasible(proof.measures, margin)) {
      return false;
    }
    keep(proof);
    status = Status.INFEASIBLE;
    return true;
  }

  /** Takes a direction if it is a ray, and turns the iteration to finding a feasible point. */
  public boolean offerRay(ShardVector direction) {
    ShardVector ray = postsolve.restoreRay(direction);
    hasRay = Certificates.isRay(ray, written.subproblems(), written.queues());
    if (hasRay) {
      written.subproblems().change(s -> s.keepRay(new Ray(s.shard(), ray.of(s)).direction()));
      subproblems.change(s -> s.shard().dropObjective());
      queues.setWeights(new double[queues.count()]);
    }
    return hasRay;
  }

  /** Gives an optimal answer its {@link LeastPrices}, if it passes with those too. */
  public void lowerPrices() {
    Candidate least =
        status == Status.OPTIMAL && !averaged
            ? LeastPrices.of(written.subproblems(), weights)
            : null;
    if (least != null) {
      settle(judgeWritten(least, 1));
    }
  }

  /** Clips and repairs a candidate's point, and drops weights that push against no bound. */
  private Candidate inside(Candidate candidate) {
    ShardVector point = candidate.point();
    ShardVector clipped = s -> Evaluation.clipped(s.shard(), point.of(s));
    ShardVector local = candidate.localWeights();
    return new Candidate(
        averaged ? clipped : repair.repaired(clipped),
        queues.allowed(candidate.weights()),
        s -> s.local().allowed(local.of(s)));
  }

  /** Loose implied bounds magnify rounding, so weights may prove more as they came. */
  private Judged judgeAnswer(Candidate candidate) {
    Judged undone = judge(propagation.undo(candidate, 1), 1);
    if (propagation.isEmpty() || isAnswer(undone) || !undone.figures.isFeasible(tolerance)) {
      return undone;
    }
    Judged plain = judge(candidate, 1);
    return isAnswer(plain) ? plain : undone;
  }

  private Judged judge(Candidate iterated, double objectiveWeight) {
    return judgeWritten(postsolve.restore(iterated, objectiveWeight), objectiveWeight);
  }

  private Judged judgeWritten(Candidate candidate, double objectiveWeight) {
    Measures measures =
        new ConvergencePass(candidate, objectiveWeight)
            .run(written.subproblems(), written.queues());
    Optimality figures = Optimality.of(measures, sense * constant, tolerance);
    return new Judged(candidate, measures, figures);
  }

  private boolean isAnswer(Judged judged) {
    return hasRay ? judged.figures.isFeasible(tolerance) : judged.figures.isOptimal(tolerance);
  }

  private boolean settle(Judged judged) {
    if (isAnswer(judged)) {
      keep(judged);
      status = hasRay ? Status.UNBOUNDED : Status.OPTIMAL;
    }
    return isAnswer(judged);
  }

  private void keep(Judged judged) {
    ShardVector point = judged.candidate.point();
    ShardVector local = judged.candidate.localWeights();
    written.subproblems().change(s -> s.keep(point.of(s), local.of(s)));
    best = judged.figures;
    System.arraycopy(judged.measures.activity(), 0, activity, 0, activity.length);
    System.arraycopy(judged.candidate.weights(), 0, weights, 0, weights.length);
  }

  public Convergence convergence(Convergence.Need need) {
    boolean bounded = boundKind() != BoundKind.NONE;
    return new Convergence(
        status == Status.INFEASIBLE ? Double.NaN : sense * best.objective() + 0.0,
        bounded ? sense * best.bound() + 0.0 : Double.NaN,
        bounded ? best.gap() : Double.NaN,
        best.violation(),
        Double.NaN,
        status,
        need);
  }

  private BoundKind boundKind() {
    if (hasRay || status == Status.INFEASIBLE || !best.hasBound(tolerance)) {
      return BoundKind.NONE;
    }
    return best.residual() == 0 ? BoundKind.LAGRANGIAN : BoundKind.LAGRANGIAN_WITHIN_TOLERANCE;
  }

  /** Returns what summary.json says the bound rests on. */
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("bound_kind", boundKind().toString());
    if (boundKind() != BoundKind.NONE) {
      details.put("leftover_slope", best.residual());
    }
    return details;
  }

  @Override
  public void save(Packer out) {
    best.save(out.numbers(activity).numbers(weights).flag(hasRay));
    postsolve.save(out);
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(activity, weights);
    if (in.version() == 1) {
      // The objective's scale and the count of judgements, which both start afresh.
      in.number();
      in.longCount();
    }
    hasRay = in.flag();
    best = Optimality.restore(in);
    postsolve.restore(in);
  }
}
