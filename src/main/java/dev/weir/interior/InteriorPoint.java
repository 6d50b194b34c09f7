package dev.weir.interior;

import static dev.weir.interior.Vectors.advance;
import static dev.weir.interior.Vectors.largest;
import static dev.weir.interior.Vectors.vector;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor-corrector method. Each row has a value s = Ax of its own and a weight w, and
 * each finite bound on x or s has a slack and a multiplier, whose product falls to 0.
 */
public final class InteriorPoint {
  /** No one setting suits every ill-conditioned program, so each attempt has its own. */
  private static final double[] REGULARISATION = {1e-12, 1e-11, 1e-14, 1e-13, 1e-9};

  /** How many attempts differ from each other. */
  public static final int ATTEMPTS = REGULARISATION.length;

  /** Answers are offered from this relative error on. */
  private static final double NEAR = 1e-9;

  private static final int MOST_OFFERS = 12;
  private static final int MOST_STEPS = 200;

  /** The method gives up after so many steps that bring its error no lower. */
  private static final int PATIENCE = 25;

  private static final int CORRECTORS = 2;

  /** The share of the way to a bound that a step may go. */
  private static final double STEP_SHARE = 0.995;

  /** A start far inside the bounds costs a few steps; one too near them can cost all. */
  private static final double START_ROOM = 10;

  /** The curvature that holds a fixed variable, or an equality's value, in place. */
  private static final double FIXED = 1e40;

  /** What counts as 0, in the program's balanced units; the offers take these in turn. */
  private static final double[] NOISE = {1e-9, 1e-12, 1e-6};

  private final QuadraticProgram original;
  private final ProgramUnits units;
  private final QuadraticProgram program;
  private final SparseLdl factors;
  private final double regularisation;
  private final int variables;
  private final int size;
  private final boolean linear;

  /** The finite bounds, as 2i for a lower one and 2i + 1 for an upper one. */
  private final int[] bounds;

  private final Iterate now;

  /** For each bound, whether the last step shrank its slack by more than its multiplier. */
  private final boolean[] closing;

  /**
   * A point of the method, or a direction.
   *
   * @param primal x, and then s
   * @param weights 0 for each variable, and then w
   */
  private record Iterate(double[] primal, double[] weights, double[] slack, double[] multiplier) {}

  private InteriorPoint(QuadraticProgram original, SparseLdl factors, int attempt) {
    this.original = original;
    this.factors = factors;
    units = attempt % 2 == 0 ? ProgramUnits.balanced(original) : ProgramUnits.nearGiven(original);
    program = units.convert(original);
    regularisation = REGULARISATION[attempt];
    variables = program.variables();
    size = program.size();
    linear = Arrays.stream(program.second()).allMatch(i -> i >= variables);
    bounds =
        IntStream.range(0, 2 * size)
            .filter(b -> !isFixed(b / 2) && Double.isFinite(bound(program, b)))
            .toArray();
    closing = new boolean[bounds.length];
    now = start();
  }

  /** Sets an attempt up, or returns null if a step would take more work than the limit. */
  public static @Nullable InteriorPoint within(
      QuadraticProgram program, double limit, int attempt) {
    SparseLdl factors = SparseLdl.within(program, limit);
    return factors == null ? null : new InteriorPoint(program, factors, attempt);
  }

  /**
   * Steps until the judge accepts an answer, the steps stop helping, or the run is stopped.
   *
   * @param judge is shown answers near the optimum, as x and then w
   */
  public boolean solve(Predicate<double[]> judge, BooleanSupplier stopped) {
    double least = Double.POSITIVE_INFINITY;
    int last = PATIENCE;
    for (int step = 0, offers = 0; step < last && offers < MOST_OFFERS; step++) {
      double[] residual = residual();
      double error = error(residual);
      if (Double.isNaN(error) || stopped.getAsBoolean()) {
        return false;
      }
      if (error <= NEAR && judge.test(rounded(offers++))) {
        return true;
      }
      if (error < 0.9 * least) {
        least = error;
        last = Math.min(MOST_STEPS, step + PATIENCE);
      }
      step(residual);
    }
    return false;
  }

  /** Starts from the least change that meets the rows, with slacks well above that change. */
  private Iterate start() {
    double[] primal =
        vector(size, i -> Math.max(program.lower()[i], Math.min(program.upper()[i], 0)));
    double[] activity = program.times(vector(size, i -> i < variables ? primal[i] : 0));
    double[] change =
        system(vector(size, i -> isFixed(i) ? FIXED : 1))
            .solve(vector(size, i -> i < variables ? 0 : primal[i] - activity[i]));
    Arrays.setAll(change, i -> isFixed(i) ? 0 : change[i]);
    advance(primal, 1, change);
    double[] bend = program.times(vector(size, i -> i < variables ? primal[i] : 0));
    double[] gradient = vector(variables, j -> isFixed(j) ? 0 : bend[j] + program.cost()[j]);
    double room = START_ROOM * Math.max(1, largest(change));
    double product = room * START_ROOM * Math.max(1, largest(gradient));
    double[] slack = vector(bounds.length, k -> Math.max(room, distance(primal, bounds[k])));
    return new Iterate(
        primal, new double[size], slack, vector(slack.length, k -> product / slack[k]));
  }

  /** Returns the Lagrangian's slope in x without the bounds, and then Ax − s. */
  private double[] residual() {
    double[] product =
        program.times(vector(size, i -> (i < variables ? now.primal : now.weights)[i]));
    return vector(size, i -> product[i] + (i < variables ? program.cost()[i] : -now.primal[i]));
  }

  /** Returns the largest relative error in the optimality conditions. */
  private double error(double[] residual) {
    double[] slope =
        vector(size, i -> isFixed(i) ? 0 : i < variables ? residual[i] : -now.weights[i]);
    double violation = largest(Arrays.copyOfRange(residual, variables, size));
    double gap = 0;
    for (int k = 0; k < bounds.length; k++) {
      slope[bounds[k] / 2] -= side(bounds[k]) * now.multiplier[k];
      violation = Math.max(violation, -distance(now.primal, bounds[k]));
      gap += now.slack[k] * now.multiplier[k];
    }
    double objective = 1;
    for (int j = 0; j < variables; j++) {
      double cost = program.cost()[j];
      objective +=
          isFixed(j)
              ? 0
              : Math.abs(now.primal[j]) * (Math.abs(cost) + Math.abs(residual[j] - cost));
    }
    double dual = largest(slope) / (1 + largest(now.weights) + largest(program.cost()));
    return Math.max(violation / (1 + largest(now.primal)), Math.max(dual, gap / objective));
  }

  private void step(double[] residual) {
    double[] curvature = vector(size, i -> isFixed(i) ? FIXED : 1 / FIXED);
    for (int k = 0; k < bounds.length; k++) {
      curvature[bounds[k] / 2] += now.multiplier[k] / now.slack[k];
    }
    NewtonSystem system = system(curvature);
    Iterate move = correctedDirection(products -> direction(system, curvature, residual, products));
    double primal = STEP_SHARE * (linear ? longest(now.slack, move.slack) : length(move));
    double dual = STEP_SHARE * (linear ? longest(now.multiplier, move.multiplier) : length(move));
    for (int k = 0; k < bounds.length; k++) {
      closing[k] = move.slack[k] / now.slack[k] < move.multiplier[k] / now.multiplier[k];
    }
    advance(now.primal, primal, move.primal);
    advance(now.slack, primal, move.slack);
    advance(now.weights, dual, move.weights);
    advance(now.multiplier, dual, move.multiplier);
  }

  /** Returns the equations for x and w, given what the bounds add to the curvature in x and s. */
  private NewtonSystem system(double[] curvature) {
    double[] diagonal = vector(size, i -> i < variables ? curvature[i] : -1 / curvature[i]);
    return new NewtonSystem(program, factors, diagonal, regularisation);
  }

  /** Predicts, corrects, and then aims outlying products at the target, as Gondzio does. */
  private Iterate correctedDirection(Function<double[], Iterate> towards) {
    Iterate affine = towards.apply(new double[bounds.length]);
    double mean = Arrays.stream(products(affine, 0)).sum() / bounds.length;
    double reached = Arrays.stream(products(affine, length(affine))).sum() / bounds.length;
    double target = mean * Math.max(1e-4, Math.pow(Math.min(1, reached / mean), 3));
    double[] aim = vector(bounds.length, k -> target - affine.slack[k] * affine.multiplier[k]);
    Iterate best = towards.apply(aim);
    for (int round = 0; round < CORRECTORS && length(best) < 0.9; round++) {
      double[] further = products(best, Math.min(1, 1.5 * length(best) + 0.2));
      for (int k = 0; k < aim.length; k++) {
        double central = Math.max(target / 10, Math.min(10 * target, further[k]));
        aim[k] += Math.max(-10 * target, central - further[k]);
      }
      Iterate next = towards.apply(aim);
      if (!(length(next) > 1.01 * length(best))) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** Returns Newton's direction towards the given products of slack and multiplier. */
  private Iterate direction(
      NewtonSystem system, double[] curvature, double[] residual, double[] products) {
    double[] force = vector(size, i -> i < variables ? -residual[i] : now.weights[i]);
    double[] lag = vector(bounds.length, k -> distance(now.primal, bounds[k]) - now.slack[k]);
    for (int k = 0; k < bounds.length; k++) {
      force[bounds[k] / 2] +=
          side(bounds[k]) * (products[k] - now.multiplier[k] * lag[k]) / now.slack[k];
    }
    double[] solution =
        system.solve(
            vector(size, i -> i < variables ? force[i] : force[i] / curvature[i] - residual[i]));
    double[] rise = program.times(solution);
    double[] primal = new double[size];
    for (int i = 0; i < size; i++) {
      // Two equations give a row's value, and each loses its digits where the other does not.
      double row =
          curvature[i] < 1 ? rise[i] + residual[i] : (force[i] + solution[i]) / curvature[i];
      primal[i] = isFixed(i) ? 0 : i < variables ? solution[i] : row;
    }
    double[] slack = vector(bounds.length, k -> side(bounds[k]) * primal[bounds[k] / 2] + lag[k]);
    return new Iterate(
        primal,
        vector(size, i -> i < variables ? 0 : solution[i]),
        slack,
        vector(
            bounds.length,
            k -> (products[k] - now.multiplier[k] * slack[k]) / now.slack[k] - now.multiplier[k]));
  }

  private double[] products(Iterate move, double length) {
    return vector(
        bounds.length,
        k ->
            (now.slack[k] + length * move.slack[k])
                * (now.multiplier[k] + length * move.multiplier[k]));
  }

  private double length(Iterate move) {
    return Math.min(longest(now.slack, move.slack), longest(now.multiplier, move.multiplier));
  }

  /** Returns the longest step, up to 1, that keeps some values positive. */
  private static double longest(double[] values, double[] move) {
    double length = 1;
    for (int k = 0; k < values.length; k++) {
      length = move[k] < 0 ? Math.min(length, -values[k] / move[k]) : length;
    }
    return length;
  }

  /**
   * Returns x and then w, in the program's own units. A variable that a bound holds is put on it,
   * and noise becomes 0, as does the weight of a row that no bound holds. The offers differ in what
   * they take for noise, and in how they tell which bounds hold.
   */
  private double[] rounded(int offer) {
    boolean[] held = new boolean[size];
    double[] answer = new double[size];
    for (int i = 0; i < size; i++) {
      double value = (i < variables ? now.primal : now.weights)[i];
      double unit = i < variables ? units.units()[i] : units.objective() / units.units()[i];
      answer[i] = Math.abs(value) > NOISE[offer % NOISE.length] ? value * unit : 0;
    }
    for (int k = 0; k < bounds.length; k++) {
      int i = bounds[k] / 2;
      if (offer % 2 == 0 ? now.slack[k] < now.multiplier[k] : closing[k]) {
        held[i] = true;
        answer[i] = i < variables ? bound(original, bounds[k]) : answer[i];
      }
    }
    return vector(size, i -> i < variables || held[i] || isFixed(i) ? answer[i] : 0);
  }

  private boolean isFixed(int i) {
    return original.lower()[i] == original.upper()[i];
  }

  private double distance(double[] primal, int b) {
    return side(b) * (primal[b / 2] - bound(program, b));
  }

  private static double bound(QuadraticProgram of, int b) {
    return (b % 2 == 0 ? of.lower() : of.upper())[b / 2];
  }

  /** Returns which way is inside from a bound. */
  private static double side(int b) {
    return b % 2 == 0 ? 1 : -1;
  }
}
