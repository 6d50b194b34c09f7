package dev.weir.routing.input;

import java.util.Arrays;
import java.util.List;

/**
 * What a demand sent on a path in an earlier result; the links are empty if one of them is gone.
 */
public record EarlierFlow(int[] links, double rate) {
  /** Removes the flow on a path from the list, and returns its rate, or 0. */
  public static double claim(List<EarlierFlow> flows, int[] links) {
    for (int i = 0; i < flows.size(); i++) {
      if (Arrays.equals(flows.get(i).links, links)) {
        return flows.remove(i).rate;
      }
    }
    return 0;
  }
}
