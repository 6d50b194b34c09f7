package dev.weir.program.build;

import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.InputException;
import dev.weir.model.Term;
import dev.weir.table.Located;
import dev.weir.table.Places;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Checks that each row curves the way that its bounds, or the objective's sense, require. */
final class Convexity {
  /** A form that is semidefinite with its diagonal raised by this share is so but for rounding. */
  private static final double ROUNDING = 1e-10;

  /** An objective may miss by this share, as printed data does; the bound then pays for it. */
  private static final double LARGEST_RIDGE = 1e-4;

  private final Places places;
  private final boolean maximize;
  private final Map<Optional<String>, RowForm> forms = new LinkedHashMap<>();
  private double boundLoss;

  Convexity(Places places, boolean maximize) {
    this.places = places;
    this.maximize = maximize;
  }

  /** Returns by how much objectives that are not quite convex can lie below their tangents. */
  double boundLoss() {
    return boundLoss;
  }

  /**
   * Checks a term. A product or a square is set aside for {@link #finishGroup}.
   *
   * @param row its constraint, or null for the objective
   * @param second the number of a product's other variable; otherwise its own
   */
  void add(Located<Term> located, @Nullable Constraint row, int first, int second) {
    Term term = located.value();
    boolean product = term.variable2() != null;
    if (!product && (term.function().equals(Builtin.LINEAR) || term.scale() == 0)) {
      return;
    }
    boolean mustBeConvex = row == null ? !maximize : Double.isFinite(row.upper());
    boolean mustBeConcave = row == null ? maximize : Double.isFinite(row.lower());
    if (product || term.function().equals(Builtin.SQUARE)) {
      double coefficient = term.coefficient() * term.scale() * (product ? 1 : term.scale());
      RowForm form =
          forms.computeIfAbsent(
              Optional.ofNullable(term.row()),
              name -> new RowForm(row, mustBeConvex, mustBeConcave));
      form.add(first, second, coefficient, located.place());
      return;
    }
    boolean convex = term.coefficient() > 0 != term.function().isConcave();
    if (convex ? mustBeConcave : mustBeConvex) {
      throw refusal(
          located.place(),
          row,
          mustBeConvex,
          mustBeConcave,
          "this term is " + (convex ? "convex" : "concave"));
    }
  }

  /** Judges each row's products and squares in a group of variables, as one quadratic form. */
  void finishGroup(IntToDoubleFunction width) {
    for (RowForm form : forms.values()) {
      try {
        if ((form.mustBeConvex && !passes(form, form.plain, width))
            || (form.mustBeConcave && !passes(form, form.negated, width))) {
          throw refusal(
              form.place(),
              form.row,
              form.mustBeConvex,
              form.mustBeConcave,
              "its products and squares on this term's block, judged together, are not");
        }
      } catch (IllegalArgumentException e) {
        throw places.error(form.place(), "in " + describe(form.row) + ", " + e.getMessage());
      }
    }
    forms.clear();
  }

  private boolean passes(RowForm form, SymmetricMatrix matrix, IntToDoubleFunction width) {
    if (matrix.isSemidefinite(ROUNDING)) {
      return true;
    }
    double spread = matrix.weighDiagonal(j -> width.applyAsDouble(j) * width.applyAsDouble(j));
    if (form.row != null || !Double.isFinite(spread) || !matrix.isSemidefinite(LARGEST_RIDGE)) {
      return false;
    }
    double ridge = LARGEST_RIDGE;
    while (ridge > 100 * ROUNDING && matrix.isSemidefinite(ridge / 10)) {
      ridge /= 10;
    }
    boundLoss += ridge * spread;
    return true;
  }

  private InputException refusal(
      long place,
      @Nullable Constraint row,
      boolean mustBeConvex,
      boolean mustBeConcave,
      String fault) {
    String rule;
    if (row == null) {
      rule =
          maximize ? "is maximised, so it must be concave" : "is minimised, so it must be convex";
    } else if (mustBeConvex && mustBeConcave) {
      rule = "has two bounds, so it must be linear";
    } else {
      rule =
          mustBeConvex
              ? "has an upper bound, so it must be convex"
              : "has a lower bound, so it must be concave";
    }
    return places.error(
        place,
        "the program is not convex: "
            + describe(row)
            + " "
            + rule
            + ", but "
            + fault
            + "; check the signs"
            + (row == null ? ", and --maximize" : ", and the row's bounds"));
  }

  static String describe(@Nullable Constraint row) {
    return row == null ? "the objective" : "the row '" + row.name() + "'";
  }

  private static final class RowForm {
    final @Nullable Constraint row;
    final boolean mustBeConvex;
    final boolean mustBeConcave;
    final SymmetricMatrix plain = new SymmetricMatrix();
    final SymmetricMatrix negated = new SymmetricMatrix();
    private long firstPlace = Long.MAX_VALUE;
    private long firstSuspect = Long.MAX_VALUE;

    RowForm(@Nullable Constraint row, boolean mustBeConvex, boolean mustBeConcave) {
      this.row = row;
      this.mustBeConvex = mustBeConvex;
      this.mustBeConcave = mustBeConcave;
    }

    void add(int first, int second, double coefficient, long place) {
      if (mustBeConvex) {
        plain.add(first, second, coefficient);
      }
      if (mustBeConcave) {
        negated.add(first, second, -coefficient);
      }
      firstPlace = Math.min(firstPlace, place);
      if (first != second || (coefficient > 0 ? mustBeConcave : mustBeConvex)) {
        firstSuspect = Math.min(firstSuspect, place);
      }
    }

    /** Returns the first term that could be at fault. */
    long place() {
      return firstSuspect < Long.MAX_VALUE ? firstSuspect : firstPlace;
    }
  }
}
