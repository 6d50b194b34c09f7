package dev.weir.engine.spark;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Each shard's home: the executor that holds it. Executors get shards in proportion to their cores.
 */
final class Placement {
  private final int shards;
  private final Map<Integer, Executor> homes = new ConcurrentHashMap<>();
  private List<Executor> executors = List.of();

  Placement(int shards) {
    this.shards = shards;
  }

  Optional<Executor> homeOf(int shard) {
    return Optional.ofNullable(homes.get(shard));
  }

  /** Takes note of the executors that there are, and finds a home for each shard that has none. */
  void update(List<Executor> available) {
    executors = available;
    homes.values().retainAll(available);
    if (homes.size() < shards && !executors.isEmpty()) {
      Map<Executor, Integer> loads = loads();
      for (int shard = 0; shard < shards; shard++) {
        homes.computeIfAbsent(shard, homeless -> addToLightest(loads));
      }
    }
  }

  /** Takes note of where a shard has turned out to be. */
  void put(int shard, String executorId) {
    if (homeOf(shard).filter(home -> home.id().equals(executorId)).isEmpty()) {
      executors.stream()
          .filter(each -> each.id().equals(executorId))
          .forEach(found -> homes.put(shard, found));
    }
  }

  /** Returns the new homes of the few shards that must move to even out the load. */
  Map<Integer, Executor> moves() {
    Map<Executor, Integer> loads = loads();
    Map<Integer, Executor> moves = new TreeMap<>();
    homes.forEach(
        (shard, home) -> {
          Executor lightest = lightest(loads);
          // A move costs a rebuild, and a shard that has an executor to itself gains nothing by
          // one.
          if (loadPerCore(loads, lightest, 1) < loadPerCore(loads, home, 0)
              && loads.getOrDefault(home, 0) > 1) {
            loads.merge(home, -1, Integer::sum);
            moves.put(shard, addToLightest(loads));
          }
        });
    return moves;
  }

  private Map<Executor, Integer> loads() {
    Map<Executor, Integer> loads = new HashMap<>();
    homes.values().forEach(home -> loads.merge(home, 1, Integer::sum));
    return loads;
  }

  private Executor addToLightest(Map<Executor, Integer> loads) {
    Executor lightest = lightest(loads);
    loads.merge(lightest, 1, Integer::sum);
    return lightest;
  }

  private Executor lightest(Map<Executor, Integer> loads) {
    return Collections.min(
        executors, Comparator.comparingDouble(each -> loadPerCore(loads, each, 1)));
  }

  private static double loadPerCore(Map<Executor, Integer> loads, Executor executor, int more) {
    return (double) (loads.getOrDefault(executor, 0) + more) / executor.cores();
  }
}
