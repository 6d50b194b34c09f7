package dev.weir.verify.program;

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
public record TermAtPoint(
    String row,
    String variable,
    Curve curve,
    String variable2,
    double x,
    double ray,
    double x2,
    double ray2) {
  /** The variable of a constant term, which is fixed at 1; no table can name it. */
  static final String ONE = "\0";

  static final Codec<TermAtPoint> CODEC =
      Codec.of(
          (term, out) -> {
            Curve.CODEC.write(term.curve, out.text(term.row).text(term.variable));
            out.text(term.variable2)
                .number(term.x, 0)
                .number(term.ray, 0)
                .number(term.x2, 0)
                .number(term.ray2, 0);
          },
          in ->
              new TermAtPoint(
                  in.text(),
                  in.text(),
                  Curve.CODEC.read(in),
                  in.text(),
                  in.number(0),
                  in.number(0),
                  in.number(0),
                  in.number(0)));

  static TermAtPoint of(Term term) {
    String row = Objects.requireNonNullElse(term.row(), "");
    String second = Objects.requireNonNullElse(term.variable2(), "");
    String first = term.variable().equals(Term.CONSTANT) ? ONE : term.variable();
    return new TermAtPoint(row, first, Curve.of(term), second, 0, 0, 0, 0);
  }

  boolean isProduct() {
    return !variable2.isEmpty();
  }

  TermAtPoint withFirst(VariableAtPoint point) {
    return new TermAtPoint(row, variable, curve, variable2, point.x(), point.ray(), x2, ray2);
  }

  TermAtPoint withSecond(VariableAtPoint point) {
    return new TermAtPoint(row, variable, curve, variable2, x, ray, point.x(), point.ray());
  }

  /** Returns what the term, times its row's weight, adds to the Lagrangian of each variable. */
  List<WeightedTerm> weighted(double weight) {
    Curve scaled = curve.times(weight);
    if (!isProduct()) {
      return List.of(new WeightedTerm(variable, scaled, false, row.isEmpty()));
    }
    return List.of(
        new WeightedTerm(variable, Curve.line(scaled.slope(x, 1) * x2), true, row.isEmpty()),
        new WeightedTerm(variable2, Curve.line(scaled.value(x)), true, row.isEmpty()));
  }

  /** A variable's weighted term, or its share of the tangent plane of a product. */
  public record WeightedTerm(String variable, Curve curve, boolean ofProduct, boolean ofObjective) {
    static final Codec<WeightedTerm> CODEC =
        Codec.of(
            (term, out) ->
                Curve.CODEC.write(
                    term.curve,
                    out.flag(term.ofProduct).flag(term.ofObjective).text(term.variable)),
            in -> {
              boolean ofProduct = in.flag();
              boolean ofObjective = in.flag();
              return new WeightedTerm(in.text(), Curve.CODEC.read(in), ofProduct, ofObjective);
            });
  }
}
