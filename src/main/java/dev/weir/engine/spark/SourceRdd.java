package dev.weir.engine.spark;

import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.reflect.ClassTag$;

/** One source in each partition, whose task is sent where the driver wants it at that moment. */
final class SourceRdd<T> extends RDD<Part<T>> {
  private static final long serialVersionUID = 1;

  private final transient List<? extends Engine.Source<T>> sources;
  private final transient IntFunction<List<String>> locations;

  SourceRdd(
      SparkContext context,
      List<? extends Engine.Source<T>> sources,
      IntFunction<List<String>> locations) {
    super(context, scalaList(List.of()), ClassTag$.MODULE$.apply(Part.class));
    this.sources = sources;
    this.locations = locations;
  }

  @Override
  public Partition[] getPartitions() {
    Partition[] partitions = new Partition[sources.size()];
    Arrays.setAll(partitions, index -> new SourcePartition<>(index, sources.get(index)));
    return partitions;
  }

  @Override
  public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
    return scalaList(locations.apply(partition.index()));
  }

  @Override
  @SuppressWarnings("unchecked") // It comes from getPartitions.
  public scala.collection.Iterator<Part<T>> compute(Partition partition, TaskContext context) {
    return scalaList(List.<Part<T>>of(((SourcePartition<T>) partition).source)).iterator();
  }

  /** Returns the one kind of sequence that Spark takes under both Scala 2.12 and 2.13. */
  static <E> scala.collection.immutable.List<E> scalaList(List<? extends E> values) {
    scala.collection.immutable.List<E> list = scala.collection.immutable.List$.MODULE$.empty();
    for (int index = values.size() - 1; index >= 0; index--) {
      list = list.$colon$colon(values.get(index));
    }
    return list;
  }

  private record SourcePartition<T>(int index, Engine.Source<T> source) implements Partition {}
}
