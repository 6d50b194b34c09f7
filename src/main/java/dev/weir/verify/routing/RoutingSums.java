package dev.weir.verify.routing;

import dev.weir.verify.claims.Faults;
import java.io.Serializable;
import java.util.Arrays;

/** What the demands of some parts add up to. */
final class RoutingSums implements Serializable {
  private static final long serialVersionUID = 1;

  final Faults faults = new Faults();
  final Choices choices = new Choices();
  final double[] loads;

  /** The loads if all volumes follow shortest routes. */
  final double[] baselineLoads;

  long demands;
  long split;
  long flows;
  long unrouted;
  double unroutedVolume;
  double routedVolume;

  /** Σ volume · cheapest price, over the demands that have a route. */
  double pricedVolume;

  double offered;
  double carried;

  /** Σ rate · length, over the paths in use and over each demand's shortest route. */
  double routedLength;

  double shortestLength;
  boolean lacksEnds;
  boolean limitsPaths;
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

  /** The demand whose rate is farthest from what it would choose at its price. */
  RateChoice worstChoice = new RateChoice("", 0, 0);

  /** The same among those that would choose plainly more, on a route that has room for it. */
  RateChoice plainlyShort = worstChoice;

  record RateChoice(String demand, double rate, double chosen) implements Serializable {
    double error() {
      return rate == chosen ? 0 : 1 - Math.min(rate, chosen) / Math.max(rate, chosen);
    }

    RateChoice orWorse(RateChoice other) {
      return other.error() > error() ? other : this;
    }
  }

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
    choices.addAll(other.choices);
    pricedVolume += other.pricedVolume;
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
