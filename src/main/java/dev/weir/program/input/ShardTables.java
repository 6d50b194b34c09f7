package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.model.Block;
import dev.weir.model.Term;
import dev.weir.table.Codecs;
import dev.weir.table.Keyed;
import dev.weir.table.Located;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** One shard's share of a program's tables, from which it is built. */
public record ShardTables(
    List<ColumnBatch> columns, List<OwnedRow> localRows, List<Located<Block>> blocks) {
  /** Writes one row of a table. */
  interface Identity {
    void write(Packer out);
  }

  /**
   * Gives what a checkpoint depends on, row by row. Stored checkpoints hold a digest of these
   * bytes, so they cannot change. A warm start is no part of them, and may be replaced.
   */
  void identify(Consumer<Identity> rows) {
    for (ColumnBatch batch : columns) {
      List<Keyed<Located<Term>>> terms = new ArrayList<>();
      for (int j = 0; j < batch.variableCount(); j++) {
        String key = BlockKeys.declared(batch, j);
        if (!batch.names.get(j).equals(Term.CONSTANT)) {
          rows.accept(
              row(key, batch.place(j), 1, Codecs.VARIABLE, batch.variable(j).startingAt(0)));
        }
        for (int t = batch.termStart(j); t < batch.termEnd(j); t++) {
          terms.add(new Keyed<>(key, batch.term(j, t)));
        }
      }
      terms.sort(Comparator.comparingLong(term -> term.value().place()));
      terms.forEach(
          term ->
              rows.accept(
                  row(term.key(), term.value().place(), 0, Codecs.TERM, term.value().value())));
    }
    localRows.forEach(
        local ->
            rows.accept(
                row(local.owner(), local.place(), 3, Codecs.CONSTRAINT, local.constraint())));
    blocks.forEach(
        block ->
            rows.accept(
                row(
                    BlockKeys.ofBlock(block.value().name()),
                    block.place(),
                    2,
                    Codecs.BLOCK,
                    block.value())));
  }

  private static <T> Identity row(String key, long place, int table, Codec<T> codec, T value) {
    return out -> codec.write(value, out.text(key).count(place).count(table));
  }
}
