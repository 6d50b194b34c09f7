package dev.weir.routing;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.model.Demand;
import dev.weir.table.Codecs;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A demand, one of its paths or one of its earlier flows, on its way to the demand's shard. */
sealed interface RoutingRow extends Serializable {
  Codec<RoutingRow> CODEC = Codec.of(RoutingRow::write, RoutingRow::read);

  /** Returns the demand's name. */
  String demand();

  /** Returns its share of the nonzeros, and of the work. */
  int weight();

  void write(Packer out);

  /** Writes what a checkpoint depends on. */
  default void identify(Packer out) {
    write(out);
  }

  private static RoutingRow read(Unpacker in) {
    long place = in.longCount();
    return switch (in.count()) {
      case 0 -> new DemandRow(Codecs.DEMAND.read(in), place);
      case 1 ->
          new PathRow(
              in.text(), place, in.text(), in.counts(), in.number(Double.POSITIVE_INFINITY));
      default -> new FlowRow(in.text(), in.counts(), in.number());
    };
  }

  /** The demand itself. */
  record DemandRow(Demand value, long place) implements RoutingRow {
    @Override
    public String demand() {
      return value.name();
    }

    @Override
    public int weight() {
      return 1;
    }

    @Override
    public void write(Packer out) {
      Codecs.DEMAND.write(value, out.count(place).count(0));
    }
  }

  /** A path that it may use. */
  record PathRow(String demand, long place, String name, int[] links, double maxRate)
      implements RoutingRow {
    @Override
    public int weight() {
      return links.length + 1;
    }

    @Override
    public void write(Packer out) {
      out.count(place)
          .count(1)
          .text(demand)
          .text(name)
          .counts(links)
          .number(maxRate, Double.POSITIVE_INFINITY);
    }
  }

  /** What it sent on a path in an earlier result; the links are empty if one of them is gone. */
  record FlowRow(String demand, int[] links, double rate) implements RoutingRow {
    /** Removes the flow on a path from the list, and returns its rate, or 0. */
    static double claim(List<FlowRow> flows, int[] links) {
      for (int i = 0; i < flows.size(); i++) {
        if (Arrays.equals(flows.get(i).links, links)) {
          return flows.remove(i).rate;
        }
      }
      return 0;
    }

    @Override
    public int weight() {
      return 0;
    }

    @Override
    public void write(Packer out) {
      out.count(0).count(2).text(demand).counts(links).number(rate);
    }

    @Override
    public void identify(Packer out) {
      // A checkpoint may be resumed with another warm start.
    }
  }
}
