package dev.weir.io.read;

import dev.weir.engine.Engine;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Column;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.Table;
import dev.weir.io.read.text.Words;
import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The four tables of a program, row by row. */
final class ProgramSchemas {
  static final Schema VARIABLES =
      Schema.of(
          "variables",
          List.of(Column.VARIABLE),
          Column.LOWER,
          Column.UPPER,
          Column.BLOCK,
          Column.START);
  static final Schema CONSTRAINTS =
      Schema.of("constraints", List.of(Column.CONSTRAINT), Column.LOWER, Column.UPPER);
  static final Schema TERMS =
      Schema.of(
          "terms",
          List.of(Column.ROW, Column.TERM_VARIABLE, Column.COEFFICIENT),
          Column.FUNCTION,
          Column.SCALE,
          Column.SHIFT,
          Column.PARAMETER,
          Column.VARIABLE2);
  static final Schema BLOCKS = Schema.of("blocks", List.of(Column.BLOCK, Column.SET, Column.SIZE));

  private static final String OBJECTIVE = "objective";
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private ProgramSchemas() {}

  static ProgramInput read(
      Engine engine,
      Table variables,
      @Nullable Table constraints,
      Table terms,
      @Nullable Table blocks,
      boolean maximize) {
    if (constraints != null
        && !constraints.header().has(Column.LOWER)
        && !constraints.sample(Column.CONSTRAINT).isEmpty()) {
      constraints.require(
          Column.UPPER, " or 'lower', since a constraint without a bound holds nothing");
    }
    return new ProgramInput(
        variables.rows(ProgramSchemas::variable),
        constraints == null
            ? Rows.ofList(engine, CONSTRAINTS.what(), List.of(), Codecs.CONSTRAINT)
            : constraints.rows(ProgramSchemas::constraint),
        terms.rows(ProgramSchemas::term),
        blocks == null
            ? Rows.ofList(engine, BLOCKS.what(), List.of(), Codecs.BLOCK)
            : blocks.rows(ProgramSchemas::block),
        maximize,
        0);
  }

  private static Variable variable(Cells cells) {
    return new Variable(
        cells.text(Column.VARIABLE),
        cells.number(Column.LOWER, -INFINITY),
        cells.number(Column.UPPER, INFINITY),
        cells.optionalText(Column.BLOCK),
        cells.number(Column.START, 0));
  }

  private static Constraint constraint(Cells cells) {
    String name = cells.text(Column.CONSTRAINT);
    if (name.equals(OBJECTIVE)) {
      throw new IllegalArgumentException(
          "a constraint is named 'objective', which is the objective's row; rename it");
    }
    return new Constraint(
        name, cells.number(Column.LOWER, -INFINITY), cells.number(Column.UPPER, INFINITY));
  }

  private static Term term(Cells cells) {
    String row = cells.requiredText(Column.ROW);
    String function = cells.text(Column.FUNCTION).toLowerCase(Locale.ROOT);
    boolean product = function.equals("product");
    if (!product && !cells.text(Column.VARIABLE2).isEmpty()) {
      throw new IllegalArgumentException(
          "variable2 is "
              + Words.quote(cells.text(Column.VARIABLE2))
              + ", but only a product has one; leave it blank, or make the function product");
    }
    return new Term(
        row.equals(OBJECTIVE) ? null : row,
        cells.text(Column.TERM_VARIABLE),
        cells.number(Column.COEFFICIENT),
        function(function, cells),
        cells.number(Column.SCALE, 1),
        cells.number(Column.SHIFT, 0),
        product ? cells.requiredText(Column.VARIABLE2) : null);
  }

  private static Builtin function(String name, Cells cells) {
    return switch (name) {
      case "", "linear", "product" -> Builtin.LINEAR;
      case "square" -> Builtin.SQUARE;
      case "abs" -> Builtin.ABS;
      case "pos" -> Builtin.POS;
      case "huber" -> Builtin.huber(cells.number(Column.PARAMETER));
      case "softplus" -> Builtin.SOFTPLUS;
      case "exp" -> Builtin.EXP;
      case "log" -> Builtin.LOG;
      case "xlogx" -> Builtin.XLOGX;
      case "power" -> Builtin.power(cells.number(Column.PARAMETER));
      default ->
          throw new IllegalArgumentException(
              "the function "
                  + Words.quote(cells.text(Column.FUNCTION))
                  + " is unknown; use linear, square, abs, pos, huber, softplus, exp, log, xlogx, power or product");
    };
  }

  private static Block block(Cells cells) {
    String name = cells.text(Column.BLOCK);
    return switch (cells.text(Column.SET).toLowerCase(Locale.ROOT)) {
      case "simplex" -> Block.simplex(name, cells.number(Column.SIZE));
      case "capped" -> Block.capped(name, cells.number(Column.SIZE));
      case "ball" -> Block.ball(name, cells.number(Column.SIZE));
      default ->
          throw new IllegalArgumentException(
              "the set "
                  + Words.quote(cells.text(Column.SET))
                  + " is unknown; use simplex, capped or ball");
    };
  }
}
