package dev.weir.table;

import dev.weir.model.Block;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;

/** A program as it was read. A table that was left out is empty. */
public record ProgramInput(
    Rows<Variable> variables,
    Rows<Constraint> constraints,
    Rows<Term> terms,
    Rows<Block> blocks,
    boolean maximize,
    double constant) {}
