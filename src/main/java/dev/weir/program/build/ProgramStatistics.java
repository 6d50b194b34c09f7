package dev.weir.program.build;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.shard.QuadraticModel;
import dev.weir.table.answer.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What the shards of a program hold in all.
 *
 * @param inPolyhedra the variables that are stepped together with their blocks' own rows
 */
public record ProgramStatistics(
    long variables,
    long localRows,
    long nonzeros,
    long narrowed,
    double boundLoss,
    boolean curvedRows,
    boolean quadratic,
    long inPolyhedra) {
  public static ProgramStatistics of(Shards<ProgramSubproblem> subproblems) {
    double[] sums = subproblems.run(ProgramStatistics::count).sums();
    return new ProgramStatistics(
        (long) sums[0],
        (long) sums[1],
        (long) sums[2],
        (long) sums[3],
        sums[4],
        sums[5] > 0,
        sums[6] == 0,
        (long) sums[7]);
  }

  private static Totals count(ProgramSubproblem subproblem) {
    ProgramSubproblem.Facts facts = subproblem.facts;
    double[] sums = {
      (double) facts.variables(),
      subproblem.local().count() + subproblem.setRows.count(),
      (double) facts.nonzeros(),
      (double) facts.narrowed(),
      facts.boundLoss(),
      subproblem.shard.hasCurvedConstraints() ? 1 : 0,
      QuadraticModel.fits(subproblem.shard) ? 0 : 1,
      subproblem.shard.polyhedra().variables()
    };
    return new Totals(sums, new double[0]);
  }

  public Outcome.Size size(int couplingRows) {
    return new Outcome.Size(variables, localRows + couplingRows, nonzeros);
  }

  public List<String> warnings() {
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
