package dev.weir.io.read.program;

import dev.weir.model.Variable;
import dev.weir.table.Located;
import dev.weir.table.Places;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.function.Consumer;

/** A file's variables, numbered in the order of their first mention. A bound not given is NaN. */
final class ParsedVariables implements Serializable {
  private static final long serialVersionUID = 1;

  final DoubleArrayList lower = new DoubleArrayList();
  final DoubleArrayList upper = new DoubleArrayList();
  final IntArrayList lines = new IntArrayList();
  private final ArrayList<String> names = new ArrayList<>();

  int add(String name, int line) {
    names.add(name);
    lines.add(line);
    lower.add(Double.NaN);
    upper.add(Double.NaN);
    return names.size() - 1;
  }

  int size() {
    return names.size();
  }

  String name(int index) {
    return names.get(index);
  }

  /** Returns a variable, which lies in [0, ∞) where no bound says otherwise. */
  Variable get(int index) {
    double least = lower.getDouble(index);
    double most = upper.getDouble(index);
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
