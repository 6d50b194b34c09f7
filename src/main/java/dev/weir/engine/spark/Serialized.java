package dev.weir.engine.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A value in transit, in Java's serial form. A caller's session may use Kryo, which handles neither
 * records nor lambdas, but it can carry these bytes.
 */
final class Serialized<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient volatile @Nullable T value;

  Serialized(T value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException("what runs on Spark must be serializable: " + e, e);
    }
    this.bytes = buffer.toByteArray();
  }

  int size() {
    return bytes.length;
  }

  /** Returns the value, which is read once in each process. */
  T open() {
    T opened = value;
    if (opened == null) {
      opened = read();
      value = opened;
    }
    return opened;
  }

  /** Returns a copy of the value that this object does not hold on to. */
  @SuppressWarnings("unchecked") // The constructor wrote a T.
  T read() {
    try (ObjectInputStream in = new JobInputStream(bytes)) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read what Spark delivered: " + e, e);
    }
  }

  /** Finds classes in the job's jars, where a caller's own functions are. */
  private static final class JobInputStream extends ObjectInputStream {
    JobInputStream(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(java.io.ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException e) {
        return super.resolveClass(type);
      }
    }
  }
}
