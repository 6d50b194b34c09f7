package dev.weir.io.read.demand;

import dev.weir.binary.Codec;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.table.Located;
import dev.weir.table.Rows;
import java.util.Comparator;
import java.util.List;

/** Work on the rows that share a key, which leaves each row in its part and in its order. */
final class Regrouping {
  private Regrouping() {}

  /** A row away from its part. */
  record Moved<T>(int home, Located<T> row) {
    Moved<T> with(T value) {
      return new Moved<>(home, new Located<>(value, row.place()));
    }
  }

  /** Brings rows with equal keys together, in {@code count} parts. */
  static <T> Parts<Moved<T>> gather(
      Rows<T> rows, int count, Parts.RowFunction<T, String> key, Codec<T> codec) {
    return rows.parts()
        .<Moved<T>>mapParts(
            (index, part, out) -> part.forEach(row -> out.accept(new Moved<>(index, row))))
        .shuffleByKey(count, moved -> key.apply(moved.row().value()), movedRows(codec));
  }

  /** Sends the rows that were gathered from {@code origin} back. */
  static <T> Rows<T> sendHome(Parts<Moved<T>> movedRows, Rows<T> origin, Codec<T> codec) {
    return new Rows<T>(
        movedRows
            .shuffle(origin.parts().count(), Moved::home, movedRows(codec))
            .mapParts(
                (index, part, out) -> inOrder(part).forEach(moved -> out.accept(moved.row()))),
        origin.places());
  }

  static <T> List<Moved<T>> inOrder(Part<Moved<T>> part) {
    List<Moved<T>> movedRows = part.toList();
    movedRows.sort(Comparator.comparingLong(moved -> moved.row().place()));
    return movedRows;
  }

  private static <T> Codec<Moved<T>> movedRows(Codec<T> codec) {
    Codec<Located<T>> rows = Located.codec(codec);
    return Codec.of(
        (moved, out) -> rows.write(moved.row(), out.count(moved.home())),
        in -> new Moved<>(in.count(), rows.read(in)));
  }
}
