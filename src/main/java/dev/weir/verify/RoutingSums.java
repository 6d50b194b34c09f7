package dev.weir.verify;

import java.io.Serializable;
import java.util.Arrays;

/** What the demands of some parts add up to. */
final class RoutingSums implements Serializable {
  private static final long serialVersionUID = 1;

  final Faults faults = new Faults();
  final double[] loads;
  long demands;
  long flows;
  long unrouted;
  double utility;
  double utilitySize;

  /** Σ weight · U′(rate) · rate. */
  double scale;

  /** The demands' share of the bound: their best surpluses or, for utilization, their costs. */
  double bound;

  /** A demand that has no limit and a route without one, or the empty text. */
  String endless = "";

  /** A demand whose paths' limits add up to less than its volume, or the empty text. */
  String cramped = "";

  RoutingSums(int links) {
    this.loads = new double[links];
  }

  void addAll(RoutingSums other) {
    faults.addAll(other.faults);
    Arrays.setAll(loads, link -> loads[link] + other.loads[link]);
    demands += other.demands;
    flows += other.flows;
    unrouted += other.unrouted;
    utility += other.utility;
    utilitySize += other.utilitySize;
    scale += other.scale;
    bound += other.bound;
    endless = endless.isEmpty() ? other.endless : endless;
    cramped = cramped.isEmpty() ? other.cramped : cramped;
  }
}
