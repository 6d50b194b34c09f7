package dev.weir.engine;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Packed rows on their way from one part to another. */
public final class PackedRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int FULL_BYTES = 1 << 18;

  private final int source;
  private final int target;
  private final byte[] bytes;
  private final Serializable[] attachments;

  private PackedRows(int source, int target, Packer rows) {
    this.source = source;
    this.target = target;
    this.bytes = rows.toBytes();
    this.attachments = rows.attachments().toArray(new Serializable[0]);
  }

  /** Packs each part's rows into chunks for their targets, keeping their order. */
  public static <T> Parts<PackedRows> pack(
      Parts<T> parts, int count, Parts.Target<T> target, Codec<T> codec) {
    return parts.mapParts(
        (index, rows, out) -> pack(index, rows, count, target, codec, FULL_BYTES).forEach(out));
  }

  /** Packs the rows of part {@code source}. A chunk ends with the row that fills it. */
  public static <T> Part<PackedRows> pack(
      int source, Part<T> rows, int count, Parts.Target<T> target, Codec<T> codec, int fullBytes) {
    return out -> {
      Packer[] open = new Packer[count];
      Arrays.setAll(open, to -> new Packer());
      rows.forEach(
          row -> {
            int to = count == 1 ? 0 : target.of(row);
            codec.write(row, open[to]);
            if (open[to].size() >= fullBytes) {
              out.accept(new PackedRows(source, to, open[to]));
              open[to].clear();
            }
          });
      for (int to = 0; to < count; to++) {
        if (open[to].size() > 0) {
          out.accept(new PackedRows(source, to, open[to]));
        }
      }
    };
  }

  /** Turns chunks back into rows. */
  public static <T> Parts<T> unpack(Parts<PackedRows> chunks, Codec<T> codec) {
    return chunks.mapParts(
        (index, part, out) ->
            part.forEach(chunk -> unpack(chunk.bytes, chunk.attachments, codec, out)));
  }

  /** Hands the bytes to a store, and returns the rows as they will be read from there. */
  <T> Part<T> keptIn(ByteStore store, Codec<T> codec) {
    Supplier<byte[]> kept = store.keep(bytes);
    Serializable[] attached = attachments;
    return out -> unpack(kept.get(), attached, codec, out);
  }

  private static <T> void unpack(
      byte[] bytes, Serializable[] attachments, Codec<T> codec, Consumer<T> out) {
    Unpacker in = new Unpacker(bytes, Arrays.asList(attachments));
    while (in.hasMore()) {
      out.accept(codec.read(in));
    }
  }

  public int source() {
    return source;
  }

  public int target() {
    return target;
  }
}
