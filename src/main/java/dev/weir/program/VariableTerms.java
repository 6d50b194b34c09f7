package dev.weir.program;

import dev.weir.model.ScalarFunction;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Located;
import java.util.ArrayList;
import java.util.List;

/** A variable with its terms, and the bounds that their domains leave it. */
final class VariableTerms {
  final Variable variable;
  final long place;
  final List<Located<Term>> terms = new ArrayList<>(2);
  double lower;
  double upper;

  /** Its number in the shard, once it has one. */
  int number;

  VariableTerms(Variable variable, long place) {
    this.variable = variable;
    this.place = place;
    this.lower = variable.lower();
    this.upper = variable.upper();
  }

  /** Narrows the bounds to a term's domain, and returns false if no point is left. */
  boolean narrowTo(Term term) {
    ScalarFunction function = term.function();
    double start = function.domainStart();
    if (Double.isInfinite(start)) {
      return true;
    }
    boolean open = !Double.isFinite(function.value(start));
    if (term.scale() == 0) {
      return term.shift() > start || (term.shift() == start && !open);
    }
    double edge = (start - term.shift()) / term.scale() + 0.0;
    // Rounding must not put the edge outside the domain, nor on a pole that it cannot leave.
    while (term.scale() * edge + term.shift() < start
        || (open && edge != 0 && term.scale() * edge + term.shift() == start)) {
      edge +=
          Math.copySign(
              Math.max(Math.ulp(edge), Math.ulp(start) / Math.abs(term.scale())), term.scale());
    }
    lower = term.scale() > 0 ? Math.max(lower, edge) : lower;
    upper = term.scale() < 0 ? Math.min(upper, edge) : upper;
    return lower < upper
        || (lower == upper && Double.isFinite(function.value(term.scale() * lower + term.shift())));
  }

  /** Returns whether a domain has cut off more than rounding. */
  boolean isNarrowed() {
    return lower - variable.lower() > 1e-12 * Math.abs(lower)
        || variable.upper() - upper > 1e-12 * Math.abs(upper);
  }
}
