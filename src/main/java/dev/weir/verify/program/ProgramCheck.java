package dev.weir.verify.program;

import dev.weir.Status;
import dev.weir.table.ProgramInput;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Judges a program's answer, certificate or ray by the sums of the tasks. */
public final class ProgramCheck {
  /** Beside the first release's floor of 1, an objective below this size went unjudged. */
  private static final double TINY = 1e-3;

  private final ProgramInput input;
  private final boolean unitFree;
  private final Claims claims;
  private final double sense;
  private final double constant;
  private final ProgramSums sums;
  private final Faults faults;

  public ProgramCheck(ProgramInput input, JoinedProgram tables, Claims claims, boolean unitFree) {
    this.input = input;
    this.unitFree = unitFree;
    this.claims = claims;
    this.sense = input.maximize() ? -1 : 1;
    this.constant = input.constant();
    ProgramTasks tasks = new ProgramTasks(claims, sense, unitFree);
    this.sums = tasks.newSums();
    this.faults = sums.faults;
    tasks.checkRows(tables).forEach(sums::addAll);
    tasks.checkVariables(tables).forEach(sums::addAll);
  }

  public Verdict verdict() {
    if (claims.is(Status.INFEASIBLE)) {
      return faults.verdict(List.of(checkCertificate()));
    }
    List<String> findings = new ArrayList<>();
    findings.add(
        Faults.words(
            "The %s variables keep to their bounds and sets, and the worst violation of the %s constraints is %s.",
            sums.variables, sums.constraints, Faults.roughly(sums.maxViolation)));
    if (!sums.beyondRounding && sums.constraints > 0) {
      findings.add("The point is feasible: no constraint is violated beyond rounding.");
    }
    if (claims.is(Status.UNBOUNDED)) {
      findings.add(checkRay());
    } else {
      checkFigures(findings);
    }
    return faults.verdict(findings);
  }

  private void checkFigures(List<String> findings) {
    double objective = sums.objective.value + constant;
    claims.checkObjective(objective, Math.abs(constant) + sums.objective.size, faults);
    if (claims.maxViolation() * Faults.SLACK + Faults.ROUNDING < sums.maxViolation) {
      String sentence = "The worst violation is %s, but the summary says %s.";
      faults.add(
          Kind.SUMMARY,
          sentence,
          Faults.roughly(sums.maxViolation),
          Faults.roughly(claims.maxViolation()));
    }
    if (sums.isTooSteep()) {
      if (claims.is(Status.OPTIMAL)) {
        failOnSlope("no bound");
      }
      findings.add(
          Faults.words(
              "The objective is %s. The prices prove no bound, and the status is %s.",
              objective, claims.status()));
      return;
    }
    double bound = objective + sense * (sums.penalty - sums.fall);
    double size = Math.abs(objective) + Math.abs(bound);
    double parts =
        Math.abs(constant) + sums.objective.size + sums.penaltySize + Math.abs(sums.fall);
    double leeway = 10 * Faults.ROUNDING * (unitFree ? parts : 1 + parts);
    double scale = 1 + size;
    if (claims.is(Status.OPTIMAL)) {
      scale = unitFree ? unitFreeScale(size) : checkFirstRelease(objective, size);
    }
    findings.add(claims.checkProof(sense, objective, bound, scale, leeway, faults));
    if (sums.heldBack > leeway) {
      findings.add(
          Faults.words(
              "That bound is not strict. Variables that could go without end: %s, on relative slopes of at most %s, which it takes as 0.",
              sums.loose, Faults.roughly(sums.steepest)));
    }
  }

  /** Returns the objective's size, without what any constant adds to it. */
  private double unitFreeScale(double size) {
    double terms = 2 * sums.objectiveChange;
    double least = 1e-6 * (terms > 0 ? terms : sums.penaltySize) + sums.fadingCosts;
    return Math.max(least, Math.min(size, 2 * terms + Math.abs(sums.penalty - sums.fall)));
  }

  /**
   * The first release's prices cannot tell its true results from its false ones, so a small linear
   * program is searched for a better point.
   *
   * @return what the gap is relative to
   */
  private double checkFirstRelease(double objective, double size) {
    boolean tiny = sums.largestCost > 0 && size + sums.largestCost < TINY;
    double scale = (tiny ? sums.largestCost : 1) + size;
    Optional<BetterPoint> search = BetterPoint.in(input, sums.variables + sums.constraints);
    if (search.isEmpty()) {
      return scale;
    }
    double better = search.get().search(objective, 10 * claims.allowed() * scale);
    if (!Double.isNaN(better)) {
      String sentence = "The status is optimal at %s, but a feasible point has the objective %s.";
      faults.add(Kind.PROOF, sentence, objective, better);
    }
    return 1 + size;
  }

  private String checkCertificate() {
    double least = sums.penalty - sums.fall;
    if (sums.isTooSteep()) {
      failOnSlope("no conflict");
    } else if (!(least > 1e-15 * sums.penaltySize)) {
      faults.add(
          Kind.PROOF,
          "The status is infeasible, but the weighted constraints can fall to %s, so they prove no conflict.",
          least);
    }
    return Faults.words(
        "The program is infeasible: the constraints, added up with their weights, are violated by at least %s at every point.",
        least);
  }

  private String checkRay() {
    if (!sums.objective.fallsWithoutEnd(sense)) {
      faults.add(
          Kind.PROOF,
          "The status is unbounded, but the objective does not improve without end along the ray.");
    }
    return "The program is unbounded: the ray keeps to every constraint, and the objective improves along it without end.";
  }

  private void failOnSlope(String what) {
    String sentence =
        "The status is %s, but the prices prove %s: the variable '%s' can go without end, on a relative slope of %s.";
    faults.add(
        Kind.PROOF,
        sentence,
        claims.status(),
        what,
        sums.steepestName,
        Faults.roughly(sums.steepest));
  }
}
