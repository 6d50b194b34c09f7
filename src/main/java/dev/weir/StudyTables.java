package dev.weir;

import dev.weir.io.write.tables.AnswerTables;
import dev.weir.table.answer.StudyAnswer;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The answer to a failure study, also as tables. The driver holds them, so nothing needs closing.
 */
public final class StudyTables extends StudyResult {
  private final SparkSession session;

  StudyTables(SparkSession session, StudyAnswer answer, List<String> warnings) {
    super(answer, warnings);
    this.session = session;
  }

  /** Returns the columns of scenarios.csv, with the links as an array. */
  public Dataset<Row> scenarios() {
    return AnswerTables.scenarios(session, worstFirst());
  }

  /** Returns the columns of prices.csv. */
  public Dataset<Row> prices() {
    return AnswerTables.prices(session, worstFirst());
  }
}
