package dev.weir.kernel.step;

import dev.weir.kernel.layout.Group;

/**
 * Minimises Σ slope · x + curvature · x² / 2 + the weighted one-variable terms, over a group's box
 * and sets. Each set adds one scalar multiplier, which is found by search.
 */
public final class SeparableStep {
  private static final double SET_PRECISION = 1e-14;
  private static final double LARGEST_MULTIPLIER = 1e150;

  /** The problem, indexed from the group's start; the caller fills these. */
  final double[] slope;

  final double[] curvature;

  final SimplexStep simplex;

  private final ScalarStep scalar;
  private final RootSearch search = new RootSearch();
  private final double[] other;

  public SeparableStep(ScalarStep scalar, int largestGroup) {
    this.scalar = scalar;
    this.simplex = new SimplexStep(largestGroup);
    this.slope = new double[largestGroup];
    this.curvature = new double[largestGroup];
    this.other = new double[largestGroup];
  }

  public double[] slope() {
    return slope;
  }

  /**
   * Writes the minimiser into the group's range of {@code x}.
   *
   * @param hint a point near it
   * @param multipliers each set's last multiplier, replaced by its new one
   */
  public void minimize(Group group, double[] hint, double[] x, double[] multipliers) {
    int next = group.start();
    for (int i = 0; i < group.sets().size(); i++) {
      Group.Region set = group.sets().get(i);
      minimizeEach(group, next, set.start(), hint, x);
      double guess = multipliers[set.index()];
      multipliers[set.index()] =
          set.closedForm()
              ? inClosedForm(set, group.start(), x, guess)
              : minimizeOver(set, group.start(), hint, x, guess);
      next = set.end();
    }
    minimizeEach(group, next, group.end(), hint, x);
  }

  private void minimizeEach(Group group, int from, int to, double[] hint, double[] x) {
    for (int j = from; j < to; j++) {
      x[j] = scalar.minimize(j, slope[j - group.start()], curvature[j - group.start()], hint[j]);
    }
  }

  private double inClosedForm(Group.Region set, int offset, double[] x, double guess) {
    simplex.clear();
    for (int j = set.start(); j < set.end(); j++) {
      scalar.addTo(simplex, j, slope[j - offset], curvature[j - offset]);
    }
    double multiplier =
        simplex.minimize(set.end() - set.start(), set.size(), !set.shape().isEquality(), guess, 0);
    System.arraycopy(simplex.x, 0, x, set.start(), set.end() - set.start());
    return multiplier;
  }

  private double minimizeOver(
      Group.Region set, int offset, double[] hint, double[] x, double guess) {
    double response = 0;
    for (int j = set.start(); j < set.end() && set.shape().isLinear(); j++) {
      response += 1 / curvature[j - offset];
    }
    search.start(guess, set.shape().isEquality() ? -LARGEST_MULTIPLIER : 0, LARGEST_MULTIPLIER);
    double room;
    do {
      room = room(set, offset, search.point(), hint, x);
    } while (search.report(room, Double.isFinite(response) ? response : 0));
    if (room != 0 && search.isBracketed()) {
      interpolate(set, offset, hint, x);
    }
    return search.point();
  }

  /** Where the sum jumps at the multiplier, the answer lies between the two sides' points. */
  private void interpolate(Group.Region set, int offset, double[] hint, double[] x) {
    double outside = room(set, offset, search.below(), hint, x);
    System.arraycopy(x, set.start(), other, 0, set.end() - set.start());
    double inside = room(set, offset, search.above(), hint, x);
    double share = inside > outside ? inside / (inside - outside) : 0;
    for (int j = set.start(); j < set.end(); j++) {
      double far = other[j - set.start()];
      x[j] =
          Math.max(Math.min(x[j], far), Math.min(Math.max(x[j], far), x[j] + share * (far - x[j])));
    }
  }

  /** Minimises under a multiplier, and returns how far inside the set the result lies. */
  private double room(Group.Region set, int offset, double multiplier, double[] hint, double[] x) {
    double pull = multiplier * set.shape().slope();
    double bend = multiplier * set.shape().curvature();
    for (int j = set.start(); j < set.end(); j++) {
      x[j] = scalar.minimize(j, slope[j - offset] + pull, curvature[j - offset] + bend, hint[j]);
    }
    double room = set.room(x);
    return Math.abs(room) <= SET_PRECISION * Math.abs(set.size()) ? 0 : room;
  }
}
