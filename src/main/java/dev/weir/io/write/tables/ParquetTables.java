package dev.weir.io.write.tables;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.io.write.folder.StagingFolder;
import dev.weir.table.Located;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;

/**
 * Writes tables as Parquet: through Spark SQL where executors hold the rows, and else as one file.
 */
public final class ParquetTables implements TableWriter {
  private final Workspace workspace;
  private final StagingFolder staging;

  public ParquetTables(Workspace workspace, StagingFolder staging) {
    this.workspace = workspace;
    this.staging = staging;
  }

  @Override
  public <T> void write(OutputTable<T> table, List<T> rows) throws IOException {
    try (ParquetRows file = new ParquetRows(staging.storage(), path(table), table.columns())) {
      for (T row : rows) {
        file.write(table.cells().apply(row));
      }
    }
  }

  @Override
  public <T> void write(OutputTable<T> table, Parts<Located<T>> rows) throws IOException {
    if (workspace.engine() instanceof SparkEngine spark) {
      // Spark adds up only one attempt of each task that writes.
      LongAccumulator written = spark.session().sparkContext().longAccumulator();
      writeFolder(
          table,
          AnswerTables.of(spark, table, rows.map(row -> count(row, written))),
          path(table),
          written::value);
      return;
    }
    SortedRows sorted =
        SortedRows.of(
            rows,
            out -> row -> out.write(pack(table, row)),
            staging.storage(),
            staging.scratch(table.name()));
    try (ParquetRows file = new ParquetRows(staging.storage(), path(table), table.columns())) {
      for (Iterator<byte[]> blocks = sorted.iterator(); blocks.hasNext(); ) {
        for (Unpacker in = new Unpacker(blocks.next()); in.hasMore(); ) {
          file.write(unpack(table, in));
        }
      }
    }
  }

  private static <T> T count(T row, LongAccumulator rows) {
    rows.add(1L);
    return row;
  }

  private void writeFolder(
      OutputTable<?> table, Dataset<Row> rows, String folder, LongSupplier written)
      throws IOException {
    workspace.spark().describe("writing " + table.name());
    // A path without a scheme is this machine's, whatever Hadoop's default file system is.
    String url = folder.startsWith("/") ? "file:" + folder : folder;
    try {
      rows.write().parquet(url);
    } catch (Exception e) {
      // Spark throws its checked SparkException undeclared.
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException(cause.getMessage(), e);
    }
    Configuration settings = workspace.spark().session().sessionState().newHadoopConf();
    long found = 0;
    for (String name : staging.storage().list(folder)) {
      if (name.startsWith("part-")) {
        try (ParquetFileReader footer =
            ParquetFileReader.open(HadoopInputFile.fromPath(new Path(url, name), settings))) {
          found += footer.getRecordCount();
        }
      }
    }
    StagingFolder.requireAll(table.name(), written.getAsLong(), found, "rows");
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

  private static Object[] unpack(OutputTable<?> table, Unpacker in) {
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
    return cells;
  }
}
