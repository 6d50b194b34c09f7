package dev.weir.binary;

import java.io.Serializable;

/** Short lists of integers of at least 0, in one array, with 16 bits for each where they fit. */
public final class IntLists implements Serializable {
  private static final long serialVersionUID = 1;

  /** For each list, the width of its integers, and then those, little-endian. */
  private final Texts packed;

  public IntLists() {
    this(new Texts());
  }

  private IntLists(Texts packed) {
    this.packed = packed;
  }

  public void add(int[] list) {
    int bits = 0;
    for (int value : list) {
      bits |= value;
    }
    int width = bits < 1 << 16 ? Character.BYTES : Integer.BYTES;
    int at = packed.append(1 + width * list.length);
    byte[] bytes = packed.array();
    bytes[at++] = (byte) width;
    for (int value : list) {
      bytes[at] = (byte) value;
      bytes[at + 1] = (byte) (value >> 8);
      if (width == Integer.BYTES) {
        bytes[at + 2] = (byte) (value >> 16);
        bytes[at + 3] = (byte) (value >> 24);
      }
      at += width;
    }
  }

  /** Adds one of other lists. */
  public void add(IntLists from, int index) {
    packed.add(from.packed, index);
  }

  public int length(int index) {
    return (packed.length(index) - 1) / packed.array()[packed.start(index)];
  }

  public int[] get(int index) {
    byte[] bytes = packed.array();
    int at = packed.start(index);
    int width = bytes[at++];
    int[] list = new int[length(index)];
    for (int i = 0; i < list.length; i++, at += width) {
      list[i] = (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8;
      if (width == Integer.BYTES) {
        list[i] |= (bytes[at + 2] & 0xff) << 16 | bytes[at + 3] << 24;
      }
    }
    return list;
  }

  /** Gives back the room that was kept for more lists. */
  public void trim() {
    packed.trim();
  }

  public void write(Packer out) {
    packed.write(out);
  }

  public static IntLists read(Unpacker in) {
    return new IntLists(Texts.read(in));
  }
}
