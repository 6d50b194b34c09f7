package dev.weir.verify.routing;

import dev.weir.model.Routing;
import java.io.Serializable;

/**
 * What a routing is held to.
 *
 * @param givenPaths whether the input lists the paths
 * @param hasFlows whether there are flows and rates; if not, each demand gets what it would choose
 * @param finished whether the run came to its end, and so keeps the limits on paths and shares
 * @param hasFigures whether it has lengths and an operator's figures, which the first release did
 *     not write
 */
public record RoutingRules(
    Routing routing,
    ObjectiveCheck objective,
    boolean givenPaths,
    boolean hasFlows,
    boolean finished,
    boolean hasFigures)
    implements Serializable {}
