package dev.weir.binary;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes values into a growing little-endian buffer, for an {@link Unpacker} to read. */
public final class Packer {
  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
  private final List<Serializable> attachments = new ArrayList<>();
  private final IdentityHashMap<Serializable, Integer> attached = new IdentityHashMap<>();

  /** Writes a number of at least 0, in fewer bytes the smaller it is. */
  public Packer count(long value) {
    ByteBuffer out = room(10);
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
    return this;
  }

  public Packer flag(boolean value) {
    return count(value ? 1 : 0);
  }

  public Packer number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  /** Writes a number in one byte where it is the usual one. */
  public Packer number(double value, double usual) {
    boolean unusual = Double.compare(value, usual) != 0;
    flag(unusual);
    return unusual ? number(value) : this;
  }

  public Packer text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  public Packer optionalText(@Nullable String value) {
    flag(value != null);
    return value == null ? this : text(value);
  }

  public Packer bytes(byte[] values) {
    count(values.length).room(values.length).put(values);
    return this;
  }

  public Packer counts(int[] values) {
    count(values.length);
    for (int value : values) {
      count(value);
    }
    return this;
  }

  /** Writes integers at their full width, which is quicker than {@link #counts}. */
  public Packer ints(int[] values) {
    int size = Math.multiplyExact(values.length, Integer.BYTES);
    count(values.length).room(size).asIntBuffer().put(values);
    buffer.position(buffer.position() + size);
    return this;
  }

  public Packer longs(long[] values) {
    int size = Math.multiplyExact(values.length, Long.BYTES);
    count(values.length).room(size).asLongBuffer().put(values);
    buffer.position(buffer.position() + size);
    return this;
  }

  public Packer numbers(double[] values) {
    int size = Math.multiplyExact(values.length, Double.BYTES);
    count(values.length).room(size).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + size);
    return this;
  }

  /** Refers to a caller's own object. It travels beside the bytes, and is never stored. */
  public Packer attachment(Serializable value) {
    Integer index = attached.get(value);
    if (index == null) {
      index = attachments.size();
      attachments.add(value);
      attached.put(value, index);
    }
    return count(index);
  }

  /** Returns the number of bytes written. */
  public int size() {
    return buffer.position();
  }

  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  public List<Serializable> attachments() {
    return List.copyOf(attachments);
  }

  /** Forgets what was written, and keeps the buffer. */
  public void clear() {
    buffer.clear();
    attachments.clear();
    attached.clear();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int needed = Math.addExact(buffer.position(), bytes);
      int capacity =
          (int) Math.max(needed, Math.min(Integer.MAX_VALUE - 8, 2L * buffer.capacity()));
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
