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
 * @param interiorSteps the steps of the interior-point method so far while that runs, and otherwise
 *     0
 * @param interiorError that method's largest relative error, which it takes to about 1e-9
 */
public record Progress(
    long iteration,
    double seconds,
    double objective,
    double bound,
    double gap,
    double maxViolation,
    int interiorSteps,
    double interiorError) {
  /** Makes the progress of a run that is iterating. */
  public Progress(
      long iteration,
      double seconds,
      double objective,
      double bound,
      double gap,
      double maxViolation) {
    this(iteration, seconds, objective, bound, gap, maxViolation, 0, Double.NaN);
  }
}
