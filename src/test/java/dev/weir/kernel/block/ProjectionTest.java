package dev.weir.kernel.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  /** A point that meets the rows, and is the clipped target under some weights, is the nearest. */
  @Property(tries = 500, seed = "22")
  void theResultMeetsTheConditionsOfOptimality(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(8);
    int columns = rows + random.nextInt(12);
    int[] start = new int[columns + 1];
    IntArrayList row = new IntArrayList();
    DoubleArrayList entries = new DoubleArrayList();
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        if (i == j || random.nextInt(4) == 0) {
          row.add(i);
          entries.add((1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1));
        }
      }
      start[j + 1] = row.size();
    }
    BlockPattern pattern = BlockPattern.within(1e9, rows, start, row.toIntArray()).orElseThrow();
    Projection projection = new Projection(columns, rows, pattern.factorSize());
    double[] target = random.doubles(columns, -5, 5).toArray();
    for (int j = 0; j < columns; j++) {
      projection.unclipped[j] = target[j];
      projection.tau[j] = Math.exp(2 * random.nextGaussian());
      projection.upper[j] = random.nextBoolean() ? 2 : Double.POSITIVE_INFINITY;
      int feasible = random.nextInt(3);
      for (int e = start[j]; e < start[j + 1]; e++) {
        projection.bound[pattern.row[e]] += entries.getDouble(e) * feasible;
      }
    }

    projection.run(pattern, entries.toDoubleArray(), 0);
    projection.run(pattern, entries.toDoubleArray(), 0);

    double[] activity = new double[rows];
    for (int j = 0; j < columns; j++) {
      double x = target[j];
      for (int e = start[j]; e < start[j + 1]; e++) {
        x -= projection.tau[j] * entries.getDouble(e) * projection.weight[pattern.row[e]];
        activity[pattern.row[e]] += entries.getDouble(e) * projection.value(j);
      }
      assertThat(projection.value(j))
          .isCloseTo(Math.max(0, Math.min(projection.upper[j], x)), within(1e-6));
    }
    assertThat(activity).containsExactly(projection.bound, within(1e-6));
  }

  @Test
  void aChainNeedsWorkInProportionToItsLengthAndADenseBlockIsRefused() {
    int rows = 100;
    int[] pairs = IntStream.range(0, rows).map(j -> 2 * j).toArray();
    int[] chain = IntStream.range(0, 2 * rows - 2).map(e -> (e + 1) / 2).toArray();

    assertThat(BlockPattern.within(4 * rows, rows, pairs, chain)).isPresent();
    assertThat(
            BlockPattern.within(
                12 * rows, rows, new int[] {0, rows}, IntStream.range(0, rows).toArray()))
        .isEmpty();
  }
}
