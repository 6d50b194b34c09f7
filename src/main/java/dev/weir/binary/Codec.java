package dev.weir.binary;

import java.io.Serializable;

/** Turns values into bytes and back. */
public interface Codec<T> extends Serializable {
  /** Writes a value. */
  void write(T value, Packer out);

  /** Reads what {@link #write} wrote. */
  T read(Unpacker in);

  /** The writing half of a codec. */
  interface Writer<T> extends Serializable {
    void write(T value, Packer out);
  }

  /** The reading half of a codec. */
  interface Reader<T> extends Serializable {
    T read(Unpacker in);
  }

  /** Joins two halves. */
  static <T> Codec<T> of(Writer<T> writer, Reader<T> reader) {
    return new Codec<>() {
      private static final long serialVersionUID = 1;

      @Override
      public void write(T value, Packer out) {
        writer.write(value, out);
      }

      @Override
      public T read(Unpacker in) {
        return reader.read(in);
      }
    };
  }
}
