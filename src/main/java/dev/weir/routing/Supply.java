package dev.weir.routing;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.ProgramShard;
import dev.weir.model.Link;
import dev.weir.table.Codecs;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The links' own variables, where the objective has any: the peak utilization, or the powers. The
 * first shard steps them.
 *
 * @param links the links under power control; otherwise empty
 * @param loads the links' loads at the start
 * @param mostUtilization a bound on the peak
 */
record Supply(List<Link> links, double[] loads, double mostUtilization) implements Serializable {
  /** Returns the links' variables, with their natural sizes. */
  ProgramShard build(Setting setting) {
    if (!setting.isInelastic()) {
      return Programs.powers(links, loads, setting.general());
    }
    Topology topology = setting.topology().get();
    double start = peak(topology, loads);
    ProgramShard shard =
        Programs.peak(
            topology, start, setting.boxed() ? mostUtilization : Double.POSITIVE_INFINITY);
    shard.scaling().setSize(0, start > 0 ? start : 1);
    return shard;
  }

  /** Returns the largest load / capacity. */
  static double peak(Topology topology, double[] loads) {
    double peak = 0;
    for (int l = 0; l < topology.links(); l++) {
      peak = Math.max(peak, loads[l] == 0 ? 0 : loads[l] / topology.limit[l]);
    }
    return peak;
  }

  void save(Packer out) {
    out.count(links.size()).numbers(loads).number(mostUtilization);
    links.forEach(link -> Codecs.LINK.write(link, out));
  }

  static Supply restore(Unpacker in) {
    int count = in.count();
    double[] loads = in.numbers();
    double mostUtilization = in.number();
    return new Supply(
        Stream.generate(() -> Codecs.LINK.read(in)).limit(count).toList(), loads, mostUtilization);
  }
}
