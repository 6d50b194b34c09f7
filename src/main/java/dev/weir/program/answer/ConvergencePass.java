package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.proof.Lagrangian;
import dev.weir.kernel.proof.ObjectiveSize;
import dev.weir.kernel.shard.Evaluation;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramSubproblem;
import java.util.Arrays;

/**
 * Measures a candidate. The sums are each coupling row's activity, then each one's magnitude, then
 * the {@link Sum}s.
 *
 * @param objectiveWeight 1 for an answer, and 0 for a proof of infeasibility
 */
record ConvergencePass(Candidate candidate, double objectiveWeight)
    implements Shards.Pass<ProgramSubproblem> {
  /**
   * Where large terms cancel, a violation that is small beside them can still buy much objective.
   * So such a row is held to a size up to this many times smaller.
   */
  private static final double MOST_CANCELLATION = 100;

  /** What is added up over the shards and the coupling rows. */
  enum Sum {
    OBJECTIVE,
    NET_SIZE,
    GROSS_SIZE,
    ASYMPTOTES,
    /** Σ weight · (row − bound). */
    PENALTY,
    /** The sum of that one's absolute parts. */
    PENALTY_SIZE,
    /** Σ |weight| · violation. */
    PRICED_VIOLATION,
    FALL,
    HELD_BACK
  }

  /** What is maximised over them. */
  enum Maximum {
    /** Of the rows' violations, each over its terms or 1, as results report it. */
    VIOLATION,
    /** Of the rows' violations, each over its size, whatever its units. */
    STRICT_VIOLATION,
    RESIDUAL,
    CUSTOM_RESIDUAL,
    SET_EXCESS
  }

  /** A pass's totals, by name. */
  record Measures(int rows, Totals totals) {
    double get(Sum sum) {
      return totals.sums()[2 * rows + sum.ordinal()];
    }

    double get(Maximum maximum) {
      return totals.maxima()[maximum.ordinal()];
    }

    /** Returns the activities of the coupling rows. */
    double[] activity() {
      return Arrays.copyOf(totals.sums(), rows);
    }

    private void add(Sum sum, double amount) {
      totals.sums()[2 * rows + sum.ordinal()] += amount;
    }

    private void raise(Maximum maximum, double value) {
      totals.maxima()[maximum.ordinal()] = Math.max(get(maximum), value);
    }

    private void addRow(VirtualQueues queues, int k, double weight, double value, double terms) {
      double lower = queues.lower(k);
      double upper = queues.upper(k);
      if (weight != 0) {
        double bound = weight > 0 ? upper : lower;
        add(Sum.PENALTY, weight * (value - bound));
        add(Sum.PENALTY_SIZE, Math.abs(weight) * (terms + Math.abs(bound)));
      }
      if (!(value >= lower && value <= upper)) {
        double bound = value > upper ? upper : lower;
        double excess = Math.abs(value - bound);
        raise(Maximum.VIOLATION, excess / Math.max(1, terms));
        raise(Maximum.STRICT_VIOLATION, excess / rowSize(bound, terms));
        add(Sum.PRICED_VIOLATION, Math.abs(weight) * excess);
      }
    }
  }

  /** Returns what a row's miss of a bound is held against, given the sum of its terms' sizes. */
  static double rowSize(double bound, double terms) {
    return Math.min(terms, Math.max(Math.abs(bound), terms / MOST_CANCELLATION));
  }

  /** Runs the pass, and adds the coupling rows. */
  Measures run(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    int rows = queues.count();
    Measures measures = new Measures(rows, subproblems.run(this));
    double[] sums = measures.totals.sums();
    for (int k = 0; k < rows; k++) {
      measures.addRow(queues, k, candidate.weights()[k], sums[k], sums[rows + k]);
    }
    return measures;
  }

  @Override
  public Totals apply(ProgramSubproblem subproblem) {
    int rows = candidate.weights().length;
    double[] x = candidate.point().of(subproblem);
    double[] local = candidate.localWeights().of(subproblem);
    Evaluation at = Evaluation.of(subproblem.shard(), x);
    ObjectiveSize size = new ObjectiveSize(subproblem.shard(), x);
    Lagrangian least =
        new Lagrangian(subproblem.shard(), x, candidate.weights(), local, objectiveWeight);
    Totals totals =
        new Totals(at.leadingRows(rows, Sum.values().length), new double[Maximum.values().length]);
    Measures measures = new Measures(rows, totals);
    for (int k = 0; k < local.length; k++) {
      measures.addRow(
          subproblem.local(), k, local[k], at.activity()[rows + k], at.magnitude()[rows + k]);
    }
    measures.add(Sum.OBJECTIVE, at.objective());
    measures.add(Sum.NET_SIZE, size.net());
    measures.add(Sum.GROSS_SIZE, size.gross());
    measures.add(Sum.ASYMPTOTES, least.asymptotes());
    measures.add(Sum.FALL, least.fall() + objectiveWeight * subproblem.facts().boundLoss());
    measures.add(Sum.HELD_BACK, least.heldBack());
    measures.raise(Maximum.RESIDUAL, least.residual());
    measures.raise(Maximum.CUSTOM_RESIDUAL, least.customResidual());
    measures.raise(Maximum.SET_EXCESS, at.setExcess());
    return totals;
  }
}
