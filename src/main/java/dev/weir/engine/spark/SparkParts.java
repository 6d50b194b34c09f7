package dev.weir.engine.spark;

import dev.weir.binary.Codec;
import dev.weir.engine.PackedRows;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Parts as an RDD with one lazy {@link Part} in each partition. */
record SparkParts<T>(SparkEngine engine, JavaRDD<Part<T>> rdd) implements Parts<T> {
  @Override
  public int count() {
    return rdd.getNumPartitions();
  }

  @Override
  public <U> SparkParts<U> mapParts(PartFunction<T, U> function) {
    return new SparkParts<U>(
        engine,
        rdd.mapPartitionsWithIndex(
            (index, only) -> {
              Part<T> rows = only.next();
              return List.<Part<U>>of(out -> function.apply(index, rows, out)).iterator();
            },
            false));
  }

  @Override
  public <U, V> SparkParts<V> zipParts(Parts<U> other, ZipFunction<T, U, V> function) {
    return new SparkParts<V>(
        engine,
        rdd.zip(((SparkParts<U>) other).rdd)
            .mapPartitionsWithIndex(
                (index, only) -> {
                  Tuple2<Part<T>, Part<U>> pair = only.next();
                  return List.<Part<V>>of(out -> function.apply(index, pair._1(), pair._2(), out))
                      .iterator();
                },
                false));
  }

  @Override
  public Parts<T> concat(Parts<T> other) {
    return new SparkParts<>(engine, rdd.union(((SparkParts<T>) other).rdd));
  }

  @Override
  public List<T> collect() {
    List<T> all = new ArrayList<>();
    this.<T>run(
            IntStream.range(0, count()).boxed().toList(),
            (index, rows, out) -> rows.forEach(out),
            () -> false)
        .values()
        .forEach(all::addAll);
    return all;
  }

  /** See {@link SparkJobs#run}. */
  <U> Map<Integer, List<U>> run(
      List<Integer> parts, PartFunction<T, U> function, BooleanSupplier giveUp) {
    return engine.jobs().run(rdd.rdd(), parts, function, giveUp);
  }

  @Override
  public Parts<T> cache(Codec<T> codec) {
    return unpack(store(codec, StorageLevel.DISK_ONLY()), codec);
  }

  /** Computes the rows now, and returns a copy that depends on nothing that they came from. */
  Parts<T> detach(Codec<T> codec) {
    JavaRDD<byte[]> stored = store(codec, engine.replicated());
    stored.rdd().localCheckpoint();
    SparkEngine.unwrapping(stored::count);
    return unpack(stored, codec);
  }

  private JavaRDD<byte[]> store(Codec<T> codec, StorageLevel level) {
    JavaRDD<byte[]> stored =
        engine
            .rdd(PackedRows.pack(this, 1, row -> 0, codec).map(JavaSerialization::write))
            .persist(level);
    engine.onClose(() -> stored.unpersist(false));
    return stored;
  }

  private Parts<T> unpack(JavaRDD<byte[]> stored, Codec<T> codec) {
    return PackedRows.unpack(engine.parts(stored).map(JavaSerialization::<PackedRows>read), codec);
  }

  @Override
  public Parts<T> shuffle(int count, Target<T> target, Codec<T> codec) {
    Parts<Tuple2<Integer, byte[]>> addressed =
        PackedRows.pack(this, count, target, codec)
            .map(chunk -> new Tuple2<>(chunk.target(), JavaSerialization.write(chunk)));
    JavaRDD<byte[]> arrived =
        JavaPairRDD.fromJavaRDD(engine.rdd(addressed))
            .partitionBy(new HashPartitioner(count))
            .values();
    Parts<PackedRows> ordered =
        engine
            .parts(arrived)
            .map(JavaSerialization::<PackedRows>read)
            .mapParts(
                (index, part, out) -> {
                  // Sources arrive in any order, but the chunks of one source keep theirs.
                  List<PackedRows> chunks = part.toList();
                  chunks.sort(Comparator.comparingInt(PackedRows::source));
                  chunks.forEach(out);
                });
    return PackedRows.unpack(ordered, codec);
  }

  JavaRDD<T> rows() {
    return rdd.flatMap(part -> part.toList().iterator());
  }
}
