package dev.weir.verify.claims;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.io.write.Summary;
import java.io.Serializable;
import java.util.Locale;

/**
 * What a summary says of its answer. A figure that it leaves null is NaN.
 *
 * @param parts how many parts to check it in, so that a task's share fits in memory
 */
public record Claims(
    String status,
    double objective,
    double bound,
    double gap,
    double maxViolation,
    double tolerance,
    int parts)
    implements Serializable {
  private static final double ROWS_IN_A_PART = 1e6;

  public static Claims of(Summary summary, Engine engine) {
    double tolerance = summary.object("options").number("tolerance");
    Summary size = summary.object("size");
    double rows = size.number("nonzeros") + 4 * size.number("variables");
    return new Claims(
        summary.text("status"),
        summary.number("objective"),
        summary.number("bound"),
        summary.number("gap"),
        summary.number("max_violation"),
        Double.isNaN(tolerance) ? Options.defaults().tolerance() : tolerance,
        Math.max(
            engine.parallelism(), (int) Math.min(Options.MAX_PARTITIONS, rows / ROWS_IN_A_PART)));
  }

  public boolean is(Status other) {
    return status.equals(other.name().toLowerCase(Locale.ROOT));
  }

  /** Returns the largest gap or violation that an optimal answer may have. */
  public double allowed() {
    return Faults.SLACK * tolerance + 1e-13;
  }

  /** Checks the summary's objective, given the sum of the sizes of its terms. */
  public void checkObjective(double actual, double size, Faults faults) {
    boolean agrees =
        Double.isFinite(actual)
            ? Math.abs(objective - actual) <= 10 * Faults.ROUNDING * size
            : Double.isNaN(objective);
    if (!agrees) {
      String sentence = "The tables give an objective of %s, but the summary says %s.";
      faults.add(Faults.Kind.OBJECTIVE, sentence, actual, objective);
    }
  }

  /**
   * Checks the summary's bound and gap, and its claim to be optimal.
   *
   * @param sense 1 if the objective is minimised, and −1 if it is maximised
   * @param proven the bound that the prices prove
   * @param scale what the gap is relative to
   * @param leeway how much tighter than {@code proven} the summary's bound may be
   * @return the finding, in a sentence
   */
  public String checkProof(
      double sense, double actual, double proven, double scale, double leeway, Faults faults) {
    double distance = Math.max(0, sense * (actual - proven));
    double provenGap = distance == 0 ? 0 : distance / scale;
    if (is(Status.OPTIMAL) && !(provenGap <= allowed())) {
      String sentence =
          "The status is optimal, but the prices prove only a gap of %s, with a tolerance of %s.";
      faults.add(Faults.Kind.PROOF, sentence, Faults.roughly(provenGap), tolerance);
    }
    if (!Double.isNaN(bound) && !(sense * (bound - proven) <= leeway)) {
      faults.add(
          Faults.Kind.BOUND,
          "The prices prove a bound of %s, but the summary says %s.",
          proven,
          bound);
    }
    if (gap * scale * Faults.SLACK + leeway < distance || (is(Status.OPTIMAL) && gap > allowed())) {
      String sentence = "The summary's gap of %s does not fit its status or the proven gap of %s.";
      faults.add(Faults.Kind.SUMMARY, sentence, Faults.roughly(gap), Faults.roughly(provenGap));
    }
    if (!Double.isFinite(provenGap)) {
      return Faults.words(
          "The objective is %s. The prices prove no gap, and the status, %s, claims none.",
          actual, status);
    }
    return Faults.words(
            "The objective is %s, and the prices prove a bound of %s: a gap of %s",
            actual, proven, Faults.roughly(provenGap))
        + (is(Status.OPTIMAL)
            ? Faults.words(", within the tolerance of %s.", tolerance)
            : ". The status is " + status + ", so it is not claimed to be optimal.");
  }
}
