package dev.weir.io.write;

import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.io.Storage;
import dev.weir.table.Located;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes tables as CSV. */
final class CsvTables implements TableWriter {
  private final Engine engine;
  private final StagingFolder staging;

  CsvTables(Engine engine, StagingFolder staging) {
    this.engine = engine;
    this.staging = staging;
  }

  @Override
  public <T> void write(OutputTable<T> table, List<T> rows) {
    writeFile(staging.storage(), path(table), table, out -> format(table, rows::forEach, out));
  }

  @Override
  public <T> void write(OutputTable<T> table, Parts<Located<T>> rows) throws IOException {
    if (engine.isDistributed()) {
      publish(table, writeParts(table, rows.map(Located::value)));
      return;
    }
    SortedRows sorted =
        SortedRows.of(
            rows, () -> formatter(table), staging.storage(), staging.scratch(table.name()));
    writeFile(
        staging.storage(), path(table), table, out -> sorted.iterator().forEachRemaining(out));
  }

  /** Writes a folder of part files on any engine, or a plain file if there is just one part. */
  <T> void writeInParts(OutputTable<T> table, Parts<T> rows) throws IOException {
    List<String> files = writeParts(table, rows);
    if (files.size() == 1) {
      staging.storage().rename(files.get(0), path(table));
    } else {
      publish(table, files);
    }
  }

  /**
   * Each attempt at a task writes a file of its own, and the driver takes the one that it heard of.
   */
  private <T> List<String> writeParts(OutputTable<T> table, Parts<T> rows) {
    Storage storage = staging.storage();
    String scratch = staging.scratch(table.name());
    Parts<String> attempts =
        rows.mapParts(
            (index, part, done) -> {
              String file = scratch + "/" + index + "-" + UUID.randomUUID();
              writeFile(storage, file, table, out -> format(table, part, out));
              done.accept(file);
            });
    return attempts.collect();
  }

  private void publish(OutputTable<?> table, List<String> files) throws IOException {
    Storage storage = staging.storage();
    String folder = path(table);
    // The first part is made empty if there is none, so that the table has its header.
    if (files.isEmpty()) {
      writeFile(storage, folder + "/part-00000.csv", table, out -> {});
    }
    storage.create(folder + "/_SUCCESS").close();
    for (int index = 0; index < files.size(); index++) {
      storage.rename(
          files.get(index), folder + String.format(Locale.ROOT, "/part-%05d.csv", index));
    }
  }

  private String path(OutputTable<?> table) {
    return staging.entry(TableFormat.CSV.fileName(table.name()));
  }

  private static <T> Function<T, byte[]> formatter(OutputTable<T> table) {
    CsvLines lines = new CsvLines(table.columns().size());
    return row -> lines.line(table.cells().apply(row));
  }

  private static <T> void format(OutputTable<T> table, Part<T> rows, Consumer<byte[]> out) {
    Function<T, byte[]> formatter = formatter(table);
    rows.forEach(row -> out.accept(formatter.apply(row)));
  }

  private static void writeFile(
      Storage storage, String path, OutputTable<?> table, Part<byte[]> lines) {
    Object[] header = table.columns().stream().map(OutputTable.Column::name).toArray();
    try (OutputStream out = new BufferedOutputStream(storage.create(path), 1 << 16)) {
      out.write(new CsvLines(header.length).line(header));
      lines.forEach(
          line -> {
            try {
              out.write(line);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      // Left to close(), a full disk would be hidden behind the failure to sync.
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
