package dev.weir.table;

import java.io.Serializable;

/** A number under a name: a variable's value, or a link's or a constraint's price. */
public record Named(String name, double number) implements Serializable {}
