package dev.weir;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A program as Spark tables, with the columns of the files. Instances are immutable. */
public final class ProgramTables {
  final Dataset<Row> variables;
  final Dataset<Row> constraints;
  final Dataset<Row> terms;
  final @Nullable Dataset<Row> blocks;
  final boolean maximize;

  private ProgramTables(
      Dataset<Row> variables,
      Dataset<Row> constraints,
      Dataset<Row> terms,
      @Nullable Dataset<Row> blocks,
      boolean maximize) {
    this.variables = variables;
    this.constraints = constraints;
    this.terms = terms;
    this.blocks = blocks;
    this.maximize = maximize;
  }

  /** Returns a program that is minimised, and has no sets. */
  public static ProgramTables of(
      Dataset<Row> variables, Dataset<Row> constraints, Dataset<Row> terms) {
    return new ProgramTables(variables, constraints, terms, null, false);
  }

  /** Returns this program with a table of the blocks' sets. */
  public ProgramTables withBlocks(Dataset<Row> sets) {
    return new ProgramTables(variables, constraints, terms, sets, maximize);
  }

  /** Returns this program with its objective maximised. */
  public ProgramTables maximized() {
    return new ProgramTables(variables, constraints, terms, blocks, true);
  }
}
