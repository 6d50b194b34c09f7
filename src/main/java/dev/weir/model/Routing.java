package dev.weir.model;

import java.io.Serializable;

/** What a good routing is, and which paths it may use. Instances are immutable. */
public final class Routing implements Serializable {
  /** The most shortest paths that a demand can be given. */
  public static final int MAX_SHORTEST_PATHS = 1000;

  private static final long serialVersionUID = 1;

  private final Objective objective;
  private final double fairness;
  private final int shortestPaths;
  private final boolean power;

  /** The three objectives. */
  public enum Objective {
    /** Maximise Σ weight · U(rate), with no link over its capacity. */
    FAIR,
    /** Maximise Σ weight · rate, with no link over its capacity. */
    THROUGHPUT,
    /** Carry every volume in full, and minimise the largest load / capacity. */
    UTILIZATION
  }

  private Routing(Objective objective, double fairness, int shortestPaths, boolean power) {
    this.objective = objective;
    this.fairness = fairness;
    this.shortestPaths = shortestPaths;
    this.power = power;
  }

  /** Returns proportional fairness: U(y) = ln y. */
  public static Routing fair() {
    return fair(1);
  }

  /** Returns α-fairness; see {@link Utility.Fair}. */
  public static Routing fair(double fairness) {
    Require.finiteAtLeastZero("fairness", fairness);
    return new Routing(Objective.FAIR, fairness, 0, false);
  }

  /** Returns the objective of the most weighted traffic. */
  public static Routing throughput() {
    return new Routing(Objective.THROUGHPUT, 0, 0, false);
  }

  /** Returns the objective of the least busy busiest link. */
  public static Routing utilization() {
    return new Routing(Objective.UTILIZATION, 0, 0, false);
  }

  /** Returns this routing, kept to each demand's {@code k} shortest loopless paths. */
  public Routing withShortestPaths(int k) {
    Require.that(
        k >= 1 && k <= MAX_SHORTEST_PATHS,
        "k is " + k + "; it must be from 1 to " + MAX_SHORTEST_PATHS);
    return new Routing(objective, fairness, k, power);
  }

  /** Returns this routing with power control: a link carries up to capacity · ln(1 + power). */
  public Routing withPower() {
    Require.that(
        objective != Objective.UTILIZATION,
        "power control takes its cost off a utility, and utilization has none; use fair or throughput");
    return new Routing(objective, fairness, shortestPaths, true);
  }

  /** Returns the objective. */
  public Objective objective() {
    return objective;
  }

  /** Returns α of the demands' default utility; 0 unless the objective is fair. */
  public double fairness() {
    return fairness;
  }

  /** Returns k, or 0 for the network's own paths or, where it has none, all routes. */
  public int shortestPaths() {
    return shortestPaths;
  }

  /** Returns whether power is controlled too. */
  public boolean hasPower() {
    return power;
  }
}
