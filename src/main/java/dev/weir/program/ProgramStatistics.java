package dev.weir.program;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.table.Outcome;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * What the shards of a program hold in all.
 *
 * @param smallCost the objective's smallest coefficient, but at most 1 and not lost beside its
 *     largest
 */
record ProgramStatistics(
    long variables,
    long localRows,
    long nonzeros,
    long narrowed,
    double boundLoss,
    boolean curvedRows,
    double smallCost) {
  private static final double COST_RANGE = 1e-7;

  static ProgramStatistics of(Shards<ProgramSubproblem> subproblems) {
    Totals totals = subproblems.run(ProgramStatistics::count);
    double[] sums = totals.sums();
    double[] maxima = totals.maxima();
    double smallCost = Math.min(1, Math.max(1 / maxima[1], COST_RANGE * maxima[2]));
    return new ProgramStatistics(
        (long) sums[0],
        (long) sums[1],
        (long) sums[2],
        (long) sums[3],
        sums[4],
        maxima[0] > 0,
        smallCost);
  }

  private static Totals count(ProgramSubproblem subproblem) {
    ProgramSubproblem.Facts facts = subproblem.facts;
    double[] sums = {
      (double) facts.variables(),
      subproblem.local().count() + subproblem.setRows.count(),
      (double) facts.nonzeros(),
      (double) facts.narrowed(),
      facts.boundLoss()
    };
    DoubleSummaryStatistics costs = subproblem.shard.costs().summaryStatistics();
    double[] maxima = {
      subproblem.shard.hasCurvedConstraints() ? 1 : 0,
      1 / costs.getMin(),
      Math.max(0, costs.getMax())
    };
    return new Totals(sums, maxima);
  }

  Outcome.Size size(int couplingRows) {
    return new Outcome.Size(variables, localRows + couplingRows, nonzeros);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (narrowed > 0) {
      warnings.add(
          "The bounds of "
              + narrowed
              + (narrowed == 1 ? " variable" : " variables")
              + " reach outside the domain of a term, such as a logarithm; only values inside the domain were allowed.");
    }
    if (boundLoss > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The objective's quadratic form just misses being semidefinite, perhaps from rounded data. The bound gives up %.3g to allow for that, and no smaller gap can be proven.",
              boundLoss));
    }
    return warnings;
  }
}
