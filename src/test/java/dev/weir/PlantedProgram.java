package dev.weir;

import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A random program built around a known point and multipliers that meet the optimality conditions.
 */
final class PlantedProgram {
  private static final List<Builtin> SMOOTH =
      List.of(
          Builtin.SQUARE,
          Builtin.huber(0.5),
          Builtin.SOFTPLUS,
          Builtin.EXP,
          Builtin.ABS,
          Builtin.POS,
          Builtin.power(3));
  private static final List<Builtin> HALF_LINE =
      List.of(Builtin.LOG, Builtin.XLOGX, Builtin.power(0.5), Builtin.power(-1));

  final Program program = new Program();
  double optimum;

  private final Random random;
  private final double[] point;
  private final double[] unit;
  private final double[] gradient;
  private final boolean free;

  PlantedProgram(long seed, boolean free, boolean badlyScaled) {
    this.random = new Random(seed);
    this.free = free;
    int variables = 6 + random.nextInt(20);
    unit = random.doubles(variables).map(u -> badlyScaled ? Math.pow(10, 4 * u - 2) : 1).toArray();
    point =
        Arrays.stream(unit)
            .map(size -> size * (free || random.nextInt(4) > 0 ? random.nextDouble(0.2, 1.8) : 0))
            .toArray();
    gradient = new double[variables];
    for (int j = 0; j < variables; j++) {
      program.variable(
          "x" + j, free ? -Samples.INFINITY : 0, free ? Samples.INFINITY : 2 * unit[j]);
      optimum += addTerm(null, j, 1, 1, free ? Builtin.SQUARE : pick());
    }
    for (int k = 2 + random.nextInt(variables / 2); k > 0; k--) {
      addRow("c" + k, badlyScaled ? Math.pow(10, random.nextDouble(-1, 2)) : 1);
    }
    for (int j = 0; j < variables; j++) {
      double cost = -gradient[j] + (point[j] == 0 ? random.nextDouble() / unit[j] : 0);
      program.minimize().plus(cost, "x" + j);
      optimum += cost * point[j];
    }
  }

  private Builtin pick() {
    List<Builtin> choices = free || random.nextInt(3) > 0 ? SMOOTH : HALF_LINE;
    return choices.get(random.nextInt(choices.size()));
  }

  private void addRow(String name, double rowUnit) {
    // 1 for an upper bound, −1 for a lower one, and 0 for an equality.
    int side = random.nextInt(3) - 1;
    boolean binding = side == 0 || random.nextBoolean();
    double multiplier =
        !binding
            ? 0
            : (side == 0 ? random.nextGaussian() : side * random.nextDouble(0.2, 2)) / rowUnit;
    double activity = 0;
    for (int j : random.ints(0, point.length).distinct().limit(4).toArray()) {
      activity +=
          side == 0 || random.nextBoolean()
              ? addTerm(name, j, rowUnit * random.nextGaussian(), multiplier, Builtin.LINEAR)
              : addTerm(name, j, rowUnit * side, multiplier, pick());
    }
    double bound = activity + (binding ? 0 : side * rowUnit);
    program.add(
        new Constraint(
            name, side > 0 ? -Samples.INFINITY : bound, side < 0 ? Samples.INFINITY : bound));
  }

  /** Adds a term, convex if the factor is positive, and returns its value at the point. */
  private double addTerm(
      String row, int variable, double factor, double multiplier, Builtin function) {
    double coefficient = factor * random.nextDouble(0.3, 1.5) * (function.isConcave() ? -1 : 1);
    double scale = random.nextDouble(0.5, 1.5) / unit[variable];
    double shift =
        function.domainStart() == 0 ? random.nextDouble(0.2, 1) : random.nextDouble(-2, 0.5);
    program.add(new Term(row, "x" + variable, coefficient, function, scale, shift, null));
    double u = scale * point[variable] + shift;
    gradient[variable] += multiplier * coefficient * scale * function.slope(u);
    return coefficient * function.value(u);
  }
}
