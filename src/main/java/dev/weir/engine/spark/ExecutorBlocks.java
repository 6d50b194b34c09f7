package dev.weir.engine.spark;

import java.io.Serializable;
import java.util.Optional;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BlockResult;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;
import scala.Option;
import scala.reflect.ClassTag$;

/**
 * Numbered values that tasks keep on their executors. They are blocks of an RDD that is never
 * computed, so Spark replicates and frees them, and keeps their executors, but decides nothing
 * else.
 */
final class ExecutorBlocks<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient JavaRDD<T> owner;
  private final int id;
  private final Class<? super T> type;
  private final StorageLevel level;

  ExecutorBlocks(JavaSparkContext context, String name, Class<? super T> type, StorageLevel level) {
    this.owner = context.<T>emptyRDD().setName(name).persist(level);
    this.id = owner.id();
    this.type = type;
    this.level = level;
  }

  /** Returns the value if this executor has it. */
  Optional<T> local(int index) {
    return valueOf(SparkEnv.get().blockManager().getLocalValues(block(index)));
  }

  /** Returns the value if any executor has it. */
  Optional<T> fetch(int index) {
    return valueOf(SparkEnv.get().blockManager().get(block(index), ClassTag$.MODULE$.apply(type)));
  }

  boolean put(int index, T value) {
    return SparkEnv.get()
        .blockManager()
        .putSingle(block(index), value, level, true, ClassTag$.MODULE$.apply(type));
  }

  void remove(int index) {
    SparkEnv.get().blockManager().removeBlock(block(index), true);
  }

  /** On the driver, frees them all. */
  void release() {
    owner.unpersist(false);
  }

  private RDDBlockId block(int index) {
    return new RDDBlockId(id, index);
  }

  @SuppressWarnings("unchecked") // Only put stores a block of this RDD.
  private Optional<T> valueOf(Option<BlockResult> block) {
    Optional<T> value = Optional.empty();
    // Reading to the end unlocks the block.
    while (block.isDefined() && block.get().data().hasNext()) {
      value = Optional.of((T) block.get().data().next());
    }
    return value;
  }
}
