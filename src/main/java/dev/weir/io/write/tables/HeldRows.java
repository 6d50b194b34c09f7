package dev.weir.io.write.tables;

import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.table.Located;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A table of a result in memory, whose rows stay where the run on Spark left them. */
public sealed interface HeldRows {
  Dataset<Row> asDataset(SparkEngine engine);

  void writeTo(TableWriter writer) throws IOException;

  /** Rows that the driver holds. */
  record OnDriver<T>(OutputTable<T> table, List<T> rows) implements HeldRows {
    @Override
    public Dataset<Row> asDataset(SparkEngine engine) {
      return AnswerTables.of(engine.session(), table, rows);
    }

    @Override
    public void writeTo(TableWriter writer) throws IOException {
      writer.write(table, rows);
    }
  }

  /** Rows that can be read until their engine is closed. */
  record OnExecutors<T>(OutputTable<T> table, Parts<Located<T>> rows) implements HeldRows {
    @Override
    public Dataset<Row> asDataset(SparkEngine engine) {
      return AnswerTables.of(engine, table, rows);
    }

    @Override
    public void writeTo(TableWriter writer) throws IOException {
      writer.write(table, rows);
    }
  }
}
