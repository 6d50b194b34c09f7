package dev.weir.benchmark;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.io.Workspace;
import dev.weir.io.read.ProgramReader;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Located;
import dev.weir.table.ProgramInput;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A linear program from a file, as OR-Tools takes it. */
record LinearProgram(MPModelProto model) {
  /** Reads a file, with its integers relaxed, or returns null if its program is not linear. */
  static @Nullable LinearProgram read(Path file) {
    try (Engine engine = new LocalEngine(1)) {
      Workspace workspace =
          Workspace.local(
              engine,
              () -> {
                throw new IllegalStateException("the benchmark's programs are text");
              });
      ProgramInput input =
          ProgramReader.read(workspace, file.toString(), false, true, warning -> {});
      List<Term> terms = Located.inOrder(input.terms().parts());
      return terms.stream().allMatch(LinearProgram::isPlain) ? of(input, terms) : null;
    }
  }

  private static boolean isPlain(Term term) {
    return term.function().equals(Builtin.LINEAR) && term.variable2() == null && term.shift() == 0;
  }

  private static LinearProgram of(ProgramInput input, List<Term> terms) {
    MPModelProto.Builder model =
        MPModelProto.newBuilder()
            .setMaximize(input.maximize())
            .setObjectiveOffset(input.constant());
    Map<String, Integer> variables = new HashMap<>();
    Map<String, MPConstraintProto.Builder> rows = new HashMap<>();
    for (Variable variable : Located.inOrder(input.variables().parts())) {
      variables.put(variable.name(), variables.size());
      model.addVariableBuilder().setLowerBound(variable.lower()).setUpperBound(variable.upper());
    }
    for (Constraint row : Located.inOrder(input.constraints().parts())) {
      rows.put(
          row.name(),
          model.addConstraintBuilder().setLowerBound(row.lower()).setUpperBound(row.upper()));
    }
    for (Term term : terms) {
      int j = Objects.requireNonNull(variables.get(term.variable()));
      double coefficient = term.coefficient() * term.scale();
      if (term.row() == null) {
        MPVariableProto.Builder variable = model.getVariableBuilder(j);
        variable.setObjectiveCoefficient(variable.getObjectiveCoefficient() + coefficient);
      } else {
        Objects.requireNonNull(rows.get(term.row())).addVarIndex(j).addCoefficient(coefficient);
      }
    }
    return new LinearProgram(model.build());
  }

  double objective(List<Double> x) {
    return model.getObjectiveOffset()
        + IntStream.range(0, x.size())
            .mapToDouble(j -> model.getVariable(j).getObjectiveCoefficient() * x.get(j))
            .sum();
  }
}
