package dev.weir.io.read.mps;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.model.Constraint;
import dev.weir.table.Located;
import org.jspecify.annotations.Nullable;

/** A row of an MPS file, whose sides are still being read. */
final class MpsRow {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final String name;
  private final char type;
  private final long line;
  private long sideLine;
  private double side = Double.NaN;
  private double range = Double.NaN;
  private @Nullable MpsColumn lastColumn;

  MpsRow(String name, String type, long line) {
    if (type.length() != 1 || !"NLGE".contains(type)) {
      throw refusal("the row type %s is unknown; use N, L, G or E", quote(type));
    }
    this.name = name;
    this.type = type.charAt(0);
    this.line = line;
  }

  String name() {
    return name;
  }

  boolean isFree() {
    return type == 'N';
  }

  double side() {
    return Double.isNaN(side) ? 0 : side;
  }

  /** Notes an entry, and returns whether the one before it was of the same column. */
  boolean repeats(MpsColumn column) {
    boolean again = column.equals(lastColumn);
    lastColumn = column;
    return again;
  }

  void set(boolean isRange, double value, long at) {
    double before = isRange ? range : side;
    if (!Double.isNaN(before) && before != value) {
      throw refusal(
          "the row %s already has the %s%s; keep one value",
          quote(name), isRange ? "range " : "right-hand side ", before);
    }
    sideLine = at;
    if (isRange) {
      range = value;
    } else {
      side = value;
    }
  }

  Located<Constraint> finish(MpsModel draft) {
    draft.moveTo(Math.max(line, sideLine));
    double bound = MpsFields.bound(side());
    double width =
        Double.isNaN(range) ? (type == 'E' ? 0 : INFINITY) : Math.abs(MpsFields.bound(range));
    boolean below = type == 'L' || (type == 'E' && range < 0);
    double far =
        width == INFINITY ? (below ? -INFINITY : INFINITY) : bound + (below ? -width : width);
    return draft.locate(
        line,
        "row",
        name,
        () ->
            isFree()
                ? new Constraint(name, -INFINITY, INFINITY)
                : new Constraint(name, below ? far : bound, below ? bound : far));
  }
}
