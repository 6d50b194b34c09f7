package dev.weir.report;

import dev.weir.report.figure.LineStyle;

/** What a failure does, beside the network with no failure. The gravest comes first. */
enum Impact {
  CUTS_OFF("cuts traffic off", "#5c0a4e", 2.6),
  OVERLOADS("overloads whatever the routing", "#c8251d", 2),
  DOES_NOT_FIT("does not fit as routed", "#e0663c", 1.8),
  NOT_SOLVED("not solved", "#7b8494", 1),
  SHORTEST_PATHS_ONLY("overloads only shortest paths", "#f0a030", 1.5),
  WORSENS("worse, but it fits", "#4f8fcb", 1.2),
  WORSE_AS_ROUTED("worse as routed, but it fits", "#7fadd9", 1.1),
  OVERLOADED_ALREADY("overloads whatever the routing, as with no failure", "#d9b3b0", 1),
  HARMLESS("no worse", "#aec3da", 1);

  private final String label;
  private final String colour;
  private final double width;

  Impact(String label, String colour, double width) {
    this.label = label;
    this.colour = colour;
    this.width = width;
  }

  /** A bound over some paths says nothing of other routings. */
  String label(boolean allRoutes) {
    return allRoutes ? label : label.replace("whatever the routing", "on the paths allowed");
  }

  /** Returns the style of a link whose failure costs a share of the most that any such does. */
  LineStyle style(boolean allRoutes, double share) {
    return new LineStyle(label(allRoutes), colour, width * (1 + share), this == NOT_SOLVED);
  }
}
