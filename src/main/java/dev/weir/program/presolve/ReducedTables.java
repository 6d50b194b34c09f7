package dev.weir.program.presolve;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.program.presolve.SparseProgram.Line;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Named;
import dev.weir.table.Places;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import dev.weir.table.answer.EarlierSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the presolve leaves, as tables to minimise. A variable's or a row's name and its place are
 * both its number in the program as written.
 */
final class ReducedTables {
  private ReducedTables() {}

  /** A variable that is left, with its terms. */
  record Column(int number, Variable variable, double cost, Line entries, List<Term> curves) {
    static final Codec<Column> CODEC = Codec.of(Column::write, Column::read);

    private void write(Packer out) {
      Codecs.VARIABLE.write(variable, out.count(number));
      out.number(cost).counts(entries.index()).numbers(entries.value()).count(curves.size());
      curves.forEach(term -> Codecs.TERM.write(term, out));
    }

    private static Column read(Unpacker in) {
      return new Column(
          in.count(),
          Codecs.VARIABLE.read(in),
          in.number(),
          new Line(in.counts(), in.numbers()),
          Stream.generate(() -> Codecs.TERM.read(in)).limit(in.count()).toList());
    }

    void terms(Consumer<Term> out) {
      out.accept(linear(null, cost));
      curves.forEach(out);
      for (int i = 0; i < entries.size(); i++) {
        out.accept(linear(name(entries.index()[i]), entries.value()[i]));
      }
    }

    private Term linear(@Nullable String row, double coefficient) {
      return new Term(row, variable.name(), coefficient, Builtin.LINEAR, 1, 0, null);
    }
  }

  /** Returns the variables that are left, which start at the given point of the written program. */
  static List<Column> columns(SparseProgram program, WrittenProgram written, double[] start) {
    List<Column> columns = new ArrayList<>();
    for (int j : program.columns.left()) {
      Variable variable = new Variable(name(j), program.lower[j], program.upper[j], null, start[j]);
      List<Term> curves = new ArrayList<>(0);
      written.curves(j, variable.name(), curves::add);
      columns.add(new Column(j, variable, program.cost[j], program.columns.get(j), curves));
    }
    return columns;
  }

  static ProgramInput input(Engine engine, SparseProgram program, List<Column> columns) {
    List<Located<Constraint>> rows = new ArrayList<>();
    for (int k : program.rows.left()) {
      rows.add(new Located<>(new Constraint(name(k), program.rowLower[k], program.rowUpper[k]), k));
    }
    Parts<Column> parts = engine.of(columns, Column.CODEC);
    Places places = Places.ofList("the presolved program");
    return new ProgramInput(
        new Rows<>(parts.map(column -> new Located<>(column.variable, column.number)), places),
        Rows.of(engine, rows, places, Codecs.CONSTRAINT),
        new Rows<>(
            parts.mapParts(
                (index, part, out) ->
                    part.forEach(
                        column ->
                            column.terms(term -> out.accept(new Located<>(term, column.number))))),
            places),
        Rows.of(engine, List.of(), places, Codecs.BLOCK),
        false,
        0);
  }

  /** Returns a start at the given weights of the rows that are left. */
  static EarlierSolution start(Engine engine, SparseProgram program, double[] weights) {
    List<Named> prices =
        Arrays.stream(program.rows.left())
            .filter(k -> weights[k] != 0)
            .mapToObj(k -> new Named(name(k), -weights[k]))
            .toList();
    return new EarlierSolution(engine.of(List.of(), Codecs.NAMED), engine.of(prices, Codecs.NAMED));
  }

  private static String name(int number) {
    return Integer.toString(number);
  }
}
