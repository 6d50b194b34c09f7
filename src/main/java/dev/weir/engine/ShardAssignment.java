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

  /** Whether the keys' hashes alone deal them out evenly enough. */
  private final boolean byHash;

  private final int[] shardOfBucket = new int[BUCKETS];

  private ShardAssignment(int shards, long[] weights, boolean byHash) {
    this.shards = shards;
    this.byHash = byHash || shards == 1;
    if (!this.byHash) {
      balance(weights);
    }
  }

  private void balance(long[] weights) {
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
   * @param hashed if there are this many shards, {@link Parts#partOf} is tried first; 0 for never
   */
  public static <T> ShardAssignment of(
      Engine engine, Parts<T> parts, Weigher<T> weigher, int wanted, int hashed) {
    Parts<Weights> partial =
        parts.mapParts(
            (index, rows, out) -> {
              Weights weights =
                  new Weights(index, new long[BUCKETS], new long[Math.max(1, hashed)]);
              rows.forEach(row -> weigher.weigh(row, weights));
              out.accept(weights);
            });
    if (parts.count() > COLLECTED_PARTS) {
      partial =
          partial
              .shuffle(
                  COLLECTED_PARTS,
                  weights -> weights.part % COLLECTED_PARTS,
                  Codec.of(Weights::write, Weights::read))
              .mapParts((index, rows, out) -> out.accept(Weights.total(rows, hashed)));
    }
    Weights all = Weights.total(partial.collect()::forEach, hashed);
    long total = Arrays.stream(all.buckets).sum();
    int shards = wanted > 0 ? wanted : shardsFor(total, engine.parallelism());
    long heaviest = Arrays.stream(all.hashedParts).max().orElse(0);
    return new ShardAssignment(
        shards,
        all.buckets,
        hashed == shards && (double) heaviest * shards <= EVEN_ENOUGH * (double) total);
  }

  /** Adds the weight of each key in a row. */
  public interface Weigher<T> extends Serializable {
    void weigh(T row, Weights weights);
  }

  /** The weight of some rows in each bucket, and in each part that hashing alone would make. */
  public record Weights(int part, long[] buckets, long[] hashedParts) implements Serializable {
    /** Adds to the weight of the key that has this hash code. */
    public void add(int hash, int weight) {
      buckets[Parts.partOf(hash, BUCKETS)] += weight;
      hashedParts[Parts.partOf(hash, hashedParts.length)] += weight;
    }

    static Weights total(Part<Weights> parts, int hashed) {
      Weights all = new Weights(0, new long[BUCKETS], new long[Math.max(1, hashed)]);
      parts.forEach(
          each -> {
            Arrays.setAll(all.buckets, at -> all.buckets[at] + each.buckets[at]);
            Arrays.setAll(all.hashedParts, at -> all.hashedParts[at] + each.hashedParts[at]);
          });
      return all;
    }

    void write(Packer out) {
      out.longs(buckets).longs(hashedParts);
    }

    static Weights read(Unpacker in) {
      return new Weights(0, in.longs(), in.longs());
    }
  }

  private static int shardsFor(long weight, int parallelism) {
    if (weight < LEAST_WEIGHT * parallelism) {
      return (int) Math.max(1, weight / LEAST_WEIGHT);
    }
    long rounds = 1 + (weight - 1) / (MOST_WEIGHT * parallelism);
    return (int) Math.min(BUCKETS, rounds * parallelism);
  }

  public int shards() {
    return shards;
  }

  /** Returns the shard that a key belongs to. */
  public int shardOf(String key) {
    return shardOf(key.hashCode());
  }

  /** Does the same by the key's hash code. */
  public int shardOf(int hash) {
    return byHash ? Parts.partOf(hash, shards) : shardOfBucket[Parts.partOf(hash, BUCKETS)];
  }
}
