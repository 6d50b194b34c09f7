package dev.weir;

import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.write.tables.AnswerTables;
import dev.weir.table.Codecs;
import dev.weir.table.Named;
import dev.weir.table.answer.EarlierSolution;
import dev.weir.table.answer.ProgramAnswer;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The answer to a program, as tables that the executors hold until it is closed. */
public final class SolutionTables extends Result implements AutoCloseable {
  private final SparkEngine engine;
  private final ProgramAnswer answer;

  SolutionTables(SparkEngine engine, ProgramAnswer answer, List<String> warnings) {
    super(answer.outcome(), warnings);
    this.engine = engine;
    this.answer = answer;
  }

  /** Returns the columns of variables.csv. */
  public Dataset<Row> variables() {
    return AnswerTables.variables(engine, answer);
  }

  /** Returns the columns of constraints.csv. */
  public Dataset<Row> constraints() {
    return AnswerTables.constraints(engine, answer);
  }

  /** Frees the executors' memory. The tables cannot be read afterwards. */
  @Override
  public void close() {
    engine.close();
  }

  EarlierSolution asStart(SparkEngine next) {
    boolean priced = status() != Status.INFEASIBLE;
    return new EarlierSolution(
        next.copy(
            answer.values().map(row -> new Named(row.value().variable(), row.value().value())),
            Codecs.NAMED),
        next.copy(
            answer
                .activities()
                .map(row -> new Named(row.value().constraint(), priced ? row.value().price() : 0)),
            Codecs.NAMED));
  }
}
