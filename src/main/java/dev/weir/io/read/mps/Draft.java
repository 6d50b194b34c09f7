package dev.weir.io.read.mps;

import dev.weir.io.read.text.InputFile;
import dev.weir.io.read.text.Words;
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
final class Draft {
  private final InputFile file;
  private final Map<String, Row> rows = new LinkedHashMap<>();
  private final Map<String, Unknown> columns = new LinkedHashMap<>();
  private final List<Located<Term>> terms = new ArrayList<>();
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private long line;
  private String objective = "";
  private long objectiveLine;
  private long senseLine;
  private long senseRemarkLine;
  private boolean maximize;

  Draft(InputFile file) {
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
      default ->
          throw new IllegalArgumentException(
              "OBJSENSE is " + Words.quote(word) + "; write MAX or MIN");
    }
    senseLine = line;
  }

  void nameObjective(String name) {
    if (name.isEmpty() || name.equals(objective)) {
      return;
    }
    if (!columns.isEmpty() || objectiveLine > 0) {
      throw new IllegalArgumentException(
          "OBJNAME " + Words.quote(name) + " comes too late; give one name, before ROWS");
    }
    objective = name;
    objectiveLine = line;
  }

  void addRow(String type, String name) {
    Row row = new Row(name, type, line);
    if (rows.putIfAbsent(name, row) != null) {
      throw new IllegalArgumentException(
          "the row " + Words.quote(name) + " is already in ROWS; give each its own name");
    }
    if (objective.isEmpty() && row.isFree()) {
      objective = name;
    }
  }

  Unknown addColumn(String name, boolean integer) {
    return columns.computeIfAbsent(name, absent -> new Unknown(name, line, integer));
  }

  boolean hasColumn(String name) {
    return columns.containsKey(name);
  }

  boolean knows(String name) {
    return rows.containsKey(name) || hasColumn(name);
  }

  Row row(String name) {
    return find(rows, name, "row", Section.ROWS);
  }

  Unknown column(String name) {
    return find(columns, name, "column", Section.COLUMNS);
  }

  private static <T> T find(Map<String, T> known, String name, String what, Section home) {
    T found = known.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          "the "
              + what
              + " "
              + Words.quote(name)
              + " is not in "
              + home
              + "; correct the name, or add it there");
    }
    return found;
  }

  void addEntry(Unknown column, Row row, double value) {
    if (row.repeats(column)) {
      warn("repeated", "an entry is repeated; repeated entries add up");
    }
    addTerm(row, column.name(), value, Builtin.LINEAR, null);
  }

  void addTerm(
      @Nullable Row row, String variable, double value, Builtin function, @Nullable String second) {
    if (value != 0) {
      String rowName = row == null || row.name().equals(objective) ? null : row.name();
      terms.add(
          new Located<>(
              new Term(rowName, variable, value, function, 1, 0, second), Places.of(0, line, 0)));
    }
  }

  void setSide(Row row, boolean isRange, double value) {
    boolean isConstant = !isRange && row.name().equals(objective);
    if (isConstant && Double.isInfinite(value)) {
      throw new IllegalArgumentException(
          "the objective's constant is " + -value + "; it must be a finite number");
    }
    if (row.isFree() && !isConstant) {
      warn(
          "free",
          "the row " + Words.quote(row.name()) + " is of type N, so this value has no effect");
    }
    row.set(isRange, value, line);
  }

  /** Makes a row of the model, or refuses it at the current line. */
  <T> Located<T> locate(long declared, String what, String name, Supplier<T> maker) {
    try {
      return new Located<>(maker.get(), Places.of(0, declared, 0));
    } catch (IllegalArgumentException refusal) {
      throw file.error(
          line, "for the " + what + " " + Words.quote(name) + ", " + refusal.getMessage());
    }
  }

  MpsFile finish(boolean askedToMaximize, boolean relaxIntegers, Consumer<String> out) {
    Row cost = rows.remove(objective);
    if (objectiveLine > 0 && (cost == null || !cost.isFree())) {
      throw file.error(
          objectiveLine,
          "OBJNAME is " + Words.quote(objective) + ", which is no row of type N; correct it");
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
    List<Unknown> integers =
        columns.values().stream().filter(column -> column.integerLine() > 0).toList();
    if (integers.isEmpty()) {
      return;
    }
    moveTo(integers.get(0).integerLine());
    String found =
        "the column "
            + Words.quote(integers.get(0).name())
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
