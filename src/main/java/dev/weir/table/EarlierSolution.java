package dev.weir.table;

import dev.weir.engine.Parts;

/**
 * An earlier solution of a program, to start from.
 *
 * @param values the variables' values
 * @param prices the constraints' prices, as constraints.csv has them
 */
public record EarlierSolution(Parts<Named> values, Parts<Named> prices) {}
