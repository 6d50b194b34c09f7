package dev.weir.engine.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/**
 * Values in transit, in Java's serial form. A caller's session may use Kryo, which handles neither
 * records nor lambdas and may refuse any class that is not registered, so Spark sees only bytes.
 */
final class JavaSerialization {
  private JavaSerialization() {}

  static byte[] write(Object value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException("what runs on Spark must be serializable: " + e, e);
    }
    return buffer.toByteArray();
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The caller knows what it wrote.
  static <T> T read(byte[] bytes) {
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
