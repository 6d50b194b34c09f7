package dev.weir.verify.program;

import dev.weir.verify.claims.Faults;
import java.io.Serializable;
import java.util.EnumSet;

/** What the rows or the variables of some parts add up to. */
final class ProgramSums implements Serializable {
  private static final long serialVersionUID = 1;

  final Faults faults = new Faults();
  final RowSum objective = new RowSum();
  final EnumSet<Allowances.Subject> inDoubt = EnumSet.noneOf(Allowances.Subject.class);
  long variables;
  long constraints;
  boolean curved;
  double maxViolation;

  /** Whether some constraint is violated by more than the rounding of its terms. */
  boolean beyondRounding;

  /** Σ weight · (row − bound) at the written point, and the sum of the sizes of its parts. */
  double penalty;

  double penaltySize;

  /** Σ |weight| · the row's miss. */
  double pricedMisses;

  /** How far the Lagrangian's minimum lies below its value at the written point. */
  double fall;

  /** The steepest relative slope of a variable that could go without end, and its name. */
  double steepest;

  String steepestName = "";

  /** The same of those that are in no set, whose slopes rest on no multiplier of the check's. */
  double steepestAlone;

  boolean hasSets;

  /** What their slopes, beyond the rounding of a sum, could add to the fall; it may be infinite. */
  double heldBack;

  /** Twice the objective's change if all variables go halfway to 0, and that term by term. */
  double netChange;

  double grossChange;

  /** The objective's largest |coefficient|, and the sum of those of terms that fade to 0. */
  double largestCost;

  double fadingCosts;

  private final ProgramRules rules;

  ProgramSums(ProgramRules rules) {
    this.rules = rules;
  }

  /** Returns by how much a fall's relative slope is over the limit. */
  double excessSlope(Slice slice, Slice.Fall found, double setSlope) {
    return Math.max(0, relativeSlope(slice, found, setSlope) - rules.allowedSlope());
  }

  boolean isTooSteep() {
    return steepest > Faults.SLACK * rules.allowedSlope() + ProgramRules.SUM_ROUNDING;
  }

  void addChange(double change) {
    if (Double.isFinite(change)) {
      netChange += 2 * change;
      grossChange += 2 * Math.abs(change);
    }
  }

  void addFall(Slice slice, Slice.Fall found, double setSlope, boolean inSet) {
    fall += found.amount();
    fadingCosts += slice.fadingCosts(found);
    hasSets |= inSet;
    if (Double.isInfinite(found.at())) {

      double relative = relativeSlope(slice, found, setSlope);
      heldBack += relative > ProgramRules.SUM_ROUNDING ? found.heldBack() : 0;
      steepestAlone = Math.max(steepestAlone, inSet ? 0 : relative);
      noteSlope(relative, slice.point().name());
    }
  }

  void addAll(ProgramSums other) {
    faults.addAll(other.faults);
    objective.addAll(other.objective);
    inDoubt.addAll(other.inDoubt);
    variables += other.variables;
    constraints += other.constraints;
    curved |= other.curved;
    maxViolation = Math.max(maxViolation, other.maxViolation);
    beyondRounding |= other.beyondRounding;
    penalty += other.penalty;
    penaltySize += other.penaltySize;
    pricedMisses += other.pricedMisses;
    fall += other.fall;

    steepestAlone = Math.max(steepestAlone, other.steepestAlone);
    hasSets |= other.hasSets;
    heldBack += other.heldBack;
    netChange += other.netChange;
    grossChange += other.grossChange;
    largestCost = Math.max(largestCost, other.largestCost);
    fadingCosts += other.fadingCosts;
    noteSlope(other.steepest, other.steepestName);
  }

  private double relativeSlope(Slice slice, Slice.Fall found, double setSlope) {
    return Math.abs(found.slope()) / (rules.slopeFloor() + slice.slopeSize() + setSlope);
  }

  private void noteSlope(double relative, String name) {
    if (!(relative <= steepest)) {
      steepest = Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative;
      steepestName = name;
    }
  }
}
