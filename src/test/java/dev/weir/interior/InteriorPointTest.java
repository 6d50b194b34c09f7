package dev.weir.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorPointTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static QuadraticProgram sparse(Random random, int variables, int rows) {
    QuadraticProgram.Builder program = new QuadraticProgram.Builder();
    for (int k = 0; k < rows; k++) {
      program.addRow(0, 0);
    }
    for (int j = 0; j < variables; j++) {
      program.addVariable(0, 0, 1);
      // The first column is dense, and entries repeat.
      for (int row : random.ints(j == 0 ? 3 * rows : 3, 0, rows).toArray()) {
        program.addEntry(j, row, random.nextGaussian());
      }
      if (random.nextInt(4) == 0) {
        program.addProduct(j, random.nextInt(j + 1), 0.1);
      }
    }
    return program.build();
  }

  @Property(tries = 40, seed = "2")
  void theFactorsGiveBackTheVectorThatTheMatrixWasMultipliedBy(@ForAll long seed) {
    Random random = new Random(seed);
    QuadraticProgram program = sparse(random, 1 + random.nextInt(150), 1 + random.nextInt(90));
    double[] diagonal = Vectors.vector(program.size(), i -> i < program.variables() ? 2 : -1);
    double[] wanted = random.doubles(program.size()).toArray();
    double[] product = program.times(wanted);
    SparseLdl factors = SparseLdl.within(program, INFINITY);

    factors.factor(program, diagonal);

    assertThat(
            factors.solve(Vectors.vector(wanted.length, i -> product[i] + diagonal[i] * wanted[i])))
        .containsExactly(wanted, within(1e-10));
  }

  @Test
  void factorsThatWouldFillInAreNotStarted() {
    assertThat(InteriorPoint.within(sparse(new Random(1), 6000, 2000), 1e6, 0)).isNull();
  }

  /** x² + xy + y² − 9z with x + y − z ≥ 1 and z ≤ 1 is least at (1, 1, 1), with a weight of −3. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void everyAttemptSolvesAQuadraticProgram(int attempt) {
    QuadraticProgram.Builder program = new QuadraticProgram.Builder();
    int row = program.addRow(1, INFINITY);
    int x = program.addVariable(0, -INFINITY, INFINITY);
    int y = program.addVariable(0, 0, 5);
    program.addEntry(x, row, 1);
    program.addEntry(y, row, 1);
    program.addEntry(program.addVariable(-9, -INFINITY, 1), row, -1);
    program.addProduct(x, x, 1);
    program.addProduct(x, y, 1);
    program.addProduct(y, y, 1);
    double[][] offered = new double[1][];

    InteriorPoint.within(program.build(), INFINITY, attempt)
        .solve(answer -> (offered[0] = answer) != null, () -> false);

    assertThat(offered[0]).containsExactly(new double[] {1, 1, 1, -3}, within(1e-6));
  }
}
