package dev.weir.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A separable convex program, built up piece by piece. Names are matched, and convexity is checked,
 * when it is solved.
 *
 * <pre>{@code
 * Program program = new Program().variable("x", 0, 10).variable("y", 0, 10);
 * program.maximize().plus(1, Builtin.LOG, "x").plus(2, Builtin.LOG, "y");
 * program.atMost("budget", 3).plus(1, "x").plus(1, "y");
 * }</pre>
 */
public final class Program {
  private final List<Variable> variables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private boolean maximized;
  private double constant;

  /** Makes an empty program. */
  public Program() {}

  /** Adds a variable between two bounds, which may be infinite. */
  public Program variable(String name, double lower, double upper) {
    return add(Variable.of(name, lower, upper));
  }

  /** Returns the objective, and makes the program minimise it. */
  public Sum minimize() {
    maximized = false;
    return new Sum(this, null);
  }

  /** Returns the objective, and makes the program maximise it. */
  public Sum maximize() {
    maximized = true;
    return new Sum(this, null);
  }

  /** Adds a constraint whose sum, which must be convex, is at most {@code upper}. */
  public Sum atMost(String name, double upper) {
    return between(name, Double.NEGATIVE_INFINITY, upper);
  }

  /** Adds a constraint whose sum, which must be concave, is at least {@code lower}. */
  public Sum atLeast(String name, double lower) {
    return between(name, lower, Double.POSITIVE_INFINITY);
  }

  /** Adds a constraint whose sum, which must be linear, equals {@code value}. */
  public Sum exactly(String name, double value) {
    return between(name, value, value);
  }

  /** Adds a constraint whose sum lies between two bounds. */
  public Sum between(String name, double lower, double upper) {
    add(new Constraint(name, lower, upper));
    return new Sum(this, name);
  }

  /** Adds a variable. */
  public Program add(Variable variable) {
    variables.add(variable);
    return this;
  }

  /** Adds a constraint, whose terms are added separately. */
  public Program add(Constraint constraint) {
    constraints.add(constraint);
    return this;
  }

  /** Adds a term to the row that it names. */
  public Program add(Term term) {
    terms.add(term);
    return this;
  }

  /** Adds a block's set or cost. Variables join it by {@link Variable#inBlock}. */
  public Program add(Block block) {
    blocks.add(block);
    return this;
  }

  /** Adds a constant to the objective. */
  public Program addConstant(double value) {
    Require.finite("the objective's constant", value);
    constant += value;
    return this;
  }

  /** Returns the variables, in the order they were added. */
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** Returns the constraints, in the order they were added. */
  public List<Constraint> constraints() {
    return Collections.unmodifiableList(constraints);
  }

  /** Returns the terms, in the order they were added. */
  public List<Term> terms() {
    return Collections.unmodifiableList(terms);
  }

  /** Returns the blocks, in the order they were added. */
  public List<Block> blocks() {
    return Collections.unmodifiableList(blocks);
  }

  /** Returns whether the objective is maximised. */
  public boolean isMaximized() {
    return maximized;
  }

  /** Returns the objective's constant. */
  public double constant() {
    return constant;
  }
}
