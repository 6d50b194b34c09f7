package dev.weir.verify.claims;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.io.Workspace;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.Summary;
import dev.weir.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result folder under check, with the faults found so far. It notes which of the summary's keys
 * have been checked, so that the verdict can name all the others.
 */
public final class WrittenResult {
  /** These say what was asked, or are checked for every kind of result. */
  private static final Set<String> GIVEN =
      Set.of("format", "version", "command", "inputs", "options", "status");

  private final Workspace workspace;
  private final String folder;
  private final Summary summary;
  private final Claims claims;
  private final Faults faults = new Faults();
  private final Set<String> checked = new HashSet<>(GIVEN);
  private final Set<String> unchecked = new LinkedHashSet<>();

  /**
   * Opens a folder.
   *
   * @throws InputException if it has no summary that this release can read
   */
  public WrittenResult(Workspace workspace, String folder) {
    this.workspace = workspace;
    this.folder = folder;
    this.summary = Summary.read(workspace.storage(folder), folder);
    this.claims = Claims.of(summary, workspace.engine());
  }

  public Workspace workspace() {
    return workspace;
  }

  public String folder() {
    return folder;
  }

  public Summary summary() {
    return summary;
  }

  public Summary options() {
    return summary.object("options");
  }

  public Claims claims() {
    return claims;
  }

  public Faults faults() {
    return faults;
  }

  /** Returns a numeric option, or its usual value if the summary has none. */
  public double option(String name, double usual) {
    double value = options().number(name);
    return Double.isNaN(value) ? usual : value;
  }

  /** Returns where the input of a role is, if the run had one. */
  public @Nullable String path(String role) {
    return summary.input(role).map(InputDigest::path).orElse(null);
  }

  /** Likewise for an input that every such run has. */
  public String required(String role) {
    return summary
        .input(role)
        .orElseThrow(() -> new InputException("the summary names no " + role))
        .path();
  }

  /** Returns whether the summary names the version that wrote it, as all do from 1.2.0 on. */
  public boolean hasVersion() {
    return summary.keys().contains("version");
  }

  /** Returns whether a key must be right. A summary with no version may lack some. */
  public boolean states(String key) {
    return hasVersion() || summary.keys().contains(key.replaceFirst("(?s)\\..*", ""));
  }

  /** Holds the figure under a dotted key against its true value; one that is not finite is null. */
  public void compare(String key, double actual) {
    compare(key, actual, 10 * Faults.ROUNDING * Math.abs(actual));
  }

  /** Likewise, where the two may differ by so much. */
  public void compare(String key, double actual, double allowed) {
    checked(key);
    if (states(key)) {
      faults.compareFigure("The summary's", key, number(summary, key), actual, allowed);
    }
  }

  /** Holds the text under a key against the true one. */
  public void compareText(String key, String actual) {
    checked(key);
    if (states(key) && !summary.text(key).equals(actual)) {
      String sentence = "The summary's %s is written as '%s', but is '%s'.";
      faults.add(Faults.Kind.SUMMARY, sentence, key, summary.text(key), actual);
    }
  }

  /** Requires that the summary gives none of these figures. */
  public void requireBlank(String... keys) {
    Arrays.stream(keys).forEach(key -> compare(key, Double.NaN));
  }

  /** Notes keys that the caller has checked in a way of its own. */
  public void checked(String... keys) {
    checked.addAll(List.of(keys));
  }

  /** Notes something outside the summary that cannot be checked, in words for the user. */
  public void unchecked(String what) {
    unchecked.add(what);
  }

  /**
   * Checks the summary's objective, bound and gap, and its claim to be optimal or rounded.
   *
   * @return the finding, in a sentence
   */
  public String checkProof(Proof proof, boolean mayBeRounded) {
    if (claims.isOfRounding() && !mayBeRounded) {
      faults.add(
          Faults.Kind.SUMMARY, "The status is %s, but no rounding was asked for.", claims.status());
    }
    if (claims.is(Status.INFEASIBLE) || claims.is(Status.UNBOUNDED)) {
      faults.add(
          Faults.Kind.SUMMARY, "The status is %s, but the result has an answer.", claims.status());
    }
    checkObjective(proof.objective(), proof.objectiveSize());
    double provenGap = proof.provenGap();
    double written = claims.bound();

    double gap = Double.isNaN(written) ? Double.NaN : proof.gapTo(written);
    compare("gap", gap, proof.allowedGapError(gap));
    return checkBound(proof, provenGap, Double.isNaN(written) ? provenGap : gap);
  }

  /** Checks the summary's objective, given the size to which its rounding is relative. */
  public void checkObjective(double actual, double size) {
    checked("objective");
    boolean agrees =
        Double.isFinite(actual)
            ? Math.abs(claims.objective() - actual) <= 10 * Faults.ROUNDING * size
            : Double.isNaN(claims.objective());
    if (!agrees) {
      String sentence = "The tables give an objective of %s, but the summary says %s.";
      faults.add(Faults.Kind.OBJECTIVE, sentence, actual, claims.objective());
    }
  }

  /**
   * Checks the summary's bound, and its claim to be optimal. The bound may be weaker than the one
   * that the prices prove, as long as the status follows from it.
   *
   * @param provenGap the gap to the bound that the prices prove
   * @param gap the gap to the summary's bound, which the finding repeats
   * @return the finding, in a sentence
   */
  public String checkBound(Proof proof, double provenGap, double gap) {
    checked("bound");
    double written = claims.bound();
    boolean optimal = claims.is(Status.OPTIMAL);
    if (optimal && !(provenGap <= claims.allowed())) {
      String sentence =
          "The status is optimal, but the prices prove only a gap of %s, with a tolerance of %s.";
      faults.add(Faults.Kind.PROOF, sentence, Faults.roughly(provenGap), claims.tolerance());
    } else if (optimal && states("gap") && !(claims.gap() <= claims.allowed())) {
      String sentence = "The status is optimal, but the summary's gap is %s.";
      faults.add(Faults.Kind.SUMMARY, sentence, claims.gap());
    }
    // Huge prices that cancel widen the leeway, but must not buy a smaller gap.
    if (!Double.isNaN(written)
        && (!(proof.sense() * (written - proof.bound()) <= proof.leeway())
            || (!optimal && provenGap > Faults.SLACK * gap + claims.allowed()))) {
      String sentence = "The prices prove a bound of %s, but the summary says %s.";
      faults.add(Faults.Kind.BOUND, sentence, proof.bound(), written);
    }
    if (!Double.isFinite(gap)) {
      return Faults.words(
          "The objective is %s. The prices prove no gap, and the status, %s, claims none.",
          proof.objective(), claims.status());
    }
    return Faults.words(
            "The objective is %s, and the prices prove a bound of %s: a gap of %s",
            proof.objective(),
            Double.isNaN(written) ? proof.bound() : written,
            Faults.roughly(Double.isNaN(claims.gap()) ? gap : claims.gap()))
        + (optimal
            ? Faults.words(", within the tolerance of %s.", claims.tolerance())
            : ". The status is " + claims.status() + ", so it is not claimed to be optimal.");
  }

  /** Checks that a run that says it stopped at a limit had that limit, and came to it. */
  public void checkLimit() {
    if (!hasVersion()) {
      return;
    }
    if (claims.is(Status.TIME_LIMIT)
        ? !isTimed()
        : claims.is(Status.ITERATION_LIMIT) && !usedAllIterations()) {
      String sentence = "The status is %s, but the run came to no such limit.";
      faults.add(Faults.Kind.SUMMARY, sentence, claims.status());
    }
  }

  /** Returns whether a limit could have ended any part of the run. */
  public boolean mayHaveMetLimit() {
    return isTimed() || usedAllIterations();
  }

  private boolean isTimed() {
    return options().keys().contains("time-limit");
  }

  private boolean usedAllIterations() {
    double usual =
        isTimed() ? Double.POSITIVE_INFINITY : (double) Options.defaults().maxIterations();
    return summary.number("iterations") >= option("max-iterations", usual);
  }

  /** Returns the faults if there are any, and otherwise the findings and what went unchecked. */
  public Verdict verdict(List<String> findings) {
    List<String> left = new ArrayList<>(unchecked);
    List<String> keys = uncheckedKeys(summary, "");
    if (!keys.isEmpty()) {
      left.add("the summary's " + String.join(", ", keys));
    }
    left.add("history.csv and report.html");
    String limits =
        "Not checked: " + String.join("; ", left) + ". The options are taken as written.";
    return faults.verdict(Stream.concat(findings.stream(), Stream.of(limits)).toList());
  }

  private List<String> uncheckedKeys(Summary object, String prefix) {
    List<String> left = new ArrayList<>();
    for (String key : object.keys()) {
      String name = prefix + key;
      if (checked.stream().anyMatch(other -> other.startsWith(name + "."))) {
        left.addAll(uncheckedKeys(object.object(key), name + "."));
      } else if (!checked.contains(name)) {
        left.add(name);
      }
    }
    return left;
  }

  /** A user's name may hold dots too, so the keys that are there decide where a path divides. */
  private static double number(Summary object, String path) {
    if (object.keys().contains(path)) {
      return object.number(path);
    }
    return object.keys().stream()
        .filter(key -> path.startsWith(key + "."))
        .max(Comparator.comparingInt(String::length))
        .map(key -> number(object.object(key), path.substring(key.length() + 1)))
        .orElse(Double.NaN);
  }
}
