package dev.weir.verify.routing;

import dev.weir.model.Routing;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.objective.ObjectiveCheck;
import java.io.Serializable;
import java.util.List;

/**
 * What a routing is held to.
 *
 * @param givenPaths whether the input lists the paths
 * @param hasFlows whether there are flows and rates; if not, each demand gets what it would choose
 * @param finished whether the run came to its end, and so keeps the limits on paths and shares
 * @param complete whether the tables must have every column, which one with no version need not
 */
record RoutingRules(
    Routing routing,
    ObjectiveCheck objective,
    boolean givenPaths,
    boolean hasFlows,
    boolean finished,
    boolean complete)
    implements Serializable {
  boolean rounds() {
    return routing.maxPaths() > 0 || routing.splitUnits() > 0;
  }

  /** Notes a fault if a row does not name the ends that its input does. */
  void compareEnds(String name, List<String> written, List<String> actual, Faults faults) {
    if (!written.equals(actual) && (complete || !written.equals(List.of("", "")))) {
      String sentence = "The ends of '%s' are written as %s, but are %s.";
      faults.add(Faults.Kind.TABLE, sentence, name, written, actual);
    }
  }
}
