package dev.weir.io.read.network;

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
  record Visitor<T>(int home, Located<T> row) {
    Visitor<T> with(T value) {
      return new Visitor<>(home, new Located<>(value, row.place()));
    }
  }

  /** Brings rows with equal keys together, in {@code count} parts. */
  static <T> Parts<Visitor<T>> gather(
      Rows<T> rows, int count, Parts.RowFunction<T, String> key, Codec<T> codec) {
    return rows.parts()
        .<Visitor<T>>mapParts(
            (index, part, out) -> part.forEach(row -> out.accept(new Visitor<>(index, row))))
        .shuffleByKey(count, visitor -> key.apply(visitor.row().value()), visitors(codec));
  }

  /** Sends the rows that were gathered from {@code origin} back. */
  static <T> Rows<T> sendHome(Parts<Visitor<T>> visitors, Rows<T> origin, Codec<T> codec) {
    return new Rows<T>(
        visitors
            .shuffle(origin.parts().count(), Visitor::home, visitors(codec))
            .mapParts(
                (index, part, out) -> inOrder(part).forEach(visitor -> out.accept(visitor.row()))),
        origin.places());
  }

  static <T> List<Visitor<T>> inOrder(Part<Visitor<T>> part) {
    List<Visitor<T>> visitors = part.toList();
    visitors.sort(Comparator.comparingLong(visitor -> visitor.row().place()));
    return visitors;
  }

  private static <T> Codec<Visitor<T>> visitors(Codec<T> codec) {
    Codec<Located<T>> rows = Located.codec(codec);
    return Codec.of(
        (visitor, out) -> rows.write(visitor.row(), out.count(visitor.home())),
        in -> new Visitor<>(in.count(), rows.read(in)));
  }
}
