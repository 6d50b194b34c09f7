package dev.weir.io.write.tables;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.MemoryStorage;
import dev.weir.io.Storage;
import dev.weir.io.write.folder.StagingFolder;
import dev.weir.table.Located;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Writes tables as CSV. Sorted rows go to disk in the background, until {@link #close}. */
public final class CsvTables implements TableWriter, AutoCloseable {
  /** The ending of a file beside a table in memory, which lists the types of its columns. */
  public static final String TYPES = ".types";

  private final Engine engine;
  private final StagingFolder staging;
  private CompletableFuture<Void> background = CompletableFuture.completedFuture(null);

  public CsvTables(Engine engine, StagingFolder staging) {
    this.engine = engine;
    this.staging = staging;
  }

  @Override
  public <T> void write(OutputTable<T> table, List<T> rows) {
    if (holds(table, () -> new HeldRows.OnDriver<>(table, rows))) {
      return;
    }
    writeFile(staging.storage(), path(table), table, out -> rows.forEach(lines(table, out)));
  }

  @Override
  public <T> void write(OutputTable<T> table, Parts<Located<T>> rows) throws IOException {
    if (holds(table, () -> new HeldRows.OnExecutors<>(table, rows))) {
      return;
    }
    if (engine.isDistributed()) {
      publish(table, writeParts(table, rows.map(Located::value)));
      return;
    }
    SortedRows sorted =
        SortedRows.of(
            rows, out -> lines(table, out), staging.storage(), staging.scratch(table.name()));
    String path = path(table);
    Body merged =
        out -> {
          for (Iterator<byte[]> blocks = sorted.iterator(); blocks.hasNext(); ) {
            out.write(blocks.next());
          }
        };
    background =
        background.thenRunAsync(
            () -> writeFile(staging.storage(), path, table, merged),
            task -> new Thread(task, "weir-writer").start());
  }

  /**
   * Returns whether a table was left unwritten, as it is in memory on Spark. In memory without
   * Spark, its reader is told the types that CSV does not show.
   */
  private boolean holds(OutputTable<?> table, Supplier<HeldRows> rows) {
    if (!(staging.storage() instanceof MemoryStorage memory)) {
      return false;
    }
    if (engine.isDistributed()) {
      memory.hold(path(table), rows.get());
      return true;
    }
    String types =
        table.columns().stream().map(each -> each.type().name()).collect(Collectors.joining(" "));
    memory.put(path(table) + TYPES, types.getBytes(StandardCharsets.UTF_8));
    return false;
  }

  /** Waits until every table is on disk. */
  @Override
  public void close() {
    try {
      background.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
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
  private <T> List<String> writeParts(OutputTable<T> table, Parts<T> rows) throws IOException {
    engine.describe("writing " + table.name());
    Storage storage = staging.storage();
    String scratch = staging.scratch(table.name());
    Parts<WrittenPart> attempts =
        rows.mapParts(
            (index, part, done) -> {
              String file = scratch + "/" + index + "-" + UUID.randomUUID();
              done.accept(
                  new WrittenPart(
                      file,
                      writeFile(storage, file, table, out -> part.forEach(lines(table, out)))));
            });
    List<WrittenPart> files = attempts.collect();
    for (WrittenPart file : files) {
      long found = storage.exists(file.path) ? storage.size(file.path) : 0;
      StagingFolder.requireAll(table.name(), file.bytes, found, "bytes");
    }
    return files.stream().map(WrittenPart::path).toList();
  }

  private record WrittenPart(String path, long bytes) implements Serializable {}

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

  private static <T> Consumer<T> lines(OutputTable<T> table, OutputStream out) {
    CsvLines lines = new CsvLines(table.columns().size(), out);
    return row -> lines.write(table.cells().apply(row));
  }

  private static final class CountingStream extends FilterOutputStream {
    private long bytes;

    CountingStream(OutputStream file) {
      super(file);
    }

    /** The buffer in front of this stream writes only arrays. */
    @Override
    public void write(byte[] block, int from, int length) throws IOException {
      out.write(block, from, length);
      bytes += length;
    }
  }

  private interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Returns the number of bytes written. */
  private static long writeFile(Storage storage, String path, OutputTable<?> table, Body body) {
    Object[] header = table.columns().stream().map(OutputColumn::name).toArray();
    try (CountingStream file = new CountingStream(storage.create(path))) {
      OutputStream out = new FastBufferedOutputStream(file, 1 << 16);
      new CsvLines(header.length, out).write(header);
      body.writeTo(out);
      // Left to close(), a full disk would be hidden behind the failure to sync.
      out.flush();
      return file.bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
