package dev.weir.routing.block;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.demand.DemandShard;
import dev.weir.kernel.demand.LinkLists;
import dev.weir.kernel.demand.Sources;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The demands of a condition that are stepped in one epoch. Nearly all others have one path, and
 * only load the links.
 */
final class MovingDemands {
  private final int[] demands;
  private final int[] first;
  private final double[] sizes;
  private final double[] fixedLoads;
  private final DemandShard shard;

  /**
   * Starts some demands at their flows.
   *
   * @param all every demand's volume
   * @param demands in ascending order
   * @param fixedLoads the other demands' loads are added to these
   */
  private MovingDemands(
      double[] all, Split[] flows, int[] demands, double[] sizes, double[] fixedLoads) {
    this.fixedLoads = fixedLoads;
    this.demands = demands;
    this.sizes = sizes;
    this.first = new int[demands.length + 1];
    LinkLists.Builder links = new LinkLists.Builder(fixedLoads.length);
    DoubleArrayList rates = new DoubleArrayList();
    double[] volumes = new double[demands.length];
    for (int d = 0, i = 0; d < flows.length; d++) {
      if (i == demands.length || demands[i] != d) {
        flows[d].addLoads(all[d], fixedLoads);
        continue;
      }
      volumes[i] = all[d];
      for (int p = 0; p < flows[d].count(); p++) {
        links.add(flows[d].paths()[p]);
        rates.add(volumes[i] * flows[d].shares()[p]);
      }
      first[++i] = links.paths();
    }
    this.shard =
        new DemandShard(
            new Sources.Inelastic(volumes),
            IntStream.range(0, demands.length).toArray(),
            first,
            links.build(),
            new double[0],
            rates.toDoubleArray(),
            volumes,
            sizes);
  }

  private MovingDemands(ConditionTraffic traffic, Split[] flows, int[] demands, double[] sizes) {
    this(traffic.volumes(), flows, demands, sizes, new double[traffic.topology().links()]);
  }

  /** Returns no demands, beside others that make these loads. */
  static MovingDemands none(double[] loads) {
    return new MovingDemands(new double[0], new Split[0], new int[0], new double[0], loads);
  }

  /** Returns the demands to step next: those with a choice that matters to a tight link. */
  MovingDemands next(ConditionTraffic traffic, Split[] flows, BitSet tight) {
    IntArrayList chosen = new IntArrayList();
    DoubleArrayList nextSizes = new DoubleArrayList();
    for (int d = 0; d < flows.length; d++) {
      if (flows[d].count() > 1 && traffic.volumes()[d] > 0 && flows[d].differsOn(tight)) {
        int known = Arrays.binarySearch(demands, d);
        chosen.add(d);
        nextSizes.add(known < 0 ? traffic.volumes()[d] : sizes[known]);
      }
    }
    return new MovingDemands(traffic, flows, chosen.toIntArray(), nextSizes.toDoubleArray());
  }

  DemandShard shard() {
    return shard;
  }

  /** Returns the other demands' loads, with room for the {@link Statistic}s after them. */
  double[] fixedLoads() {
    return Arrays.copyOf(fixedLoads, fixedLoads.length + Statistic.COUNT);
  }

  /** Writes the last step's rates into the flows that these demands started at. */
  void writeTo(Split[] flows) {
    for (int i = 0; i < demands.length; i++) {
      flows[demands[i]] = flows[demands[i]].at(shard.rates(), first[i]);
    }
  }

  void save(Packer out) {
    shard.save(out.counts(demands).numbers(sizes).numbers(fixedLoads));
  }

  static MovingDemands restore(ConditionTraffic traffic, Split[] flows, Unpacker in) {
    MovingDemands moving = new MovingDemands(traffic, flows, in.counts(), in.numbers());
    in.fill(moving.fixedLoads);
    moving.shard.restore(in);
    return moving;
  }
}
