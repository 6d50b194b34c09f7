package dev.weir.engine;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;

/** Deals keys out to shards so that the shards weigh about the same. */
public final class ShardAssignment implements Serializable {
  private static final long serialVersionUID = 1;

  /** Keys are weighed in this many buckets, so that the driver's share does not grow with them. */
  private static final int BUCKETS = 1 << 14;

  /** Below this weight a shard costs more to hand to a thread than to compute. */
  private static final long LEAST_WEIGHT = 40_000;

  /** Keeps a shard's arrays, and its saved state, far from Java's limits. */
  private static final long MOST_WEIGHT = 16_000_000;

  private static final int COLLECTED_PARTS = 32;
  private static final double EVEN_ENOUGH = 1.02;

  private final int shards;
  private final boolean metAlready;
  private final int[] shardOfBucket = new int[BUCKETS];

  private ShardAssignment(int shards, long[] weights, boolean metAlready) {
    this.shards = shards;
    this.metAlready = metAlready;
    long[] load = new long[shards];
    int[] heaviestFirst = new int[BUCKETS];
    Arrays.setAll(heaviestFirst, bucket -> bucket);
    IntArrays.mergeSort(heaviestFirst, (a, b) -> Long.compare(weights[b], weights[a]));
    for (int bucket : heaviestFirst) {
      int lightest = 0;
      for (int shard = 1; shard < shards; shard++) {
        lightest = load[shard] < load[lightest] ? shard : lightest;
      }
      // Weightless buckets may still hold rows, such as demands with no path.
      shardOfBucket[bucket] = weights[bucket] == 0 ? bucket % shards : lightest;
      load[lightest] += weights[bucket];
    }
  }

  /**
   * Weighs the rows by key.
   *
   * @param wanted the number of shards, or 0 to choose it from the weight and the engine
   */
  public static <T> ShardAssignment of(
      Engine engine,
      Parts<T> parts,
      Parts.RowFunction<T, String> key,
      Parts.Target<T> weight,
      int wanted) {
    Parts<Weights> partial =
        parts.mapParts(
            (index, rows, out) -> {
              long[] sums = new long[BUCKETS];
              rows.forEach(row -> sums[Parts.partOf(key.apply(row), BUCKETS)] += weight.of(row));
              out.accept(new Weights(index, sums, Arrays.stream(sums).sum()));
            });
    if (parts.count() > COLLECTED_PARTS) {
      partial =
          partial
              .shuffle(
                  COLLECTED_PARTS,
                  weights -> weights.part % COLLECTED_PARTS,
                  Codec.of(Weights::write, Weights::read))
              .mapParts((index, rows, out) -> out.accept(Weights.total(rows)));
    }
    Weights all = Weights.total(partial.collect()::forEach);
    long total = Arrays.stream(all.buckets).sum();
    int shards = wanted > 0 ? wanted : shardsFor(total, engine.parallelism());
    return new ShardAssignment(
        shards,
        all.buckets,
        parts.count() == shards
            && (double) all.heaviestPart * shards <= EVEN_ENOUGH * (double) total);
  }

  /** The weight of each bucket in some parts, and that of the heaviest of those parts. */
  private record Weights(int part, long[] buckets, long heaviestPart) implements Serializable {
    static Weights total(Part<Weights> parts) {
      long[] sums = new long[BUCKETS];
      long[] heaviest = new long[1];
      parts.forEach(
          each -> {
            Arrays.setAll(sums, bucket -> sums[bucket] + each.buckets[bucket]);
            heaviest[0] = Math.max(heaviest[0], each.heaviestPart);
          });
      return new Weights(0, sums, heaviest[0]);
    }

    void write(Packer out) {
      Arrays.stream(buckets).forEach(out::count);
      out.count(heaviestPart);
    }

    static Weights read(Unpacker in) {
      long[] buckets = new long[BUCKETS];
      Arrays.setAll(buckets, bucket -> in.longCount());
      return new Weights(0, buckets, in.longCount());
    }
  }

  private static int shardsFor(long weight, int parallelism) {
    if (weight < LEAST_WEIGHT * parallelism) {
      return (int) Math.max(1, weight / LEAST_WEIGHT);
    }
    long rounds = 1 + (weight - 1) / (MOST_WEIGHT * parallelism);
    return (int) Math.min(BUCKETS, rounds * parallelism);
  }

  /** Returns whether the parts that were weighed are as many as the shards, and even enough. */
  public boolean isMetAlready() {
    return metAlready;
  }

  public int shards() {
    return shards;
  }

  /** Returns the shard that a key belongs to. */
  public int shardOf(String key) {
    return shardOfBucket[Parts.partOf(key, BUCKETS)];
  }
}
