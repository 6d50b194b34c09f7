package dev.weir.program.input;

import dev.weir.model.ScalarFunction;
import dev.weir.model.Term;
import dev.weir.table.Located;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A variable of a batch while its shard is built, with the bounds that its terms' domains leave it.
 */
public final class VariableTerms {
  final ColumnBatch batch;

  /** The number of its batch among the shard's. */
  final int batchNumber;

  /** Its number in that batch. */
  final int index;

  double lower;
  double upper;

  public VariableTerms(ColumnBatch batch, int batchNumber, int index) {
    this.batch = batch;
    this.batchNumber = batchNumber;
    this.index = index;
    this.lower = batch.lower.get(index);
    this.upper = batch.upper.get(index);
  }

  public double upper() {
    return upper;
  }

  public double lower() {
    return lower;
  }

  public ColumnBatch batch() {
    return batch;
  }

  public int index() {
    return index;
  }

  public int batchNumber() {
    return batchNumber;
  }

  public String name() {
    return batch.names.get(index);
  }

  /** Returns the name of its declared block, or "". */
  public String block() {
    return Objects.requireNonNullElse(batch.blocks.get(index), "");
  }

  /** Returns its terms that are more than a coefficient times the variable. */
  public List<Located<Term>> functionTerms() {
    if (batch.isLinear()) {
      return List.of();
    }
    List<Located<Term>> terms = new ArrayList<>(2);
    for (int t = batch.termStart(index); t < batch.termEnd(index); t++) {
      if (!batch.isPlain(t)) {
        terms.add(batch.term(index, t));
      }
    }
    return terms;
  }

  /**
   * Returns whether it has a product. A variable times itself is a square, unless it is shifted.
   */
  public boolean hasProduct() {
    for (int t = batch.termStart(index); !batch.isLinear() && t < batch.termEnd(index); t++) {
      String second = batch.variable2(t);
      if (second != null && !(second.equals(name()) && batch.term(index, t).value().shift() == 0)) {
        return true;
      }
    }
    return false;
  }

  /** Narrows the bounds to a term's domain, and returns false if no point is left. */
  public boolean narrowTo(Term term) {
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
  public boolean isNarrowed() {
    return lower - batch.lower.get(index) > 1e-12 * Math.abs(lower)
        || batch.upper.get(index) - upper > 1e-12 * Math.abs(upper);
  }
}
