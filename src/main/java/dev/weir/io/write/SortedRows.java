package dev.weir.io.write;

import dev.weir.engine.Parts;
import dev.weir.io.Storage;
import dev.weir.table.Located;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Encoded rows in the input's order, by an external merge sort: tasks encode their parts and spill
 * them as sorted runs, which are merged as they are read. Rows at one place keep their order.
 */
final class SortedRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int RUN_BYTES = 1 << 24;
  private static final int ROW_OVERHEAD_BYTES = 48;
  // Shorter runs stay in memory, so that thousands of small parts open no files.
  private static final int SPILL_BYTES = 1 << 20;

  private final Run[] runs;

  /** Makes the encoder of one task. */
  interface Encoders<T> extends Supplier<Function<T, byte[]>>, Serializable {}

  private SortedRows(List<Run> runs) {
    this.runs = runs.toArray(new Run[0]);
  }

  /** Encodes and sorts rows, with {@code folder} for the spills. */
  static <T> SortedRows of(
      Parts<Located<T>> rows, Encoders<T> encoders, Storage storage, String folder) {
    Parts<Run> runs =
        rows.mapParts(
            (index, part, out) -> {
              Function<T, byte[]> encoder = encoders.get();
              Spiller spiller = new Spiller(storage, folder + "/" + index + "-", out);
              part.forEach(row -> spiller.add(encoder.apply(row.value()), row.place()));
              spiller.flush();
            });
    return new SortedRows(runs.collect());
  }

  /** Returns the rows in order. Each spill's file is closed when its last row has been read. */
  Iterator<byte[]> iterator() {
    PriorityQueue<Cursor> cursors = new PriorityQueue<>();
    for (int index = 0; index < runs.length; index++) {
      cursors.add(new Cursor(runs[index], index));
    }
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !cursors.isEmpty();
      }

      @Override
      public byte[] next() {
        Cursor first = cursors.remove();
        byte[] row = first.row;
        if (first.advance()) {
          cursors.add(first);
        }
        return row;
      }
    };
  }

  private interface Opener extends Serializable {
    InputStream open() throws IOException;
  }

  private record Run(int rows, Opener bytes) implements Serializable {}

  private static final class Spiller {
    private final Storage storage;
    private final String prefix;
    private final Consumer<Run> out;
    private final List<Located<byte[]>> rows = new ArrayList<>();
    private long bytes;
    private int spills;

    Spiller(Storage storage, String prefix, Consumer<Run> out) {
      this.storage = storage;
      this.prefix = prefix;
      this.out = out;
    }

    void add(byte[] row, long place) {
      rows.add(new Located<>(row, place));
      bytes += row.length + ROW_OVERHEAD_BYTES;
      if (bytes >= RUN_BYTES) {
        flush();
      }
    }

    void flush() {
      if (rows.isEmpty()) {
        return;
      }
      rows.sort(Comparator.comparingLong(Located::place));
      ByteBuffer run = ByteBuffer.allocate(Math.toIntExact(bytes));
      rows.forEach(row -> run.putLong(row.place()).putInt(row.value().length).put(row.value()));
      out.accept(new Run(rows.size(), keep(run, storage, prefix + spills++)));
      rows.clear();
      bytes = 0;
    }

    private static Opener keep(ByteBuffer run, Storage storage, String path) {
      if (run.position() < SPILL_BYTES) {
        byte[] kept = Arrays.copyOf(run.array(), run.position());
        return () -> new ByteArrayInputStream(kept);
      }
      try (OutputStream file = storage.create(path)) {
        file.write(run.array(), 0, run.position());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return () -> new BufferedInputStream(storage.open(path, 0), 1 << 16);
    }
  }

  private static final class Cursor implements Comparable<Cursor> {
    private final DataInputStream in;
    private final int rank;
    private final ByteBuffer head = ByteBuffer.allocate(Long.BYTES + Integer.BYTES);
    private int left;
    private long place;
    private byte[] row = {};

    Cursor(Run run, int rank) {
      try {
        this.in = new DataInputStream(run.bytes().open());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      this.rank = rank;
      this.left = run.rows();
      advance();
    }

    boolean advance() {
      try {
        if (left-- == 0) {
          in.close();
          return false;
        }
        in.readFully(head.array());
        place = head.getLong(0);
        row = new byte[head.getInt(Long.BYTES)];
        in.readFully(row);
        return true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public int compareTo(Cursor other) {
      return place == other.place ? rank - other.rank : Long.compare(place, other.place);
    }
  }
}
