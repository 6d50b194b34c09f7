package dev.weir.report.figure;

import dev.weir.io.write.Json;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Named lines over two axes. Points that an axis cannot show are left out, and long lines thinned.
 */
public final class LineChart extends Figure {
  private static final int SLICES = 400;

  private final String xLabel;
  private final String yLabel;
  private final List<Series> series = new ArrayList<>();
  private boolean logX;
  private boolean logY;
  private List<String> names = List.of();

  private record Point(double x, double y) {}

  private record Series(String name, List<Point> points, boolean dashed) {}

  public LineChart(String title, String xLabel, String yLabel) {
    super(title);
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Makes the horizontal axis logarithmic. */
  public LineChart logX() {
    logX = true;
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public LineChart logY() {
    logY = true;
    return this;
  }

  /** Shows names on the horizontal axis, in place of 0, 1, 2 and so on. */
  public LineChart named(List<String> places) {
    names = places;
    return this;
  }

  /** Adds a line, whose x must not fall. */
  public LineChart line(String name, double[] x, double[] y) {
    return add(name, x, y, false);
  }

  /** Adds a dashed line, as for a bound or a target. */
  public LineChart dashed(String name, double[] x, double[] y) {
    return add(name, x, y, true);
  }

  private LineChart add(String name, double[] x, double[] y, boolean dashed) {
    if (x.length != y.length) {
      throw new IllegalArgumentException("expected " + x.length + " values, found " + y.length);
    }
    List<Point> points = IntStream.range(0, x.length).mapToObj(i -> new Point(x[i], y[i])).toList();
    series.add(new Series(name, points, dashed));
    return this;
  }

  @Override
  String body() {
    List<Object> lines = new ArrayList<>();
    Map<String, Object> used = new LinkedHashMap<>();
    for (Series line : series) {
      List<Point> shown =
          line.points().stream().filter(at -> fits(at.x(), logX) && fits(at.y(), logY)).toList();
      if (!shown.isEmpty()) {
        List<List<Double>> points =
            thin(shown).stream().map(at -> List.of(at.x(), at.y())).toList();
        if (!names.isEmpty()) {
          points.forEach(
              at ->
                  used.put(String.valueOf(at.get(0).intValue()), names.get(at.get(0).intValue())));
        }
        lines.add(Json.object("name", line.name(), "dashed", line.dashed(), "points", points));
      }
    }
    return lines.isEmpty()
        ? "<p>There is nothing to draw.</p>"
        : canvas(
            Json.object(
                "x", xLabel, "y", yLabel, "logX", logX, "logY", logY, "series", lines, "names",
                used));
  }

  /**
   * Keeps both ends, and the lowest and highest point of each slice of the axis: no spike is lost.
   */
  private List<Point> thin(List<Point> points) {
    int last = points.size() - 1;
    if (last < 2 * SLICES) {
      return points;
    }
    double start = position(points.get(0));
    double width = (position(points.get(last)) - start) / SLICES;
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(last);
    for (int next = 0, slice = 1; next < last; slice++) {
      int low = next;
      int high = next;
      for (;
          next < last && (slice >= SLICES || position(points.get(next)) <= start + slice * width);
          next++) {
        low = points.get(next).y() < points.get(low).y() ? next : low;
        high = points.get(next).y() > points.get(high).y() ? next : high;
      }
      kept.set(low);
      kept.set(high);
    }
    return kept.stream().mapToObj(points::get).toList();
  }

  private double position(Point point) {
    return logX ? Math.log(point.x()) : point.x();
  }

  private static boolean fits(double value, boolean log) {
    return Double.isFinite(value) && (!log || value > 0);
  }
}
