package dev.weir.verify.program;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A sum that loses nothing, however large the numbers that cancel in it. It is kept as partial sums
 * that share no bits (Shewchuk, 1997).
 */
final class ExactSum implements Serializable {
  private static final long serialVersionUID = 1;

  private double[] partials = {};
  private int count;

  /** What is not finite. */
  private double beyond;

  void add(double number) {
    if (number == 0) {
      return;
    }
    double carried = number;
    int kept = 0;
    for (int at = 0; at < count && Double.isFinite(carried); at++) {
      double sum = carried + partials[at];
      double taken = sum - carried;
      double lost = (carried - (sum - taken)) + (partials[at] - taken);
      if (lost != 0 && Double.isFinite(sum)) {
        partials[kept++] = lost;
      }
      carried = sum;
    }
    if (!Double.isFinite(carried)) {
      beyond += carried;
      return;
    }
    partials = kept < partials.length ? partials : Arrays.copyOf(partials, kept + 2);
    partials[kept] = carried;
    count = kept + 1;
  }

  void addProduct(double first, double second) {
    double product = first * second;
    add(product);
    add(Double.isFinite(product) ? Math.fma(first, second, -product) : 0);
  }

  void addAll(ExactSum other) {
    Arrays.stream(other.partials, 0, other.count).forEach(this::add);
    beyond += other.beyond;
  }

  double value() {
    double sum = 0;
    for (int at = 0; at < count; at++) {
      sum += partials[at];
    }
    return sum + beyond;
  }
}
