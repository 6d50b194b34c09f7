package dev.weir.solver;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.StepParameters;
import dev.weir.model.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** Yu and Neely's Algorithm 1: a primal step of 1 / 2α, a dual step of 1, and the average. */
final class PaperAlgorithm implements Algorithm {
  private final Problem problem;
  private final Passes passes;
  private final OptionalDouble givenAlpha;
  private double alpha;
  private double beta;

  PaperAlgorithm(Problem problem, Passes passes, OptionalDouble givenAlpha) {
    this.problem = problem;
    this.passes = passes;
    this.givenAlpha = givenAlpha;
  }

  @Override
  public void begin() {
    beta = passes.lipschitzBound();
    alpha = givenAlpha.orElse(beta * beta / 2 + 1);
    if (!Double.isFinite(alpha)) {
      throw new InputException(
          "the paper's method needs a limit on the constraints' slopes, and a nonlinear term has none within its variable's bounds; tighten the bounds, give --alpha, or use the default method");
    }
    passes.start();
    passes.fillQueues();
  }

  @Override
  public StepParameters nextStep(long iteration, double[] weights) {
    return new StepParameters(
        weights,
        1 / (2 * alpha),
        1,
        1,
        0,
        0,
        1.0 / (iteration + 1),
        1e-12,
        Double.POSITIVE_INFINITY);
  }

  @Override
  public Convergence assess() {
    return problem.assess(Estimate.AVERAGE_POINT);
  }

  @Override
  public void describe(Map<String, Object> details, List<String> warnings) {
    details.put("alpha", alpha);
    details.put("beta", beta);
    if (alpha <= beta * beta / 2) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "alpha is %s, which is not above beta^2/2 = %.6g, so the paper's theorem does not promise convergence.",
              alpha,
              beta * beta / 2));
    }
  }

  @Override
  public void save(Packer out) {
    out.number(alpha).number(beta);
  }

  @Override
  public void restore(Unpacker in) {
    alpha = in.number();
    beta = in.number();
  }
}
