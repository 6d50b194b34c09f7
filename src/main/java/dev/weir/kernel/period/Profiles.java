package dev.weir.kernel.period;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The few courses over time that some demands' volumes have most in common: their leading singular
 * vectors, such as the daily curve. They are orthogonal, and each has a mean square of 1.
 */
public final class Profiles {
  /** A profile only has to be near a singular vector, since what it misses is kept. */
  private static final int POWER_ITERATIONS = 4;

  private final int periods;
  private final List<double[]> courses = new ArrayList<>();

  /** Finds at most so many profiles. */
  public Profiles(List<double[]> volumes, int periods, int most) {
    this.periods = periods;
    SplittableRandom random = new SplittableRandom(1);
    while (courses.size() < most) {
      double[] course = random.doubles(periods).toArray();
      for (int pass = 0; pass < POWER_ITERATIONS && normalize(course); pass++) {
        double[] next = new double[periods];
        for (double[] own : volumes) {
          add(dot(own, course), own, next);
        }
        course = next;
      }
      if (!normalize(course)) {
        return;
      }
      courses.add(course);
    }
  }

  /** Takes the earlier profiles out of a course and scales it; false if nothing is left. */
  private boolean normalize(double[] course) {
    double before = dot(course, course);
    courses.forEach(earlier -> add(-dot(course, earlier), earlier, course));
    double square = dot(course, course);
    Arrays.setAll(course, t -> course[t] / Math.sqrt(square));
    return square > 1e-16 * before && Double.isFinite(square);
  }

  int count() {
    return courses.size();
  }

  int periods() {
    return periods;
  }

  double[] course(int profile) {
    return courses.get(profile);
  }

  /** Returns what the profiles leave of some volumes, followed by how much of each they have. */
  public double[] split(double[] volumes) {
    double[] parts = courses.isEmpty() ? volumes : Arrays.copyOf(volumes, periods + count());
    for (int j = 0; j < count(); j++) {
      parts[periods + j] = dot(volumes, course(j));
      add(-parts[periods + j], course(j), parts);
    }
    return parts;
  }

  private double dot(double[] one, double[] other) {
    double sum = 0;
    for (int t = 0; t < periods; t++) {
      sum += one[t] * other[t];
    }
    return sum / periods;
  }

  private void add(double factor, double[] values, double[] sums) {
    for (int t = 0; t < periods; t++) {
      sums[t] += factor * values[t];
    }
  }
}
