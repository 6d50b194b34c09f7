package dev.weir.engine.spark;

import dev.weir.engine.Engine;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A broadcast value, which the tasks of a process read once and share. */
final class SharedValue<T> implements Engine.Shared<T> {
  private static final long serialVersionUID = 1;

  /** By the identity of the bytes, which Spark keeps for as long as the broadcast. */
  private static final Map<byte[], SoftReference<Object>> READ = new WeakHashMap<>();

  final Broadcast<byte[]> broadcast;
  private transient volatile @Nullable T value;

  SharedValue(JavaSparkContext context, T value) {
    this.broadcast = context.broadcast(JavaSerialization.write(value));
  }

  @Override
  public T get() {
    T known = value;
    if (known == null) {
      known = read(broadcast.value());
      value = known;
    }
    return known;
  }

  @SuppressWarnings("unchecked") // The constructor wrote a T.
  private T read(byte[] bytes) {
    synchronized (READ) {
      SoftReference<Object> kept = READ.get(bytes);
      Object found = kept == null ? null : kept.get();
      if (found == null) {
        found = JavaSerialization.read(bytes);
        READ.put(bytes, new SoftReference<>(found));
      }
      return (T) found;
    }
  }
}
