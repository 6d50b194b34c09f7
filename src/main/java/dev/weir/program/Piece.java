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
record Piece(String key, long place, Object row) {
  static final Codec<Piece> CODEC = Codec.of(Piece::write, Piece::read);

  /**
   * A mention of the key by a term.
   *
   * @param block the key of the block that the term belongs to, or {@link #MANY}
   */
  record Use(String block) {
    /** Stands for terms of several blocks. No block's key is empty. */
    static final String MANY = "";
  }

  static <T> Parts<Piece> of(Rows<T> table, Parts.RowFunction<T, String> key) {
    return table.parts().map(row -> new Piece(key.apply(row.value()), row.place(), row.value()));
  }

  static Parts<Piece> of(Parts<Named> earlier) {
    return earlier.map(number -> new Piece(number.name(), 0, number));
  }

  /** Returns the key of a declared block, which cannot be taken for a lone variable's. */
  static String blockKey(String block) {
    return "b" + block;
  }

  static String blockKey(Variable variable) {
    String block = variable.block();
    return block == null ? "v" + variable.name() : blockKey(block);
  }

  Piece under(String newKey) {
    return new Piece(newKey, place, row);
  }

  /** Writes what a checkpoint depends on. A warm start is not part of that, and may be replaced. */
  static void identify(Piece piece, Packer out) {
    if (piece.row instanceof Variable variable) {
      write(new Piece(piece.key, piece.place, variable.startingAt(0)), out);
    } else if (!(piece.row instanceof Named)) {
      write(piece, out);
    }
  }

  private static void write(Piece piece, Packer out) {
    out.text(piece.key).count(piece.place);
    if (piece.row instanceof Term term) {
      Codecs.TERM.write(term, out.count(0));
    } else if (piece.row instanceof Variable variable) {
      Codecs.VARIABLE.write(variable, out.count(1));
    } else if (piece.row instanceof Block block) {
      Codecs.BLOCK.write(block, out.count(2));
    } else if (piece.row instanceof Constraint constraint) {
      Codecs.CONSTRAINT.write(constraint, out.count(3));
    } else if (piece.row instanceof Named number) {
      Codecs.NAMED.write(number, out.count(4));
    } else {
      out.count(5).text(((Use) piece.row).block);
    }
  }

  private static Piece read(Unpacker in) {
    return new Piece(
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
