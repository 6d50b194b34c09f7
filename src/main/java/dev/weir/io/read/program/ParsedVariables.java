package dev.weir.io.read.program;

import dev.weir.binary.Doubles;
import dev.weir.binary.Texts;
import dev.weir.model.Variable;
import dev.weir.table.Located;
import dev.weir.table.Places;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.function.Consumer;

/** A file's variables, numbered in the order of their first mention. A bound not given is NaN. */
final class ParsedVariables implements Serializable {
  private static final long serialVersionUID = 1;

  final Doubles lower = new Doubles(0);
  final Doubles upper = new Doubles(0);
  final IntArrayList lines = new IntArrayList();
  private final Texts names;

  /** Starts a list of variables whose names the caller adds to {@code names}. */
  ParsedVariables(Texts names) {
    this.names = names;
  }

  void add(int line) {
    lines.add(line);
    lower.add(Double.NaN);
    upper.add(Double.NaN);
  }

  int size() {
    return lines.size();
  }

  String name(int index) {
    return names.get(index);
  }

  /** Returns a variable, which lies in [0, ∞) where no bound says otherwise. */
  Variable get(int index) {
    double least = lower.get(index);
    double most = upper.get(index);
    return Variable.of(
        name(index),
        Double.isNaN(least) ? 0 : least,
        Double.isNaN(most) ? Double.POSITIVE_INFINITY : most);
  }

  void forEach(Consumer<Located<Variable>> out) {
    for (int index = 0; index < size(); index++) {
      out.accept(new Located<>(get(index), Places.of(0, lines.getInt(index), 0)));
    }
  }
}
