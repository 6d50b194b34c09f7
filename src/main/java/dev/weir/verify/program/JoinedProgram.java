package dev.weir.verify.program;

import dev.weir.Status;
import dev.weir.binary.Codec;
import dev.weir.engine.Parts;
import dev.weir.model.Block;
import dev.weir.model.Constraint;
import dev.weir.model.InputException;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.ProgramInput;
import dev.weir.table.answer.ProgramAnswer.Activity;
import dev.weir.table.answer.ProgramAnswer.Value;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import java.util.List;

/**
 * A program joined with its written answer.
 *
 * @param points the variables with their values, by name
 * @param rows the constraints' written rows with their bounds from the input, by name
 * @param terms the terms with their variables' values, in the parts of their constraints
 * @param blocks the blocks, by name
 */
record JoinedProgram(
    KeyedParts<VariableAtPoint> points,
    KeyedParts<Activity> rows,
    KeyedParts<TermAtPoint> terms,
    KeyedParts<Block> blocks) {
  private static final Codec<Value> VALUE =
      Codec.of(
          (row, out) -> out.text(row.variable()).number(row.value()).number(row.ray(), Double.NaN),
          in -> new Value(in.text(), in.number(), in.number(Double.NaN)));

  private static final Codec<Activity> ACTIVITY =
      Codec.of(
          (row, out) ->
              out.text(row.constraint())
                  .numbers(new double[] {row.lower(), row.upper(), row.activity(), row.price()}),
          in -> {
            String name = in.text();
            double[] numbers = in.numbers();
            return new Activity(name, numbers[0], numbers[1], numbers[2], numbers[3]);
          });

  static JoinedProgram join(
      ProgramInput input, Parts<Value> values, Parts<Activity> activities, Claims claims) {
    int count = claims.parts();
    boolean hasRay = claims.is(Status.UNBOUNDED);
    Parts<VariableAtPoint> placed =
        KeyedParts.of(
                withOne(
                    input.variables().parts().map(Located::value), name -> Variable.of(name, 1, 1)),
                Variable::name,
                Codecs.VARIABLE,
                count)
            .groupWith(
                KeyedParts.of(
                    withOne(values, name -> new Value(name, 1, 0)), Value::variable, VALUE, count),
                (name, declared, written, out) -> {
                  requireOneEach("variable", name, declared, written);
                  out.accept(point(declared.get(0), written.get(0), hasRay));
                });
    Parts<Activity> bounded =
        KeyedParts.of(
                input.constraints().parts().map(Located::value),
                Constraint::name,
                Codecs.CONSTRAINT,
                count)
            .groupWith(
                KeyedParts.of(activities, Activity::constraint, ACTIVITY, count),
                (name, declared, written, out) -> {
                  requireOneEach("constraint", name, declared, written);
                  Constraint bounds = declared.get(0);
                  Activity row = written.get(0);
                  out.accept(
                      new Activity(
                          name, bounds.lower(), bounds.upper(), row.activity(), row.price()));
                });
    KeyedParts<VariableAtPoint> points =
        new KeyedParts<>(placed.cache(VariableAtPoint.CODEC), VariableAtPoint::name);
    Parts<TermAtPoint> terms = input.terms().parts().map(row -> TermAtPoint.of(row.value()));
    return new JoinedProgram(
        points,
        new KeyedParts<>(bounded.cache(ACTIVITY), Activity::constraint),
        // The objective's terms are spread over all the parts.
        KeyedParts.of(
            evaluate(terms, points, count),
            term -> term.row().isEmpty() ? term.variable() : term.row(),
            TermAtPoint.CODEC,
            count),
        KeyedParts.of(
            input.blocks().parts().map(Located::value), Block::name, Codecs.BLOCK, count));
  }

  /** Works on each part's terms, with the rows that they belong to. */
  <T> Parts<T> byRow(Parts.ZipFunction<TermAtPoint, Activity, T> work) {
    return terms.parts().zipParts(rows.parts(), work);
  }

  /** Adds the row of {@link TermAtPoint#ONE} to a table. */
  private static <T> Parts<T> withOne(Parts<T> rows, Parts.RowFunction<String, T> row) {
    return rows.mapParts(
        (index, part, out) -> {
          if (index == 0) {
            out.accept(row.apply(TermAtPoint.ONE));
          }
          part.forEach(out);
        });
  }

  private static Parts<TermAtPoint> evaluate(
      Parts<TermAtPoint> terms, KeyedParts<VariableAtPoint> points, int count) {
    KeyedParts<TermAtPoint> byVariable =
        KeyedParts.of(terms, TermAtPoint::variable, TermAtPoint.CODEC, count);
    Parts<TermAtPoint> products = select(byVariable, points, true);
    Parts<TermAtPoint> both =
        KeyedParts.of(products, TermAtPoint::variable2, TermAtPoint.CODEC, count)
            .lookUp(points, (term, point, out) -> out.accept(term.withSecond(point)));
    return select(byVariable, points, false).concat(both);
  }

  private static Parts<TermAtPoint> select(
      KeyedParts<TermAtPoint> terms, KeyedParts<VariableAtPoint> points, boolean products) {
    return terms.lookUp(
        points,
        (term, point, out) -> {
          if (term.isProduct() == products) {
            out.accept(term.withFirst(point));
          }
        });
  }

  private static VariableAtPoint point(Variable variable, Value row, boolean hasRay) {
    VariableAtPoint point = new VariableAtPoint(variable, row.value(), hasRay ? row.ray() : 0);
    if (!Double.isFinite(point.x()) || !Double.isFinite(point.ray())) {
      throw new InputException(
          "the variable '"
              + variable.name()
              + "' lacks a finite value"
              + (hasRay ? " or ray" : ""));
    }
    return point;
  }

  private static void requireOneEach(String what, String name, List<?> declared, List<?> written) {
    if (declared.size() != 1 || written.size() != 1) {
      throw new InputException(
          Faults.words(
              "the %s '%s' has %s rows in the input and %s in the result",
              what, name, declared.size(), written.size()));
    }
  }
}
