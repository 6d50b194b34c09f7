package dev.weir.program.answer;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.interior.InteriorPoint;
import dev.weir.interior.QuadraticProgram;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramStatistics;
import dev.weir.program.build.ProgramSubproblem;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Decides when a small linear or quadratic program is handed to the interior-point method, whose
 * answers are offered to the incumbent like the iteration's own. It counts work, never seconds, so
 * that a run repeats.
 */
public final class Polishing implements Stateful {
  /** The driver gathers no program whose iteration takes more work: about a million nonzeros. */
  private static final double LARGEST = 1e7;

  /** A step of the method may take this much work at any time: about a millisecond. */
  private static final double SLIGHT_WORK = 1e6;

  /** No step takes more than this, which also bounds the factors to about 500 MB. */
  private static final double MOST_WORK = 1e9;

  /** A run that has not ended is first polished at this judgement, near iteration 300. */
  private static final int FIRST_JUDGEMENT = 20;

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;
  private final Incumbent incumbent;
  private final BooleanSupplier stopped;
  private final double iterationWork;
  private long due = FIRST_JUDGEMENT;
  private int attempts;

  /** How a search ended. */
  private enum Search {
    ACCEPTED,
    FAILED,
    TOO_COSTLY
  }

  public Polishing(
      Shards<ProgramSubproblem> subproblems,
      VirtualQueues queues,
      ProgramStatistics statistics,
      Incumbent incumbent,
      BooleanSupplier stopped) {
    this.stopped = stopped;
    this.subproblems = subproblems;
    this.queues = queues;
    this.incumbent = incumbent;
    this.iterationWork =
        3.0 * statistics.nonzeros()
            + 15.0 * (statistics.variables() + statistics.localRows() + queues.count());
    this.attempts = statistics.quadratic() && iterationWork <= LARGEST ? 0 : InteriorPoint.ATTEMPTS;
  }

  /**
   * Polishes if that costs no more than a few times what the iteration has. An answer that is
   * already optimal is made exact only where the cost is slight.
   */
  public void runIfDue(long judgements) {
    if (attempts == 0 && incumbent.status() == Status.OPTIMAL && iterationWork < SLIGHT_WORK / 10) {
      attempt(SLIGHT_WORK);
    } else if (attempts < InteriorPoint.ATTEMPTS && !incumbent.isSettled() && judgements >= due) {
      // The pauses grow, so that j judgements take about j² / 2 iterations.
      double work = iterationWork * (double) (judgements * judgements) / 16;
      boolean tried = attempt(Math.max(SLIGHT_WORK, Math.min(MOST_WORK, work)));
      if (stopped.getAsBoolean()) {
        // A run that resumes makes this attempt again.
        return;
      }
      attempts = tried ? attempts + 1 : work >= MOST_WORK ? InteriorPoint.ATTEMPTS : attempts;
      due = judgements * 3 / 2;
    }
  }

  /** Seeks the optimum, or else a proof that there is none. Returns false if that is too costly. */
  private boolean attempt(double work) {
    GatheredProgram whole = new GatheredProgram(subproblems, queues);
    if (!incumbent.hasRay()) {
      Search search = search(whole, whole.program, work, incumbent::offerAnswer);
      if (search != Search.FAILED) {
        return search == Search.ACCEPTED;
      }
    }
    Predicate<Candidate> concludes =
        found ->
            incumbent.offerConflict(found) || (incumbent.hasRay() && incumbent.offerAnswer(found));
    if (search(whole, whole.program.leastViolation(), 4 * work, concludes) == Search.FAILED
        && !incumbent.isSettled()
        && !incumbent.hasRay()) {
      search(whole, whole.program.steepestRay(), 4 * work, ray -> incumbent.offerRay(ray.point()));
    }
    return true;
  }

  private Search search(
      GatheredProgram whole, QuadraticProgram posed, double work, Predicate<Candidate> judge) {
    InteriorPoint method =
        stopped.getAsBoolean() ? null : InteriorPoint.within(posed, work, attempts);
    if (method == null) {
      return Search.TOO_COSTLY;
    }
    return method.solve(answer -> judge.test(whole.scatter(answer, posed.variables())), stopped)
        ? Search.ACCEPTED
        : Search.FAILED;
  }

  @Override
  public void save(Packer out) {
    out.count(due).count(attempts);
  }

  @Override
  public void restore(Unpacker in) {
    due = in.longCount();
    attempts = in.count();
  }
}
