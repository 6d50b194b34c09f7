package dev.weir.io.read.mps;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.Constraint;
import dev.weir.model.InputException;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import java.util.List;
import java.util.function.Consumer;

/** The program of an MPS or QPS file, with the line of each of its rows. */
public record MpsFile(
    List<Located<Variable>> variables,
    List<Located<Constraint>> constraints,
    List<Located<Term>> terms,
    Places places,
    boolean maximize,
    double constant) {

  /**
   * Reads a file as free MPS and, failing that, by the fixed columns, where names may hold spaces.
   * If both fail, the reading that got further names the fault.
   */
  public static MpsFile read(
      SourceFile file, boolean maximize, boolean relaxIntegers, Consumer<String> warnings) {
    file.head();
    MpsParser free = new MpsParser(file, false);
    MpsModel draft;
    try {
      draft = free.parse();
    } catch (InputException asFree) {
      MpsParser fixed = new MpsParser(file, true);
      try {
        draft = fixed.parse();
      } catch (InputException asFixed) {
        throw fixed.linesRead() > free.linesRead() ? asFixed : asFree;
      }
    }
    return draft.finish(maximize, relaxIntegers, warnings);
  }

  public ProgramInput toInput(Engine engine) {
    return new ProgramInput(
        Rows.of(engine, variables, places, Codecs.VARIABLE),
        Rows.of(engine, constraints, places, Codecs.CONSTRAINT),
        Rows.of(engine, terms, places, Codecs.TERM),
        Rows.of(engine, List.of(), places, Codecs.BLOCK),
        maximize,
        constant);
  }

  public Program toProgram() {
    Program program = new Program().addConstant(constant);
    variables.forEach(row -> program.add(row.value()));
    constraints.forEach(row -> program.add(row.value()));
    terms.forEach(row -> program.add(row.value()));
    if (maximize) {
      program.maximize();
    }
    return program;
  }
}
