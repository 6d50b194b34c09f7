package dev.weir.binary;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** A list of integers that takes no room while they are evenly spaced, or all the same. */
public final class Ints {
  /** Null while the i-th is {@code first + i · stride}. */
  private int @Nullable [] values;

  private int first;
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
    int[] stored = values;
    return stored == null ? first + index * stride : stored[index];
  }

  public void add(int value) {
    int[] stored = values;
    if (stored != null && size < stored.length) {
      stored[size] = value;
    } else if (stored != null || value != first + size * stride) {
      addUnexpected(value);
    }
    size++;
  }

  private void addUnexpected(int value) {
    if (size == 0) {
      first = value;
    } else if (size == 1) {
      stride = value - first;
    } else {
      int[] stored =
          values == null ? new int[Math.max(expected, 2 * size)] : IntArrays.grow(values, size + 1);
      for (int i = 0; values == null && i < size; i++) {
        stored[i] = first + i * stride;
      }
      stored[size] = value;
      values = stored;
    }
  }

  /** Gives back the room that was kept for more, and returns this list. */
  public Ints trim() {
    values = values == null ? null : IntArrays.trim(values, size);
    return this;
  }

  public void write(Packer out) {
    out.count(size).ints(values == null ? new int[] {first, stride} : IntArrays.trim(values, size));
  }

  public static Ints read(Unpacker in) {
    Ints list = new Ints(0);
    list.size = in.count();
    int[] stored = in.ints();
    // Two integers are always evenly spaced.
    if (stored.length == 2) {
      list.first = stored[0];
      list.stride = stored[1];
    } else {
      list.values = stored;
    }
    return list;
  }
}
