package dev.weir.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class NodePositionsTest {

  @Test
  void aNodeAtTheOriginFarFromTheRestIsPlacedBetweenItsNeighbours() {
    double[] x = {0, 10, 12, 10, 12};
    double[] y = {0, 50, 50, 54, 54};
    NodePositions layout = new NodePositions(x, y, new int[] {0, 0, 1, 2}, new int[] {1, 4, 2, 3});

    assertThat(layout.y[0]).isCloseTo(52, within(0.2));
  }
}
