package dev.weir.table;

import java.io.Serializable;

/**
 * A node that the input declares, whether or not a link touches it.
 *
 * @param name its name
 * @param x its longitude or horizontal position, or NaN
 * @param y its latitude or vertical position, or NaN
 */
public record Node(String name, double x, double y) implements Serializable {}
