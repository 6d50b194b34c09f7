package dev.weir.routing.objective;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.routing.graph.Topology;
import dev.weir.table.Codecs;
import java.io.Serializable;

/**
 * The start of the links' own variables, such as the peak or the powers. The first shard steps
 * them.
 *
 * @param loads the links' loads at the start
 * @param mostUtilization a limit on the peak
 */
public record Supply(double[] loads, double mostUtilization) implements Serializable {

  public ProgramShard build(Formulation formulation, Topology topology, RoutingModel model) {
    ShardBuilder builder = new ShardBuilder(loads.length, link -> false);
    return formulation.objective(model).build(builder, topology, model, this);
  }

  public void save(Packer out) {
    out.numbers(loads).number(mostUtilization);
  }

  public static Supply restore(Unpacker in) {
    // Version 1 also held a copy of the links.
    int copies = in.version() == 1 ? in.count() : 0;
    Supply supply = new Supply(in.numbers(), in.number());
    for (; copies > 0; copies--) {
      Codecs.LINK.read(in);
    }
    return supply;
  }
}
