package dev.weir.table;

import dev.weir.engine.Engine;
import dev.weir.model.Block;
import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;

/** A program as it was read. A table that was left out is empty. */
public record ProgramInput(
    Rows<Variable> variables,
    Rows<Constraint> constraints,
    Rows<Term> terms,
    Rows<Block> blocks,
    boolean maximize,
    double constant) {
  /** Returns a program that a caller built. */
  public static ProgramInput of(Engine engine, Program program) {
    return new ProgramInput(
        Rows.ofList(engine, "variables", program.variables(), Codecs.VARIABLE),
        Rows.ofList(engine, "constraints", program.constraints(), Codecs.CONSTRAINT),
        Rows.ofList(engine, "terms", program.terms(), Codecs.TERM),
        Rows.ofList(engine, "blocks", program.blocks(), Codecs.BLOCK),
        program.isMaximized(),
        program.constant());
  }
}
