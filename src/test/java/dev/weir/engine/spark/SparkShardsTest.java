package dev.weir.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.TestSpark;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class SparkShardsTest {
  private static final int LARGE = 1_500_000;

  private static final class Counter implements Stateful {
    private long passes;

    Totals pass() {
      Totals totals = new Totals(LARGE, 0);
      totals.sums()[LARGE - 1] = ++passes;
      return totals;
    }

    @Override
    public void save(Packer out) {
      out.count(passes);
    }

    @Override
    public void restore(Unpacker in) {
      passes = in.longCount();
    }
  }

  /** The first reply is held back and asked for again; the second is known to be large. */
  @Test
  void repliesTooLargeForTheDriverAreAddedUpWithOneStepEach() {
    try (SparkEngine engine = new SparkEngine(TestSpark.session())) {
      Engine.Source<Counter> source = out -> out.accept(new Counter());
      Shards<Counter> shards = engine.hold(engine.parts(Collections.nCopies(3, source)));

      assertThat(shards.run(Counter::pass).sums()[LARGE - 1]).isEqualTo(3);
      assertThat(shards.run(Counter::pass).sums()[LARGE - 1]).isEqualTo(6);
    }
  }
}
