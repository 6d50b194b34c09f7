package dev.weir.interior;

import static dev.weir.interior.Vectors.largest;

import dev.weir.interior.Iterate.Lengths;
import java.util.Arrays;

/**
 * The steps of Mehrotra's predictor-corrector method, with Gondzio's further correctors. Each row
 * has a value s = Ax of its own and a weight w, and each finite bound on x or s has a slack and a
 * multiplier, whose product falls to 0.
 */
final class PathFollowing {
  /** A third seldom lengthens a step by enough to pay for its solve. */
  private static final int CORRECTORS = 2;

  /** A step this long is not corrected further. */
  private static final double LONG_ENOUGH = 0.9;

  /** The share of the way to a bound that a step may go. */
  private static final double STEP_SHARE = 0.9995;

  /** The curvature that holds a fixed variable, or an equality's value, in place. */
  private static final double FIXED = 1e40;

  /** After so many steps, a start that had room enough has lost nearly all its infeasibility. */
  private static final int TRIAL_STEPS = 10;

  /** With this share of it left, the answer lies far beyond the start, and the steps only creep. */
  private static final double JAMMED = 0.1;

  /** The method then starts again with so many times the room, once. */
  private static final double WIDENING = 1e4;

  final FiniteBounds bounds;
  final Iterate now;

  private final QuadraticProgram program;
  private final NewtonSystem system;
  private final int variables;
  private final int size;
  private final boolean linear;

  /** The Lagrangian's slope in x without the bounds, and then Ax − s. */
  private final double[] residual;

  /** What the bounds add to the curvature in x and s. */
  private final double[] curvature;

  /** For each bound, by how much its distance exceeds its slack. */
  private final double[] lag;

  /** The Lagrangian's slope in x and s, with the bounds. */
  private final double[] slope;

  // Work space.
  private final double[] force;
  private final double[] right;
  private final double[] solution;
  private final double[] rise;
  private final double[] aim;
  private Iterate move;
  private Iterate trial;

  private final double startRoom;
  private int steps;

  // The shares of the start's infeasibility that are left.
  private double primalLeft = 1;
  private double dualLeft = 1;

  PathFollowing(QuadraticProgram program, NewtonSystem system, double startRoom) {
    this.program = program;
    this.system = system;
    variables = program.variables();
    size = program.size();
    linear = program.isLinear();
    bounds = FiniteBounds.of(program);
    now = new Iterate(size, bounds.count());
    move = new Iterate(size, bounds.count());
    trial = new Iterate(size, bounds.count());
    residual = new double[size];
    curvature = new double[size];
    force = new double[size];
    slope = new double[size];
    right = new double[size];
    solution = new double[size];
    rise = new double[size];
    lag = new double[bounds.count()];
    aim = new double[bounds.count()];
    this.startRoom = startRoom;
    start(startRoom);
  }

  /** Starts from the least change that meets the rows, with slacks well above that change. */
  private void start(double factor) {
    double[] primal = now.primal();
    Arrays.fill(now.weights(), 0);
    Arrays.fill(right, 0);
    for (int i = 0; i < size; i++) {
      primal[i] = Math.max(program.lower()[i], Math.min(program.upper()[i], 0));
      curvature[i] = bounds.fixed()[i] ? FIXED : 1;
    }
    findResidual();
    for (int i = variables; i < size; i++) {
      right[i] = -residual[i];
    }
    system.factor(curvature);
    system.solve(right, solution);
    double room = factor * Math.max(1, largestUnfixed(solution, size));
    for (int i = 0; i < size; i++) {
      primal[i] += bounds.fixed()[i] ? 0 : solution[i];
    }
    findResidual();
    double product = room * factor * Math.max(1, largestUnfixed(residual, variables));
    for (int k = 0; k < bounds.count(); k++) {
      now.slack()[k] = Math.max(room, bounds.distance(k, primal));
      now.multiplier()[k] = product / now.slack()[k];
    }
    findResidual();
  }

  private double largestUnfixed(double[] values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, bounds.fixed()[i] ? 0 : Math.abs(values[i]));
    }
    return largest;
  }

  private void findResidual() {
    System.arraycopy(now.primal(), 0, solution, 0, variables);
    System.arraycopy(now.weights(), variables, solution, variables, size - variables);
    program.times(solution, residual);
    for (int i = 0; i < size; i++) {
      residual[i] += i < variables ? program.cost()[i] : -now.primal()[i];
      slope[i] = bounds.fixed()[i] ? 0 : i < variables ? residual[i] : -now.weights()[i];
    }
    for (int k = 0; k < lag.length; k++) {
      slope[bounds.owner()[k]] -= bounds.side()[k] * now.multiplier()[k];
      lag[k] = bounds.distance(k, now.primal()) - now.slack()[k];
    }
  }

  /** Returns the largest relative error in the optimality conditions. */
  double error() {
    double violation = 0;
    double objective = 1;
    for (int i = 0; i < size; i++) {
      if (i >= variables) {
        violation = Math.max(violation, Math.abs(residual[i]));
      } else if (!bounds.fixed()[i]) {
        double cost = program.cost()[i];
        objective += Math.abs(now.primal()[i]) * (Math.abs(cost) + Math.abs(residual[i] - cost));
      }
    }
    double gap = 0;
    for (int k = 0; k < lag.length; k++) {
      violation = Math.max(violation, -bounds.distance(k, now.primal()));
      gap += now.slack()[k] * now.multiplier()[k];
    }
    double dual = largest(slope) / (1 + largest(now.weights()) + largest(program.cost()));
    return Math.max(violation / (1 + largest(now.primal())), Math.max(dual, gap / objective));
  }

  void step() {
    for (int i = 0; i < size; i++) {
      curvature[i] = bounds.fixed()[i] ? FIXED : 1 / FIXED;
    }
    for (int k = 0; k < lag.length; k++) {
      curvature[bounds.owner()[k]] += now.multiplier()[k] / now.slack()[k];
    }
    system.factor(curvature);
    Lengths room = findDirection();
    now.advance(move, new Lengths(STEP_SHARE * room.primal(), STEP_SHARE * room.dual()));
    findResidual();
    primalLeft *= 1 - room.primal();
    dualLeft *= 1 - room.dual();
    if (++steps == TRIAL_STEPS && Math.max(primalLeft, dualLeft) > JAMMED) {
      start(WIDENING * startRoom);
    }
  }

  /** Predicts, corrects, and then aims outlying products at the target. */
  private Lengths findDirection() {
    Arrays.fill(aim, 0);
    findRightSide();
    // The prediction only sets the aim, so it needs no refining.
    system.estimate(right, solution);
    Lengths room = recover(move);
    double mean = now.meanProduct(move, new Lengths(0, 0));
    double reached = now.meanProduct(move, room);
    double target = mean * Math.max(1e-4, Math.pow(Math.min(1, reached / mean), 3));
    for (int k = 0; k < aim.length; k++) {
      aim[k] = target - move.slack()[k] * move.multiplier()[k];
    }
    room = towardsAim(move);
    for (int round = 0; round < CORRECTORS && room.shorter() < LONG_ENOUGH; round++) {
      centre(target, new Lengths(further(room.primal()), further(room.dual())));
      Lengths next = towardsAim(trial);
      if (!next.improvesOn(room)) {
        break;
      }
      Iterate spare = move;
      move = trial;
      trial = spare;
      room = next;
    }
    return room;
  }

  private static double further(double length) {
    return Math.min(1, 1.5 * length + 0.2);
  }

  /** Corrects the aim of each product that a longer step would leave far from the target. */
  private void centre(double target, Lengths longer) {
    for (int k = 0; k < aim.length; k++) {
      double product = now.product(k, move, longer);
      double central = Math.max(target / 10, Math.min(10 * target, product));
      aim[k] += Math.max(-10 * target, central - product);
    }
  }

  /** Finds Newton's direction towards the products that are aimed at, and how far it can go. */
  private Lengths towardsAim(Iterate direction) {
    findRightSide();
    system.solve(right, solution);
    return recover(direction);
  }

  private Lengths recover(Iterate direction) {
    recoverValues(direction);
    recoverBounds(direction);
    Lengths room = now.room(direction);
    return linear ? room : new Lengths(room.shorter(), room.shorter());
  }

  private void findRightSide() {
    for (int i = 0; i < size; i++) {
      force[i] = -slope[i];
    }
    for (int k = 0; k < aim.length; k++) {
      force[bounds.owner()[k]] +=
          bounds.side()[k]
              * (aim[k] - now.multiplier()[k] * (now.slack()[k] + lag[k]))
              / now.slack()[k];
    }
    for (int i = 0; i < size; i++) {
      right[i] = i < variables ? force[i] : force[i] / curvature[i] - residual[i];
    }
  }

  private void recoverValues(Iterate direction) {
    program.times(solution, rise);
    System.arraycopy(solution, variables, direction.weights(), variables, size - variables);
    for (int i = 0; i < size; i++) {
      // Two equations give a row's value, and each loses its digits where the other does not.
      direction.primal()[i] =
          bounds.fixed()[i]
              ? 0
              : i < variables
                  ? solution[i]
                  : curvature[i] < 1
                      ? rise[i] + residual[i]
                      : (force[i] + solution[i]) / curvature[i];
    }
  }

  private void recoverBounds(Iterate direction) {
    for (int k = 0; k < aim.length; k++) {
      double slack = bounds.side()[k] * direction.primal()[bounds.owner()[k]] + lag[k];
      double multiplier = now.multiplier()[k];
      direction.slack()[k] = slack;
      direction.multiplier()[k] = (aim[k] - multiplier * slack) / now.slack()[k] - multiplier;
    }
  }
}
