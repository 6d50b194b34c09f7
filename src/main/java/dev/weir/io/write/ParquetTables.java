package dev.weir.io.write;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.table.Located;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes tables as Parquet, through Spark SQL. */
final class ParquetTables implements TableWriter {
  private final Workspace workspace;
  private final StagingFolder staging;

  ParquetTables(Workspace workspace, StagingFolder staging) {
    this.workspace = workspace;
    this.staging = staging;
  }

  @Override
  public <T> void write(OutputTable<T> table, List<T> rows) throws IOException {
    writeFile(table, AnswerTables.of(workspace.spark().session(), table, rows).coalesce(1));
  }

  @Override
  public <T> void write(OutputTable<T> table, Parts<Located<T>> rows) throws IOException {
    if (workspace.engine() instanceof SparkEngine spark) {
      writeFolder(AnswerTables.of(spark, table, rows), path(table));
      return;
    }
    SortedRows sorted =
        SortedRows.of(
            rows,
            out -> row -> out.write(pack(table, row)),
            staging.storage(),
            staging.scratch(table.name()));
    SparkSession session = workspace.spark().session();
    JavaRDD<Row> inOrder =
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .parallelize(List.of(sorted), 1)
            .flatMap(SortedRows::iterator)
            .flatMap(block -> unpack(table, block).iterator());
    writeFile(table, session.createDataFrame(inOrder, AnswerTables.schema(table)));
  }

  private void writeFile(OutputTable<?> table, Dataset<Row> onePartition) throws IOException {
    String folder = staging.scratch(table.name() + "-parquet");
    writeFolder(onePartition, folder);
    for (String name : staging.storage().list(folder)) {
      if (name.startsWith("part-")) {
        staging.storage().rename(folder + "/" + name, path(table));
      }
    }
  }

  private static void writeFolder(Dataset<Row> rows, String folder) throws IOException {
    try {
      // A path without a scheme is this machine's, whatever Hadoop's default file system is.
      rows.write().parquet(folder.startsWith("/") ? "file:" + folder : folder);
    } catch (Exception e) {
      // Spark throws its checked SparkException undeclared.
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException(cause.getMessage(), e);
    }
  }

  private String path(OutputTable<?> table) {
    return staging.entry(TableFormat.PARQUET.fileName(table.name()));
  }

  private static <T> byte[] pack(OutputTable<T> table, T row) {
    Packer out = new Packer();
    Object[] cells = table.cells().apply(row);
    for (int column = 0; column < table.columns().size(); column++) {
      Object cell = cells[column];
      switch (table.columns().get(column).type()) {
        case TEXT -> out.text((String) cell);
        case NAMES -> {
          out.count(((List<?>) cell).size());
          ((List<?>) cell).forEach(name -> out.text((String) name));
        }
        case COUNT -> out.count((Long) cell);
        case NUMBER -> out.number((Double) cell);
      }
    }
    return out.toBytes();
  }

  private static List<Row> unpack(OutputTable<?> table, byte[] block) {
    List<Row> rows = new ArrayList<>();
    for (Unpacker in = new Unpacker(block); in.hasMore(); ) {
      rows.add(unpack(table, in));
    }
    return rows;
  }

  private static Row unpack(OutputTable<?> table, Unpacker in) {
    Object[] cells = new Object[table.columns().size()];
    for (int column = 0; column < cells.length; column++) {
      cells[column] =
          switch (table.columns().get(column).type()) {
            case TEXT -> in.text();
            case NAMES -> IntStream.range(0, in.count()).mapToObj(index -> in.text()).toList();
            case COUNT -> in.longCount();
            case NUMBER -> in.number();
          };
    }
    return AnswerTables.row(table, cells);
  }
}
