package dev.weir.engine.spark;

import dev.weir.binary.Stateful;
import dev.weir.engine.Shards;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** One pass as a task. A named class spares each job Spark's costly cleaning of a lambda. */
final class PassTask<S extends Stateful>
    extends scala.runtime.AbstractFunction2<TaskContext, scala.collection.Iterator<Cell<S>>, Reply>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final long number;
  private final @Nullable Parcel<Shards.Pass<? super S>> carried;
  private final @Nullable Broadcast<Parcel<Shards.Pass<? super S>>> broadcast;

  PassTask(long number, Parcel<Shards.Pass<? super S>> carried) {
    this.number = number;
    this.carried = carried;
    this.broadcast = null;
  }

  PassTask(long number, Broadcast<Parcel<Shards.Pass<? super S>>> broadcast) {
    this.number = number;
    this.carried = null;
    this.broadcast = broadcast;
  }

  @Override
  public Reply apply(TaskContext context, scala.collection.Iterator<Cell<S>> cells) {
    return reply(cells.next());
  }

  Reply reply(Cell<S> cell) {
    return new Reply(cell.apply(number, this::pass));
  }

  private Shards.Pass<? super S> pass() {
    return (broadcast != null ? broadcast.value() : Objects.requireNonNull(carried)).read();
  }
}
