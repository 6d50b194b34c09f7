package dev.weir;

/**
 * Where a run stands. A figure that is not known is NaN.
 *
 * @param iteration the iterations so far
 * @param seconds the time spent solving so far
 * @param objective the objective of the answer that the run would give now
 * @param bound the proven limit on the best objective
 * @param gap the distance between the two, relative, as it is held against the tolerance
 * @param maxViolation the worst violation of a constraint, relative likewise
 */
public record Progress(
    long iteration,
    double seconds,
    double objective,
    double bound,
    double gap,
    double maxViolation) {}
