package dev.weir.interior;

import static dev.weir.interior.Vectors.vector;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Units in which a program's coefficients, costs and row bounds lie near 1.
 *
 * @param units of each variable, and then of each row
 * @param objective the objective's unit
 */
record ProgramUnits(double[] units, double objective) {
  private static final int SWEEPS = 40;

  /** Returns Curtis and Reid's units, in which a program looks alike whatever units it came in. */
  static ProgramUnits balanced(QuadraticProgram program) {
    return of(program, balance(program));
  }

  /** Returns the given units, changed only so that no coefficient is above 1. */
  static ProgramUnits nearGiven(QuadraticProgram program) {
    double[] units = vector(program.size(), i -> 1);
    cap(program, units);
    return of(program, units);
  }

  private static ProgramUnits of(QuadraticProgram program, double[] units) {
    int variables = program.variables();
    // A variable's bounds are often stand-ins for none, so the rows' are asked first.
    double size =
        median(
            bounds(program, units, variables, program.size()),
            median(bounds(program, units, 0, variables), 1));
    Arrays.setAll(units, i -> size * units[i]);
    DoubleStream costs =
        IntStream.range(0, variables).mapToDouble(j -> program.cost()[j] * units[j]);
    DoubleStream squares =
        IntStream.range(0, program.entry().length)
            .filter(e -> program.first()[e] == program.second()[e])
            .mapToDouble(e -> program.entry()[e] * Math.pow(units[program.first()[e]], 2));
    return new ProgramUnits(units, median(DoubleStream.concat(costs, squares), 1));
  }

  /** Gives the variables and the rows, in turn, the logarithms that fit the others' best. */
  private static double[] balance(QuadraticProgram program) {
    int variables = program.variables();
    double[] logEntry = Arrays.stream(program.entry()).map(a -> Math.log(Math.abs(a))).toArray();
    double[] log = new double[program.size()];
    double logObjective = 0;
    for (int sweep = 0; sweep < 2 * SWEEPS; sweep++) {
      double[] sum = new double[log.length];
      double[] count = new double[log.length];
      for (int e = 0; e < logEntry.length; e++) {
        int j = program.first()[e];
        int i = program.second()[e];
        if (i >= variables) {
          sum[j] += log[i] - logEntry[e];
          sum[i] += log[j] + logEntry[e];
          count[j]++;
          count[i]++;
        } else if (i == j) {
          sum[j] += (logObjective - logEntry[e]) / 2;
          count[j]++;
        }
      }
      boolean rows = sweep % 2 == 0;
      for (int i = rows ? variables : 0; i < (rows ? log.length : variables); i++) {
        double own = rows ? nearerBound(program, i) : Math.abs(program.cost()[i]);
        if (own > 0 && Double.isFinite(own)) {
          sum[i] += rows ? Math.log(own) : logObjective - Math.log(own);
          count[i]++;
        }
        log[i] = sum[i] / Math.max(1, count[i]);
      }
      if (rows) {
        logObjective =
            IntStream.range(0, variables)
                .filter(j -> program.cost()[j] != 0)
                .mapToDouble(j -> log[j] + Math.log(Math.abs(program.cost()[j])))
                .average()
                .orElse(0);
      }
    }
    return Arrays.stream(log).map(Math::exp).toArray();
  }

  /** Makes each variable's largest coefficient 1, and then each row's. */
  private static void cap(QuadraticProgram program, double[] units) {
    for (boolean rows : new boolean[] {false, true}) {
      double[] largest = new double[units.length];
      for (int e = 0; e < program.entry().length; e++) {
        int j = program.first()[e];
        int i = program.second()[e];
        if (i >= program.variables()) {
          int own = rows ? i : j;
          largest[own] = Math.max(largest[own], Math.abs(program.entry()[e]) * units[j] / units[i]);
        }
      }
      Arrays.setAll(
          units, i -> largest[i] > 0 ? units[i] * Math.pow(largest[i], rows ? 1 : -1) : units[i]);
    }
  }

  /** Returns the magnitude of the bound that is nearest 0 without being 0. */
  private static double nearerBound(QuadraticProgram program, int i) {
    double lower = Math.abs(program.lower()[i]);
    double upper = Math.abs(program.upper()[i]);
    return lower == 0 || upper == 0 ? lower + upper : Math.min(lower, upper);
  }

  private static DoubleStream bounds(QuadraticProgram program, double[] units, int from, int to) {
    return IntStream.range(from, to).mapToDouble(i -> nearerBound(program, i) / units[i]);
  }

  private static double median(DoubleStream values, double otherwise) {
    double[] sorted =
        values.map(Math::abs).filter(v -> v > 0 && Double.isFinite(v)).sorted().toArray();
    return sorted.length == 0 ? otherwise : sorted[(sorted.length - 1) / 2];
  }

  /** Returns a program in these units. */
  QuadraticProgram convert(QuadraticProgram program) {
    int[] first = program.first();
    int[] second = program.second();
    return new QuadraticProgram(
        vector(program.variables(), j -> program.cost()[j] * units[j] / objective),
        vector(units.length, i -> program.lower()[i] / units[i]),
        vector(units.length, i -> program.upper()[i] / units[i]),
        first,
        second,
        vector(
            first.length,
            e ->
                program.entry()[e]
                    * units[first[e]]
                    * (second[e] < program.variables()
                        ? units[second[e]] / objective
                        : 1 / units[second[e]])));
  }
}
