package dev.weir.interior;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The bounds that have a slack and a multiplier: the finite ones of all that is not fixed.
 *
 * @param fixed whether each variable or row has equal bounds
 * @param owner each bound's variable or row
 * @param side which way is inside: 1 from a lower bound, and −1 from an upper one
 */
record FiniteBounds(boolean[] fixed, int[] owner, double[] side, double[] value) {
  static FiniteBounds of(QuadraticProgram program) {
    boolean[] fixed = new boolean[program.size()];
    IntArrayList owner = new IntArrayList();
    DoubleArrayList side = new DoubleArrayList();
    DoubleArrayList value = new DoubleArrayList();
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = program.lower()[i] == program.upper()[i];
      for (int inside = 1; inside >= -1 && !fixed[i]; inside -= 2) {
        double bound = (inside > 0 ? program.lower() : program.upper())[i];
        if (Double.isFinite(bound)) {
          owner.add(i);
          side.add(inside);
          value.add(bound);
        }
      }
    }
    return new FiniteBounds(fixed, owner.toIntArray(), side.toDoubleArray(), value.toDoubleArray());
  }

  int count() {
    return owner.length;
  }

  /** Returns how far inside a bound a point lies. */
  double distance(int k, double[] primal) {
    return side[k] * (primal[owner[k]] - value[k]);
  }
}
