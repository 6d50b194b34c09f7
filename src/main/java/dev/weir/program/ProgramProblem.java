package dev.weir.program;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.proof.Ray;
import dev.weir.program.answer.Denoising;
import dev.weir.program.answer.Incumbent;
import dev.weir.program.answer.Optimality;
import dev.weir.program.answer.Polishing;
import dev.weir.program.answer.PricePolishing;
import dev.weir.program.answer.Repair;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.Equilibration;
import dev.weir.program.build.Postsolve;
import dev.weir.program.build.ProgramStatistics;
import dev.weir.program.build.ProgramSubproblem;
import dev.weir.solver.Convergence;
import dev.weir.solver.Limits;
import dev.weir.solver.Problem;
import java.util.function.BooleanSupplier;

/**
 * A program as the loop sees it. Each judgement offers its {@link Incumbent} some candidates: the
 * iterate, the iterate repaired or without its noise, the direction in which it grows, and a
 * polished answer.
 */
final class ProgramProblem implements Problem {
  /** Proofs that there is no optimum are tried at every so many judgements. */
  private static final int CERTIFY_EVERY = 4;

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;
  private final ProgramStatistics statistics;
  private final Repair repair;
  private final Denoising denoising;
  final Polishing polishing;
  private final double tolerance;
  final Incumbent incumbent;
  private final BooleanSupplier stopped;
  private long judgements;
  private long pricesDue;

  ProgramProblem(
      Postsolve postsolve, boolean maximize, double constant, double tolerance, Limits limits) {
    this.subproblems = postsolve.iterated().subproblems();
    this.queues = postsolve.iterated().queues();
    this.statistics = postsolve.iterated().statistics();
    this.repair = new Repair(subproblems, queues, statistics, tolerance);
    this.denoising = new Denoising(subproblems, queues);
    this.tolerance = tolerance;
    this.incumbent = new Incumbent(postsolve, maximize ? -1 : 1, constant, tolerance);
    this.polishing = new Polishing(subproblems, queues, statistics, incumbent, tolerance, limits);
    this.stopped = limits::isOver;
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

  /**
   * A large program needs some 40 iterations a decade, and with most variables idle a judgement
   * costs 30. Beside the steps of polyhedra it costs less than one.
   */
  @Override
  public int iterationsPerDecade() {
    return statistics.variables() < 100_000 || statistics.inPolyhedra() > 0
        ? Problem.super.iterationsPerDecade()
        : 25;
  }

  @Override
  public double chooseSizes() {
    if (!hasCurvedRows()) {
      subproblems.change(s -> s.shard().neverDiscard());
    }
    return Equilibration.run(subproblems, queues);
  }

  @Override
  public Convergence assess(Estimate estimate) {
    boolean hadRay = incumbent.hasRay();
    boolean averaged = estimate.averagesPoint();
    Candidate current = Candidate.current(queues, estimate);
    Optimality now = incumbent.offerIterate(current, averaged);

    if (tolerance > 0) {
      judgements++;
      if (!incumbent.isSettled() && !averaged && repair.isDue(now)) {
        Candidate repaired = repair.of(current, now);
        Optimality after = incumbent.offerIterate(repaired, false);
        repair.learn(now, after);
        // Cutting the weights can spoil them, so what follows goes on with the point alone.
        if (!incumbent.isSettled()
            && after.isFeasible(tolerance)
            && (now.lacksPrices(tolerance) || after.lacksPrices(tolerance))) {
          current = new Candidate(repaired.point(), current.weights(), current.localWeights());
          now = incumbent.offerIterate(current, false);
        }
      }
      if (!incumbent.isSettled() && now.violation() <= tolerance) {
        offerDenoised(current, now);
      }
      if (!incumbent.isSettled() && now.lacksOnlyPrices(tolerance) && judgements >= pricesDue) {
        offerPolishedPrices(current, now);
      }
      if (!incumbent.isSettled() && judgements % CERTIFY_EVERY == 0) {
        offerGrowth(current, now, judgements / CERTIFY_EVERY - 1);
      }
      if (!averaged) {
        polishing.runIfDue(now);
      }
      incumbent.lowerPrices();
    }
    // A ray proves nothing until there is a feasible point for it to start from.
    return incumbent.convergence(
        incumbent.hasRay() == hadRay ? Convergence.Need.NOTHING : Convergence.Need.FRESH_START);
  }

  /** Cleans whichever side fails its test. If the gap stays large, the optimum may be 0. */
  private void offerDenoised(Candidate current, Optimality now) {
    boolean vanishing = now.gap() > 0.1 && judgements >= 10;
    boolean cleansPoint = vanishing || !now.isFeasible(tolerance);
    boolean cleansWeights = vanishing || !now.leavesOnlyRounding();
    double share = Denoising.share(judgements);
    Candidate clean = current;
    if (cleansPoint) {
      clean = denoising.point(clean, vanishing && judgements % 4 == 0 ? 1 : share);
    }
    if (cleansWeights) {
      clean = denoising.weights(clean, vanishing && judgements % 2 == 1 ? 1 : share);
    }
    if (cleansPoint || cleansWeights) {
      incumbent.offerAnswer(clean);
    }
  }

  /** Its patience is about as many passes as the iteration takes until the next attempt. */
  private void offerPolishedPrices(Candidate current, Optimality now) {
    long patience = Math.min(30 + judgements * judgements / 8, 30 * judgements);
    Candidate polished = PricePolishing.run(current, subproblems, queues, patience, stopped);
    pricesDue = judgements + 1 + judgements / 6;
    boolean accepted = incumbent.offerAnswer(polished);

    for (int attempt = 0; attempt < Denoising.ATTEMPTS && !accepted; attempt++) {
      Candidate clean =
          now.isFeasible(tolerance)
              ? polished
              : denoising.point(polished, Denoising.share(attempt));
      accepted = incumbent.offerAnswer(denoising.weights(clean, Denoising.FAINTEST));
    }
  }

  /** Where there is no optimum, the queues or the variables grow along a steady direction. */
  private void offerGrowth(Candidate current, Optimality now, long attempt) {
    double share = Denoising.share(attempt);
    Candidate weights =
        attempt % 2 == 0
            ? new Candidate(current.point(), queues.growth(), s -> s.local().growth())
            : Candidate.current(queues, Estimate.LAST);
    if (now.violation() > 0 && incumbent.offerConflict(denoising.weights(weights, share))) {
      return;
    }
    if (!incumbent.hasRay() && !(now.residual() <= 0)) {
      incumbent.offerRay(denoising.direction(s -> Ray.travel(s.shard()), share));
    }
  }

  @Override
  public void save(Packer out) {
    incumbent.save(out);
    polishing.save(out.count(judgements).count(pricesDue));
    repair.save(out);
  }

  @Override
  public void restore(Unpacker in) {
    incumbent.restore(in);
    if (in.version() > 1) {
      judgements = in.longCount();
      pricesDue = in.longCount();
      polishing.restore(in);
    }
    if (in.version() > 2) {
      repair.restore(in);
    }
  }
}
