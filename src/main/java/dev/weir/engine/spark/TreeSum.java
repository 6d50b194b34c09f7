package dev.weir.engine.spark;

import dev.weir.binary.Codec;
import dev.weir.engine.Parts;
import dev.weir.engine.Totals;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The totals of some shards, on their way up a tree that adds in the order of {@link
 * Totals#combine}.
 */
record TreeSum(int part, int shards, Totals totals) implements Serializable {
  private static final Codec<TreeSum> CODEC =
      Codec.of(
          (sum, out) ->
              out.count(sum.part)
                  .count(sum.shards)
                  .numbers(sum.totals.sums())
                  .numbers(sum.totals.maxima()),
          in -> new TreeSum(in.count(), in.count(), new Totals(in.numbers(), in.numbers())));

  /**
   * Adds up each part's totals on the executors; returns nothing if a part gave none.
   *
   * @param fetched the most totals that the driver takes, from 1 to {@link Totals#FAN_IN}
   */
  static Optional<Totals> of(Parts<Totals> leaves, int fetched) {
    Parts<TreeSum> level =
        leaves.mapParts(
            (index, part, out) ->
                part.forEach(totals -> out.accept(new TreeSum(index, 1, totals))));
    while (level.count() > fetched) {
      level =
          level
              .shuffle(
                  1 + (level.count() - 1) / Totals.FAN_IN, sum -> sum.part / Totals.FAN_IN, CODEC)
              .mapParts((index, group, out) -> add(index, group.toList()).ifPresent(out));
    }
    return add(0, level.collect()).filter(all -> all.shards == leaves.count()).map(TreeSum::totals);
  }

  private static Optional<TreeSum> add(int part, List<TreeSum> group) {
    int shards = group.stream().mapToInt(TreeSum::shards).sum();
    return shards == 0
        ? Optional.empty()
        : Optional.of(
            new TreeSum(
                part, shards, Totals.combine(group.stream().map(TreeSum::totals).toList())));
  }
}
