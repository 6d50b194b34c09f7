package dev.weir.binary;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A list of short names in one array, at a fraction of the memory of as many strings. */
public final class Texts implements Serializable {
  private static final long serialVersionUID = 1;

  private byte[] bytes;
  private final IntArrayList end;

  public Texts() {
    this(new byte[0], new int[0]);
  }

  private Texts(byte[] bytes, int[] end) {
    this.bytes = bytes;
    this.end = IntArrayList.wrap(end);
  }

  public int count() {
    return end.size();
  }

  public String get(int index) {
    return new String(bytes, start(index), length(index), StandardCharsets.UTF_8);
  }

  /** Returns a name in UTF-8. */
  public byte[] bytes(int index) {
    return Arrays.copyOfRange(bytes, start(index), end.getInt(index));
  }

  /** Adds a name, and returns its number. */
  public int add(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    return add(encoded, 0, encoded.length);
  }

  /** Does the same for a name of another list. */
  public int add(Texts from, int index) {
    return add(from.bytes, from.start(index), from.length(index));
  }

  private int add(byte[] source, int from, int length) {
    int at = append(length);
    System.arraycopy(source, from, bytes, at, length);
    return count() - 1;
  }

  /** Adds a name of so many bytes, and returns where in {@link #array} they are to be put. */
  int append(int length) {
    int size = start(count());
    if (length > bytes.length - size) {
      bytes = ByteArrays.grow(bytes, Math.addExact(size, length));
    }
    end.add(size + length);
    return size;
  }

  byte[] array() {
    return bytes;
  }

  /** Gives back the room that was kept for more names, and returns this list. */
  public Texts trim() {
    bytes = ByteArrays.trim(bytes, start(count()));
    end.trim();
    return this;
  }

  /** Returns whether a name equals one of another list. */
  public boolean matches(int index, Texts other, int otherIndex) {
    int length = length(index);
    if (length != other.length(otherIndex)) {
      return false;
    }
    // From the end, where numbered names differ; Arrays.equals is slower on so few bytes.
    int own = start(index);
    int others = other.start(otherIndex);
    while (length > 0 && bytes[own + length - 1] == other.bytes[others + length - 1]) {
      length--;
    }
    return length == 0;
  }

  public int hash(int index) {
    int hash = 0;
    for (int at = start(index), to = end.getInt(index); at < to; at++) {
      hash = (hash ^ bytes[at]) * 0x9E3779B9;
      hash ^= hash >>> 15;
    }
    return hash;
  }

  void removeLast() {
    end.size(count() - 1);
  }

  int start(int index) {
    return index == 0 ? 0 : end.getInt(index - 1);
  }

  /** Returns the number of bytes in a name. */
  public int length(int index) {
    return end.getInt(index) - start(index);
  }

  public void write(Packer out) {
    out.bytes(ByteArrays.trim(bytes, start(count()))).ints(end.toIntArray());
  }

  public static Texts read(Unpacker in) {
    return new Texts(in.bytes(), in.ints());
  }
}
