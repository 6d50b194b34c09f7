package dev.weir.routing.input;

import dev.weir.engine.Digest;
import dev.weir.engine.Parts;
import dev.weir.routing.graph.LimitsInUse;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.RoutingBatch.Slice;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * All that one shard is built from: demands, then paths, then earlier flows, each in the input's
 * order.
 *
 * @param groups stored checkpoints take rows in so many groups, by the hash of the demand's name.
 *     That is the order of their digest, and of demands that share a line of their file.
 */
public record ShardRows(List<Slice> slices, int groups) implements Serializable {
  /** Returns the rows of several shards as those of one. */
  public static ShardRows merged(List<ShardRows> shards) {
    return new ShardRows(shards.stream().flatMap(shard -> shard.slices.stream()).toList(), 1);
  }

  /** Returns a digest of the demands and paths, and of how they are sharded. */
  public static String digest(Parts<ShardRows> shards, Topology topology) {
    return Digest.<Entry>of(
        shards.mapParts((index, part, out) -> part.forEach(shard -> shard.inGroups(out))),
        (entry, out) -> entry.batch.identify(entry.index, topology, out));
  }

  private record Entry(RoutingBatch batch, int index) {}

  private void inGroups(Consumer<Entry> out) {
    slices.stream()
        .flatMap(
            slice -> Arrays.stream(slice.entries()).mapToObj(at -> new Entry(slice.batch(), at)))
        .sorted(Comparator.comparingInt(entry -> groupOf(entry.batch, entry.index)))
        .forEachOrdered(out);
  }

  int groupOf(RoutingBatch batch, int entry) {
    return Parts.partOf(batch.hashes.get(entry), groups);
  }

  /** Returns what the limits of all shards' demands ask of the links. */
  public static LimitsInUse limits(Parts<ShardRows> shards) {
    return shards.map(ShardRows::limits).collect().stream()
        .reduce(LimitsInUse.NONE, LimitsInUse::and);
  }

  private LimitsInUse limits() {
    List<RouteLimit> all = new ArrayList<>();
    for (Slice slice : slices) {
      if (slice.batch() instanceof DemandBatch batch) {
        Arrays.stream(slice.entries()).forEach(d -> all.add(batch.limits.get(d)));
      }
    }
    return LimitsInUse.of(all);
  }
}
