package dev.weir.routing.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

class BasisInverseTest {
  /** More than the first arrays hold, so that they grow. */
  private static final int SIZE = 20;

  private static double[] weights(BasisInverse inverse, double[] vector, int size) {
    double[] w = new double[size];
    for (int row = 0; row < size; row++) {
      inverse.addWeights(row, vector[row], w);
    }
    return w;
  }

  private static double[] column(double[][] matrix, int column) {
    return Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray();
  }

  private static void assertInverts(BasisInverse inverse, double[][] matrix, Random random) {
    double[] vector = random.doubles(SIZE).toArray();
    double[] expected =
        new LUDecomposition(MatrixUtils.createRealMatrix(matrix))
            .getSolver()
            .solve(MatrixUtils.createRealVector(vector))
            .toArray();
    assertThat(weights(inverse, vector, SIZE)).containsExactly(expected, within(1e-9));
  }

  @Property(tries = 20, seed = "43")
  void itSolvesAsAnLuFactorDoesAfterEveryKindOfUpdate(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] matrix = new double[SIZE][SIZE];
    for (int row = 0; row < SIZE; row++) {
      Arrays.setAll(matrix[row], column -> random.nextInt(3) - 1);
      matrix[row][row] = 2 * SIZE;
    }
    BasisInverse inverse = new BasisInverse();

    for (int size = 0; size < SIZE; size++) {
      double[] w = weights(inverse, column(matrix, size), size);
      double[] entries = Arrays.copyOf(matrix[size], size);
      inverse.grow(
          w,
          entries,
          matrix[size][size] - IntStream.range(0, size).mapToDouble(i -> entries[i] * w[i]).sum());
    }
    assertInverts(inverse, matrix, random);

    for (int row = 0; row < SIZE; row++) {
      matrix[row][3] = row == 3 ? -3 * SIZE : random.nextInt(3) - 1;
    }
    inverse.replace(3, weights(inverse, column(matrix, 3), SIZE));
    assertInverts(inverse, matrix, random);

    for (double[] row : matrix) {
      row[8] -= row[5];
      row[11] -= row[5];
      row[5] = -row[5];
    }
    inverse.turn(5, IntArrayList.of(5, 8, 11));
    assertInverts(inverse, matrix, random);
  }
}
