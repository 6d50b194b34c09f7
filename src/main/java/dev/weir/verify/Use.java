package dev.weir.verify;

import dev.weir.binary.Codec;
import dev.weir.model.Term;
import java.util.List;
import java.util.Objects;

/**
 * A term, with the written values and rays of its variables as they are joined to it.
 *
 * @param row its constraint, or the empty text for the objective
 * @param variable2 the second factor of a product, or the empty text
 */
record Use(
    String row,
    String variable,
    Curve curve,
    String variable2,
    double x,
    double ray,
    double x2,
    double ray2) {
  static final Codec<Use> CODEC =
      Codec.of(
          (use, out) -> {
            Curve.CODEC.write(use.curve, out.text(use.row).text(use.variable));
            out.text(use.variable2)
                .number(use.x, 0)
                .number(use.ray, 0)
                .number(use.x2, 0)
                .number(use.ray2, 0);
          },
          in ->
              new Use(
                  in.text(),
                  in.text(),
                  Curve.CODEC.read(in),
                  in.text(),
                  in.number(0),
                  in.number(0),
                  in.number(0),
                  in.number(0)));

  static Use of(Term term) {
    String row = Objects.requireNonNullElse(term.row(), "");
    String second = Objects.requireNonNullElse(term.variable2(), "");
    return new Use(row, term.variable(), Curve.of(term), second, 0, 0, 0, 0);
  }

  boolean isProduct() {
    return !variable2.isEmpty();
  }

  Use withFirst(Point point) {
    return new Use(row, variable, curve, variable2, point.x(), point.ray(), x2, ray2);
  }

  Use withSecond(Point point) {
    return new Use(row, variable, curve, variable2, x, ray, point.x(), point.ray());
  }

  /** Returns what the term, times its row's weight, adds to the Lagrangian of each variable. */
  List<Piece> pieces(double weight) {
    Curve weighted = curve.times(weight);
    if (!isProduct()) {
      return List.of(new Piece(variable, weighted, false));
    }
    return List.of(
        new Piece(variable, Curve.line(weighted.slope(x, 1) * x2), true),
        new Piece(variable2, Curve.line(weighted.value(x)), true));
  }

  /** A variable's weighted term, or its share of the tangent plane of a product. */
  record Piece(String variable, Curve curve, boolean ofProduct) {
    static final Codec<Piece> CODEC =
        Codec.of(
            (piece, out) ->
                Curve.CODEC.write(piece.curve, out.flag(piece.ofProduct).text(piece.variable)),
            in -> {
              boolean ofProduct = in.flag();
              return new Piece(in.text(), Curve.CODEC.read(in), ofProduct);
            });
  }
}
