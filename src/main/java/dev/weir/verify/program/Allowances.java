package dev.weir.verify.program;

import dev.weir.Status;
import dev.weir.model.Block;
import dev.weir.table.answer.ProgramAnswer.Activity;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.program.Padding.Entry;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells {@link Padding} what the tests forgive, and which written numbers each allowance grows
 * with. The passes report to it as they go. At first it only notes what is in doubt; for a subject
 * that is, they run again, and it hands on the entries.
 */
final class Allowances {
  /** The sum of the objective or, in a proof of infeasibility, of the margin. */
  static final String CLAIM = "the claim";

  /** A bound this large is no number of the program's own. */
  private static final double NO_BOUND = 1e20;

  /** The written numbers that can be padded. */
  enum Subject {
    /** A first-order answer misses rows by T · terms / 100, so true terms may be 1e4 too large. */
    VALUES(1e-2),
    /** A true ray rises by 1e-10 of its parts, which is 1e-4 of a thin gain of 1e-6. */
    RAY(1e-4),
    /** A slope that is left must not cost a proof more than a tenth. */
    PRICES(0.1);

    /** The share of what counts by which a padded sum may be wrong. */
    final double allowed;

    Subject(double allowed) {
      this.allowed = allowed;
    }

    double allowed(Claims claims) {
      return this == VALUES ? Math.max(allowed, Math.sqrt(claims.allowed())) : allowed;
    }
  }

  final EnumSet<Subject> inDoubt = EnumSet.noneOf(Subject.class);

  private final ProgramRules rules;
  private final @Nullable Subject wanted;
  private final boolean rowsSizeClaim;
  private final Consumer<Entry> out;

  /**
   * Hands on one subject's entries, or none.
   *
   * @param rowsSizeClaim whether the rows' terms at their prices stand in for the objective's
   */
  Allowances(
      ProgramRules rules, @Nullable Subject wanted, boolean rowsSizeClaim, Consumer<Entry> out) {
    this.rules = rules;
    this.wanted = wanted;
    this.rowsSizeClaim = rowsSizeClaim;
    this.out = out;
  }

  /** Returns the name of the sum of curvatures that belongs to a sum. */
  static String bendOf(String sum) {
    return "the curvature of " + sum;
  }

  void term(TermAtPoint term, double weight) {
    if (wanted == null) {
      return;
    }
    String row = term.row().isEmpty() ? CLAIM : ofRow(term.row());
    // Any other function sets a scale of its own for its variable.
    boolean scaled = !term.isHomogeneous();
    switch (wanted) {
      case VALUES -> {
        parts(row, term, term.value(), scaled);
        if (rowsSizeClaim && !term.row().isEmpty()) {
          parts(CLAIM, term, weight * term.value(), scaled);
        }
      }
      case RAY -> {
        parts(row, term, term.growth(), false, term.curve().creeps(term.ray()));
        parts(bendOf(row), term, term.bend(), false);
      }
      case PRICES -> {
        boolean accounted = term.row().isEmpty() || !term.isLinear();
        for (TermAtPoint.WeightedTerm each : term.weighted(weight)) {
          double slope = each.weight() * each.curve().slope(term.x(), 1);
          out.accept(Entry.part(ofVariable(each.variable()), term.row(), slope, false, accounted));
        }
        if (rowsSizeClaim || term.variable().equals(TermAtPoint.ONE) || term.curve().shift() != 0) {
          out.accept(Entry.part(CLAIM, term.row(), weight * term.value(), false, accounted));
        }
      }
    }
  }

  /**
   * Takes a row.
   *
   * @param miss by how much it misses its bounds
   */
  void row(Activity row, RowSum sum, double miss, double weight) {
    String name = ofRow(row.constraint());
    double error =
        Math.max(rules.needsFeasiblePoint() ? miss : 0, Math.abs(row.activity() - sum.value()));
    own(Subject.VALUES, name, Math.max(stated(row.lower()), stated(row.upper())), error);
    own(Subject.RAY, name, 0, outward(row, sum.growth()));
    own(Subject.RAY, bendOf(name), 0, outward(row, sum.curvature()));
    if (wanted == Subject.PRICES && weight != 0) {
      double bound = weight > 0 ? row.upper() : row.lower();
      boolean claimed = rowsSizeClaim || rules.claims().is(Status.INFEASIBLE);
      out.accept(Entry.part(CLAIM, row.constraint(), claimed ? weight * bound : 0, false, false));
    }
  }

  /**
   * Takes a variable, with its fall in the Lagrangian.
   *
   * @param setSlope the size of its set's multiplier
   */
  void variable(Slice slice, Slice.Fall fall, double setSlope) {
    VariableAtPoint point = slice.point();
    if (wanted == Subject.VALUES) {
      String name = "the bounds of " + point.name();
      out.accept(Entry.of(name, Math.max(stated(slice.lower()), stated(slice.upper())), 0));
      out.accept(Entry.part(name, point.name(), point.x(), false, false));
    }
    boolean stopped = Double.isFinite(fall.at()) && fall.at() != 0;
    double held =
        setSlope + (stopped && rules.claims().is(Status.INFEASIBLE) ? Math.abs(slice.linear()) : 0);
    if (!rules.claims().is(Status.UNBOUNDED)) {
      double stated = wanted == null ? Math.max(held, slice.costSize()) : held;
      own(Subject.PRICES, ofVariable(point.name()), stated, Math.abs(fall.slope()));
    }
  }

  /** Takes a set, with by how much the point and the ray leave it. */
  void set(Block block, List<Slice> members, double miss, double rise) {
    String name = "the block '" + block.name() + "'";
    own(Subject.VALUES, name, block.size(), miss);
    own(Subject.RAY, name, 0, rise);
    if (wanted == Subject.VALUES || wanted == Subject.RAY) {
      for (Slice slice : members) {
        double part = wanted == Subject.RAY ? slice.point().ray() : slice.point().x();
        out.accept(Entry.part(name, slice.point().name(), part, false, false));
      }
    }
  }

  private void own(Subject subject, String sum, double stated, double error) {
    boolean floored =
        rules.early() && subject != Subject.RAY && !rules.claims().is(Status.INFEASIBLE);
    double forgiven = floored && error <= rules.claims().allowed() ? 0 : error;
    if (Padding.isInDoubt(forgiven, stated, subject.allowed(rules.claims()))) {
      inDoubt.add(subject);
    }
    if (subject == wanted) {
      out.accept(Entry.of(sum, stated, forgiven));
    }
  }

  private void parts(String sum, TermAtPoint term, double part, boolean accounted) {
    parts(sum, term, part, term.isQuadratic(), accounted);
  }

  private void parts(
      String sum, TermAtPoint term, double part, boolean quadratic, boolean accounted) {
    out.accept(Entry.part(sum, term.variable(), part, quadratic, accounted));
    if (term.isProduct()) {
      out.accept(Entry.part(sum, term.variable2(), part, quadratic, accounted));
    }
  }

  private static double outward(Activity row, double change) {
    return Double.isFinite(change > 0 ? row.upper() : row.lower()) ? Math.abs(change) : 0;
  }

  private static double stated(double bound) {
    return Math.abs(bound) < NO_BOUND ? Math.abs(bound) : 0;
  }

  private static String ofRow(String name) {
    return "the constraint '" + name + "'";
  }

  private static String ofVariable(String name) {
    return "the slope of '" + name + "'";
  }
}
