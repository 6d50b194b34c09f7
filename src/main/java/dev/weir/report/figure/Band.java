package dev.weir.report.figure;

import dev.weir.table.answer.RoutingAnswer;

/** The ranges of utilization that have a colour each. They differ in lightness and width too. */
public enum Band {
  DOWN("down", "#7b8494", 1),
  LIGHT("below 50%", "#aec3da", 1),
  MODERATE("50 to 70%", "#4f8fcb", 1.3),
  BUSY("70 to 90%", "#f0bd3f", 1.6),
  HOT("90% or more", "#ee7f2d", 1.9),
  FULL("full", "#c8251d", 2.3),
  OVER("over capacity", "#5c0a4e", 2.8);

  // A first-order answer leaves a sliver of a binding link unused.
  private static final double NEARLY_ONE = 0.999;
  private static final double ROUNDING = 1e-9;

  private final String label;
  private final String colour;
  private final double width;

  Band(String label, String colour, double width) {
    this.label = label;
    this.colour = colour;
    this.width = width;
  }

  public LineStyle style() {
    return new LineStyle(label, colour, width, this == DOWN);
  }

  public static Band of(RoutingAnswer.Load link) {
    return link.capacity() == 0 ? DOWN : of(link.utilization());
  }

  public static Band of(double utilization) {
    if (utilization >= NEARLY_ONE) {
      return utilization > 1 + ROUNDING ? OVER : FULL;
    }
    if (utilization >= 0.7) {
      return utilization >= 0.9 ? HOT : BUSY;
    }
    return utilization >= 0.5 ? MODERATE : LIGHT;
  }
}
