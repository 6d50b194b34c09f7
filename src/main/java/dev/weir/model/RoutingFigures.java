package dev.weir.model;

import java.io.Serializable;

/**
 * What an operator asks first of a routing. A figure that the input does not allow is NaN.
 *
 * @param offered the sum of the volumes, without demands from a node to itself; infinite if one has
 *     no limit
 * @param carried the sum of the rates
 * @param stretch Σ rate · length over Σ rate · (length of the demand's shortest route)
 * @param splitDemands how many demands use more than one path
 * @param baselinePeakUtilization the busiest link if all volumes follow shortest routes, and each
 *     node splits evenly over its links on them (ECMP), against the real capacities
 */
public record RoutingFigures(
    double offered,
    double carried,
    double stretch,
    long splitDemands,
    double baselinePeakUtilization)
    implements Serializable {}
