package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The BOUNDS section of an MPS file. */
final class MpsBounds {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double NONE = Double.NaN;
  private static final Set<String> VALUED = Set.of("UP", "LO", "FX", "LI", "UI");

  private final ParsedProgram program;
  private final MpsSets sets;

  MpsBounds(ParsedProgram program) {
    this.program = program;
    this.sets = new MpsSets(program, MpsSection.BOUNDS);
  }

  /** Reads a type, perhaps a set, a column, and perhaps a value. */
  void read(List<String> fields) {
    int size = fields.size();
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (type.equals("SC") || type.equals("SI")) {
      throw refusal(
          "the bound type %s makes a semi-continuous variable, which is not convex; use UP", type);
    }
    // Types that need no value are often written with one.
    boolean valued =
        VALUED.contains(type)
            || size == 4
            || (size == 3 && !program.has(fields.get(2)) && program.has(fields.get(1)));
    int at = size - (valued ? 2 : 1);
    MpsSection.BOUNDS.expect(at == 1 || at == 2, fields, "a type, a set, a column and a value");
    double value = valued ? MpsFields.number(fields.get(size - 1)) : 0;
    double[] sides =
        switch (type) {
          case "UP", "UI" -> new double[] {NONE, value};
          case "LO", "LI" -> new double[] {value, NONE};
          case "FX" -> new double[] {value, value};
          case "FR" -> new double[] {-INFINITY, INFINITY};
          case "MI" -> new double[] {-INFINITY, NONE};
          case "PL" -> new double[] {NONE, INFINITY};
          case "BV" -> new double[] {0, 1};
          default ->
              throw refusal(
                  "the bound type %s is unknown; use UP, LO, FX, FR, MI, PL, BV, LI or UI",
                  quote(type));
        };
    int variable = program.expectedVariable(fields.get(at));
    sets.add(
        at == 2 ? fields.get(1) : "",
        () ->
            (!Double.isNaN(sides[0]) && Double.isFinite(program.variables.lower.get(variable)))
                || (!Double.isNaN(sides[1])
                    && Double.isFinite(program.variables.upper.get(variable))),
        () -> {
          program.bound(variable, sides[0], sides[1]);
          if (type.equals("BV") || type.equals("LI") || type.equals("UI")) {
            program.markInteger(variable);
          }
        });
  }

  /** Fills in the bounds that the file left out, as the common solvers do. */
  void close() {
    sets.close();
    ParsedVariables variables = program.variables;
    for (int index = 0; index < variables.size(); index++) {
      double upper = variables.upper.get(index);
      if (!Double.isNaN(variables.lower.get(index))) {
        continue;
      }
      program.moveToVariable(index);
      if (Double.isNaN(upper) && program.isInteger(index)) {
        program.warn(
            "the integer column %s has no bounds, so it lies in [0, 1], as does any other such",
            quote(variables.name(index)));
        program.bound(index, NONE, 1);
      } else if (upper < 0) {
        program.warn(
            "the column %s has a negative upper bound and no lower one, so it is unbounded below, as is any other such",
            quote(variables.name(index)));
        program.bound(index, -INFINITY, NONE);
      }
    }
  }
}
