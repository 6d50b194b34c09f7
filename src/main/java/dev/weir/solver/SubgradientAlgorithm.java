package dev.weir.solver;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.StepParameters;
import dev.weir.model.InputException;
import java.util.List;
import java.util.Map;

/** The dual subgradient method with primal averaging: no proximal term, and plain queues. */
record SubgradientAlgorithm(Problem problem, Passes passes, double step) implements Algorithm {
  @Override
  public void begin() {
    if (!passes.isBounded()) {
      throw new InputException(
          "the subgradient method needs two finite bounds on every variable; give them, or use another method");
    }
    passes.start();
  }

  @Override
  public StepParameters nextStep(long iteration, double[] weights) {
    return new StepParameters(
        weights,
        Double.POSITIVE_INFINITY,
        step,
        0,
        0,
        0,
        1.0 / (iteration + 1),
        0,
        Double.POSITIVE_INFINITY);
  }

  @Override
  public Convergence assess() {
    return problem.assess(Estimate.AVERAGE_POINT_AND_PRICES);
  }

  @Override
  public void describe(Map<String, Object> details, List<String> warnings) {
    details.put("step", step);
  }

  @Override
  public void save(Packer out) {
    // The queues and the shards hold all that changes.
  }

  @Override
  public void restore(Unpacker in) {
    // See save.
  }
}
