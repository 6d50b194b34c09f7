package dev.weir.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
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
    double[] product = new double[wanted.length];
    program.times(wanted, product);
    SparseLdl factors = new SparseLdl(program, FactorPattern.within(program, INFINITY), 1);
    double[] found = new double[wanted.length];

    factors.factor(diagonal);
    factors.solve(Vectors.vector(wanted.length, i -> product[i] + diagonal[i] * wanted[i]), found);

    assertThat(found).containsExactly(wanted, within(1e-10));
  }

  @Test
  void theFactorsAreTheSameOnAnyNumberOfThreads() {
    QuadraticProgram program = sparse(new Random(3), 2000, 700);
    FactorPattern pattern = FactorPattern.within(program, INFINITY);
    double[] diagonal = Vectors.vector(program.size(), i -> i < program.variables() ? 2 : -1);
    double[] wanted = new Random(4).doubles(program.size()).toArray();
    double[] right = new double[wanted.length];
    program.times(wanted, right);
    Arrays.setAll(right, i -> right[i] + diagonal[i] * wanted[i]);
    double[][] found = new double[2][wanted.length];

    for (int run = 0; run < 2; run++) {
      SparseLdl factors = new SparseLdl(program, pattern, run == 0 ? 1 : 4);
      factors.factor(diagonal);
      factors.solve(right, found[run]);
    }

    assertThat(found[0]).containsExactly(wanted, within(1e-9));
    assertThat(found[1]).containsExactly(found[0]);
  }

  /** In its own order, or by the normal equations, this one's factor would be dense. */
  @Test
  void aVariableInEveryRowLeavesTheFactorSparse() {
    QuadraticProgram.Builder program = new QuadraticProgram.Builder();
    int shared = program.addVariable(0, 0, 1);
    for (int k = 0; k < 3000; k++) {
      program.addEntry(shared, program.addRow(0, 0), 1);
      program.addEntry(program.addVariable(0, 0, 1), k, 1);
    }

    assertThat(FactorPattern.within(program.build(), 6001 * FactorPattern.workOfColumn(1)))
        .isNotNull();
  }

  @Test
  void factorsThatWouldFillInAreNotStarted() {
    assertThat(FactorPattern.within(sparse(new Random(1), 6000, 2000), 2e6)).isNull();
  }

  /** With x = 1e-9 y and z = 0, rounding both x and z to 0 breaks the first row alone. */
  @Test
  void whatBreaksARowByItsRoundingIsPutBack() {
    QuadraticProgram.Builder program = new QuadraticProgram.Builder();
    int small = program.addRow(0, 0);
    program.addEntry(program.addVariable(0, 0, 1), small, 1);
    program.addEntry(program.addVariable(0, 0, 1), small, -1e-9);
    program.addEntry(program.addVariable(0, 0, 1), program.addRow(0, 0), 1);
    double[] rounded = {0, 1, 0, 0, 0};

    RoundedPoint.mend(program.build(), new double[] {1e-9, 1, 1e-9, 0, 0}, rounded, 1e-6);

    assertThat(rounded).containsExactly(1e-9, 1, 0, 0, 0);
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

    QuadraticProgram built = program.build();
    new InteriorPoint(built, FactorPattern.within(built, INFINITY), attempt, 1)
        .solve(1e-6, answer -> (offered[0] = answer) != null, error -> true);

    assertThat(offered[0]).containsExactly(new double[] {1, 1, 1, -3}, within(1e-6));
  }
}
