package dev.weir.io.read.mps;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.SourceFile;
import dev.weir.model.Builtin;
import dev.weir.model.Term;
import dev.weir.table.Located;
import dev.weir.table.Places;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What has been read of an MPS file so far. */
final class MpsModel {
  private final SourceFile file;
  private final Map<String, MpsRow> rows = new LinkedHashMap<>();
  private final Map<String, MpsColumn> columns = new LinkedHashMap<>();
  private final List<Located<Term>> terms = new ArrayList<>();
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private long line;
  private String objective = "";
  private long objectiveLine;
  private long senseLine;
  private long senseRemarkLine;
  private boolean maximize;

  MpsModel(SourceFile file) {
    this.file = file;
  }

  /** Sets the line that later entries, warnings and refusals belong to. */
  void moveTo(long number) {
    line = number;
  }

  /** Keeps the first warning of each kind. */
  void warn(String kind, String text) {
    warnings.putIfAbsent(kind, file.name() + ", line " + line + ": " + text);
  }

  /** PuLP records the sense in a comment alone. */
  void comment(String text) {
    if (text.toUpperCase(Locale.ROOT).startsWith("*SENSE:MAX")) {
      senseRemarkLine = line;
    }
  }

  void sense(String word) {
    switch (word.toUpperCase(Locale.ROOT)) {
      case "" -> {
        return;
      }
      case "MAX", "MAXIMIZE", "MAXIMISE" -> maximize = true;
      case "MIN", "MINIMIZE", "MINIMISE" -> maximize = false;
      default -> throw refusal("OBJSENSE is %s; write MAX or MIN", quote(word));
    }
    senseLine = line;
  }

  void nameObjective(String name) {
    if (name.isEmpty() || name.equals(objective)) {
      return;
    }
    if (!columns.isEmpty() || objectiveLine > 0) {
      throw refusal("OBJNAME %s comes too late; give one name, before ROWS", quote(name));
    }
    objective = name;
    objectiveLine = line;
  }

  void addRow(String type, String name) {
    MpsRow row = new MpsRow(name, type, line);
    if (rows.putIfAbsent(name, row) != null) {
      throw refusal("the row %s is already in ROWS; give each its own name", quote(name));
    }
    if (objective.isEmpty() && row.isFree()) {
      objective = name;
    }
  }

  MpsColumn addColumn(String name, boolean integer) {
    return columns.computeIfAbsent(name, absent -> new MpsColumn(name, line, integer));
  }

  boolean hasColumn(String name) {
    return columns.containsKey(name);
  }

  boolean knows(String name) {
    return rows.containsKey(name) || hasColumn(name);
  }

  MpsRow row(String name) {
    return find(rows, name, "row", MpsSection.ROWS);
  }

  MpsColumn column(String name) {
    return find(columns, name, "column", MpsSection.COLUMNS);
  }

  private static <T> T find(Map<String, T> known, String name, String what, MpsSection home) {
    T found = known.get(name);
    if (found == null) {
      throw refusal(
          "the %s %s is not in %s; correct the name, or add it there", what, quote(name), home);
    }
    return found;
  }

  void addEntry(MpsColumn column, MpsRow row, double value) {
    if (row.repeats(column)) {
      warn("repeated", "an entry is repeated; repeated entries add up");
    }
    addTerm(row, column.name(), value, Builtin.LINEAR, null);
  }

  void addTerm(
      @Nullable MpsRow row,
      String variable,
      double value,
      Builtin function,
      @Nullable String second) {
    if (value != 0) {
      String rowName = row == null || row.name().equals(objective) ? null : row.name();
      terms.add(
          new Located<>(
              new Term(rowName, variable, value, function, 1, 0, second), Places.of(0, line, 0)));
    }
  }

  void setSide(MpsRow row, boolean isRange, double value) {
    boolean isConstant = !isRange && row.name().equals(objective);
    if (isConstant && Double.isInfinite(value)) {
      throw refusal("the objective's constant is %s; it must be a finite number", -value);
    }
    if (row.isFree() && !isConstant) {
      warn("free", "the row " + quote(row.name()) + " is of type N, so this value has no effect");
    }
    row.set(isRange, value, line);
  }

  /** Makes a row of the model, or refuses it at the current line. */
  <T> Located<T> locate(long declared, String what, String name, Supplier<T> maker) {
    try {
      return new Located<>(maker.get(), Places.of(0, declared, 0));
    } catch (IllegalArgumentException fault) {
      throw file.error(
          line, "for the %s %s, %s", what, quote(name), String.valueOf(fault.getMessage()));
    }
  }

  MpsFile finish(boolean askedToMaximize, boolean relaxIntegers, Consumer<String> out) {
    MpsRow cost = rows.remove(objective);
    if (objectiveLine > 0 && (cost == null || !cost.isFree())) {
      throw file.error(
          objectiveLine, "OBJNAME is %s, which is no row of type N; correct it", quote(objective));
    }
    if (columns.isEmpty()) {
      throw file.error(line, "the file has no columns; list the variables under COLUMNS");
    }
    if (cost == null) {
      warn("objective", "the file has no row of type N, so it has no linear objective");
    }
    checkSense(askedToMaximize);
    checkIntegers(relaxIntegers);
    MpsFile read =
        new MpsFile(
            columns.values().stream().map(column -> column.finish(this)).toList(),
            rows.values().stream().map(row -> row.finish(this)).toList(),
            terms,
            file.places(),
            maximize || askedToMaximize,
            cost == null ? 0 : 0 - cost.side());
    warnings.values().forEach(out);
    return read;
  }

  private void checkSense(boolean askedToMaximize) {
    if (askedToMaximize && senseLine > 0 && !maximize) {
      throw file.error(senseLine, "OBJSENSE is MIN, but --maximize was given; change one of them");
    }
    if (senseRemarkLine > 0 && senseLine == 0 && !askedToMaximize) {
      moveTo(senseRemarkLine);
      warn(
          "sense",
          "only a comment says to maximise, so the objective is minimised; give --maximize, or add OBJSENSE");
    }
  }

  private void checkIntegers(boolean relax) {
    List<MpsColumn> integers =
        columns.values().stream().filter(column -> column.integerLine() > 0).toList();
    if (integers.isEmpty()) {
      return;
    }
    moveTo(integers.get(0).integerLine());
    String found =
        "the column "
            + quote(integers.get(0).name())
            + " is an integer variable (the file has "
            + integers.size()
            + ")";
    if (!relax) {
      throw file.error(
          line,
          found
              + ", and Weir solves continuous programs; give --relax-integers to solve the relaxation");
    }
    warn("relaxed", found + "; all were relaxed, so their values may be fractions");
  }
}
