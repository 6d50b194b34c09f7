package dev.weir.io.write.tables;

import dev.weir.engine.Parts;
import dev.weir.io.Storage;
import dev.weir.table.Located;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastByteArrayInputStream;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Encoded rows in the input's order, by an external merge sort: tasks encode their parts into
 * sorted runs, which are merged as they are read. Rows that follow each other at one place, as a
 * demand's flows do, travel as one block.
 */
public final class SortedRows implements Serializable {
  private static final long serialVersionUID = 1;
  // A run in memory is sorted within the cache; one on disk is longer, as each takes an open file.
  private static final int RUN_BYTES = 1 << 20;
  private static final int SPILL_BYTES = 15 << 20;
  // A block's place and its length.
  private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;
  // Such runs always stay in memory: an open file would take as much, and there may be thousands.
  private static final int SMALL_RUN_BYTES = 1 << 16;

  private final Run[] runs;

  /** Makes what writes the rows of one task to a buffer. */
  public interface Encoders<T> extends Serializable {
    Consumer<T> writingTo(FastByteArrayOutputStream buffer);
  }

  private SortedRows(List<Run> runs) {
    this.runs = runs.toArray(new Run[0]);
  }

  /** Encodes and sorts the rows of a local engine; past an eighth of the heap, they go to disk. */
  static <T> SortedRows of(
      Parts<Located<T>> rows, Encoders<T> encoders, Storage storage, String folder) {
    return of(rows, encoders, storage, folder, Runtime.getRuntime().maxMemory() / 8);
  }

  public static <T> SortedRows of(
      Parts<Located<T>> rows,
      Encoders<T> encoders,
      Storage storage,
      String folder,
      long heapBytes) {
    AtomicLong heapLeft = new AtomicLong(heapBytes);
    Parts<Run> runs =
        rows.mapParts(
            (index, part, out) -> {
              Spiller spiller = new Spiller(storage, folder + "/" + index + "-", heapLeft, out);
              Consumer<T> encoder = encoders.writingTo(spiller.buffer);
              part.forEach(
                  row -> {
                    spiller.moveTo(row.place());
                    encoder.accept(row.value());
                  });
              spiller.flush();
            });
    return new SortedRows(runs.collect());
  }

  /** Returns the blocks in order. Each spill's file is closed when its last block has been read. */
  public Iterator<byte[]> iterator() {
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
        byte[] block = first.block;
        if (first.advance()) {
          cursors.add(first);
        }
        return block;
      }
    };
  }

  private interface Opener extends Serializable {
    InputStream open() throws IOException;
  }

  private record Run(int blocks, Opener bytes) implements Serializable {}

  /** Gathers a part's rows in one buffer, since objects for each would keep the collector busy. */
  private static final class Spiller {
    private final Storage storage;
    private final String prefix;
    private final AtomicLong heapLeft;
    private final Consumer<Run> out;
    private final FastByteArrayOutputStream buffer = new FastByteArrayOutputStream();
    private final IntArrayList starts = new IntArrayList();
    private final LongArrayList places = new LongArrayList();
    private int spills;

    Spiller(Storage storage, String prefix, AtomicLong heapLeft, Consumer<Run> out) {
      this.storage = storage;
      this.prefix = prefix;
      this.heapLeft = heapLeft;
      this.out = out;
    }

    /** Says at which place the next row in the buffer stands. */
    void moveTo(long place) {
      if (buffer.length >= (heapLeft.get() > 0 ? RUN_BYTES : SPILL_BYTES)) {
        flush();
      }
      if (places.isEmpty() || places.topLong() != place) {
        places.add(place);
        starts.add(buffer.length);
      }
    }

    void flush() {
      if (places.isEmpty()) {
        return;
      }
      long[] place = places.elements();
      int[] order = new int[places.size()];
      Arrays.setAll(order, block -> block);
      IntArrays.mergeSort(order, (one, other) -> Long.compare(place[one], place[other]));
      starts.add(buffer.length);
      ByteBuffer run = ByteBuffer.allocate(buffer.length + HEAD_BYTES * order.length);
      for (int block : order) {
        int length = starts.getInt(block + 1) - starts.getInt(block);
        run.putLong(place[block]).putInt(length).put(buffer.array, starts.getInt(block), length);
      }
      boolean fits = heapLeft.addAndGet(-run.capacity()) >= 0 || run.capacity() < SMALL_RUN_BYTES;
      out.accept(
          new Run(
              order.length,
              fits ? keep(run.array()) : spill(run.array(), storage, prefix + spills++)));
      places.clear();
      starts.clear();
      buffer.reset();
    }

    private static Opener keep(byte[] run) {
      return () -> new FastByteArrayInputStream(run);
    }

    private static Opener spill(byte[] run, Storage storage, String path) {
      try (OutputStream file = storage.create(path)) {
        file.write(run);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return () -> new FastBufferedInputStream(storage.open(path, 0), 1 << 16);
    }
  }

  private static final class Cursor implements Comparable<Cursor> {
    private final DataInputStream in;
    private final int rank;
    private final ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
    private int left;
    private long place;
    private byte[] block = {};

    Cursor(Run run, int rank) {
      try {
        this.in = new DataInputStream(run.bytes().open());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      this.rank = rank;
      this.left = run.blocks();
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
        block = new byte[head.getInt(Long.BYTES)];
        in.readFully(block);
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
