package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Works out what a solution of a minimised linear program proves, from its tables alone. */
final class LinearProofs {
  private LinearProofs() {}

  /** Returns each row's sum at some values, with the objective's under "". */
  static Map<String, Double> sums(Program program, ToDoubleFunction<String> value) {
    Map<String, Double> sums = new HashMap<>();
    for (Term term : program.terms()) {
      sums.merge(
          Objects.requireNonNullElse(term.row(), ""),
          term.coefficient() * value.applyAsDouble(term.variable()),
          Double::sum);
    }
    return sums;
  }

  /** Returns the largest miss of a row whose name begins so. */
  static double worstMiss(Program program, Solution solution, String prefix) {
    Map<String, Double> sums = sums(program, solution::value);
    double worst = 0;
    for (Constraint row : program.constraints()) {
      double sum = sums.getOrDefault(row.name(), 0.0);
      double miss = Math.max(row.lower() - sum, sum - row.upper());
      worst = row.name().startsWith(prefix) ? Math.max(worst, miss) : worst;
    }
    return worst;
  }

  /** Returns the Lagrangian's minimum; in a proof of infeasibility it has no objective. */
  static double bound(Program program, Solution solution) {
    boolean proof = solution.status() == Status.INFEASIBLE;
    ToDoubleFunction<String> weight = row -> (proof ? 1 : -1) * solution.price(row);
    Map<String, Double> slopes = new HashMap<>();
    Map<String, Double> parts = new HashMap<>();
    for (Term term : program.terms()) {
      double part =
          term.coefficient()
              * (term.row() != null ? weight.applyAsDouble(term.row()) : proof ? 0 : 1);
      slopes.merge(term.variable(), part, Double::sum);
      parts.merge(term.variable(), Math.abs(part), Double::sum);
    }
    double bound = 0;
    for (Variable x : program.variables()) {
      double slope = slopes.getOrDefault(x.name(), 0.0);
      if (Math.abs(slope) > 1e-10 * parts.getOrDefault(x.name(), 0.0)) {
        bound += slope * (slope > 0 ? x.lower() : x.upper());
      }
    }
    for (Constraint row : program.constraints()) {
      double own = weight.applyAsDouble(row.name());
      bound -= own == 0 ? 0 : own * (own > 0 ? row.upper() : row.lower());
    }
    return bound;
  }

  static void assertOptimal(Program program, Solution solution, double optimum) {
    double slack = 3e-4 * Math.abs(optimum);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(sums(program, solution::value).get("")).isBetween(optimum - slack, optimum + slack);
    assertThat(bound(program, solution)).isBetween(optimum - slack, optimum + 1e-5 * slack);
  }

  /** Returns every value and every price. */
  static double[] numbers(Program program, Solution solution) {
    return DoubleStream.concat(
            program.variables().stream().mapToDouble(x -> solution.value(x.name())),
            program.constraints().stream().mapToDouble(row -> solution.price(row.name())))
        .toArray();
  }
}
