package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.refusal;

import dev.weir.model.Builtin;
import dev.weir.model.Term;
import dev.weir.table.Located;
import dev.weir.table.Places;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file's terms, by the numbers of their rows and variables. */
final class ParsedTerms implements Serializable {
  /** The second variable of a linear term. */
  static final int NONE = -1;

  private static final long serialVersionUID = 1;

  private final IntArrayList rows = new IntArrayList();
  private final IntArrayList firsts = new IntArrayList();
  private final IntArrayList seconds = new IntArrayList();
  private final IntArrayList lines = new IntArrayList();
  private final DoubleArrayList coefficients = new DoubleArrayList();

  void add(int row, int first, int second, double coefficient, int line) {
    if (Double.isInfinite(coefficient)) {
      throw refusal("coefficient is %s; it must be a finite number", coefficient);
    }
    if (coefficient == 0) {
      return;
    }
    // The linear terms before the first product take no room for a second variable.
    if (second != NONE || !seconds.isEmpty()) {
      seconds.add(second);
    }
    rows.add(row);
    firsts.add(first);
    lines.add(line);
    coefficients.add(coefficient);
  }

  int size() {
    return rows.size();
  }

  /** Halves the terms from {@code start} on. */
  void halve(int start) {
    for (int at = start; at < size(); at++) {
      coefficients.set(at, coefficients.getDouble(at) / 2);
    }
  }

  /** {@code rowNames} has null for the objective. */
  void forEach(
      List<@Nullable String> rowNames, ParsedVariables variables, Consumer<Located<Term>> out) {
    int linear = size() - seconds.size();
    String name = "";
    for (int at = 0; at < size(); at++) {
      int first = firsts.getInt(at);
      name = at > 0 && first == firsts.getInt(at - 1) ? name : variables.name(first);
      int second = at < linear ? NONE : seconds.getInt(at - linear);
      Term term =
          new Term(
              rowNames.get(rows.getInt(at)),
              name,
              coefficients.getDouble(at),
              second == first ? Builtin.SQUARE : Builtin.LINEAR,
              1,
              0,
              second == first || second == NONE ? null : variables.name(second));
      out.accept(new Located<>(term, Places.of(0, lines.getInt(at), 0)));
    }
  }
}
