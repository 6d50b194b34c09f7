package dev.weir.io.read.program;

import dev.weir.engine.Engine;
import dev.weir.io.LocalStorage;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The program of an MPS, QPS or LP file. Its rows are made from arrays each time they are used. */
public final class ProgramFile implements Serializable {
  private static final long serialVersionUID = 1;

  private final ParsedVariables variables;
  private final ParsedTerms terms;
  private final transient List<Located<Constraint>> constraints;
  private final ArrayList<@Nullable String> rowNames;
  private final Places places;
  private final boolean maximize;
  private final double constant;

  ProgramFile(
      ParsedProgram parsed,
      List<Located<Constraint>> constraints,
      List<@Nullable String> rowNames,
      double constant) {
    this.variables = parsed.variables;
    this.terms = parsed.terms;
    this.places = parsed.file.places();
    this.maximize = parsed.isMaximized();
    this.constraints = constraints;
    this.rowNames = new ArrayList<>(rowNames);
    this.constant = constant;
  }

  /** Reads a file in either format. {@code maximize} applies to one that gives no sense. */
  public static ProgramFile read(
      SourceFile file, boolean maximize, boolean relaxIntegers, Consumer<String> warnings) {
    ParsedProgram.Request request = new ParsedProgram.Request(maximize, relaxIntegers, warnings);
    return Format.of(file) == Format.LP
        ? LpParser.read(file, request)
        : MpsParser.read(file, request);
  }

  /** Reads a file of this machine as a model. */
  public static Program read(Path path, boolean relaxIntegers, Consumer<String> warnings) {
    SourceFile file =
        new SourceFile(new LocalStorage(), path.toString(), path.toAbsolutePath().toString());
    if (file.isFolder()) {
      throw file.error("this is a folder; give an MPS, QPS or LP file");
    }
    ProgramFile read = read(file, false, relaxIntegers, warnings);
    Program program = new Program().addConstant(read.constant);
    read.variables.forEach(row -> program.add(row.value()));
    read.constraints.forEach(row -> program.add(row.value()));
    read.terms.forEach(read.rowNames, read.variables, row -> program.add(row.value()));
    if (read.maximize) {
      program.maximize();
    }
    return program;
  }

  public ProgramInput toInput(Engine engine) {
    Engine.Shared<ProgramFile> shared = engine.share(this);
    Engine.Source<Located<Variable>> variableRows = out -> shared.get().variables.forEach(out);
    Engine.Source<Located<Term>> termRows =
        out -> shared.get().terms.forEach(shared.get().rowNames, shared.get().variables, out);
    return new ProgramInput(
        new Rows<>(engine.parts(List.of(variableRows)), places),
        Rows.of(engine, constraints, places, Codecs.CONSTRAINT),
        new Rows<>(engine.parts(List.of(termRows)), places),
        Rows.of(engine, List.of(), places, Codecs.BLOCK),
        maximize,
        constant);
  }
}
