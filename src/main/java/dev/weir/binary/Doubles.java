package dev.weir.binary;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.io.Serializable;
import java.util.Arrays;

/** A list of numbers that takes no room while all are the same, as bounds often are. */
public final class Doubles implements Serializable {
  private static final long serialVersionUID = 1;

  private double[] values = new double[1];

  /** 0 while the one value stands for all, and then all ones. */
  private int mask;

  private int size;

  /** The room to take, if any is needed. */
  private final int expected;

  public Doubles(int expected) {
    this.expected = expected;
  }

  /** Returns a list of so many equal numbers. */
  public static Doubles filled(int size, double value) {
    Doubles list = new Doubles(size);
    list.values[0] = value;
    list.size = size;
    return list;
  }

  public int size() {
    return size;
  }

  public double get(int index) {
    return values[index & mask];
  }

  public void add(double value) {
    if (size++ == 0) {
      values[0] = value;
    } else {
      set(size - 1, value);
    }
  }

  public void set(int index, double value) {
    if (mask == 0 && Double.compare(value, values[0]) == 0) {
      return;
    }
    if (mask == 0 || index >= values.length) {
      grow();
    }
    values[index] = value;
  }

  private void grow() {
    double common = values[0];
    values = DoubleArrays.grow(values, Math.max(expected, size));
    if (mask == 0) {
      Arrays.fill(values, 0, size, common);
      mask = -1;
    }
  }

  /** Returns some of the numbers. */
  public Doubles select(int[] indices) {
    Doubles some = filled(indices.length, values[0]);
    if (mask != 0 && indices.length > 0) {
      some.grow();
      for (int i = 0; i < indices.length; i++) {
        some.values[i] = values[indices[i]];
      }
    }
    return some;
  }

  /** Returns a copy of the numbers from one index up to another. */
  public double[] toArray(int from, int to) {
    double[] range = new double[to - from];
    Arrays.setAll(range, i -> get(from + i));
    return range;
  }

  /** Gives back the room that was kept for more numbers, and returns this list. */
  public Doubles trim() {
    values = DoubleArrays.trim(values, Math.max(1, size));
    return this;
  }

  public void write(Packer out) {
    out.count(size).numbers(mask == 0 ? values : Arrays.copyOf(values, size));
  }

  public static Doubles read(Unpacker in) {
    Doubles list = new Doubles(0);
    list.size = in.count();
    list.values = in.numbers();
    list.mask = list.values.length == 1 ? 0 : -1;
    return list;
  }
}
