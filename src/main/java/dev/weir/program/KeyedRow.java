package dev.weir.program;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Parts;
import dev.weir.model.Block;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.Named;
import dev.weir.table.Rows;

/**
 * A row of one of a program's tables, under the key that it is grouped by at the moment.
 *
 * @param row a Variable, Term, Block or Constraint, an earlier {@link Named} number, or a {@link
 *     Use}
 */
record KeyedRow(String key, long place, Object row) {
  static final Codec<KeyedRow> CODEC = Codec.of(KeyedRow::write, KeyedRow::read);

  /**
   * A mention of the key by a term.
   *
   * @param block the key of the block that the term belongs to, or {@link #MANY}
   */
  record Use(String block) {
    /** Stands for terms of several blocks. No block's key is empty. */
    static final String MANY = "";
  }

  static <T> Parts<KeyedRow> of(Rows<T> table, Parts.RowFunction<T, String> key) {
    return table.parts().map(row -> new KeyedRow(key.apply(row.value()), row.place(), row.value()));
  }

  static Parts<KeyedRow> of(Parts<Named> earlier) {
    return earlier.map(number -> new KeyedRow(number.name(), 0, number));
  }

  /** Returns the key of a declared block, which cannot be taken for a lone variable's. */
  static String blockKey(String block) {
    return "b" + block;
  }

  static String blockKey(Variable variable) {
    String block = variable.block();
    return block == null ? "v" + variable.name() : blockKey(block);
  }

  KeyedRow under(String newKey) {
    return new KeyedRow(newKey, place, row);
  }

  /** Writes what a checkpoint depends on. A warm start is not part of that, and may be replaced. */
  static void identify(KeyedRow keyed, Packer out) {
    if (keyed.row instanceof Variable variable) {
      write(new KeyedRow(keyed.key, keyed.place, variable.startingAt(0)), out);
    } else if (!(keyed.row instanceof Named)) {
      write(keyed, out);
    }
  }

  private static void write(KeyedRow keyed, Packer out) {
    out.text(keyed.key).count(keyed.place);
    if (keyed.row instanceof Term term) {
      Codecs.TERM.write(term, out.count(0));
    } else if (keyed.row instanceof Variable variable) {
      Codecs.VARIABLE.write(variable, out.count(1));
    } else if (keyed.row instanceof Block block) {
      Codecs.BLOCK.write(block, out.count(2));
    } else if (keyed.row instanceof Constraint constraint) {
      Codecs.CONSTRAINT.write(constraint, out.count(3));
    } else if (keyed.row instanceof Named number) {
      Codecs.NAMED.write(number, out.count(4));
    } else {
      out.count(5).text(((Use) keyed.row).block);
    }
  }

  private static KeyedRow read(Unpacker in) {
    return new KeyedRow(
        in.text(),
        in.longCount(),
        switch (in.count()) {
          case 0 -> Codecs.TERM.read(in);
          case 1 -> Codecs.VARIABLE.read(in);
          case 2 -> Codecs.BLOCK.read(in);
          case 3 -> Codecs.CONSTRAINT.read(in);
          case 4 -> Codecs.NAMED.read(in);
          default -> new Use(in.text());
        });
  }
}
