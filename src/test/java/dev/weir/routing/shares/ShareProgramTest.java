package dev.weir.routing.shares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.LocalEngine;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.routing.graph.Spread;
import dev.weir.solver.Limits;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns that spread over links, with fees and a floor. */
class ShareProgramTest {
  /**
   * The volumes 4 and 8 start on one link of 10. A share x moves to a column that puts half on each
   * of two more, so the first link is at (1 − x) times 0.4 and 0.8, and all are level at x = 2/3.
   */
  @ParameterizedTest
  @CsvSource({
    "false, 0, 0, 0.666667, 0.2",
    "true, 0, 0, 0.666667, 0.266667",
    "false, 0.45, 0.1, 0.25, 0.475",
    "true, 0.4, 0.1, 0.5, 0.45",
    "false, 0, 0.7, 0, 0.6",
    "false, 0.9, 0.1, 0, 0.9"
  })
  void aShareMovesAsFarAsItsFeePaysAndNotBelowTheFloor(
      boolean worst, double floor, double fee, double share, double value) {
    Column halves =
        new Column(new Spread(new int[] {1, 2}, new double[] {0.5, 0.5}), new int[] {1}, fee);
    Commodity demand =
        Commodity.on(0, new double[] {4, 8}, Column.ofPath(new int[] {0})).with(halves);
    ShareModel model =
        new ShareModel(new double[] {10, 10, 10}, new double[] {1, 1, 1}, 2, worst, null);
    Options options = Options.defaults().withMaxIterations(10_000);

    try (LocalEngine engine = new LocalEngine(1)) {
      ShareAnswer answer =
          new ShareProgram(engine, model, options, null)
              .solve(
                  List.of(demand),
                  PeriodPrices.none(3),
                  List.of(new Goal(0, floor, 1e-7)),
                  new Limits(options));

      assertThat(answer.outcome().status()).isEqualTo(Status.OPTIMAL);
      assertThat(answer.commodities().get(0).shareOf(halves)).isCloseTo(share, within(1e-5));
      assertThat(answer.outcome().last().bound()).isCloseTo(value, within(1e-5));
    }
  }
}
