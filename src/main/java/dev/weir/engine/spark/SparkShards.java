package dev.weir.engine.spark;

import dev.weir.binary.Stateful;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Shards that stay on their executors. A pass is one job that changes them in place.
 *
 * <p>That is safe because a shard is always a function of three things that Spark or the driver can
 * give again: how it was built, a replicated snapshot of its state, and the journal of the passes
 * since. A shard that was evicted, lost or moved is rebuilt from them, to the same bits. A pass has
 * no lineage, so a job's cost does not grow with the run.
 */
final class SparkShards<S extends Stateful> implements Shards<S> {
  /** A smaller pass rides in the task, which Spark broadcasts anyway. */
  private static final int BROADCAST_FROM_BYTES = 1 << 18;

  /** Large passes stay in the journal as broadcasts, which the driver may move to its disk. */
  private static final long JOURNAL_BYTES = 1L << 30;

  /** With this many passes between snapshots, replay stays short and snapshots cost little. */
  private static final int JOURNAL_PASSES = 500;

  /** The driver adds up this much by itself, in the order that the tree would. */
  private static final long DIRECT_BYTES = 16 << 20;

  /**
   * It fetches no more at once than this, or than one reply, since each is copied twice on its way.
   */
  private static final long FETCHED_BYTES = 32 << 20;

  /** Executors that come and go explain this many builds of each shard. */
  private static final int USUAL_BUILDS = 3;

  private final SparkEngine engine;
  private final SparkContext context;
  private final Parts<S> built;
  private final List<Integer> all;
  private final Placement placement;

  /** An empty part for each shard, whose task goes to the shard's home. */
  private final SparkParts<Object> homes;

  private final ExecutorBlocks<ShardState<S>> states;
  private Parts<byte[]> snapshot;
  private @Nullable ExecutorBlocks<byte[]> storedSnapshot;
  private Journal journal = new Journal(0);

  /**
   * What has been sent since the last pass; the parts that use it are valid only until the next.
   */
  private final List<Broadcast<?>> broadcasts = new ArrayList<>();

  /** The journal's large passes. */
  private final List<Broadcast<?>> journaled = new ArrayList<>();

  private List<Executor> balancedOver;
  private long builds;

  /** The largest pass or reply so far, as a guess at the next reply. */
  private long largestBytes;

  SparkShards(SparkEngine engine, Parts<S> built) {
    this.engine = engine;
    this.context = engine.context().sc();
    this.built = built;
    this.all = IntStream.range(0, built.count()).boxed().toList();
    this.placement = new Placement(all.size());
    this.homes =
        engine.emptyParts(
            all.size(),
            shard ->
                placement
                    .homeOf(shard)
                    .filter(home -> home.isAlive(context))
                    .map(Executor::location)
                    .stream()
                    .toList());
    this.states =
        new ExecutorBlocks<>(
            engine.context(), "Weir shards", ShardState.class, StorageLevel.MEMORY_ONLY());
    this.snapshot = engine.emptyParts(all.size(), shard -> List.of());
    this.balancedOver = Executor.available(context);
    engine.onClose(this::release);
    engine.describe("building the shards");
    visit(all, Reach.REBUILD_AT_HOME, (shard, state) -> true);
  }

  @Override
  public int count() {
    return all.size();
  }

  @Override
  public Totals run(Pass<? super S> pass) {
    if (journal.bytes() > JOURNAL_BYTES
        || journal.end() - journal.start() >= JOURNAL_PASSES
        || !Executor.available(context).equals(balancedOver)) {
      takeSnapshot();
      balance();
    }
    // Each leaves the list first: after an interrupt, release must not meet a destroyed one.
    while (!broadcasts.isEmpty()) {
      broadcasts.remove(broadcasts.size() - 1).destroy(false);
    }

    byte[] bytes = JavaSerialization.write(pass);
    Engine.Shared<byte[]> sent =
        bytes.length < BROADCAST_FROM_BYTES ? () -> bytes : send(bytes, journaled);
    journal.add(sent, bytes.length);
    long number = journal.end();
    Visit<S, Totals> step = (shard, state) -> state.apply(number, sent.get());
    engine.describe("pass " + number);
    largestBytes = Math.max(largestBytes, bytes.length);
    int fetched = (int) Math.max(1, Math.min(Totals.FAN_IN, FETCHED_BYTES / largestBytes));
    boolean large = count() > fetched && (number == 1 || count() * largestBytes > DIRECT_BYTES);
    Totals totals = large ? addUpInTree(step, fetched) : addUpOnDriver(step);
    if (bytes.length >= BROADCAST_FROM_BYTES) {
      // The executors need it again only to replay.
      journaled.get(journaled.size() - 1).unpersist(false);
    }
    largestBytes = Math.max(largestBytes, bytesOf(totals));
    return totals;
  }

  private static long bytesOf(Totals totals) {
    return (long) Double.BYTES * (totals.sums().length + totals.maxima().length);
  }

  /** A reply that proves too large is held back. Its shard gives it again without stepping. */
  private Totals addUpOnDriver(Visit<S, Totals> step) {
    long most = FETCHED_BYTES / count();
    List<List<Totals>> replies =
        visit(
            all,
            Reach.AS_HELD,
            (shard, state) -> {
              Totals own = step.apply(shard, state);
              return own == null ? null : bytesOf(own) > most ? List.of() : List.of(own);
            });
    return replies.contains(List.<Totals>of())
        ? addUpInTree(step, 1)
        : Totals.combine(replies.stream().flatMap(List::stream).toList());
  }

  private Totals addUpInTree(Visit<S, Totals> step, int fetched) {
    Optional<Totals> sum = TreeSum.of(homes.mapParts(asHeld(step)).map(Reply::value), fetched);
    if (sum.isPresent()) {
      return sum.get();
    }
    // A task missed its shard. Once all have stepped, the driver fetches a few totals at a time.
    visit(all, Reach.AS_HELD, (shard, state) -> step.apply(shard, state) == null ? null : true);
    List<Totals> groups = new ArrayList<>();
    for (int start = 0; start < count(); start += Totals.FAN_IN) {
      List<Integer> group = all.subList(start, Math.min(count(), start + Totals.FAN_IN));
      groups.add(Totals.combine(visit(group, Reach.AS_HELD, step)));
    }
    return Totals.combine(groups);
  }

  @Override
  public <T> Parts<T> read(Reading<? super S, T> reading) {
    engine.describe("reading from the shards");
    ExecutorBlocks<ShardState<S>> held = states;
    return origins()
        .mapParts(
            (shard, origin, out) -> {
              // These tasks are in others' jobs. One that lands elsewhere builds a copy for itself.
              ShardState<S> state = held.local(shard).orElseGet(ShardState::new);
              synchronized (state) {
                reading.apply(state.catchUp(origin.toList().get(0)), out);
              }
            });
  }

  @Override
  public void restore(Parts<byte[]> saved) {
    // A number that no shard has reached makes every one of them rebuild.
    journal = new Journal(journal.end() + 1);
    snapshot = saved;
    // A checkpoint's files may be removed while the run goes on.
    takeSnapshot();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String advice = "start the session with spark.locality.wait.process=60s";
    String wait = context.getConf().get("spark.locality.wait", "3s");
    if (builds > (long) USUAL_BUILDS * count()) {
      warnings.add(
          "the "
              + count()
              + " shards were built "
              + builds
              + " times, since their executors were lost, busy or short of memory; keep the executors for this job, give them more memory, or "
              + advice);
    } else if (!context.isLocal()
        && context.getConf().getTimeAsMs("spark.locality.wait.process", wait) == 0) {
      warnings.add(
          "spark.locality.wait is 0, so a task that reads the answer may have to rebuild its shard first; "
              + advice);
    }
    return warnings;
  }

  private void takeSnapshot() {
    engine.describe("taking a snapshot of the shards");
    long number = journal.end();
    ExecutorBlocks<byte[]> taken =
        new ExecutorBlocks<>(engine.context(), "Weir snapshot", byte[].class, engine.replicated());
    ExecutorBlocks<byte[]> previous = storedSnapshot;
    storedSnapshot = taken;
    try {
      visit(
          all,
          Reach.AS_HELD,
          (shard, state) -> state.save(number).map(saved -> taken.put(shard, saved)).orElse(null));
    } finally {
      Optional.ofNullable(previous).ifPresent(ExecutorBlocks::release);
    }
    snapshot =
        engine
            .emptyParts(count(), shard -> List.of())
            .mapParts(
                (shard, none, out) ->
                    out.accept(taken.fetch(shard).orElseThrow(StateLostException::new)));
    journal = new Journal(number);
    journaled.forEach(broadcast -> broadcast.destroy(false));
    journaled.clear();
  }

  /** Evens out the executors. The next pass finds the moved shards missing, and rebuilds them. */
  private void balance() {
    balancedOver = Executor.available(context);
    placement.update(balancedOver);
    Map<Integer, Executor> moves = placement.moves();
    ExecutorBlocks<ShardState<S>> held = states;
    visit(
        moves.keySet(),
        Reach.AS_HELD,
        (shard, state) -> {
          held.remove(shard);
          return true;
        });
    moves.forEach((shard, home) -> placement.put(shard, home.id()));
  }

  /**
   * Returns what a visit gives for each of the shards. Spark may launch a task on any executor,
   * whatever it prefers, so a task that is not with its shard gives nothing and is sent again. Only
   * when a whole job gives nothing does the next one reach further.
   */
  private <R> List<R> visit(Collection<Integer> shards, Reach first, Visit<S, R> visit) {
    Map<Integer, R> values = new TreeMap<>();
    Reach reach = first;
    for (List<Integer> left = List.copyOf(shards); !left.isEmpty(); ) {
      placement.update(Executor.available(context));
      List<Executor> awaited =
          left.stream().flatMap(shard -> placement.homeOf(shard).stream()).toList();
      // Spark would wait for an executor that is being decommissioned.
      BooleanSupplier giveUp = () -> !awaited.stream().allMatch(home -> home.isAlive(context));
      Map<Integer, List<Reply<R>>> replies =
          reach == Reach.AS_HELD
              ? homes.run(left, asHeld(visit), giveUp)
              : origins().run(left, rebuilding(visit, reach), giveUp);
      int before = values.size();
      replies.forEach(
          (shard, own) ->
              own.forEach(
                  reply -> {
                    placement.put(shard, reply.executor);
                    builds += reply.built ? 1 : 0;
                    values.put(shard, reply.value);
                  }));
      if (values.size() == before) {
        reach = reach == Reach.AS_HELD ? Reach.REBUILD_AT_HOME : Reach.REBUILD_ANYWHERE;
      }
      left = left.stream().filter(shard -> !values.containsKey(shard)).toList();
    }
    return List.copyOf(values.values());
  }

  private <R> Parts.PartFunction<Object, Reply<R>> asHeld(Visit<S, R> visit) {
    ExecutorBlocks<ShardState<S>> held = states;
    return (shard, none, out) ->
        held.local(shard)
            .ifPresentOrElse(
                state ->
                    Optional.ofNullable(visit.apply(shard, state))
                        .ifPresent(
                            value ->
                                out.accept(new Reply<>(SparkEnv.get().executorId(), false, value))),
                Speculation::yieldToOriginal);
  }

  private <R> Parts.PartFunction<ShardState.Origin<S>, Reply<R>> rebuilding(
      Visit<S, R> visit, Reach reach) {
    ExecutorBlocks<ShardState<S>> held = states;
    List<String> wanted =
        all.stream().map(shard -> placement.homeOf(shard).map(Executor::id).orElse("")).toList();
    return (shard, origin, out) -> {
      String here = SparkEnv.get().executorId();
      if (reach == Reach.REBUILD_ANYWHERE
          || wanted.get(shard).isEmpty()
          || wanted.get(shard).equals(here)) {
        Optional<ShardState<S>> found = held.local(shard);
        ShardState<S> state = found.orElseGet(ShardState::new);
        // Stored while it is empty, so that Spark neither measures nor counts it.
        held.put(shard, state);
        state.catchUp(origin.toList().get(0));
        out.accept(
            new Reply<>(here, found.isEmpty(), Objects.requireNonNull(visit.apply(shard, state))));
      } else {
        Speculation.yieldToOriginal();
      }
    };
  }

  /** Returns what each shard can be rebuilt from, in tasks that go to its home. */
  private SparkParts<ShardState.Origin<S>> origins() {
    Engine.Shared<byte[]> replay = send(JavaSerialization.write(journal), broadcasts);
    Parts<ShardState.Origin<S>> origins =
        built.zipParts(
            snapshot,
            (shard, fresh, saved, out) ->
                out.accept(
                    new ShardState.Origin<>(fresh, saved, JavaSerialization.read(replay.get()))));
    // Spark asks the left side of a zip for locations: at once if it is a source, else for each
    // job.
    return homes
        .mapParts((shard, none, out) -> {})
        .zipParts(origins, (shard, none, origin, out) -> origin.forEach(out));
  }

  private Engine.Shared<byte[]> send(byte[] bytes, List<Broadcast<?>> owner) {
    Broadcast<byte[]> broadcast = engine.context().broadcast(bytes);
    owner.add(broadcast);
    return broadcast::value;
  }

  private void release() {
    // Not destroyed: Spark could then not even read a table that the caller has cached.
    broadcasts.forEach(broadcast -> broadcast.unpersist(false));
    states.release();
    Optional.ofNullable(storedSnapshot).ifPresent(ExecutorBlocks::release);
  }

  /** How far a task goes to get at its shard. */
  private enum Reach {
    AS_HELD,
    REBUILD_AT_HOME,
    REBUILD_ANYWHERE
  }

  /** Work on a shard, which gives null if the shard is not up to date. */
  private interface Visit<S extends Stateful, R> extends Serializable {
    @Nullable R apply(int shard, ShardState<S> state);
  }

  private record Reply<R>(String executor, boolean built, R value) implements Serializable {}
}
