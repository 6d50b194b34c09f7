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
    extends scala.runtime.AbstractFunction2<
        TaskContext, scala.collection.Iterator<ShardState<S>>, PassResult>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final long number;
  private final @Nullable Serialized<Shards.Pass<? super S>> carried;
  private final @Nullable Broadcast<Serialized<Shards.Pass<? super S>>> broadcast;

  PassTask(long number, Serialized<Shards.Pass<? super S>> carried) {
    this.number = number;
    this.carried = carried;
    this.broadcast = null;
  }

  PassTask(long number, Broadcast<Serialized<Shards.Pass<? super S>>> broadcast) {
    this.number = number;
    this.carried = null;
    this.broadcast = broadcast;
  }

  @Override
  public PassResult apply(TaskContext context, scala.collection.Iterator<ShardState<S>> states) {
    return reply(states.next());
  }

  PassResult reply(ShardState<S> state) {
    return new PassResult(state.apply(number, this::pass));
  }

  private Shards.Pass<? super S> pass() {
    return (broadcast != null ? broadcast.value() : Objects.requireNonNull(carried)).read();
  }
}
