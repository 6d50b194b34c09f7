package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.model.Program;
import dev.weir.model.Sum;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The interior-point method, as a caller sees it. */
class PolishingTest {
  private static final int POINTS = 2000;

  /** A string that sags under its weight: x″ = 1, with both ends at 0. Iterating takes ages. */
  private static Program string() {
    Program program = new Program();
    for (int i = 0; i <= POINTS; i++) {
      program.variable("x" + i, i % POINTS == 0 ? 0 : Double.NEGATIVE_INFINITY, 0);
      program.minimize().plus(1, "x" + i);
    }
    for (int i = 1; i < POINTS; i++) {
      Sum bend = program.atMost("bend" + i, 1);
      bend.plus(1, "x" + (i - 1)).plus(-2, "x" + i).plus(1, "x" + (i + 1));
    }
    return program;
  }

  @Test
  void anIterationThatGetsNowhereIsSoonRelieved() {
    Solution solution = Weir.inProcess().solve(string(), Options.defaults());

    // x(i) = −i (n − i) / 2, which adds up to −(n³ − n) / 12.
    assertThat(solution.objective())
        .isCloseTo(-(Math.pow(POINTS, 3) - POINTS) / 12, withinPercentage(0.01));
    assertThat(solution.iterations()).isLessThan(500);
  }

  @Test
  void theListenerHearsOfItsStepsAndCanStopThem() {
    List<Progress> heard = new ArrayList<>();
    Listener listener = progress -> heard.add(progress) && progress.interiorSteps() < 2;

    Solution solution = Weir.inProcess().solve(string(), Options.defaults().withListener(listener));

    assertThat(solution.status()).isEqualTo(Status.STOPPED);
    assertThat(heard)
        .filteredOn(progress -> progress.interiorSteps() > 0)
        .allMatch(progress -> progress.interiorError() > 0)
        .extracting(Progress::interiorSteps)
        .containsExactly(1, 2);
  }
}
