package dev.weir.table.answer;

import dev.weir.Policy;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The segment policies of a routing. All other traffic follows the IGP.
 *
 * @param policies the rows of policies.csv, by demand in the input's order
 * @param crossings for a row, the links that any of its traffic crosses
 * @param peakByCount the least objective that was found with each of some numbers of policies
 */
public record Steering(
    List<Policy> policies,
    Function<Policy, List<String>> crossings,
    SortedMap<Integer, Double> peakByCount) {

  /** Returns how many demands have a policy. */
  public long steered() {
    return policies.stream().map(Policy::demand).distinct().count();
  }

  /** Returns the rows of each demand that has a policy, by its name. */
  public Map<String, List<Policy>> byDemand() {
    return policies.stream().collect(Collectors.groupingBy(Policy::demand));
  }
}
