package dev.weir.routing.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Ints;
import dev.weir.binary.Packer;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import dev.weir.routing.graph.Topology;
import dev.weir.table.PlaceColumn;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Rows of one table of a routing, in parallel arrays: the one form that they have between the file
 * and the shard. An entry is a demand, or a run of one demand's paths. A batch is filled, trimmed,
 * and then never changed.
 */
public abstract sealed class RoutingBatch implements Serializable permits DemandBatch, PathBatch {
  /** A batch is full with this many rows of its table. */
  static final int ROWS = 1 << 15;

  private static final long serialVersionUID = 1;

  /** Each entry's demand. */
  final Texts demands;

  /** The {@link String#hashCode} of those names, which shards are chosen by. */
  final Ints hashes;

  /** Each row's place. */
  final PlaceColumn places;

  RoutingBatch(int entries, int rows) {
    demands = new Texts();
    hashes = new Ints(entries);
    places = new PlaceColumn(rows);
  }

  RoutingBatch(Unpacker in) {
    demands = Texts.read(in);
    hashes = Ints.read(in);
    places = PlaceColumn.read(in);
  }

  public PlaceColumn places() {
    return places;
  }

  static Codec<RoutingBatch> codec() {
    return Codec.of(
        (batch, out) -> batch.write(out.flag(batch instanceof DemandBatch)),
        in -> in.flag() ? new DemandBatch(in) : new PathBatch(in));
  }

  void write(Packer out) {
    demands.write(out);
    hashes.write(out);
    places.write(out);
  }

  /** Ends the adding, and returns this batch. */
  RoutingBatch trim() {
    demands.trim();
    hashes.trim();
    places.trim();
    return this;
  }

  final int entries() {
    return hashes.size();
  }

  /** Returns each row's own name, which may be empty. */
  abstract Texts names();

  /** Returns an entry's share of the nonzeros, and of the work. */
  abstract int weight(int entry);

  /** Returns a copy of some entries. */
  abstract RoutingBatch select(int[] entries);

  /** Writes what a checkpoint depends on. The form is fixed by the checkpoints that are stored. */
  abstract void identify(int entry, Topology topology, Packer out);

  /** The entries of a batch that go to one part. They are copied only to cross Spark's shuffle. */
  record Slice(int part, RoutingBatch batch, int[] entries) implements Serializable {
    static final Codec<Slice> CODEC =
        Codec.of(
            (slice, out) -> codec().write(slice.batch.select(slice.entries), out.count(slice.part)),
            in -> whole(in.count(), codec().read(in)));

    private static Slice whole(int part, RoutingBatch batch) {
      return new Slice(part, batch, IntStream.range(0, batch.entries()).toArray());
    }
  }

  /** Deals the entries out to so many parts. One whose part is negative is left out. */
  final void deal(int parts, IntUnaryOperator partOf, Consumer<Slice> out) {
    IntArrayList[] members = new IntArrayList[parts];
    Arrays.setAll(members, part -> new IntArrayList());
    for (int entry = 0; entry < entries(); entry++) {
      int part = partOf.applyAsInt(entry);
      if (part >= 0) {
        members[part].add(entry);
      }
    }
    for (int part = 0; part < parts; part++) {
      if (!members[part].isEmpty()) {
        out.accept(new Slice(part, this, members[part].toIntArray()));
      }
    }
  }
}
