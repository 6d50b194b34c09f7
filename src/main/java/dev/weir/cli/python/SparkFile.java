package dev.weir.cli.python;

import dev.weir.io.Workspace;
import dev.weir.io.read.source.SparkTable;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.write.tables.HeldRows;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A file in memory that stands for a Dataset.
 *
 * @param result what the rows come from, or null if they are the caller's
 */
public record SparkFile(Dataset<Row> rows, @Nullable HeldRows result) implements TableSource.Held {
  @Override
  public TableSource open(Workspace workspace, Schema schema, Consumer<String> warnings) {
    return SparkTable.kept(workspace.spark(), rows, schema, warnings);
  }

  /** Writes the rows as a folder of Parquet files. */
  void writeTo(String folder) {
    rows.write().parquet(folder.startsWith("/") ? "file:" + folder : folder);
  }
}
