package dev.weir.kernel.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.demand.DemandShard;
import dev.weir.kernel.demand.LinkLists;
import dev.weir.kernel.demand.Sources;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Block;
import dev.weir.model.Builtin;
import dev.weir.model.Utility;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds each kind of proximal step against brute force on the problem that it minimises. */
class StepTest {
  private static final List<Builtin> FUNCTIONS =
      List.of(
          Builtin.LINEAR,
          Builtin.SQUARE,
          Builtin.ABS,
          Builtin.POS,
          Builtin.huber(0.5),
          Builtin.SOFTPLUS,
          Builtin.EXP,
          Builtin.LOG,
          Builtin.XLOGX,
          Builtin.power(0.5),
          Builtin.power(1.5),
          Builtin.power(3),
          Builtin.power(-1));

  private static double[] stepOnce(ShardBuilder builder, double tau, double[] weights) {
    ProgramShard shard = builder.build();
    shard.step(
        new StepParameters(weights, tau, 1, 1, 0, 0, 1, 1e-13, Double.POSITIVE_INFINITY),
        new double[weights.length + Statistic.COUNT]);
    return shard.point(false);
  }

  /** Adds a variable on [0, 3] with a few random convex terms, and returns their sum. */
  private static DoubleUnaryOperator addVariable(
      ShardBuilder builder, Random random, double start) {
    builder.addVariable(0, 3, start);
    double slope = random.nextGaussian() * 3;
    builder.addLinear(ShardBuilder.OBJECTIVE, slope);
    DoubleUnaryOperator sum = x -> slope * x;
    for (int count = random.nextInt(4); count > 0; count--) {
      Builtin function = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
      double coefficient = random.nextDouble(0.1, 2) * (function.isConcave() ? -1 : 1);
      double scale = random.nextDouble(0.3, 2) * (random.nextBoolean() ? 1 : -1);
      double shift =
          function.domainStart() == 0
              ? Math.max(0, -3 * scale) + random.nextDouble(0.01, 1)
              : random.nextGaussian();
      builder.addTerm(ShardBuilder.OBJECTIVE, coefficient, function, scale, shift);
      DoubleUnaryOperator before = sum;
      sum = x -> before.applyAsDouble(x) + coefficient * function.value(scale * x + shift);
    }
    return sum;
  }

  /** Returns the least value of a convex function on an interval, by ternary search. */
  private static double least(DoubleUnaryOperator function, double from, double to) {
    double low = from;
    double high = to;
    for (int round = 0; round < 90; round++) {
      double third = (high - low) / 3;
      if (function.applyAsDouble(low + third) < function.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return function.applyAsDouble(low);
  }

  @Property(tries = 2000, seed = "5")
  void aScalarStepIsTheMinimum(@ForAll long seed, @ForAll boolean proximal) {
    Random random = new Random(seed);
    ShardBuilder builder = new ShardBuilder(0, row -> false);
    double start = random.nextDouble(3);
    double tau = proximal ? Math.exp(3 * random.nextGaussian()) : Double.POSITIVE_INFINITY;
    DoubleUnaryOperator terms = addVariable(builder, random, start);
    DoubleUnaryOperator total = x -> terms.applyAsDouble(x) + (x - start) * (x - start) / (2 * tau);

    double x = stepOnce(builder, tau, new double[0])[0];

    assertThat(x).isBetween(0.0, 3.0);
    assertThat(total.applyAsDouble(x)).isLessThanOrEqualTo(least(total, 0, 3) + 1e-11);
  }

  @Property(tries = 400, seed = "6")
  void aBlocksStepIsTheMinimumOverItsSet(
      @ForAll long seed,
      @ForAll Block.Shape shape,
      @ForAll boolean tied,
      @ForAll boolean proximal) {
    Random random = new Random(seed);
    ShardBuilder builder = new ShardBuilder(0, row -> false);
    double size = random.nextDouble(0.5, 3);
    double start = size / 2;
    double tau = proximal ? Math.exp(random.nextGaussian()) : Double.POSITIVE_INFINITY;
    DoubleUnaryOperator first = addVariable(builder, random, start);
    DoubleUnaryOperator second = addVariable(builder, random, start);
    double cross = tied ? random.nextDouble(-1.8, 1.8) : 0;
    if (tied) {
      builder.addSquare(ShardBuilder.OBJECTIVE, 1, 0, 1, -1);
      builder.addProduct(ShardBuilder.OBJECTIVE, 1, 1, 1, 0, 1);
      builder.addProduct(ShardBuilder.OBJECTIVE, cross, 0, 1, 0.5, 1);
    }
    if (shape != Block.Shape.BOX) {
      builder.addSet(0, shape, size);
    }
    builder.endGroup(0, null);
    java.util.function.DoubleBinaryOperator total =
        (a, b) ->
            first.applyAsDouble(a)
                + second.applyAsDouble(b)
                + (tied ? (a - 1) * (a - 1) + b * b + cross * (a + 0.5) * b : 0)
                + ((a - start) * (a - start) + (b - start) * (b - start)) / (2 * tau);
    DoubleUnaryOperator most =
        a ->
            switch (shape) {
              case BOX -> 3;
              case BALL -> Math.sqrt(Math.max(0, size * size - a * a));
              default -> size - a;
            };
    double expected =
        least(
            a ->
                least(
                    b -> total.applyAsDouble(a, b),
                    shape == Block.Shape.SIMPLEX ? size - a : 0,
                    most.applyAsDouble(a)),
            0,
            shape == Block.Shape.BOX ? 3 : size);

    double[] x = stepOnce(builder, tau, new double[0]);

    assertThat(Math.min(x[0], x[1])).isNotNegative();
    switch (shape) {
      case SIMPLEX -> assertThat(x[0] + x[1]).isCloseTo(size, within(1e-12));
      case CAPPED -> assertThat(x[0] + x[1]).isLessThanOrEqualTo(size + 1e-12);
      case BALL -> assertThat(Math.hypot(x[0], x[1])).isLessThanOrEqualTo(size + 1e-12);
      default -> assertThat(Math.max(x[0], x[1])).isLessThanOrEqualTo(3);
    }
    assertThat(total.applyAsDouble(x[0], x[1])).isLessThanOrEqualTo(expected + 1e-9);
  }

  @Property(tries = 500, seed = "7")
  void aDemandsFastStepIsTheGeneralStepOnTheSameBlock(
      @ForAll long seed, @ForAll boolean inelastic, @ForAll boolean limited, @ForAll boolean wide) {
    Random random = new Random(seed);
    int links = wide ? 70_000 : 6;
    int count = 1 + random.nextInt(5);
    double[] prices = random.doubles(links).toArray();
    double[] start = random.doubles(count, 0, 0.5).toArray();
    double[] maxRate = limited ? random.doubles(count, 0.5, 1).toArray() : new double[0];
    double weight = random.nextDouble(0.2, 4);
    double tau = Math.exp(random.nextGaussian());
    double volume = Arrays.stream(start).sum() * (inelastic ? 1 : random.nextDouble(1, 3));
    LinkLists.Builder lists = new LinkLists.Builder(links);
    ShardBuilder general = new ShardBuilder(links, row -> false);
    double[] sizes = new double[links];
    Arrays.fill(sizes, 0.5);
    for (int p = 0; p < count; p++) {
      int[] path = random.ints(2, links - 6, links).toArray();
      lists.add(path);
      general.addVariable(0, limited ? maxRate[p] : Double.POSITIVE_INFINITY, start[p]);
      general.addLinear(ShardBuilder.OBJECTIVE, -weight);
      Arrays.stream(path).forEach(link -> general.addLinear(link, 1));
    }
    general.addSet(0, inelastic ? Block.Shape.SIMPLEX : Block.Shape.CAPPED, volume);
    general.endGroup(0, null);
    Sources sources =
        inelastic
            ? new Sources.Inelastic(new double[] {volume})
            : new Sources.Elastic(
                new double[] {volume}, new double[] {weight}, new Utility[] {Utility.linear()});

    double[] fast = demandStep(sources, lists.build(), maxRate, start, sizes, prices, tau);

    assertThat(fast).containsExactly(stepOnce(general, tau, prices), within(1e-11));
  }

  @Property(tries = 300, seed = "8")
  void aDemandsStepIsTheMinimumForEveryUtility(@ForAll long seed) {
    Random random = new Random(seed);
    Utility utility =
        List.of(
                Utility.log(),
                Utility.log1p(),
                new Utility.Fair(0.5),
                new Utility.Fair(3),
                new Utility.Custom(Builtin.power(-1)))
            .get(random.nextInt(5));
    double[] prices = random.doubles(2, 0, 4).toArray();
    double[] start = random.doubles(2).toArray();
    double volume = random.nextDouble(0.5, 4);
    double tau = Math.exp(random.nextGaussian());
    LinkLists.Builder lists = new LinkLists.Builder(2);
    lists.add(new int[] {0});
    lists.add(new int[] {1});
    java.util.function.DoubleBinaryOperator total =
        (a, b) ->
            -2 * utility.value(a + b)
                + prices[0] * a
                + prices[1] * b
                + ((a - start[0]) * (a - start[0]) + (b - start[1]) * (b - start[1])) / (2 * tau);
    Sources sources =
        new Sources.Elastic(new double[] {volume}, new double[] {2}, new Utility[] {utility});

    double[] x =
        demandStep(sources, lists.build(), new double[0], start, new double[] {1, 1}, prices, tau);

    assertThat(x[0] + x[1]).isLessThanOrEqualTo(volume * (1 + 1e-12));
    assertThat(total.applyAsDouble(x[0], x[1]))
        .isLessThanOrEqualTo(
            least(a -> least(b -> total.applyAsDouble(a, b), 0, volume - a), 0, volume) + 1e-10);
  }

  /** Steps one demand whose paths' sizes add up to 1, so that each path's step is {@code tau}. */
  private static double[] demandStep(
      Sources sources,
      LinkLists links,
      double[] maxRate,
      double[] start,
      double[] sizes,
      double[] prices,
      double tau) {
    DemandShard shard =
        new DemandShard(
            sources,
            new int[] {0},
            new int[] {0, start.length},
            links,
            maxRate,
            start.clone(),
            new double[] {1},
            new double[] {1});
    double[] sums = new double[prices.length + Statistic.COUNT];
    shard.restart(new RestartParameters(sizes, 0, 0, false), sums);
    shard.step(new StepParameters(prices, tau, 1, 1, 0, 0, 0, 0, Double.POSITIVE_INFINITY), sums);
    return shard.rates();
  }
}
