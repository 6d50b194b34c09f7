package dev.weir.verify.claims;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import java.util.ArrayList;
import java.util.List;

/** Lists in packed form. */
public final class Lists {
  private Lists() {}

  public static <T> void write(List<T> values, Codec<T> codec, Packer out) {
    out.count(values.size());
    values.forEach(value -> codec.write(value, out));
  }

  public static <T> List<T> read(Codec<T> codec, Unpacker in) {
    List<T> values = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      values.add(codec.read(in));
    }
    return values;
  }
}
