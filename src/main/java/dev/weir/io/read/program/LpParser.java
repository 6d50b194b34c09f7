package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.Lines;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.Constraint;
import dev.weir.table.Located;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The CPLEX LP format, with the liberties that Gurobi, HiGHS, Pyomo and PuLP take with it. */
final class LpParser {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double NONE = Double.NaN;
  private static final int OBJECTIVE = 0;

  private final ParsedProgram program;
  private final LpScanner in;
  private final List<LpRow> rows = new ArrayList<>();
  private LpSection section = LpSection.END;
  private double constant;

  /** A constraint, whose name may be empty. */
  private record LpRow(String name, double lower, double upper, int line) {}

  /** What a sum holds besides its terms. */
  private record Remainder(double constant, boolean hasVariables) {}

  private LpParser(ParsedProgram program, Lines lines) {
    this.program = program;
    this.in = new LpScanner(lines, program);
  }

  static ProgramFile read(SourceFile file, ParsedProgram.Request request) {
    ParsedProgram program = new ParsedProgram(file, request);
    try (Lines lines = new Lines(file, LpScanner.MAX_LINE)) {
      LpParser parser = new LpParser(program, lines);
      parser.objective();
      parser.sections();
      return parser.finish();
    } catch (IllegalArgumentException fault) {
      throw file.error(program.line(), String.valueOf(fault.getMessage()));
    }
  }

  private void objective() {
    if (!openSection() || (section != LpSection.MINIMIZE && section != LpSection.MAXIMIZE)) {
      throw in.unexpected("Minimize or Maximize");
    }
    program.setSense(section == LpSection.MAXIMIZE);
    if (!in.isAtLineEnd() && in.takeWord("multi")) {
      throw refusal("the file has several objectives; keep one, or add them up");
    }
    if (keyword() == null) {
      in.label();
      constant = keyword() == null ? sum(OBJECTIVE, false).constant() : 0;
    }
    if (keyword() == null) {
      throw in.unexpected("+, - or Subject To");
    }
  }

  private void sections() {
    while (section != LpSection.END) {
      if (openSection()) {
        if (section == LpSection.MINIMIZE || section == LpSection.MAXIMIZE) {
          throw refusal("the file has a second objective; keep one");
        }
        continue;
      }
      if (in.peek() == 0) {
        throw in.unexpected("End");
      }
      switch (section) {
        case CONSTRAINTS -> constraint();
        case BOUNDS -> bound();
        case INTEGERS -> program.markInteger(program.expectedVariable(in.name()));
        case BINARIES -> binary(program.expectedVariable(in.name()));
        default -> throw refusal("this section holds %s; remove it", section.refused);
      }
    }
    if (in.peek() != 0) {
      program.warn("the text after End is not read");
    }
  }

  /**
   * A variable may be called bin or gen; its name then opens a section only where it stands alone,
   * outside a list.
   */
  private LpSection.@Nullable Keyword keyword() {
    String line = in.wholeLine();
    LpSection.Keyword keyword = LpSection.openedBy(line);
    if (keyword == null || !program.has(line.substring(0, keyword.length()))) {
      return keyword;
    }
    boolean inList = section == LpSection.INTEGERS || section == LpSection.BINARIES;
    return keyword.length() == line.length() && (!inList || keyword.section() == LpSection.END)
        ? keyword
        : null;
  }

  private boolean openSection() {
    LpSection.Keyword keyword = keyword();
    if (keyword != null) {
      section = keyword.section();
      in.pass(keyword.length());
    }
    return keyword != null;
  }

  /** Reads "sum op number", or "number op sum", which "op number" may follow. */
  private void constraint() {
    int line = program.line();
    String name = in.label();
    int row = rows.size() + 1;
    double[] sides = {NONE, NONE};
    Remainder sum = sum(row, false);
    char comparison = in.comparison();
    if (sum.hasVariables()) {
      restrict(sides, comparison, value());
    } else {
      restrict(sides, turned(comparison), sum.constant());
      sum = sum(row, true);
      if (!sum.hasVariables()) {
        // Nothing is compared with a number; writers keep an empty row so.
        double left = Double.isNaN(sides[0]) ? sides[1] : sides[0];
        sides = new double[] {NONE, NONE};
        restrict(sides, comparison, sum.constant());
        sum = new Remainder(left, false);
      } else if (in.isAtComparison()) {
        restrict(sides, in.comparison(), value());
      }
    }
    if (!in.isAtLineBreak()) {
      throw in.unexpected(
          "the end of the constraint, which has only a number on its right (indicators are not convex)");
    }
    rows.add(
        new LpRow(
            name,
            Double.isNaN(sides[0]) ? -INFINITY : ParsedProgram.asBound(sides[0] - sum.constant()),
            Double.isNaN(sides[1]) ? INFINITY : ParsedProgram.asBound(sides[1] - sum.constant()),
            line));
  }

  /** Reads "x free", "x op number", or "number op x", which "op number" may follow. */
  private void bound() {
    double[] sides = {NONE, NONE};
    int sign = in.sign();
    double first = sign * unsigned();
    if (!Double.isNaN(first)) {
      restrict(sides, turned(in.comparison()), first);
    } else if (sign < 0) {
      throw in.unexpected("a number");
    }
    int variable = program.expectedVariable(in.name());
    if (Double.isNaN(first) && in.takeWord("free")) {
      sides = new double[] {-INFINITY, INFINITY};
    } else if (Double.isNaN(first) || (!in.isAtLineEnd() && in.isAtComparison())) {
      restrict(sides, in.comparison(), value());
    }
    program.bound(variable, sides[0], sides[1]);
  }

  private void binary(int variable) {
    double lower = program.variables.lower.get(variable);
    double upper = program.variables.upper.get(variable);
    program.bound(variable, lower > 0 ? lower : 0, upper < 1 ? upper : 1);
    program.markInteger(variable);
  }

  /**
   * Adds terms to a row for as long as a sign follows. A number may stand alone on the {@code
   * right}.
   */
  private Remainder sum(int row, boolean right) {
    double alone = 0;
    boolean hasVariables = false;
    for (boolean more = right || !in.isAtComparison();
        more;
        more = in.peek() == '+' || in.peek() == '-') {
      int sign = in.sign();
      double number = unsigned();
      if (right && !hasVariables && !Double.isNaN(number) && in.isAtLineEnd()) {
        return new Remainder(alone + sign * number, false);
      }
      if (Double.isNaN(number) && in.take('[')) {
        products(row, sign);
        hasVariables = true;
      } else if (Double.isNaN(number) || in.take('*') || (in.isAtName() && keyword() == null)) {
        program.addTerm(
            row,
            program.variable(in.name()),
            ParsedTerms.NONE,
            Double.isNaN(number) ? sign : sign * number);
        hasVariables = true;
      } else if (!in.isAtLineBreak() && Character.isDigit(in.peek())) {
        throw refusal(
            "a variable's name starts with a digit, which the LP format forbids; rename it, or save the program as MPS");
      } else {
        alone += sign * number;
      }
    }
    if (Double.isNaN(alone) || (Double.isInfinite(alone) && (hasVariables || row == OBJECTIVE))) {
      throw refusal("a constant is infinite; it must be a finite number");
    }
    if (in.peek() == '^' || in.peek() == '*') {
      throw refusal("a square or a product stands outside [ ]; put it in square brackets");
    }
    return new Remainder(alone, hasVariables);
  }

  /** Reads the squares and products up to a ], and the / 2 that may follow it. */
  private void products(int row, int outerSign) {
    int start = program.terms.size();
    while (!in.take(']')) {
      int sign = outerSign * in.sign();
      double number = in.number();
      int first = program.variable(in.name());
      int second = first;
      if (in.take('*')) {
        second = program.variable(in.name());
      } else if (!in.take('^') || in.number() != 2) {
        throw refusal("a term in [ ] is no square or product; write x ^ 2 or x * y");
      }
      program.addTerm(row, first, second, Double.isNaN(number) ? sign : sign * number);
      if ("+-]".indexOf(in.peek()) < 0) {
        throw in.unexpected("+, - or ]");
      }
    }
    if (in.take('/')) {
      if (in.number() != 2) {
        throw refusal("[ ] may be divided only by 2; change its coefficients instead");
      }
      program.terms.halve(start);
    } else if (row == OBJECTIVE) {
      program.warn("the objective's [ ] has no / 2 after it, so it was not halved");
    }
  }

  private double unsigned() {
    return in.takeInfinity() ? INFINITY : in.number();
  }

  private double value() {
    double value = in.sign() * unsigned();
    if (Double.isNaN(value)) {
      throw in.unexpected("a number");
    }
    return value;
  }

  private static char turned(char comparison) {
    return comparison == '<' ? '>' : comparison == '>' ? '<' : '=';
  }

  /** Notes "x op value" in the lower and upper side of x. */
  private static void restrict(double[] sides, char comparison, double value) {
    for (int side = comparison == '<' ? 1 : 0; side <= (comparison == '>' ? 0 : 1); side++) {
      if (!Double.isNaN(sides[side])) {
        throw refusal("the two comparisons do not make a range; write low <= ... <= high");
      }
      sides[side] = value;
    }
  }

  /** A row without a name is called c1, c2 and so on, by its position. */
  private ProgramFile finish() {
    Set<String> taken = new HashSet<>();
    rows.forEach(row -> taken.add(row.name()));
    List<@Nullable String> names = new ArrayList<>();
    names.add(null);
    List<Located<Constraint>> constraints = new ArrayList<>();
    for (LpRow row : rows) {
      String name = row.name().isEmpty() ? "c" + names.size() : row.name();
      while (row.name().isEmpty() && !taken.add(name)) {
        name += "#";
      }
      names.add(name);
      program.moveTo(row.line());
      constraints.add(program.constraint(name, row.lower(), row.upper(), row.line()));
    }
    return program.finish(constraints, names, constant);
  }
}
