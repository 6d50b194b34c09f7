package dev.weir.io.read.mps;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.model.Variable;
import dev.weir.table.Located;

/** A column of an MPS file, whose bounds are still being read. */
final class MpsColumn {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final String name;
  private final long line;
  private long boundLine;
  private long integerLine;
  private double lower = Double.NaN;
  private double upper = Double.NaN;

  MpsColumn(String name, long line, boolean integer) {
    this.name = name;
    this.line = line;
    this.integerLine = integer ? line : 0;
  }

  String name() {
    return name;
  }

  /** Returns the line that makes this an integer variable, or 0. */
  long integerLine() {
    return integerLine;
  }

  void bound(String type, double value, long at) {
    boundLine = at;
    switch (type) {
      case "UP", "UI" -> upper = value;
      case "LO", "LI" -> lower = value;
      case "FX" -> set(value, value);
      case "FR" -> set(-INFINITY, INFINITY);
      case "MI" -> lower = -INFINITY;
      case "PL" -> upper = INFINITY;
      case "BV" -> set(0, 1);
      default ->
          throw refusal(
              "the bound type %s is unknown; use UP, LO, FX, FR, MI, PL, BV, LI or UI",
              quote(type));
    }
    if (type.equals("BV") || type.equals("LI") || type.equals("UI")) {
      integerLine = at;
    }
  }

  private void set(double least, double most) {
    lower = least;
    upper = most;
  }

  /** Fills in the bounds that the file left out, as the common solvers do. */
  Located<Variable> finish(MpsModel draft) {
    draft.moveTo(Math.max(line, boundLine));
    if (integerLine > 0 && boundLine == 0) {
      draft.warn(
          "binary",
          "the integer column "
              + quote(name)
              + " has no bounds, so it lies in [0, 1], as does any other such");
      upper = 1;
    }
    if (upper < 0 && Double.isNaN(lower)) {
      draft.warn(
          "negative",
          "the column "
              + quote(name)
              + " has a negative upper bound and no lower one, so it is unbounded below, as is any other such");
      lower = -INFINITY;
    }
    return draft.locate(
        line,
        "column",
        name,
        () ->
            Variable.of(
                name, Double.isNaN(lower) ? 0 : lower, Double.isNaN(upper) ? INFINITY : upper));
  }
}
