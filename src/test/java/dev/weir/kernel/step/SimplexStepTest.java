package dev.weir.kernel.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Block;
import dev.weir.model.Builtin;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the closed-form step of a simplex or a cap to the general search for its multiplier. */
class SimplexStepTest {
  @Property(tries = 3000, seed = "14")
  void theClosedFormFindsWhatTheSearchFinds(
      @ForAll long seed, @ForAll boolean capped, @ForAll boolean proximal) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(random.nextInt(10) == 0 ? 300 : 12);
    double unit = Math.pow(10, random.nextInt(-4, 5));
    ShardLayout layout = block(random, count, unit, capped);
    Weights weights = layout.newWeights();
    weights.set(new double[] {random.nextDouble(2)}, new double[0], 1);
    ScalarStep scalar = new ScalarStep(layout.columns(), weights);
    SeparableStep step = new SeparableStep(scalar, count);
    for (int j = 0; j < count; j++) {
      // Rounded slopes tie.
      step.slope[j] = Math.rint(4 * random.nextGaussian()) / unit;
      step.curvature[j] = proximal ? Math.exp(3 * random.nextGaussian()) / (unit * unit) : 0;
    }
    Group.Region set = layout.groups().get(0).sets().get(0);
    assertThat(set.closedForm()).isTrue();
    double guess = random.nextBoolean() ? 0 : random.nextDouble(20) / unit;

    double[] tuned = minimize(step, set, true, guess, layout);
    double[] general = minimize(step, set, false, guess, layout);

    assertThat(Arrays.stream(tuned).sum() - set.size())
        .isBetween(capped ? Double.NEGATIVE_INFINITY : -1e-12 * count * unit, 1e-12 * count * unit);
    double difference = 0;
    for (int j = 0; j < count; j++) {
      assertThat(tuned[j])
          .isBetween(layout.columns().lower().get(j), layout.columns().upper().get(j));
      difference += value(step, scalar, j, tuned[j]) - value(step, scalar, j, general[j]);
      if (proximal) {
        assertThat(tuned[j]).isCloseTo(general[j], within(1e-7 * unit));
      }
    }
    assertThat(difference).isCloseTo(0, within(1e-8 * count));
  }

  private static ShardLayout block(Random random, int count, double unit, boolean capped) {
    ShardBuilder builder = new ShardBuilder(1, row -> false);
    boolean linear = random.nextInt(3) == 0;
    double least = 0;
    double most = 0;
    for (int j = 0; j < count; j++) {
      double lower = random.nextInt(4) == 0 ? unit * random.nextGaussian() : 0;
      double upper = lower + unit * random.nextInt(j == 0 ? 1 : 0, 4);
      builder.addVariable(lower, upper, 0);
      least += lower;
      most += upper;
      if (!linear && random.nextInt(3) == 0) {
        int row = random.nextBoolean() ? 0 : ShardBuilder.OBJECTIVE;
        builder.addTerm(row, random.nextDouble(2), Builtin.SQUARE, 1 / unit, random.nextGaussian());
      }
      if (!linear && upper > lower && random.nextBoolean()) {
        double scale = random.nextDouble(0.5, 2) / unit;
        double shift = lower == 0 && random.nextBoolean() ? 0 : 1 - scale * lower;
        builder.addTerm(
            ShardBuilder.OBJECTIVE, -random.nextDouble(0.1, 3), Builtin.LOG, scale, shift);
      }
    }
    double size =
        least + (random.nextBoolean() ? unit : random.nextDouble(0.01, 1) * (most - least));
    builder.addSet(0, capped ? Block.Shape.CAPPED : Block.Shape.SIMPLEX, size);
    builder.endGroup(0, null);
    return builder.build().layout();
  }

  private static double[] minimize(
      SeparableStep step, Group.Region set, boolean closedForm, double guess, ShardLayout layout) {
    Group.Region taken = new Group.Region(0, 0, set.end(), set.shape(), closedForm);
    double[] x = new double[set.end()];
    double[] hint = new double[set.end()];
    Arrays.setAll(hint, j -> layout.columns().upper().get(j));
    step.minimize(
        new Group(0, set.end(), List.of(taken), null, null), hint, x, new double[] {guess});
    return x;
  }

  private static double value(SeparableStep step, ScalarStep scalar, int j, double x) {
    return step.slope[j] * x + step.curvature[j] * x * x / 2 + scalar.value(j, x);
  }
}
