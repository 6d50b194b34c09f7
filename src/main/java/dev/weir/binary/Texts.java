package dev.weir.binary;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Many short names in one array, at a fraction of the memory of as many strings. */
public final class Texts {
  private final byte[] bytes;
  private final int[] end;

  private Texts(byte[] bytes, int[] end) {
    this.bytes = bytes;
    this.end = end;
  }

  public int count() {
    return end.length;
  }

  public String get(int index) {
    int start = index == 0 ? 0 : end[index - 1];
    return new String(bytes, start, end[index] - start, StandardCharsets.UTF_8);
  }

  /** Collects names. */
  public static final class Builder {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final IntArrayList end = new IntArrayList();

    public void add(String text) {
      bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
      end.add(bytes.size());
    }

    public Texts build() {
      return new Texts(bytes.toByteArray(), end.toIntArray());
    }
  }
}
