package dev.weir.verify.program;

import dev.weir.engine.Parts;
import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Term;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * Searches a small linear program for a point that disproves an answer. The simplex method only
 * suggests the point; it counts once its rows have been added up here.
 */
final class BetterPoint {
  /** The most variables and constraints, since the tableau is dense. */
  private static final int LARGEST = 400;

  private final List<LinearConstraint> limits = new ArrayList<>();
  private final double[] cost;
  private final double sense;
  private final double constant;

  /** A variable or a constraint, on its way to the driver. */
  private record Bounded(String name, double lower, double upper) implements Serializable {}

  /** A term likewise; the objective's row has no name, and a term that is not linear no slope. */
  private record Coefficient(String row, String variable, double slope) implements Serializable {
    static Coefficient of(Term term) {
      boolean linear =
          term.function().equals(Builtin.LINEAR) && term.variable2() == null && term.shift() == 0;
      return new Coefficient(
          Objects.requireNonNullElse(term.row(), ""),
          term.variable(),
          linear ? term.coefficient() * term.scale() : Double.NaN);
    }
  }

  private BetterPoint(ProgramInput input, List<Coefficient> terms) {
    List<Bounded> variables =
        new ArrayList<>(all(input.variables(), v -> new Bounded(v.name(), v.lower(), v.upper())));
    variables.add(new Bounded(Term.CONSTANT, 1, 1));
    Map<String, Integer> numbers = new HashMap<>();
    for (Bounded variable : variables) {
      double[] own = new double[variables.size()];
      own[numbers.size()] = 1;
      numbers.put(variable.name, numbers.size());
      limit(own, variable);
    }
    cost = new double[variables.size()];
    sense = input.maximize() ? -1 : 1;
    constant = input.constant();
    Map<String, double[]> rows = new HashMap<>(Map.of("", cost));
    List<Bounded> constraints =
        all(input.constraints(), c -> new Bounded(c.name(), c.lower(), c.upper()));
    constraints.forEach(row -> rows.put(row.name, new double[cost.length]));
    for (Coefficient term : terms) {
      KeyedParts.find(rows, term.row)[KeyedParts.find(numbers, term.variable)] += term.slope;
    }
    constraints.forEach(row -> limit(KeyedParts.find(rows, row.name), row));
  }

  /** Sets a search up, if a program of so many variables and constraints is small and linear. */
  static Optional<BetterPoint> in(ProgramInput input, long size) {
    if (size > LARGEST || !all(input.blocks(), Block::name).isEmpty()) {
      return Optional.empty();
    }
    List<Coefficient> terms = all(input.terms(), Coefficient::of);
    return terms.stream().anyMatch(term -> Double.isNaN(term.slope))
        ? Optional.empty()
        : Optional.of(new BetterPoint(input, terms));
  }

  /** Returns the objective of a feasible point that beats the claimed one by the margin, or NaN. */
  double search(double claimed, double margin) {
    // A limit on the gain gives an unbounded program a best point too.
    Relationship side = sense > 0 ? Relationship.GEQ : Relationship.LEQ;
    List<LinearConstraint> posed = new ArrayList<>(limits);
    double[] scaled = Arrays.stream(cost).map(c -> c / margin).toArray();
    posed.add(new LinearConstraint(scaled, side, (claimed - constant) / margin - sense * 100));
    try {
      double[] x =
          new SimplexSolver(1e-9, 10, 1e-14)
              .optimize(
                  new MaxIter(20 * LARGEST),
                  new LinearObjectiveFunction(scaled, 0),
                  new LinearConstraintSet(posed),
                  sense > 0 ? GoalType.MINIMIZE : GoalType.MAXIMIZE)
              .getPoint();
      double found = constant + new ArrayRealVector(cost).dotProduct(new ArrayRealVector(x));
      boolean feasible = limits.stream().allMatch(limit -> holds(limit, x));
      return feasible && sense * (claimed - found) > margin ? found : Double.NaN;
    } catch (MathIllegalStateException e) {
      // The method found no point, which disproves nothing.
      return Double.NaN;
    }
  }

  private static boolean holds(LinearConstraint limit, double[] x) {
    RealVector terms = limit.getCoefficients().ebeMultiply(new ArrayRealVector(x));
    double over = Arrays.stream(terms.toArray()).sum() - limit.getValue();
    return (limit.getRelationship() == Relationship.LEQ ? over : -over)
        <= 1e-12 * terms.getL1Norm();
  }

  private void limit(double[] row, Bounded bounds) {
    if (Double.isFinite(bounds.lower)) {
      limits.add(new LinearConstraint(row, Relationship.GEQ, bounds.lower));
    }
    if (Double.isFinite(bounds.upper)) {
      limits.add(new LinearConstraint(row, Relationship.LEQ, bounds.upper));
    }
  }

  private static <T, U> List<U> all(Rows<T> rows, Parts.RowFunction<T, U> form) {
    return rows.parts().map(row -> form.apply(row.value())).collect();
  }
}
