package dev.weir.verify.program;

import dev.weir.BoundKind;
import dev.weir.Status;
import dev.weir.table.ProgramInput;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.WrittenResult;
import java.util.List;
import java.util.Optional;

/**
 * Checks a program's objective, bound and gap, and what the summary says that the bound rests on.
 */
final class BoundCheck {
  /** An objective that cancels to 0 still has this share of its terms for a size. */
  private static final double SIZE_OF_ZERO = 1e-6;

  /** Where the terms nearly cancel, no gap is asked for below this share of them. */
  private static final double FINEST_GAP = 1e-12;

  /** Beside version 1.0's floor of 1, an objective below this size went unjudged. */
  private static final double TINY = 1e-3;

  private final WrittenResult result;
  private final ProgramInput input;
  private final ProgramRules rules;
  private final ProgramSums sums;
  private final Claims claims;
  private final double sense;
  private final double objective;

  /** How far the objective is from the bound that the prices prove, and from the summary's. */
  private final double distance;

  private final double writtenDistance;

  /** How far plain sums can move the objective, and the bound. */
  private final double objectiveRounding;

  private final double boundRounding;

  BoundCheck(WrittenResult result, ProgramInput input, ProgramRules rules, ProgramSums sums) {
    this.result = result;
    this.input = input;
    this.rules = rules;
    this.sums = sums;
    this.claims = result.claims();
    this.sense = rules.sense();
    this.objective = sums.objective.value() + input.constant();
    this.distance = sums.fall - sums.penalty;
    this.writtenDistance = sense * (claims.objective() - claims.bound());
    double terms = Math.abs(input.constant()) + sums.objective.size;
    this.objectiveRounding = 10 * ProgramRules.SUM_ROUNDING * terms;
    this.boundRounding = objectiveRounding + 10 * ProgramRules.SUM_ROUNDING * sums.penaltySize;
  }

  static void requireNoBound(WrittenResult result) {
    result.requireBlank("bound", "gap", "leftover_slope");
    result.compareText("bound_kind", BoundKind.NONE.toString());
  }

  /** Checks an answer whose prices prove no bound. */
  List<String> checkNone() {
    result.checkObjective(objective, sizeOfRounding(objective, objectiveRounding));
    requireNoBound(result);
    String sentence = "The objective is %s. No bound is claimed, and the status is %s.";
    return List.of(Faults.words(sentence, objective, claims.status()));
  }

  List<String> check() {
    if (Double.isNaN(claims.bound()) && !claims.is(Status.OPTIMAL) && result.states("bound_kind")) {
      return checkNone();
    }
    double bound = objective - sense * distance;
    double scale = rules.early() ? checkEarly(bound) : size(distance);
    double floor = rules.early() ? 1 + sums.penaltySize : 0;
    double boundSize = sizeOfRounding(Math.abs(objective) + Math.abs(bound) + floor, boundRounding);
    Proof proof =
        new Proof(
            sense,
            objective,
            bound,
            scale,
            sizeOfRounding(objective, objectiveRounding),
            boundSize);
    result.checkObjective(objective, proof.objectiveSize());
    // A point that gains from its misses can meet the bound far from the optimum.
    double doubt = rules.early() ? Math.abs(distance) : Math.max(distance, sums.pricedMisses);
    double provenGap = doubt <= 0 ? 0 : doubt / scale;
    double gap = rules.early() || Double.isNaN(claims.bound()) ? provenGap : checkGap();
    if (Double.isNaN(claims.bound())) {
      result.requireBlank("gap");
    }
    String finding = result.checkBound(proof, provenGap, gap);
    return checkKind(proof)
        ? List.of(finding)
        : List.of(
            finding,
            Faults.words(
                "That bound is not strict. Variables that could go without end keep slopes of up to %s of their parts, which it takes as 0.",
                Faults.roughly(
                    result.states("leftover_slope")
                        ? result.summary().number("leftover_slope")
                        : sums.steepest)));
  }

  /**
   * Returns the objective's own entry for {@link Padding}: its size, and what is forgiven of it.
   */
  Padding.Entry claim() {
    double error = Math.abs(claims.objective() - objective);
    if (!Double.isNaN(claims.bound())) {
      error = Math.max(error, sense * (claims.bound() - objective) + distance);
    }
    if (claims.is(Status.OPTIMAL)) {
      error = Math.max(error, Math.max(distance, sums.pricedMisses));
    }
    boolean zero = Math.abs(objective) <= ProgramRules.FLAT * sums.objective.size;
    double stated =
        (zero ? 0 : Math.abs(objective)) + Math.abs(input.constant()) + sums.fadingCosts;
    boolean floored = rules.early() && error <= claims.allowed();
    return Padding.Entry.of(Allowances.CLAIM, stated, floored || Double.isNaN(error) ? 0 : error);
  }

  /** Checks that the summary's gap is that of its bound, and returns it. */
  private double checkGap() {
    double doubt = Math.max(Math.abs(writtenDistance), sums.pricedMisses);
    double size = size(writtenDistance);
    double gap = doubt == 0 ? 0 : doubt / size;
    double allowed = (Faults.SLACK - 1) * gap + (size > 0 ? boundRounding / size : 0);
    // The solver counts fewer terms as fading, which can only make its gap larger.
    boolean cautious = sums.fadingCosts > 0 && claims.gap() > gap;
    result.compare("gap", cautious ? claims.gap() : gap, allowed);
    return gap;
  }

  /** Checks what the summary says that its bound rests on, and returns whether it is strict. */
  private boolean checkKind(Proof proof) {
    double followed = sense * (claims.bound() - proof.bound()) + sums.heldBack;
    boolean strict = sums.steepestAlone <= ProgramRules.SUM_ROUNDING || followed <= proof.leeway();
    if (rules.early() || !result.states("leftover_slope")) {
      return sums.heldBack <= proof.leeway();
    }
    double written = result.summary().number("leftover_slope");
    BoundKind kind =
        written == 0 && strict ? BoundKind.LAGRANGIAN : BoundKind.LAGRANGIAN_WITHIN_TOLERANCE;
    result.compareText("bound_kind", kind.toString());
    result.checked("leftover_slope");
    // A run and its check may split a curved term into different parts.
    double least =
        kind == BoundKind.LAGRANGIAN ? 0 : sums.steepestAlone / 2 - ProgramRules.SUM_ROUNDING;
    // A run prices the sets that it was given or has found in its own way, and may own up to more.
    if (!(written >= Math.max(0, least) && written <= rules.allowedSlope())) {
      String sentence = "The summary's leftover_slope is written as %s, but is %s.";
      result.faults().add(Kind.SUMMARY, sentence, written, sums.steepest);
    }
    return kind == BoundKind.LAGRANGIAN;
  }

  /** Returns the objective's size, given its distance from a bound. */
  private double size(double toBound) {
    double size =
        Math.min(
            Math.abs(objective) + Math.abs(sense * objective - toBound),
            Math.abs(sums.netChange) + Math.abs(sums.netChange - toBound));
    double terms = sums.grossChange > 0 ? sums.grossChange : sums.penaltySize;
    double share =
        size <= ProgramRules.FLAT * terms
            ? SIZE_OF_ZERO
            : Math.min(SIZE_OF_ZERO, FINEST_GAP / claims.tolerance());
    return Math.max(size, share * terms + sums.fadingCosts);
  }

  /** Returns the size of which the usual share is the rounding of a figure and of its sum. */
  private static double sizeOfRounding(double figure, double rounding) {
    return Math.abs(figure) + rounding / (10 * Faults.ROUNDING);
  }

  /**
   * Version 1.0's prices cannot tell its true results from its false ones, so a small linear
   * program is searched for a better point.
   *
   * @return what the gap is relative to
   */
  private double checkEarly(double bound) {
    double size = Math.abs(objective) + Math.abs(bound);
    if (!claims.is(Status.OPTIMAL)) {
      return 1 + size;
    }
    boolean tiny = sums.largestCost > 0 && size + sums.largestCost < TINY;
    double scale = (tiny ? sums.largestCost : 1) + size;
    Optional<BetterPoint> search = BetterPoint.in(input, sums.variables + sums.constraints);
    if (search.isEmpty()) {
      return scale;
    }
    double better = search.get().search(objective, 10 * claims.allowed() * scale);
    if (!Double.isNaN(better)) {
      String sentence = "The status is optimal at %s, but a feasible point has the objective %s.";
      result.faults().add(Kind.PROOF, sentence, objective, better);
    }
    return 1 + size;
  }
}
