package dev.weir.verify.program;

import dev.weir.verify.claims.Faults;
import java.io.Serializable;

/** What the rows or the variables of some parts add up to. */
final class ProgramSums implements Serializable {
  private static final long serialVersionUID = 1;

  final Faults faults = new Faults();
  final RowSum objective = new RowSum();
  long variables;
  long constraints;
  double maxViolation;

  /** Whether some constraint is violated by more than the rounding of its terms. */
  boolean beyondRounding;

  /** Σ weight · (row − bound) at the written point, and the sum of the sizes of its parts. */
  double penalty;

  double penaltySize;

  /** How far the Lagrangian's minimum lies below its value at the written point. */
  double fall;

  /** The variables that could go without end, and the one with the steepest relative slope. */
  long loose;

  double steepest;
  String steepestName = "";

  /** What their slopes could add to the fall; it may be infinite. */
  double heldBack;

  /** The sum of the objective's terms' absolute changes, were the variables to go halfway to 0. */
  double objectiveChange;

  /**
   * The largest absolute coefficient in the objective, and the sum of those of terms that fade to
   * 0.
   */
  double largestCost;

  double fadingCosts;

  private final double slopeFloor;
  private final double slopeLimit;

  /** Lets a variable that could go without end keep a slope of limit · (floor + its parts). */
  ProgramSums(double slopeFloor, double slopeLimit) {
    this.slopeFloor = slopeFloor;
    this.slopeLimit = slopeLimit;
  }

  /** Returns by how much a fall's relative slope is over the limit. */
  double excessSlope(Slice slice, Slice.Fall found, double setSlope) {
    return Math.max(0, relativeSlope(slice, found, setSlope) - slopeLimit);
  }

  boolean isTooSteep() {
    return steepest > Faults.SLACK * slopeLimit + 1e-13;
  }

  private double relativeSlope(Slice slice, Slice.Fall found, double setSlope) {
    return Math.abs(found.slope()) / (slopeFloor + slice.slopeSize() + setSlope);
  }

  void addFall(Slice slice, Slice.Fall found, double setSlope) {
    fall += found.amount();
    fadingCosts += slice.fadingCosts(found);
    if (Double.isInfinite(found.at())) {
      loose++;
      heldBack += found.heldBack();
      noteSlope(relativeSlope(slice, found, setSlope), slice.point().name());
    }
  }

  ProgramSums addAll(ProgramSums other) {
    faults.addAll(other.faults);
    objective.addAll(other.objective);
    variables += other.variables;
    constraints += other.constraints;
    maxViolation = Math.max(maxViolation, other.maxViolation);
    beyondRounding |= other.beyondRounding;
    penalty += other.penalty;
    penaltySize += other.penaltySize;
    fall += other.fall;
    loose += other.loose;
    heldBack += other.heldBack;
    objectiveChange += other.objectiveChange;
    largestCost = Math.max(largestCost, other.largestCost);
    fadingCosts += other.fadingCosts;
    noteSlope(other.steepest, other.steepestName);
    return this;
  }

  private void noteSlope(double relative, String name) {
    if (!(relative <= steepest)) {
      steepest = Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative;
      steepestName = name;
    }
  }
}
