package dev.weir.verify.routing;

import dev.weir.verify.claims.Faults;
import dev.weir.verify.objective.DemandTotals;
import java.io.Serializable;
import java.util.Arrays;

/** What the demands of some parts add up to. */
final class RoutingSums implements Serializable {
  private static final long serialVersionUID = 1;

  final Faults faults = new Faults();
  final DemandTotals totals = new DemandTotals();
  final double[] loads;

  /** The loads if all volumes follow shortest routes. */
  final double[] baselineLoads;

  long demands;
  long split;
  long flows;
  long unrouted;
  double unroutedVolume;
  double routedVolume;

  double offered;
  double carried;

  /** Σ rate · length, over the paths in use and over each demand's shortest route. */
  double routedLength;

  double shortestLength;
  boolean lacksEnds;
  boolean limitsPaths;

  /** Whether a demand breaks the limits on paths and shares. */
  boolean unrounded;

  /** A demand that has no limit and a route without one, or the empty text. */
  String endless = "";

  /** A demand whose paths' limits add up to less than its volume, or the empty text. */
  String cramped = "";

  /** The demand whose rate is farthest from what it would choose at its price. */
  RateChoice worstChoice = RateChoice.NONE;

  /** The same among those that would choose plainly more, on a route that has room for it. */
  RateChoice plainlyShort = worstChoice;

  RoutingSums(int links) {
    this.baselineLoads = new double[links];
    this.loads = new double[links];
  }

  void addAll(RoutingSums other) {
    faults.addAll(other.faults);
    Arrays.setAll(loads, link -> loads[link] + other.loads[link]);
    Arrays.setAll(baselineLoads, link -> baselineLoads[link] + other.baselineLoads[link]);
    demands += other.demands;
    split += other.split;
    unroutedVolume += other.unroutedVolume;
    routedVolume += other.routedVolume;
    offered += other.offered;
    carried += other.carried;
    routedLength += other.routedLength;
    shortestLength += other.shortestLength;
    lacksEnds |= other.lacksEnds;
    limitsPaths |= other.limitsPaths;
    worstChoice = worstChoice.orWorse(other.worstChoice);
    plainlyShort = plainlyShort.orWorse(other.plainlyShort);
    totals.addAll(other.totals);
    flows += other.flows;
    unrouted += other.unrouted;
    unrounded |= other.unrounded;
    endless = endless.isEmpty() ? other.endless : endless;
    cramped = cramped.isEmpty() ? other.cramped : cramped;
  }
}
