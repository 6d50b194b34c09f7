package dev.weir.io.read;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.engine.Engine;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.Names;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The four tables of a program, row by row. */
final class ProgramSchemas {
  static final Schema VARIABLES =
      Schema.of(
          "variables", List.of(Field.VARIABLE), Field.LOWER, Field.UPPER, Field.BLOCK, Field.START);
  static final Schema CONSTRAINTS =
      Schema.of("constraints", List.of(Field.CONSTRAINT), Field.LOWER, Field.UPPER);
  static final Schema TERMS =
      Schema.of(
          "terms",
          List.of(Field.ROW, Field.TERM_VARIABLE, Field.COEFFICIENT),
          Field.FUNCTION,
          Field.SCALE,
          Field.SHIFT,
          Field.PARAMETER,
          Field.VARIABLE2);
  static final Schema BLOCKS = Schema.of("blocks", List.of(Field.BLOCK, Field.SET, Field.SIZE));

  private static final String OBJECTIVE = "objective";
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private ProgramSchemas() {}

  static ProgramInput read(
      Engine engine,
      TableSource variables,
      @Nullable TableSource constraints,
      TableSource terms,
      @Nullable TableSource blocks,
      boolean maximize) {
    if (constraints != null
        && !constraints.header().has(Field.LOWER)
        && !constraints.sample(Field.CONSTRAINT).isEmpty()) {
      constraints.require(
          Field.UPPER, " or 'lower', since a constraint without a bound holds nothing");
    }
    Spellings declared = new Spellings();
    declared.add(variables, Field.VARIABLE);
    if (constraints != null) {
      declared.add(constraints, Field.CONSTRAINT);
    }
    Engine.Shared<Spellings> names = engine.share(declared);
    return new ProgramInput(
        variables.rows(cells -> variable(cells, names.get())),
        constraints == null
            ? Rows.ofList(engine, CONSTRAINTS.what(), List.of(), Codecs.CONSTRAINT)
            : constraints.rows(cells -> constraint(cells, names.get())),
        terms.rows(cells -> term(cells, names.get())),
        blocks == null
            ? Rows.ofList(engine, BLOCKS.what(), List.of(), Codecs.BLOCK)
            : blocks.rows(ProgramSchemas::block),
        maximize,
        0);
  }

  private static Variable variable(Cells cells, Spellings names) {
    String block = cells.optionalText(Field.BLOCK);
    return new Variable(
        names.of(cells.text(Field.VARIABLE)),
        cells.number(Field.LOWER, -INFINITY),
        cells.number(Field.UPPER, INFINITY),
        block == null ? null : Names.key(block),
        cells.number(Field.START, 0));
  }

  private static Constraint constraint(Cells cells, Spellings names) {
    String name = names.of(cells.text(Field.CONSTRAINT));
    if (name.equals(OBJECTIVE)) {
      throw refusal("a constraint is named 'objective', which is the objective's row; rename it");
    }
    return new Constraint(
        name, cells.number(Field.LOWER, -INFINITY), cells.number(Field.UPPER, INFINITY));
  }

  private static Term term(Cells cells, Spellings names) {
    String row = names.of(cells.requiredText(Field.ROW));
    String function = cells.text(Field.FUNCTION).toLowerCase(Locale.ROOT);
    boolean product = function.equals("product");
    if (!product && !cells.text(Field.VARIABLE2).isEmpty()) {
      throw refusal(
          "variable2 is %s, but only a product has one; leave it blank, or make the function product",
          quote(cells.text(Field.VARIABLE2)));
    }
    return new Term(
        row.equals(OBJECTIVE) ? null : row,
        names.of(cells.text(Field.TERM_VARIABLE)),
        cells.number(Field.COEFFICIENT),
        function(function, cells),
        cells.number(Field.SCALE, 1),
        cells.number(Field.SHIFT, 0),
        product ? names.of(cells.requiredText(Field.VARIABLE2)) : null);
  }

  private static Builtin function(String name, Cells cells) {
    return switch (name) {
      case "", "linear", "product" -> Builtin.LINEAR;
      case "square" -> Builtin.SQUARE;
      case "abs" -> Builtin.ABS;
      case "pos" -> Builtin.POS;
      case "huber" -> Builtin.huber(cells.number(Field.PARAMETER));
      case "softplus" -> Builtin.SOFTPLUS;
      case "exp" -> Builtin.EXP;
      case "log" -> Builtin.LOG;
      case "xlogx" -> Builtin.XLOGX;
      case "power" -> Builtin.power(cells.number(Field.PARAMETER));
      default ->
          throw refusal(
              "the function %s is unknown; use linear, square, abs, pos, huber, softplus, exp, log, xlogx, power or product",
              quote(cells.text(Field.FUNCTION)));
    };
  }

  private static Block block(Cells cells) {
    String name = Names.key(cells.text(Field.BLOCK));
    return switch (cells.text(Field.SET).toLowerCase(Locale.ROOT)) {
      case "simplex" -> Block.simplex(name, cells.number(Field.SIZE));
      case "capped" -> Block.capped(name, cells.number(Field.SIZE));
      case "ball" -> Block.ball(name, cells.number(Field.SIZE));
      default ->
          throw refusal(
              "the set %s is unknown; use simplex, capped or ball", quote(cells.text(Field.SET)));
    };
  }
}
