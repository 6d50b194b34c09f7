package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.ShardAssignment;
import dev.weir.model.Block;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Named;
import dev.weir.table.ProgramInput;
import dev.weir.table.answer.EarlierSolution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Matches a program's names and deals its blocks out to shards, by joins that run on the engine.
 * Only the coupling rows reach the driver.
 *
 * <pre>
 * variables, terms --by variable--> VariableJoin --------by block--> ShardTables
 * constraints ------by row--------> RowJoin ---local rows, by block-----^
 *                                      '--coupling rows--> CouplingRows
 * </pre>
 *
 * @param reducible whether no blocks were sought, since the program is to be presolved first
 */
public record Sharding(
    Parts<ShardTables> shards,
    Engine.Shared<CouplingRows> coupling,
    Engine.Shared<BlockKeys> keys,
    boolean reducible) {
  /** While a shard is built, a row of a table takes the memory of several nonzeros. */
  private static final int ROW_WEIGHT = 4;

  /** A batch on its way to a shard. */
  private record ShardBatch(int shard, ColumnBatch batch) {
    static final Codec<ShardBatch> CODEC =
        Codec.of(
            (row, out) -> ColumnBatch.CODEC.write(row.batch, out.count(row.shard)),
            in -> new ShardBatch(in.count(), ColumnBatch.CODEC.read(in)));
  }

  public static Sharding of(
      Engine engine,
      ProgramInput input,
      @Nullable EarlierSolution earlier,
      int partitions,
      BlockFinder.Search search) {
    int parts =
        Math.max(
            partitions > 0 ? partitions : engine.parallelism(),
            input.variables().parts().count() + input.terms().parts().count());
    Parts<ColumnBatch> joined =
        VariableJoin.of(input, earlier == null ? null : earlier.values(), parts);
    Engine.Shared<BlockKeys> keys =
        engine.share(BlockKeys.tiedByProducts(joined, TablePlaces.of(input)));
    Parts<Named> prices = earlier == null ? engine.of(List.of(), Codecs.NAMED) : earlier.prices();
    RowJoin rowJoin = new RowJoin(input, prices, parts);
    BlockFinder.Finding found =
        BlockFinder.find(
            joined, rowJoin.declared, keys.get().hasTies() ? BlockFinder.Search.NOTHING : search);
    Parts<ColumnBatch> columns = found.columns();
    Parts<OwnedRow> rows = rowJoin.owners(columns, keys);
    CouplingRows coupling = new CouplingRows(filter(rows, OwnedRow::isCoupling).collect());

    ShardAssignment assignment =
        ShardAssignment.of(
            engine, columns, (batch, weights) -> weigh(batch, keys.get(), weights), partitions, 0);
    int count = assignment.shards();
    Parts<ColumnBatch> batches =
        columns
            .<ShardBatch>mapParts(
                (index, part, out) ->
                    part.forEach(batch -> split(batch, keys.get(), assignment, out)))
            .shuffle(count, ShardBatch::shard, ShardBatch.CODEC)
            .map(ShardBatch::batch);
    Parts<OwnedRow> localRows =
        filter(rows, row -> !row.isCoupling())
            .shuffle(count, row -> assignment.shardOf(row.owner()), OwnedRow.CODEC);
    Parts<Located<Block>> blocks =
        input
            .blocks()
            .parts()
            .shuffle(
                count,
                block ->
                    assignment.shardOf(keys.get().root(BlockKeys.ofBlock(block.value().name()))),
                Located.codec(Codecs.BLOCK));
    return new Sharding(
        zip(batches, localRows, blocks), engine.share(coupling), keys, found.reducible());
  }

  private static <T> Parts<T> filter(Parts<T> parts, Parts.RowFunction<T, Boolean> wanted) {
    return parts.mapParts(
        (index, rows, out) ->
            rows.forEach(
                row -> {
                  if (wanted.apply(row)) {
                    out.accept(row);
                  }
                }));
  }

  private static void weigh(ColumnBatch batch, BlockKeys keys, ShardAssignment.Weights weights) {
    IntFunction<String> keyOf = keys.of(batch);
    for (int j = 0; j < batch.variableCount(); j++) {
      weights.add(
          keyOf.apply(j).hashCode(), ROW_WEIGHT * (1 + batch.termEnd(j) - batch.termStart(j)));
    }
  }

  private static void split(
      ColumnBatch batch, BlockKeys keys, ShardAssignment assignment, Consumer<ShardBatch> out) {
    IntArrayList[] members = new IntArrayList[assignment.shards()];
    Arrays.setAll(members, shard -> new IntArrayList());
    int[] terms = new int[members.length];
    IntFunction<String> keyOf = keys.of(batch);
    for (int j = 0; j < batch.variableCount(); j++) {
      int shard = assignment.shardOf(keyOf.apply(j));
      members[shard].add(j);
      terms[shard] += batch.termEnd(j) - batch.termStart(j);
    }
    for (int shard = 0; shard < members.length; shard++) {
      ColumnBatch part = new ColumnBatch(members[shard].size(), terms[shard]);
      for (int i = 0; i < members[shard].size(); i++) {
        int j = members[shard].getInt(i);
        part.addVariable(batch, j, batch.start.get(j));
        part.addTerms(batch, j);
      }
      if (part.variableCount() > 0) {
        out.accept(new ShardBatch(shard, part.trim()));
      }
    }
  }

  private static Parts<ShardTables> zip(
      Parts<ColumnBatch> batches, Parts<OwnedRow> localRows, Parts<Located<Block>> blocks) {
    return batches
        .<OwnedRow, ShardTables>zipParts(
            localRows,
            (index, own, rows, out) ->
                out.accept(new ShardTables(own.toList(), rows.toList(), List.of())))
        .zipParts(
            blocks,
            (index, tables, own, out) ->
                tables.forEach(
                    shard ->
                        out.accept(
                            new ShardTables(shard.columns(), shard.localRows(), own.toList()))));
  }

  /** Returns a digest of the shards' rows, and of how they are parted. */
  public String digest() {
    return Digest.of(
        shards.<ShardTables.Identity>mapParts(
            (index, part, out) -> part.forEach(shard -> shard.identify(out))),
        ShardTables.Identity::write);
  }
}
