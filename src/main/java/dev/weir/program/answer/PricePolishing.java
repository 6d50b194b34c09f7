package dev.weir.program.answer;

import static dev.weir.program.build.ProgramSubproblem.concat;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.proof.DualInfeasibility;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramSubproblem;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Moves nearly optimal prices until the slopes that they leave are rounding, by Nesterov's method
 * with restarts. As in PDLP's feasibility polishing, that is far quicker without the objective.
 */
public final class PricePolishing {
  /** The squared slopes are to fall by this factor: from a tolerance to well below rounding. */
  private static final double REDUCTION = 1e-18;

  /** A fall by this factor is progress, which a fresh attempt would have to make again. */
  private static final double PROGRESS = 1e-2;

  private PricePolishing() {}

  /**
   * Some rows' part of the method, in one array, so that a shard can keep it as its draft: the
   * weights, the point ahead of them, and each row's step.
   */
  private record Descent(VirtualQueues rows, double[] state) {
    static Descent from(VirtualQueues rows, double[] weights, double[] rowSums, int first) {
      double[] steps = sizes(rows);
      Arrays.setAll(steps, k -> rowSums[first + k] > 0 ? steps[k] / rowSums[first + k] : 0);
      return new Descent(rows, concat(concat(weights, weights), steps));
    }

    static Descent local(ProgramSubproblem s) {
      return new Descent(s.local(), s.draftWeights());
    }

    double[] weights() {
      return Arrays.copyOf(state, rows.count());
    }

    /** Returns where to take the next gradient; with no momentum, the method starts afresh. */
    double[] ahead(double momentum) {
      if (momentum == 0) {
        System.arraycopy(state, 0, state, rows.count(), rows.count());
      }
      return Arrays.copyOfRange(state, rows.count(), 2 * rows.count());
    }

    /** Steps against a gradient, and returns how much the momentum has gone uphill. */
    double step(double[] gradient, int first, double momentum) {
      double uphill = 0;
      for (int k = 0, count = rows.count(); k < count; k++) {
        double at = state[count + k];
        double step = state[2 * count + k];
        double next = rows.allowed(k, at - step * gradient[first + k]);
        uphill += step > 0 ? (at - next) / step * (next - state[k]) : 0;
        state[count + k] = next + momentum * (next - state[k]);
        state[k] = next;
      }
      return uphill;
    }
  }

  /** Returns the candidate with new weights. It gives up after so many passes without progress. */
  public static Candidate run(
      Candidate start,
      Shards<ProgramSubproblem> subproblems,
      VirtualQueues queues,
      long patience,
      BooleanSupplier stopped) {
    int rows = queues.count();
    double[] sizes = sizes(queues);
    double[] rowSums = subproblems.run(s -> begin(s, start)).sums();
    Descent coupling = Descent.from(queues, start.weights(), rowSums, 0);
    double goal = 0;
    double mark = Double.POSITIVE_INFINITY;
    for (long pass = 0, run = 0, end = patience; pass < end && !stopped.getAsBoolean(); pass++) {
      double momentum = run / (run + 3.0);
      double[] at = coupling.ahead(momentum);
      double[] sums = subproblems.run(s -> descend(s, at, sizes, momentum)).sums();
      double uphill = sums[rows + 1] + coupling.step(sums, 0, momentum);
      goal = pass == 0 ? REDUCTION * sums[rows] : goal;
      if (sums[rows] <= goal) {
        break;
      }
      if (sums[rows] < PROGRESS * mark) {
        mark = sums[rows];
        end = pass + patience;
      }
      run = uphill > 0 ? 0 : run + 1;
    }
    return new Candidate(start.point(), coupling.weights(), s -> Descent.local(s).weights());
  }

  private static double[] sizes(VirtualQueues rows) {
    return IntStream.range(0, rows.count()).mapToDouble(rows::naturalSize).toArray();
  }

  /** Starts the local rows' descent, and sums the coupling rows' Σ |A| s. */
  private static Totals begin(ProgramSubproblem s, Candidate start) {
    int rows = start.weights().length;
    double[] rowSums = new DualInfeasibility(s.shard()).rowSums();
    s.draftWeights(Descent.from(s.local(), start.localWeights().of(s), rowSums, rows).state);
    return new Totals(Arrays.copyOf(rowSums, rows), new double[0]);
  }

  /**
   * Steps the local rows. The sums are the others' gradient, the squared slopes, and the uphill.
   */
  private static Totals descend(ProgramSubproblem s, double[] at, double[] sizes, double momentum) {
    Descent local = Descent.local(s);
    Weights weights = s.shard().layout().newWeights();
    weights.set(at, local.ahead(momentum), 1);
    double[] gradient =
        new DualInfeasibility(s.shard()).gradient(weights, concat(sizes, sizes(s.local())));
    double[] sums = Arrays.copyOf(gradient, at.length + 2);
    sums[at.length] = gradient[gradient.length - 1];
    sums[at.length + 1] = local.step(gradient, at.length, momentum);
    return new Totals(sums, new double[0]);
  }
}
