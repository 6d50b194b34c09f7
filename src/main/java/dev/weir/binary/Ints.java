package dev.weir.binary;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;

/** A list of integers that takes no room while they are evenly spaced, or all the same. */
public final class Ints implements Serializable {
  private static final long serialVersionUID = 1;

  // The i-th is values[i & mask] + i · stride: the first and a stride, or else each one's own.
  private int[] values = new int[1];
  private int mask;
  private int stride;
  private int size;

  /** The room to take, if any is needed. */
  private final int expected;

  public Ints(int expected) {
    this.expected = expected;
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return values[index & mask] + index * stride;
  }

  public void add(int value) {
    if (mask != 0 && size < values.length) {
      values[size] = value;
    } else if (mask != 0 || value != get(size)) {
      addUnexpected(value);
    }
    size++;
  }

  private void addUnexpected(int value) {
    if (size == 0) {
      values[0] = value;
    } else if (size == 1) {
      stride = value - values[0];
    } else {
      values = IntArrays.grow(values, Math.max(expected, size + 1));
      for (int i = 1; mask == 0 && i < size; i++) {
        values[i] = values[0] + i * stride;
      }
      values[size] = value;
      mask = -1;
      stride = 0;
    }
  }

  /** Returns some of the integers. */
  public Ints select(int[] indices) {
    Ints some = new Ints(indices.length);
    for (int index : indices) {
      some.add(get(index));
    }
    return some;
  }

  /** Gives back the room that was kept for more, and returns this list. */
  public Ints trim() {
    values = IntArrays.trim(values, Math.max(1, size));
    return this;
  }

  public void write(Packer out) {
    out.count(size).count(stride).ints(IntArrays.trim(values, Math.max(1, size)));
  }

  public static Ints read(Unpacker in) {
    Ints list = new Ints(0);
    list.size = in.count();
    list.stride = in.count();
    list.values = in.ints();
    list.mask = list.values.length == 1 ? 0 : -1;
    return list;
  }
}
