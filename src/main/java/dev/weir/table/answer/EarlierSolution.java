package dev.weir.table.answer;

import dev.weir.engine.Parts;
import dev.weir.table.Named;

/**
 * An earlier solution of a program, to start from.
 *
 * @param values the variables' values
 * @param prices the constraints' prices, as constraints.csv has them
 */
public record EarlierSolution(Parts<Named> values, Parts<Named> prices) {}
