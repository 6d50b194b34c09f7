package dev.weir.io.write;

import dev.weir.engine.Parts;
import dev.weir.io.Storage;
import dev.weir.table.Located;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Encoded rows in the input's order, by an external merge sort: tasks encode their parts into
 * sorted runs, which are merged as they are read. Rows at one place keep their order.
 */
final class SortedRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int RUN_BYTES = 1 << 24;
  // A row's place and its length.
  private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;
  // Such runs always stay in memory: an open file would take as much, and there may be thousands.
  private static final int SMALL_RUN_BYTES = 1 << 16;

  private final Run[] runs;

  /** Makes the encoder of one task. */
  interface Encoders<T> extends Supplier<Function<T, byte[]>>, Serializable {}

  private SortedRows(List<Run> runs) {
    this.runs = runs.toArray(new Run[0]);
  }

  /** Encodes and sorts the rows of a local engine; past an eighth of the heap, they go to disk. */
  static <T> SortedRows of(
      Parts<Located<T>> rows, Encoders<T> encoders, Storage storage, String folder) {
    return of(rows, encoders, storage, folder, Runtime.getRuntime().maxMemory() / 8);
  }

  static <T> SortedRows of(
      Parts<Located<T>> rows,
      Encoders<T> encoders,
      Storage storage,
      String folder,
      long heapBytes) {
    AtomicLong heapLeft = new AtomicLong(heapBytes);
    Parts<Run> runs =
        rows.mapParts(
            (index, part, out) -> {
              Function<T, byte[]> encoder = encoders.get();
              Spiller spiller = new Spiller(storage, folder + "/" + index + "-", heapLeft, out);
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

  /** Gathers a part's rows in one buffer, since objects for each would keep the collector busy. */
  private static final class Spiller {
    private final Storage storage;
    private final String prefix;
    private final AtomicLong heapLeft;
    private final Consumer<Run> out;
    private final IntArrayList starts = new IntArrayList();
    private ByteBuffer rows = ByteBuffer.allocate(1 << 12);
    private int spills;

    Spiller(Storage storage, String prefix, AtomicLong heapLeft, Consumer<Run> out) {
      this.storage = storage;
      this.prefix = prefix;
      this.heapLeft = heapLeft;
      this.out = out;
    }

    void add(byte[] row, long place) {
      if (rows.position() + row.length + HEAD_BYTES > RUN_BYTES) {
        flush();
      }
      if (rows.remaining() < row.length + HEAD_BYTES) {
        int doubled = Math.min(RUN_BYTES, 2 * rows.capacity());
        int needed = rows.position() + row.length + HEAD_BYTES;
        rows = ByteBuffer.allocate(Math.max(doubled, needed)).put(rows.flip());
      }
      starts.add(rows.position());
      rows.putLong(place).putInt(row.length).put(row);
    }

    void flush() {
      if (starts.isEmpty()) {
        return;
      }
      int[] order = starts.toIntArray();
      IntArrays.mergeSort(
          order, (one, other) -> Long.compare(rows.getLong(one), rows.getLong(other)));
      ByteBuffer run = ByteBuffer.allocate(rows.position());
      for (int start : order) {
        run.put(rows.array(), start, HEAD_BYTES + rows.getInt(start + Long.BYTES));
      }
      boolean fits = heapLeft.addAndGet(-run.capacity()) >= 0 || run.capacity() < SMALL_RUN_BYTES;
      out.accept(
          new Run(
              order.length,
              fits ? keep(run.array()) : spill(run.array(), storage, prefix + spills++)));
      starts.clear();
      rows.clear();
    }

    private static Opener keep(byte[] run) {
      return () -> new ByteArrayInputStream(run);
    }

    private static Opener spill(byte[] run, Storage storage, String path) {
      try (OutputStream file = storage.create(path)) {
        file.write(run);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return () -> new BufferedInputStream(storage.open(path, 0), 1 << 16);
    }
  }

  private static final class Cursor implements Comparable<Cursor> {
    private final DataInputStream in;
    private final int rank;
    private final ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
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
