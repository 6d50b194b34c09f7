package dev.weir.verify.program;

import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.io.Workspace;
import dev.weir.io.read.ProgramReader;
import dev.weir.io.read.ResultReader;
import dev.weir.table.Located;
import dev.weir.table.ProgramInput;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.program.Allowances.Subject;
import dev.weir.verify.program.Padding.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Judges a program's answer, certificate or ray by the sums of the tasks. */
public final class ProgramCheck {
  private final WrittenResult result;
  private final ProgramInput input;
  private final JoinedProgram tables;
  private final Parts<Slice> slices;
  private final ProgramRules rules;
  private final Claims claims;
  private final ProgramSums sums;
  private final Faults faults;

  private ProgramCheck(
      WrittenResult result, ProgramInput input, JoinedProgram tables, boolean early) {
    this.result = result;
    this.input = input;
    this.tables = tables;
    this.claims = result.claims();
    this.faults = result.faults();
    this.rules = new ProgramRules(claims, input.maximize() ? -1 : 1, early);
    this.slices = new ProgramTasks(rules).slices(tables);
    this.sums = new ProgramTasks(rules).sums(tables, slices);
    faults.addAll(sums.faults);
  }

  /**
   * Holds every result to the same rules. One that fails them, and that version 1.0 could have
   * written, is tried under that version's, and the verdict says so.
   */
  public static Verdict check(WrittenResult result) {
    Workspace workspace = result.workspace();
    ProgramInput input =
        ProgramReader.read(
            workspace,
            result.required("program"),
            result.options().flag("maximize"),
            result.options().flag("relax-integers"),
            warning -> {});
    JoinedProgram tables =
        JoinedProgram.join(
            input,
            ResultReader.values(workspace, result.folder()).parts().map(Located::value),
            ResultReader.activities(workspace, result.folder()).parts().map(Located::value),
            result.claims());
    Verdict verdict = new ProgramCheck(result, input, tables, false).verdict();
    if (verdict.holds() || result.states("leftover_slope")) {
      return verdict;
    }
    return new ProgramCheck(new WrittenResult(workspace, result.folder()), input, tables, true)
        .verdict();
  }

  private Verdict verdict() {
    List<String> findings = new ArrayList<>();
    if (rules.early()) {
      findings.add(
          "Its summary names no version, and it meets only the looser rules of version 1.0. Solve again for a full proof.");
    }
    if (sums.curved) {
      result.unchecked("that the program is convex, which solve checks");
    }
    if (claims.isOfRounding()) {
      faults.add(Kind.SUMMARY, "The status is %s, but no program is rounded.", claims.status());
    }
    result.checkLimit();
    double violation = sums.maxViolation;
    if (!claims.is(Status.INFEASIBLE) || !sums.hasSets) {
      result.compare("max_violation", violation, (Faults.SLACK - 1) * violation + 1e-12);
    }
    if (claims.is(Status.INFEASIBLE)) {
      findings.add(checkCertificate());
      return result.verdict(findings);
    }
    findings.add(
        Faults.words(
            "The values of %s keep to their bounds and sets, and the worst violation among %s is %s.",
            Faults.count(sums.variables, "variable"),
            Faults.count(sums.constraints, "constraint"),
            Faults.roughly(violation)));
    if (!sums.beyondRounding && sums.constraints > 0) {
      findings.add("The point is feasible: no constraint is violated beyond rounding.");
    }
    findings.addAll(claims.is(Status.UNBOUNDED) ? List.of(checkRay()) : checkAnswer());
    return result.verdict(findings);
  }

  private List<String> checkAnswer() {
    BoundCheck bound = new BoundCheck(result, input, rules, sums);
    boolean bounded = !sums.isTooSteep();
    if (!bounded && (claims.is(Status.OPTIMAL) || !Double.isNaN(claims.bound()))) {
      failOnSlope("no bound");
    }
    List<String> findings = bounded ? bound.check() : bound.checkNone();
    Entry claim = bound.claim();
    boolean rowsSizeClaim = sums.grossChange == 0 && claim.error() > 0;
    checkPadding(Subject.VALUES, rowsSizeClaim, claim);
    if (bounded && !Double.isNaN(claims.bound())) {
      checkPadding(
          Subject.PRICES, rowsSizeClaim, rowsSizeClaim ? claim : Entry.of(Allowances.CLAIM, 0, 0));
    }
    return findings;
  }

  private String checkCertificate() {
    result.requireBlank("objective");
    BoundCheck.requireNoBound(result);
    double least = sums.penalty - sums.fall;
    if (sums.isTooSteep()) {
      failOnSlope("no conflict");
    } else if (!(least > rules.leastConflict() * sums.penaltySize)) {
      faults.add(
          Kind.PROOF,
          "The status is infeasible, but the weighted constraints can fall to %s, so they prove no conflict.",
          least);
    }
    checkPadding(Subject.PRICES, false, Entry.of(Allowances.CLAIM, least, 0));
    return Faults.words(
        "The program is infeasible: the constraints, added up with their weights, are violated by at least %s at every point.",
        least);
  }

  private String checkRay() {
    double objective = sums.objective.value() + input.constant();
    if (result.hasVersion() || !Double.isNaN(claims.objective())) {
      result.checkObjective(objective, Math.abs(input.constant()) + sums.objective.size);
    }
    result.checked("objective");
    BoundCheck.requireNoBound(result);
    if (!sums.objective.fallsWithoutEnd(rules.sense(), rules)) {
      faults.add(
          Kind.PROOF,
          "The status is unbounded, but the objective does not improve without end along the ray.");
    }
    double gain = -rules.sense() * sums.objective.growth();
    double bend = Math.max(0, rules.sense() * sums.objective.curvature());
    checkPadding(Subject.VALUES, false, Entry.of(Allowances.CLAIM, 0, 0));
    checkPadding(
        Subject.RAY,
        false,
        Entry.of(Allowances.CLAIM, Math.max(0, gain), Math.max(0, -gain)),
        Entry.of(Allowances.bendOf(Allowances.CLAIM), 0, bend));
    return "The program is unbounded: the ray keeps to every constraint, and the objective improves along it without end.";
  }

  /** Takes the sums of the claim itself, which only the driver knows. */
  private void checkPadding(Subject subject, boolean rowsSizeClaim, Entry... claim) {
    double allowed = subject.allowed(claims);
    boolean inDoubt =
        sums.inDoubt.contains(subject)
            || Stream.of(claim)
                .anyMatch(own -> Padding.isInDoubt(own.error(), own.size(), allowed));
    if (!inDoubt || !faults.isEmpty()) {
      return;
    }
    Parts<Entry> entries =
        new ProgramTasks(rules)
            .entries(tables, slices, subject, rowsSizeClaim)
            .concat(result.workspace().engine().of(List.of(claim), Padding.CODEC));
    String what = subject.name().toLowerCase(Locale.ROOT);
    Runnable unsettled =
        () ->
            result.unchecked("whether huge entries of the " + what + " cancel, far from any bound");
    Padding.find(entries, allowed, claims.parts(), unsettled)
        .ifPresent(
            padded ->
                faults.add(
                    Kind.PROOF,
                    "Huge entries of the %s cancel, and hide an error of %s in %s, where the program's own numbers come to %s.",
                    what,
                    padded.error(),
                    padded.sum(),
                    padded.counted()));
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
