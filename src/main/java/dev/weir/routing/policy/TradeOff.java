package dev.weir.routing.policy;

import dev.weir.routing.policy.ConvexSteps.Solved;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The best plan that was found for each number of policies, where no fewer do as well. */
final class TradeOff {
  private final NavigableMap<Integer, Solved> byCount = new TreeMap<>();

  /** Keeps a plan unless one with no more policies is as good. */
  void add(Solved solved) {
    Plan plan = solved.plan();
    Map.Entry<Integer, Solved> rival = byCount.floorEntry(plan.count());
    if (rival != null && rival.getValue().plan().peak() <= plan.peak()) {
      return;
    }
    byCount.put(plan.count(), solved);
    byCount
        .tailMap(plan.count(), false)
        .values()
        .removeIf(more -> more.plan().peak() >= plan.peak());
  }

  /** Returns the lowest peak with at most so many policies, which some plan has to keep to. */
  double leastPeak(int most) {
    return Objects.requireNonNull(byCount.floorEntry(most)).getValue().plan().peak();
  }

  /** Returns the plan of the fewest policies that keeps to a peak, as some plan has to. */
  Solved fewest(double peak) {
    return byCount.values().stream()
        .filter(each -> each.plan().peak() <= peak)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the first plan with more than so many policies, if there is one. */
  Optional<Plan> above(int count) {
    return Optional.ofNullable(byCount.higherEntry(count)).map(entry -> entry.getValue().plan());
  }

  SortedMap<Integer, Double> peaks() {
    SortedMap<Integer, Double> peaks = new TreeMap<>();
    byCount.forEach((count, solved) -> peaks.put(count, solved.plan().peak()));
    return Collections.unmodifiableSortedMap(peaks);
  }
}
