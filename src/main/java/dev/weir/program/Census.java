package dev.weir.program;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.table.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the shards of a program hold in all. */
record Census(
    long variables,
    long localRows,
    long nonzeros,
    long narrowed,
    double boundLoss,
    boolean curvedRows) {
  static Census of(Shards<ProgramHost> hosts) {
    double[] sums =
        hosts
            .run(
                host ->
                    new Totals(
                        new double[] {
                          host.variableCount(),
                          host.local().count(),
                          (double) host.facts.nonzeros(),
                          (double) host.facts.narrowed(),
                          host.facts.boundLoss(),
                          host.shard.hasCurvedConstraints() ? 1 : 0
                        },
                        new double[0]))
            .sums();
    return new Census(
        (long) sums[0], (long) sums[1], (long) sums[2], (long) sums[3], sums[4], sums[5] > 0);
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
