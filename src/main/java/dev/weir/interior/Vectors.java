package dev.weir.interior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on dense vectors. */
final class Vectors {
  private Vectors() {}

  static double[] vector(int length, IntToDoubleFunction element) {
    double[] vector = new double[length];
    Arrays.setAll(vector, element);
    return vector;
  }

  /** Adds factor · move to some values. */
  static void advance(double[] values, double factor, double[] move) {
    for (int i = 0; i < values.length; i++) {
      values[i] += factor * move[i];
    }
  }

  /** Returns the largest magnitude. */
  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
