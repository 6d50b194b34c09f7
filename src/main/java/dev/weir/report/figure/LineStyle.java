package dev.weir.report.figure;

/** How one kind of link is drawn on a map. Kinds differ in lightness and width, beside hue. */
public record LineStyle(String label, String colour, double width, boolean dashed) {}
