package dev.weir.kernel.period;

import dev.weir.kernel.core.VirtualQueues;
import java.util.Arrays;

/**
 * The peaks that bound the rows: one for each group of rows, at the cost max(floor, their mean).
 * They need no step of their own. Each is chosen exactly in the queues' update, where that projects
 * its group's weights onto a simplex, so the weights always prove a bound as they stand.
 */
public final class Peaks implements VirtualQueues.FreeBounds {
  private final int[] group;
  private final int groups;
  private final double floor;

  /** The rows by group, and where each group's begin. */
  private final int[] members;

  private final int[] firstMember;

  /** Takes each row's group, of so many. */
  public Peaks(int[] group, int groups, double floor) {
    this.group = group;
    this.groups = groups;
    this.floor = floor;
    this.members = new int[group.length];
    this.firstMember = new int[groups + 1];
    for (int own : group) {
      firstMember[own + 1]++;
    }
    Arrays.parallelPrefix(firstMember, Integer::sum);
    int[] next = firstMember.clone();
    for (int row = 0; row < group.length; row++) {
      members[next[group[row]]++] = row;
    }
  }

  @Override
  public void choose(double[] pushed, double[] steps, double[] upper) {
    double[] peaks = new double[groups];
    settle(1, pushed, steps, peaks);
    if (floor > 0 && mean(peaks) < floor) {
      // The mean is convex and falls as the weights' sum rises, so Newton's method ends from below.
      double total = 0;
      for (double next = 0; next >= total; ) {
        total = next;
        double slope = settle(total, pushed, steps, peaks);
        next = total + (mean(peaks) - floor) / slope;
        next = next > total + 1e-15 ? next : -1;
      }
    }
    Arrays.setAll(upper, row -> peaks[group[row]]);
  }

  /**
   * Sets the peaks at which each group's weights add up to its part of {@code total}, and returns
   * how fast their mean falls as that rises.
   */
  private double settle(double total, double[] pushed, double[] steps, double[] peaks) {
    double slope = 0;
    for (int own = 0; own < groups; own++) {
      // Michelot's method: solve as if all the rows above the last peak had a weight.
      double peak = Double.NEGATIVE_INFINITY;
      double give = 0;
      for (int before = Integer.MAX_VALUE; ; ) {
        double excess = -total / groups;
        double sum = 0;
        int count = 0;
        for (int i = firstMember[own]; i < firstMember[own + 1]; i++) {
          int row = members[i];
          if (pushed[row] >= steps[row] * peak) {
            excess += pushed[row];
            sum += steps[row];
            count++;
          }
        }
        if (count == 0 || count >= before) {
          break;
        }
        before = count;
        give = sum;
        peak = excess / sum;
      }
      peaks[own] = give > 0 ? peak : 0;
      slope += give > 0 ? 1 / give / groups / groups : 0;
    }
    return slope;
  }

  private double mean(double[] peaks) {
    return Arrays.stream(peaks).sum() / groups;
  }

  /** Returns the sum of each group's weights. */
  public double[] sums(double[] weights) {
    double[] sums = new double[groups];
    for (int row = 0; row < group.length; row++) {
      sums[group[row]] += weights[row];
    }
    return sums;
  }

  /** Returns the highest of each group's activities, or 0 for a group with no rows. */
  public double[] highest(double[] activities) {
    double[] highest = new double[groups];
    for (int row = 0; row < group.length; row++) {
      highest[group[row]] = Math.max(highest[group[row]], activities[row]);
    }
    return highest;
  }
}
