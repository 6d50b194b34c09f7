package dev.weir.program.presolve;

import dev.weir.program.presolve.SparseProgram.Line;

/**
 * One step of the presolve, with what it takes to undo it. Undoing keeps the objective, the rows'
 * misses and the Lagrangian's minimum as they are, so it serves any point and any weights, and not
 * just optimal ones. A row that can never bind needs no undoing, since its weight stays 0.
 */
sealed interface Reduction {
  void undo(Restored answer);

  /** Turns weights of the program before this step into those after it, for a warm start. */
  default void apply(double[] weights) {}

  /** A variable was fixed. */
  record Fixed(int variable, double value, double cost, Line column) implements Reduction {
    @Override
    public void undo(Restored answer) {
      answer.x[variable] = answer.level(value);
      answer.price(variable, cost, column);
    }
  }

  /**
   * A row gave a variable bounds. A slope that one of them stops goes into the row's weight.
   *
   * @param belowLower the slope of the variable's curves there; NaN if the row gave no lower bound
   * @param aboveUpper likewise
   */
  record Bounds(int row, int variable, double coefficient, double belowLower, double aboveUpper)
      implements Reduction {
    @Override
    public void undo(Restored answer) {
      double down = answer.slope(variable, belowLower);
      double up = answer.slope(variable, aboveUpper);
      double stopped = down > 0 ? down : up < 0 ? up : 0;
      answer.weights[row] = -stopped / coefficient;
      answer.tilt(variable, -stopped);
    }
  }

  /**
   * A row held only with each variable on one of its bounds, where they were then fixed.
   *
   * @param side 1 if that was the row's upper bound, and −1 if its lower
   */
  record Forcing(int row, Line terms, double side) implements Reduction {
    @Override
    public void undo(Restored answer) {
      double needed = 0;
      for (int i = 0; i < terms.size(); i++) {
        needed = Math.max(needed, -side * answer.slope(terms.index()[i], 0) / terms.value()[i]);
      }
      answer.weights[row] = side * needed;
      for (int i = 0; i < terms.size(); i++) {
        answer.tilt(terms.index()[i], side * needed * terms.value()[i]);
      }
    }
  }

  /**
   * A variable of an equality of two was replaced by the other, which took its bounds.
   *
   * @param column the variable's, without that row
   * @param other the other's term
   */
  record Substitution(Column variable, Line column, Line other, double bound, Bounds taken)
      implements Reduction {
    @Override
    public void undo(Restored answer) {
      int j = variable.number;
      answer.x[j] = variable.clip(-answer.excess(other, bound) / variable.coefficient, answer);
      answer.price(j, variable.cost, column);
      double free = -answer.slope(j, 0) / variable.coefficient;
      taken.undo(answer);
      answer.weights[taken.row] = SparseProgram.sum(answer.weights[taken.row], free);
      answer.tilt(j, variable.coefficient * answer.weights[taken.row]);
    }
  }

  /**
   * A variable in just one row became that row's range. If it had a cost, the row defined it and
   * went too, and the cost went to the rest of the row.
   */
  record Slack(Column variable, int row, Line rest, double lower, double upper)
      implements Reduction {
    @Override
    public void undo(Restored answer) {
      double a = variable.coefficient;
      double one = -answer.excess(rest, lower) / a;
      double other = -answer.excess(rest, upper) / a;
      double wanted = variable.clip(0, answer);
      double within = Math.max(Math.min(one, other), Math.min(Math.max(one, other), wanted));
      answer.x[variable.number] = variable.clip(within, answer);
      answer.tilt(variable.number, a * answer.weights[row]);
      answer.weights[row] =
          SparseProgram.sum(answer.weights[row], -answer.objective * variable.cost / a);
    }
  }

  /**
   * A row was a multiple of one that stays, and gave that its lower or its upper bound, or neither.
   */
  record Repeated(int row, int kept, double multiple, boolean gaveLower, boolean gaveUpper)
      implements Reduction {
    @Override
    public void undo(Restored answer) {
      if (answer.weights[kept] > 0 ? gaveUpper : gaveLower) {
        answer.weights[row] = answer.weights[kept] / multiple;
        answer.weights[kept] = 0;
      }
    }

    @Override
    public void apply(double[] weights) {
      weights[kept] += multiple * weights[row];
    }
  }

  /** A variable as it was when a row took it out, with its coefficient in that row. */
  record Column(int number, double coefficient, double cost, double lower, double upper) {
    double clip(double value, Restored answer) {
      return Math.max(answer.level(lower), Math.min(answer.level(upper), value));
    }
  }
}
