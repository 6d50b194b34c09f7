package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.model.Constraint;
import dev.weir.table.Located;
import dev.weir.table.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of an MPS file, with their right-hand sides and ranges. */
final class MpsRows {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final ParsedProgram program;
  private final Map<String, Declared> rows = new LinkedHashMap<>();
  private String objective = "";
  private int objectiveLine;

  /** One row. Row 0 is the objective of terms that name no row. */
  static final class Declared {
    final int index;
    private final String name;
    private final char type;
    private final int line;
    private int sideLine;
    private double side = Double.NaN;
    private double range = Double.NaN;
    private int lastVariable = -1;

    private Declared(int index, String name, char type, int line) {
      this.index = index;
      this.name = name;
      this.type = type;
      this.line = line;
    }

    /** Returns the range or the right-hand side, or NaN. */
    double given(boolean isRange) {
      return isRange ? range : side;
    }
  }

  MpsRows(ParsedProgram program) {
    this.program = program;
  }

  void nameObjective(String name) {
    if (name.isEmpty() || name.equals(objective)) {
      return;
    }
    if (program.variables.size() > 0 || objectiveLine > 0) {
      throw refusal("OBJNAME %s comes too late; give one name, before ROWS", quote(name));
    }
    objective = name;
    objectiveLine = program.line();
  }

  void add(String type, String name) {
    if (type.length() != 1 || !"NLGE".contains(type)) {
      throw refusal("the row type %s is unknown; use N, L, G or E", quote(type));
    }
    if (rows.putIfAbsent(
            Names.key(name), new Declared(rows.size() + 1, name, type.charAt(0), program.line()))
        != null) {
      throw refusal("the row %s is already in ROWS; give each its own name", quote(name));
    }
    if (objective.isEmpty() && type.equals("N")) {
      objective = name;
    }
  }

  boolean has(String name) {
    return rows.containsKey(Names.key(name));
  }

  Declared get(String name) {
    Declared row = rows.get(Names.key(name));
    if (row == null) {
      throw refusal("the row %s is not in ROWS; correct the name, or add it there", quote(name));
    }
    return row;
  }

  void addEntry(Declared row, int variable, double value) {
    if (row.lastVariable == variable) {
      program.warn("an entry is repeated; repeated entries add up");
    }
    row.lastVariable = variable;
    program.addTerm(row.index, variable, ParsedTerms.NONE, value);
  }

  void setSide(Declared row, boolean isRange, double value) {
    boolean isConstant = !isRange && row.name.equals(objective);
    if (isConstant && Double.isInfinite(value)) {
      throw refusal("the objective's constant is %s; it must be a finite number", -value);
    }
    if (row.type == 'N' && !isConstant) {
      program.warn("the row %s is of type N, so this value has no effect", quote(row.name));
    }
    double before = row.given(isRange);
    if (!Double.isNaN(before) && before != value) {
      throw refusal(
          "the row %s already has the %s %s; keep one value",
          quote(row.name), isRange ? "range" : "right-hand side", before);
    }
    row.sideLine = program.line();
    if (isRange) {
      row.range = value;
    } else {
      row.side = value;
    }
  }

  ProgramFile finish() {
    Declared cost = rows.get(Names.key(objective));
    if (objectiveLine > 0 && (cost == null || cost.type != 'N')) {
      throw program.file.error(
          objectiveLine, "OBJNAME is %s, which is no row of type N; correct it", quote(objective));
    }
    if (cost == null) {
      program.warn("the file has no row of type N, so it has no linear objective");
    }
    List<@Nullable String> names = new ArrayList<>();
    names.add(null);
    List<Located<Constraint>> constraints = new ArrayList<>();
    for (Declared row : rows.values()) {
      names.add(row.equals(cost) ? null : row.name);
      if (!row.equals(cost)) {
        constraints.add(constraint(row));
      }
    }
    return program.finish(
        constraints, names, cost == null || Double.isNaN(cost.side) ? 0 : 0 - cost.side);
  }

  private Located<Constraint> constraint(Declared row) {
    program.moveTo(Math.max(row.line, row.sideLine));
    if (row.type == 'N') {
      return program.constraint(row.name, -INFINITY, INFINITY, row.line);
    }
    double bound = Double.isNaN(row.side) ? 0 : ParsedProgram.asBound(row.side);
    double width =
        Double.isNaN(row.range)
            ? (row.type == 'E' ? 0 : INFINITY)
            : Math.abs(ParsedProgram.asBound(row.range));
    boolean below = row.type == 'L' || (row.type == 'E' && row.range < 0);
    double far =
        width == INFINITY ? (below ? -INFINITY : INFINITY) : bound + (below ? -width : width);
    return program.constraint(row.name, below ? far : bound, below ? bound : far, row.line);
  }
}
