package dev.weir.table.replay;

import dev.weir.Policy;
import dev.weir.model.Flow;
import dev.weir.table.Located;
import dev.weir.table.answer.RoutingAnswer;
import java.util.ArrayList;
import java.util.List;

/**
 * A result's shares, as routers hold them. A path is a policy whose segments are all links.
 *
 * @param demands the demands that the result knows, with their ends and rates
 * @param policies their routes
 * @param overIgp whether a demand with no route here follows ECMP by design, as under policies
 */
public record InstalledRouting(
    List<RoutingAnswer.Rate> demands, List<Policy> policies, boolean overIgp) {
  /** Returns a routing over paths. */
  public static InstalledRouting ofFlows(List<RoutingAnswer.Rate> demands, List<Flow> flows) {
    List<Policy> paths = new ArrayList<>();
    for (Flow flow : flows) {
      List<String> links = flow.links().stream().map(link -> "link:" + link).toList();
      paths.add(new Policy(flow.demand(), "", "", flow.share(), links));
    }
    return new InstalledRouting(demands, paths, false);
  }

  /** Returns the routing of an answer. */
  public static InstalledRouting of(RoutingAnswer answer) {
    List<RoutingAnswer.Rate> demands = Located.inOrder(answer.rates());
    return answer.steering() == null
        ? ofFlows(demands, Located.inOrder(answer.flows()))
        : new InstalledRouting(demands, answer.policies(), true);
  }
}
