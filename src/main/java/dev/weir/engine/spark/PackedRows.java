package dev.weir.engine.spark;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;

/** Packed rows on their way from one part to another. */
final class PackedRows implements Serializable {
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
  static <T> Parts<PackedRows> pack(
      Parts<T> parts, int count, Parts.Target<T> target, Codec<T> codec) {
    return parts.mapParts(
        (index, rows, out) -> pack(index, rows, count, target, codec, FULL_BYTES).forEach(out));
  }

  /** Packs the rows of part {@code source}. A chunk ends with the row that fills it. */
  static <T> Part<PackedRows> pack(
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
  static <T> Parts<T> unpack(Parts<PackedRows> chunks, Codec<T> codec) {
    return chunks.mapParts((index, part, out) -> part.forEach(chunk -> chunk.unpack(codec, out)));
  }

  private <T> void unpack(Codec<T> codec, Consumer<T> out) {
    Unpacker in = new Unpacker(bytes, Arrays.asList(attachments));
    while (in.hasMore()) {
      out.accept(codec.read(in));
    }
  }

  int source() {
    return source;
  }

  int target() {
    return target;
  }
}
