package dev.weir.routing.block;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.util.Arrays;

/** A routing of one condition, with the loads that it makes. Neither array is changed. */
public record Flows(Split[] splits, double[] loads) {
  public static Flows of(ConditionTraffic traffic, Split[] splits) {
    return new Flows(splits, traffic.loads(splits));
  }

  /** Returns the least share of these flows, which fit, that makes some loads fit when mixed in. */
  public double shareToFit(double[] others, double[] capacities) {
    double share = 0;
    for (int l = 0; l < loads.length; l++) {
      if (others[l] > capacities[l] * (1 + Gains.ROUNDING)) {
        share = Math.max(share, (others[l] - capacities[l]) / (others[l] - loads[l]));
      }
    }
    return Math.min(1, share);
  }

  /** Returns some loads with a share of these flows mixed in. */
  public double[] mixedInto(double[] others, double share) {
    double[] mixed = new double[loads.length];
    Arrays.setAll(mixed, l -> others[l] + share * (loads[l] - others[l]));
    return mixed;
  }

  /** Returns other flows with a share of these mixed in. */
  public Flows mixedInto(Flows others, double share) {
    if (share == 0) {
      return others;
    }
    Split[] mixed = new Split[splits.length];
    Arrays.setAll(mixed, d -> others.splits[d].mixed(splits[d], share));
    return new Flows(mixed, mixedInto(others.loads, share));
  }

  public void save(Split[] reference, Packer out) {
    Split.save(splits, reference, out.numbers(loads));
  }

  public static Flows restore(Split[] reference, Unpacker in) {
    double[] loads = in.numbers();
    return new Flows(Split.restore(reference, in), loads);
  }
}
