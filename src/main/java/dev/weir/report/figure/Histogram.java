package dev.weir.report.figure;

import dev.weir.io.write.Json;
import java.util.ArrayList;
import java.util.List;

/** How many things fall in each tenth of a percentage, with bars for "full" and for "over". */
public final class Histogram extends Figure {
  public static final int BINS = 12;

  private final String xLabel;
  private final String yLabel;
  private final long[] counts;
  private final boolean loads;

  /**
   * Makes a chart of counts by {@link #binOf}; the bars of {@code loads} take the map's colours.
   */
  public Histogram(String title, String xLabel, String yLabel, long[] counts, boolean loads) {
    super(title);
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.counts = counts;
    this.loads = loads;
  }

  public static int binOf(double fraction) {
    return switch (Band.of(fraction)) {
      case OVER -> 11;
      case FULL -> 10;
      default -> (int) (10 * Math.max(0, fraction));
    };
  }

  @Override
  String body() {
    List<Object> labels = new ArrayList<>();
    List<Object> heights = new ArrayList<>();
    List<Object> colours = new ArrayList<>();
    for (int bin = 0; bin < (counts[11] > 0 ? BINS : BINS - 1); bin++) {
      labels.add(bin < 10 ? 10 * bin + "+" : bin == 10 ? "full" : "over");
      heights.add(counts[bin]);
      colours.add(loads ? Band.of(bin / 10.0).style().colour() : "#1f66b5");
    }
    return canvas(
        Json.object(
            "x", xLabel, "y", yLabel, "labels", labels, "counts", heights, "colours", colours));
  }
}
