package dev.weir;

import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * A minimised program in which the objective, each row and each variable has a unit of its own,
 * between 1e-9 and 1e9, and the objective has gained a constant of up to 1e9 of its units.
 */
final class OtherUnits {
  final Program program = new Program();
  private final Map<String, Double> units = new HashMap<>();
  private final Random random;
  private final double constant;

  OtherUnits(Program plain, long seed) {
    random = new Random(seed);
    for (Variable variable : plain.variables()) {
      double unit = unit(variable.name());
      program.variable(variable.name(), variable.lower() * unit, variable.upper() * unit);
    }
    for (Constraint row : plain.constraints()) {
      double unit = unit(row.name());
      program.add(new Constraint(row.name(), row.lower() * unit, row.upper() * unit));
    }
    for (Term term : plain.terms()) {
      double coefficient = term.coefficient() * unit(term.row());
      double scale = term.scale() / unit(term.variable());
      program.add(
          new Term(
              term.row(),
              term.variable(),
              coefficient,
              term.function(),
              scale,
              term.shift(),
              null));
    }
    constant = random.nextInt(-1, 2) * unit(null) * unit("constant");
    if (random.nextBoolean()) {
      program.addConstant(constant);
    } else {
      program.variable("one", 1, 1).minimize().plus(constant, "one");
    }
  }

  private double unit(String name) {
    return units.computeIfAbsent(name, unknown -> Math.pow(10, random.nextDouble(-9, 9)));
  }

  /** Returns an objective in the plain program's units. */
  double plain(double objective) {
    return (objective - constant) / unit(null);
  }

  /** Returns the rounding that the constant brings to {@link #plain}. */
  double rounding() {
    return 10 * Math.ulp(constant) / unit(null);
  }
}
