package dev.weir.verify.program;

import dev.weir.binary.Codec;
import dev.weir.model.Builtin;
import dev.weir.model.Term;
import java.util.List;
import java.util.Objects;

/**
 * A term, with the written values and rays of its variables as they are joined to it.
 *
 * @param row its constraint, or the empty text for the objective
 * @param variable2 the second factor of a product, or the empty text
 * @param halfway a product's value if its variables went halfway to 0, as far as they are joined
 */
record TermAtPoint(
    String row,
    String variable,
    Curve curve,
    String variable2,
    double x,
    double ray,
    double x2,
    double ray2,
    double halfway) {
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
                .number(term.ray2, 0)
                .number(term.halfway, 0);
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
                  in.number(0),
                  in.number(0)));

  static TermAtPoint of(Term term) {
    String row = Objects.requireNonNullElse(term.row(), "");
    String second = Objects.requireNonNullElse(term.variable2(), "");
    String first = term.variable().equals(Term.CONSTANT) ? ONE : term.variable();
    return new TermAtPoint(row, first, Curve.of(term), second, 0, 0, 0, 0, 0);
  }

  boolean isProduct() {
    return !variable2.isEmpty();
  }

  boolean isLinear() {
    return !isProduct() && curve.kind() == Builtin.Kind.LINEAR;
  }

  boolean isQuadratic() {
    return isProduct() || curve.kind() == Builtin.Kind.SQUARE;
  }

  /** Returns whether it looks the same at every scale of its variables. */
  boolean isHomogeneous() {
    boolean kinked = curve.kind() == Builtin.Kind.ABS || curve.kind() == Builtin.Kind.POS;
    return curve.shift() == 0 && (isLinear() || isQuadratic() || kinked);
  }

  TermAtPoint withFirst(VariableAtPoint point) {
    double half = isProduct() ? curve.value(point.halfway()) : 0;
    return new TermAtPoint(row, variable, curve, variable2, point.x(), point.ray(), x2, ray2, half);
  }

  TermAtPoint withSecond(VariableAtPoint point) {
    double half = halfway * point.halfway();
    return new TermAtPoint(row, variable, curve, variable2, x, ray, point.x(), point.ray(), half);
  }

  double value() {
    return curve.value(x) * (isProduct() ? x2 : 1);
  }

  /** Returns what a product loses if its variables go halfway to 0; {@link Slice} has the rest. */
  double changeOfProduct() {
    return isProduct() ? value() - halfway : 0;
  }

  /** Returns its slope far along the ray or, if it is quadratic, at the point. */
  double growth() {
    if (ray == 0 && ray2 == 0) {
      return 0;
    }
    if (isProduct()) {
      return curve.factor() * curve.scale() * ray * x2 + curve.value(x) * ray2;
    }
    return isQuadratic() ? curve.slope(x, 1) * ray : curve.growth(ray);
  }

  /** Returns a quadratic term's curvature along the ray. */
  double bend() {
    double along = curve.scale() * ray;
    return isQuadratic() ? curve.factor() * along * (isProduct() ? ray2 : along) : 0;
  }

  /** Returns what the term, times its row's weight, adds to the Lagrangian of each variable. */
  List<WeightedTerm> weighted(double weight) {
    if (!isProduct()) {
      return List.of(new WeightedTerm(variable, curve, weight, false, row.isEmpty()));
    }
    return List.of(
        new WeightedTerm(variable, Curve.line(curve.slope(x, 1) * x2), weight, true, row.isEmpty()),
        new WeightedTerm(variable2, Curve.line(curve.value(x)), weight, true, row.isEmpty()));
  }

  /** A variable's term, or its share of the tangent plane of a product, with its row's weight. */
  record WeightedTerm(
      String variable, Curve curve, double weight, boolean ofProduct, boolean ofObjective) {
    static final Codec<WeightedTerm> CODEC =
        Codec.of(
            (term, out) -> {
              Curve.CODEC.write(term.curve, out.text(term.variable));
              out.number(term.weight, 0).flag(term.ofProduct).flag(term.ofObjective);
            },
            in ->
                new WeightedTerm(
                    in.text(), Curve.CODEC.read(in), in.number(0), in.flag(), in.flag()));
  }
}
