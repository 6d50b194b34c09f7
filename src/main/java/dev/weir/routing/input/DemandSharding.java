package dev.weir.routing.input;

import dev.weir.binary.TextIndex;
import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.engine.ShardAssignment;
import dev.weir.model.Route;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.input.RoutingBatch.Slice;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.table.NetworkInput;
import dev.weir.table.Rows;
import dev.weir.table.answer.EarlierRouting;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads demands and paths once, into batches, and brings each demand's together in a shard. */
public final class DemandSharding {
  /** A demand whose paths are yet to be found weighs about this many nonzeros. */
  private static final int UNROUTED_WEIGHT = 16;

  private final Engine engine;
  private final RoutingModel model;

  /** The demands, and then any given paths. */
  private final Parts<RoutingBatch> batches;

  /** Reads the input, and checks each row against the network. */
  public DemandSharding(Engine engine, NetworkInput input, RoutingModel model) {
    this.engine = engine;
    this.model = model;
    Parts<RoutingBatch> all =
        inBatches(
            input.demands().parts(),
            model,
            () -> new DemandBatch(RoutingBatch.ROWS),
            DemandBatch::add);
    Rows<Route> routes = input.routes();
    boolean given = model.paths().isGiven();
    if (routes != null && given) {
      all =
          all.concat(
              inBatches(
                  routes.parts(),
                  model,
                  () -> new PathBatch(false, 0, RoutingBatch.ROWS),
                  PathBatch::add));
    }
    this.batches = all.cache(RoutingBatch.codec());
    if (only(DemandBatch.class)
        .map(batch -> ((DemandBatch) batch).limits.stream().anyMatch(RouteLimit::limitsLatency))
        .collect()
        .contains(true)) {
      input.requireLatencies();
    }
    // The names that choose the shards meet there, and are checked there.
    if (given) {
      UniqueNames.require(only(PathBatch.class), parts(), "path", model.pathPlaces());
    } else {
      UniqueNames.require(batches, parts(), "demand", model.demandPlaces());
    }
  }

  private interface Opener<B> extends Serializable {
    B open();
  }

  private interface Adder<B, T> extends Serializable {
    void add(B batch, T row, RoutingModel model);
  }

  private static <T, B extends RoutingBatch> Parts<RoutingBatch> inBatches(
      Parts<T> rows, RoutingModel model, Opener<B> opener, Adder<B, T> adder) {
    return rows.mapParts(
        (index, part, out) -> {
          var batcher =
              new Consumer<T>() {
                private B open = opener.open();
                private int added;

                @Override
                public void accept(T row) {
                  adder.add(open, row, model);
                  if (++added % RoutingBatch.ROWS == 0) {
                    out.accept(open.trim());
                    open = opener.open();
                  }
                }
              };
          part.forEach(batcher);
          out.accept(batcher.open.trim());
        });
  }

  private Parts<RoutingBatch> only(Class<? extends RoutingBatch> kind) {
    return batches.mapParts(
        (index, part, out) ->
            part.forEach(
                batch -> {
                  if (kind.isInstance(batch)) {
                    out.accept(batch);
                  }
                }));
  }

  private int parts() {
    return Math.max(engine.parallelism(), batches.count());
  }

  public long countDemands() {
    return only(DemandBatch.class).map(RoutingBatch::entries).collect().stream()
        .mapToLong(count -> count)
        .sum();
  }

  /**
   * Returns the rows of each shard, in a part of their own.
   *
   * @param partitions the number of shards, or 0 to choose it
   */
  public Parts<ShardRows> shard(@Nullable EarlierRouting earlier, int partitions) {
    int groups = partitions > 0 ? partitions : parts();
    Key key = new Key(model);
    boolean given = model.paths().isGiven();
    ShardAssignment assignment =
        ShardAssignment.of(engine, batches, key::weigh, partitions, given ? groups : 0);
    int shards = assignment.shards();
    Parts<Slice> slices =
        deal(batches, shards, (batch, entry) -> assignment.shardOf(key.hash(batch, entry)));
    if (earlier != null) {
      Parts<RoutingBatch> flows =
          inBatches(
              earlier.flows(),
              model,
              () -> new PathBatch(true, 0, RoutingBatch.ROWS),
              PathBatch::add);
      slices =
          slices.concat(
              given
                  ? deal(
                      flows, shards, (batch, entry) -> assignment.shardOf(key.hash(batch, entry)))
                  : byName(batches)
                      .zipParts(
                          byName(flows),
                          (index, demands, own, out) ->
                              follow(demands, own, key, assignment, out)));
    }
    return slices
        .shuffle(shards, Slice::part, Slice.CODEC)
        .mapParts((index, part, out) -> out.accept(new ShardRows(part.toList(), groups)));
  }

  /**
   * What chooses a demand's shard: its name or, where paths are to be found, its source, since one
   * tree of shortest paths serves all the demands from there.
   */
  private record Key(RoutingModel model) implements Serializable {
    int hash(RoutingBatch batch, int entry) {
      return model.paths().isGiven()
          ? batch.hashes.get(entry)
          : ((DemandBatch) batch).end(entry, false, model.topology()).hashCode();
    }

    void weigh(RoutingBatch batch, ShardAssignment.Weights weights) {
      int factor =
          model.paths().isGiven()
              ? 1
              : UNROUTED_WEIGHT * Math.max(1, model.routing().shortestPaths() / 2);
      for (int entry = 0; entry < batch.entries(); entry++) {
        weights.add(hash(batch, entry), factor * batch.weight(entry));
      }
    }
  }

  private interface Target extends Serializable {
    int of(RoutingBatch batch, int entry);
  }

  private static Parts<Slice> deal(Parts<RoutingBatch> rows, int parts, Target target) {
    return rows.mapParts(
        (index, part, out) ->
            part.forEach(batch -> batch.deal(parts, entry -> target.of(batch, entry), out)));
  }

  private Parts<Slice> byName(Parts<RoutingBatch> rows) {
    int parts = parts();
    return deal(rows, parts, (batch, entry) -> Parts.partOf(batch.hashes.get(entry), parts))
        .shuffle(parts, Slice::part, Slice.CODEC);
  }

  /**
   * Sends earlier flows, which name no source, after their demands; those of others are dropped.
   */
  private static void follow(
      Part<Slice> demands,
      Part<Slice> flows,
      Key key,
      ShardAssignment assignment,
      Consumer<Slice> out) {
    TextIndex names = new TextIndex(0);
    IntArrayList shards = new IntArrayList();
    demands.forEach(
        slice -> {
          for (int d : slice.entries()) {
            names.add(slice.batch().demands, d);
            shards.add(assignment.shardOf(key.hash(slice.batch(), d)));
          }
        });
    flows.forEach(
        slice -> {
          RoutingBatch own = slice.batch().select(slice.entries());
          own.deal(
              assignment.shards(),
              entry -> {
                int number = names.find(own.demands, entry);
                return number < 0 ? -1 : shards.getInt(number);
              },
              out);
        });
  }
}
