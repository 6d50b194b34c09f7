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
    String status, double objective, double bound, double gap, double tolerance, int parts)
    implements Serializable {
  /** As objects, so many nonzeros take about 20 MB. */
  private static final double NONZEROS_IN_A_PART = 250_000;

  static Claims of(Summary summary, Engine engine) {
    double tolerance = summary.object("options").number("tolerance");
    Summary size = summary.object("size");
    double rows = size.number("nonzeros") + 4 * size.number("variables");
    int parts = (int) Math.min(Options.MAX_PARTITIONS, rows / NONZEROS_IN_A_PART);
    return new Claims(
        summary.text("status"),
        summary.number("objective"),
        summary.number("bound"),
        summary.number("gap"),
        Double.isNaN(tolerance) ? Options.defaults().tolerance() : tolerance,
        Math.max(engine.parallelism(), parts));
  }

  public boolean is(Status other) {
    return status.equals(other.name().toLowerCase(Locale.ROOT));
  }

  /** Returns whether the status tells how a rounding went. */
  public boolean isOfRounding() {
    return is(Status.ROUNDED) || is(Status.UNROUNDED);
  }

  /** Returns the largest gap or violation that an optimal answer may have. */
  public double allowed() {
    return Faults.SLACK * tolerance + 1e-13;
  }
}
