package dev.weir.program.answer;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.interior.FactorPattern;
import dev.weir.interior.InteriorPoint;
import dev.weir.interior.QuadraticProgram;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramStatistics;
import dev.weir.program.build.ProgramSubproblem;
import dev.weir.solver.Limits;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a small linear or quadratic program is handed to the interior-point method, whose
 * answers are offered to the incumbent like the iteration's own. It counts work, in what would be
 * nanoseconds on a typical core, and never looks at the clock, so that a run repeats.
 */
public final class Polishing implements Stateful {
  /**
   * The driver gathers no program whose plain iteration takes more work: about a million nonzeros.
   */
  private static final double LARGEST = 1e7;

  /** A step of the method may take this much work at any time. */
  private static final double SLIGHT_WORK = 1e6;

  /** No step takes more than this, which also bounds the factors to about 250 MB. */
  private static final double MOST_WORK = 2.5e8;

  /** The method takes about 30 steps, but most of each is on one core, and the iteration on all. */
  private static final double STEPS = 60;

  /** What it adds to a variable's step to be in a block that keeps its own rows. */
  private static final double BLOCK_WORK = 100;

  /** The first iterations say little of the rest, and cost less than gathering the program. */
  private static final long FIRST_ITERATION = 100;

  /** However sparse the factors are, the method costs about so many plain iterations. */
  private static final double LEAST_ITERATIONS = 400;

  /** The iteration is given this share of the method's cost, whatever is foretold of it. */
  private static final double LEAST_SHARE = 0.1;

  /** Once its gap has nearly closed, it is given so many times that cost. */
  private static final double PATIENCE = 3;

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;
  private final Incumbent incumbent;
  private final Limits limits;
  private final double tolerance;
  private final Forecast forecast;

  /** The work of an iteration that steps each variable alone. */
  private final double linearWork;

  private final double iterationWork;
  private long due = FIRST_ITERATION;
  private int attempts;
  private int steps;

  /** Kept while the method waits for its turn. */
  private @Nullable Analysis analysis;

  private record Analysis(GatheredProgram whole, FactorPattern pattern) {}

  public Polishing(
      Shards<ProgramSubproblem> subproblems,
      VirtualQueues queues,
      ProgramStatistics statistics,
      Incumbent incumbent,
      double tolerance,
      Limits limits) {
    this.subproblems = subproblems;
    this.queues = queues;
    this.incumbent = incumbent;
    this.limits = limits;
    this.tolerance = tolerance;
    this.forecast = new Forecast(tolerance);
    this.linearWork =
        3.0 * statistics.nonzeros()
            + 15.0 * (statistics.variables() + statistics.localRows() + queues.count());
    this.attempts = statistics.quadratic() && linearWork <= LARGEST ? 0 : InteriorPoint.ATTEMPTS;
    this.iterationWork = linearWork + BLOCK_WORK * (double) statistics.inPolyhedra();
  }

  /**
   * Polishes unless the iteration is about to finish. An answer that is already optimal is made
   * exact only where the cost is slight.
   *
   * @param now the iterate's figures
   */
  public void runIfDue(Optimality now) {
    long iteration = limits.iteration();
    forecast.add(iteration, now.gap());
    if (attempts == 0 && incumbent.status() == Status.OPTIMAL && linearWork < SLIGHT_WORK / 10) {
      Analysis slight = analyse(SLIGHT_WORK);
      if (slight != null) {
        attempt(slight);
      }
    } else if (attempts < InteriorPoint.ATTEMPTS
        && !incumbent.isSettled()
        && iteration >= due
        && !limits.isOver()
        && outlasts(iteration, LEAST_ITERATIONS * linearWork)) {
      Analysis found = analyse(MOST_WORK);
      if (found == null) {
        attempts = InteriorPoint.ATTEMPTS;
      } else if (outlasts(iteration, STEPS * found.pattern.work())) {
        attempt(found);
        // A run that is stopped makes this attempt again when it resumes.
        if (!limits.isOver()) {
          attempts++;
          due = 2 * iteration;
        }
      }
    }
  }

  /** Returns the steps that the method has taken in all. */
  public int steps() {
    return steps;
  }

  /**
   * Returns whether the run is likely to need so much more work. Once it has had that much, no
   * forecast is believed.
   */
  private boolean outlasts(long iteration, double work) {
    double cost = work / iterationWork;
    if (forecast.isNear()) {
      return iteration >= PATIENCE * cost;
    }
    return iteration >= cost || (iteration >= LEAST_SHARE * cost && forecast.remaining() > cost);
  }

  private @Nullable Analysis analyse(double mostWork) {
    if (analysis == null) {
      GatheredProgram whole = new GatheredProgram(subproblems, queues);
      FactorPattern pattern = FactorPattern.within(whole.program, mostWork);
      analysis = pattern == null ? null : new Analysis(whole, pattern);
    }
    return analysis;
  }

  /** Seeks the optimum, or else a proof that there is none. */
  private void attempt(Analysis found) {
    GatheredProgram whole = found.whole;
    if (!incumbent.hasRay()
        && search(whole, whole.program, found.pattern, incumbent::offerAnswer)) {
      return;
    }
    // The proofs' programs have more variables or more rows.
    double mostWork = Math.max(SLIGHT_WORK, 4 * found.pattern.work());
    Predicate<Candidate> concludes =
        proof ->
            incumbent.offerConflict(proof) || (incumbent.hasRay() && incumbent.offerAnswer(proof));
    searchWithin(mostWork, whole, QuadraticProgram::leastViolation, concludes);
    if (!incumbent.isSettled() && !incumbent.hasRay()) {
      searchWithin(
          mostWork, whole, QuadraticProgram::steepestRay, ray -> incumbent.offerRay(ray.point()));
    }
  }

  private void searchWithin(
      double mostWork,
      GatheredProgram whole,
      UnaryOperator<QuadraticProgram> pose,
      Predicate<Candidate> judge) {
    if (!limits.isOver()) {
      QuadraticProgram posed = pose.apply(whole.program);
      FactorPattern pattern = FactorPattern.within(posed, mostWork);
      if (pattern != null) {
        search(whole, posed, pattern, judge);
      }
    }
  }

  /** Returns whether the judge has accepted an answer. */
  private boolean search(
      GatheredProgram whole,
      QuadraticProgram posed,
      FactorPattern pattern,
      Predicate<Candidate> judge) {
    return !limits.isOver()
        && new InteriorPoint(posed, pattern, attempts, limits.threads())
            .solve(
                tolerance,
                answer -> judge.test(whole.scatter(answer, posed.variables())),
                error -> limits.reportInteriorStep(++steps, error));
  }

  @Override
  public void save(Packer out) {
    forecast.save(out.count(due).count(attempts).count(steps));
  }

  @Override
  public void restore(Unpacker in) {
    // State 2 counted judgements here, so there the next attempt is due at once.
    due = in.longCount();
    attempts = in.count();
    if (in.version() > 2) {
      steps = in.count();
      forecast.restore(in);
    }
  }
}
