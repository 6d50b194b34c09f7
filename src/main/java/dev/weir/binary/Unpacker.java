package dev.weir.binary;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
  private final ByteBuffer buffer;
  private final List<Serializable> attachments;

  private int version = Stateful.VERSION;

  public Unpacker(byte[] bytes) {
    this(bytes, List.of());
  }

  public Unpacker(byte[] bytes, List<Serializable> attachments) {
    this.buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.attachments = attachments;
  }

  /** Opens bytes that begin with the version of the state in them. */
  public static Unpacker ofState(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    in.version = in.count();
    return in;
  }

  /** Returns the {@link Stateful#VERSION} of the release that wrote the bytes. */
  public int version() {
    return version;
  }

  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  public long longCount() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public int count() {
    return (int) longCount();
  }

  public boolean flag() {
    return buffer.get() != 0;
  }

  public double number() {
    return buffer.getDouble();
  }

  public double number(double usual) {
    return flag() ? number() : usual;
  }

  public String text() {
    int length = count();
    int start = buffer.position();
    buffer.position(start + length);
    return new String(buffer.array(), start, length, StandardCharsets.UTF_8);
  }

  public @Nullable String optionalText() {
    return flag() ? text() : null;
  }

  public byte[] bytes() {
    byte[] values = new byte[count()];
    buffer.get(values);
    return values;
  }

  public int[] counts() {
    int[] values = new int[count()];
    for (int i = 0; i < values.length; i++) {
      values[i] = count();
    }
    return values;
  }

  public int[] ints() {
    int[] values = new int[count()];
    buffer.asIntBuffer().get(values);
    buffer.position(buffer.position() + values.length * Integer.BYTES);
    return values;
  }

  public long[] longs() {
    long[] values = new long[count()];
    buffer.asLongBuffer().get(values);
    buffer.position(buffer.position() + values.length * Long.BYTES);
    return values;
  }

  public double[] numbers() {
    double[] values = new double[count()];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + values.length * Double.BYTES);
    return values;
  }

  /** Reads numbers into arrays of the lengths that were written. */
  public void fill(double[]... arrays) {
    for (double[] array : arrays) {
      double[] values = numbers();
      if (values.length != array.length) {
        throw new IllegalStateException(
            "expected " + array.length + " saved numbers, found " + values.length);
      }
      System.arraycopy(values, 0, array, 0, array.length);
    }
  }

  public <T> T attachment(Class<T> type) {
    return type.cast(attachments.get(count()));
  }
}
