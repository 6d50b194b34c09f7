package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.binary.TextIndex;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.Constraint;
import dev.weir.table.Located;
import dev.weir.table.Names;
import dev.weir.table.Places;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What has been read of an MPS or LP file so far, and the checks that both formats end with. */
final class ParsedProgram {
  /** Values of this size and beyond stand for infinity. */
  private static final double INFINITE = 1e20;

  final SourceFile file;
  private final TextIndex indexes = new TextIndex(0);
  final ParsedVariables variables = new ParsedVariables(indexes.texts());
  final ParsedTerms terms = new ParsedTerms();

  private final Request request;
  private final IntArrayList boundLines = new IntArrayList();
  private final BitSet integers = new BitSet();
  private final Map<String, String> warnings = new LinkedHashMap<>();

  /** For each name in NFC that is first spelt otherwise, that spelling. */
  private final Map<String, String> spellings = new HashMap<>();

  private int line;
  private int firstIntegerLine;
  private String firstInteger = "";
  private boolean maximize;

  /** How the user asked for the file to be read. */
  record Request(boolean maximize, boolean relaxIntegers, Consumer<String> warnings) {}

  ParsedProgram(SourceFile file, Request request) {
    this.file = file;
    this.request = request;
    this.maximize = request.maximize();
  }

  /** Returns a bound, which is infinite if it is large enough. */
  static double asBound(double value) {
    return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Sets the line that later entries, warnings and refusals belong to. */
  void moveTo(long number) {
    if (number > Integer.MAX_VALUE) {
      throw file.error(
          "it has over %s lines; give so large a program as tables", Integer.MAX_VALUE);
    }
    line = (int) number;
  }

  int line() {
    return line;
  }

  /** Warns, unless the same sentence has been used before. */
  void warn(String sentence, Object... gaps) {
    warnings.computeIfAbsent(
        sentence, first -> file.name() + ", line " + line + ": " + Text.fill(sentence, gaps));
  }

  void setSense(boolean maximized) {
    if (request.maximize() && !maximized) {
      throw refusal("the file says to minimize, but --maximize was given; change one of them");
    }
    maximize = maximized;
  }

  boolean isMaximized() {
    return maximize;
  }

  boolean has(String variable) {
    return indexes.contains(spellings.getOrDefault(Names.key(variable), Names.key(variable)));
  }

  /** Returns a variable's number. Its first mention declares it. */
  int variable(String name) {
    String key = Names.key(name);
    String known = spellings.isEmpty() ? key : spellings.getOrDefault(key, key);
    if (!known.equals(name) && !indexes.contains(known)) {
      spellings.put(key, name);
      known = name;
    }
    int number = indexes.add(known);
    if (number == variables.size()) {
      boundLines.add(0);
      variables.add(line);
    }
    return number;
  }

  /** As {@link #variable}, where a new name may be a misspelt one. */
  int expectedVariable(String name) {
    if (!has(name)) {
      warn(
          "the variable %s first appears here, in no row; if it is misspelt, correct it",
          quote(name));
    }
    return variable(name);
  }

  void addTerm(int row, int first, int second, double coefficient) {
    terms.add(row, first, second, coefficient, line);
  }

  /** Sets the bounds that are not NaN. */
  void bound(int variable, double lower, double upper) {
    boundLines.set(variable, line);
    if (!Double.isNaN(lower)) {
      variables.lower.set(variable, asBound(lower));
    }
    if (!Double.isNaN(upper)) {
      variables.upper.set(variable, asBound(upper));
    }
  }

  void markInteger(int variable) {
    if (integers.isEmpty()) {
      firstInteger = variables.name(variable);
      firstIntegerLine = line;
    }
    integers.set(variable);
  }

  boolean isInteger(int variable) {
    return integers.get(variable);
  }

  /** Moves to the last line that declares or bounds a variable. */
  void moveToVariable(int variable) {
    line = Math.max(variables.lines.getInt(variable), boundLines.getInt(variable));
  }

  /** Makes the constraint that is declared on a line, or refuses it at the current one. */
  Located<Constraint> constraint(String name, double lower, double upper, int declared) {
    try {
      return new Located<>(new Constraint(name, lower, upper), Places.of(0, declared, 0));
    } catch (IllegalArgumentException fault) {
      throw file.error(line, "for the row " + quote(name) + ", " + fault.getMessage());
    }
  }

  /** Checks the whole. {@code rowNames} go by the terms' rows, with null for the objective. */
  ProgramFile finish(
      List<Located<Constraint>> constraints, List<@Nullable String> rowNames, double constant) {
    if (variables.size() == 0) {
      throw file.error(line, "the file has no variables; a program needs at least one");
    }
    if (!integers.isEmpty()) {
      line = firstIntegerLine;
      String found =
          Text.fill(
              "the variable %s is an integer (the file has %s)",
              quote(firstInteger), integers.cardinality());
      if (!request.relaxIntegers()) {
        throw file.error(
            line,
            "%s, and Weir solves continuous programs; give --relax-integers to solve the relaxation",
            found);
      }
      warn("%s; all were relaxed, so their values may be fractions", found);
    }
    for (int index = 0; index < variables.size(); index++) {
      try {
        variables.get(index);
      } catch (IllegalArgumentException fault) {
        moveToVariable(index);
        throw file.error(
            line, "for the variable " + quote(variables.name(index)) + ", " + fault.getMessage());
      }
    }
    warnings.values().forEach(request.warnings());
    return new ProgramFile(this, constraints, rowNames, constant);
  }
}
