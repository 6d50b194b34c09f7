package dev.weir.routing;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.model.Demand;
import dev.weir.table.Codecs;

/**
 * A demand or one of its paths, on its way to the demand's shard.
 *
 * @param demand the demand's name
 * @param place where it stands in its table
 */
record Entry(String demand, long place, Content content) {
  static final Codec<Entry> CODEC = Codec.of(Entry::write, Entry::read);

  /** What an entry says of its demand. */
  sealed interface Content {}

  /** The demand itself. */
  record Wanted(Demand demand) implements Content {}

  /** A path that it may use. */
  record Allowed(String name, int[] links, double maxRate) implements Content {}

  /** What it sent on a path in an earlier result; the links are empty if one of them is gone. */
  record Earlier(int[] links, double rate) implements Content {}

  /** Returns its share of the nonzeros, and of the work. */
  int weight() {
    return content instanceof Allowed path
        ? path.links.length + 1
        : content instanceof Wanted ? 1 : 0;
  }

  /** Writes what a checkpoint depends on. A warm start is not part of that, and may be replaced. */
  static void identify(Entry entry, Packer out) {
    if (!(entry.content instanceof Earlier)) {
      write(entry, out);
    }
  }

  private static void write(Entry entry, Packer out) {
    out.count(entry.place);
    if (entry.content instanceof Wanted wanted) {
      Codecs.DEMAND.write(wanted.demand, out.count(0));
    } else if (entry.content instanceof Allowed path) {
      out.count(1)
          .text(entry.demand)
          .text(path.name)
          .counts(path.links)
          .number(path.maxRate, Double.POSITIVE_INFINITY);
    } else if (entry.content instanceof Earlier flow) {
      out.count(2).text(entry.demand).counts(flow.links).number(flow.rate);
    }
  }

  private static Entry read(Unpacker in) {
    long place = in.longCount();
    int kind = in.count();
    if (kind == 0) {
      Demand demand = Codecs.DEMAND.read(in);
      return new Entry(demand.name(), place, new Wanted(demand));
    }
    return new Entry(
        in.text(),
        place,
        kind == 1
            ? new Allowed(in.text(), in.counts(), in.number(Double.POSITIVE_INFINITY))
            : new Earlier(in.counts(), in.number()));
  }
}
