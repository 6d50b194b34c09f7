package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.model.Routing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** What a run holds on Spark neither piles up nor meets a limit. */
class SparkResourcesTest {
  private final SparkSession session = TestSpark.session();

  private record Stateless() implements Stateful {
    @Override
    public void save(Packer out) {}

    @Override
    public void restore(Unpacker in) {}
  }

  @Test
  void aPassDestroysTheJournalsThatWereBroadcastBeforeIt() {
    try (Engine engine = new SparkEngine(session)) {
      Engine.Source<Stateless> source = out -> out.accept(new Stateless());
      Shards<Stateless> shards = engine.hold(engine.parts(List.of(source)));
      Parts<byte[]> saved = shards.save();
      assertThat(saved.collect()).hasSize(1);

      shards.run(shard -> new Totals(0, 0));

      assertThatThrownBy(saved::collect).hasStackTraceContaining("after it was destroyed");
    }
  }

  @Test
  void aTableOfSeveralBroadcastsKeepsItsOrder() {
    List<String> rows =
        IntStream.range(0, 20).mapToObj(row -> "x".repeat((1 << 20) + row)).toList();

    try (Engine engine = new SparkEngine(session)) {
      Parts<String> table = engine.of(rows, Codec.of((row, out) -> out.text(row), Unpacker::text));

      assertThat(table.map(String::length).collect())
          .isEqualTo(rows.stream().map(String::length).toList());
    }
  }

  @Test
  void chainedWarmStartsDoNotGrowTheirLineage() {
    Dataset<Row> links = session.sql("select 'a' as `from`, 'b' as `to`, 3.0 as capacity");
    Dataset<Row> demands = session.sql("select 'a' as `from`, 'b' as `to`, 2.0 as volume");
    Options options = Options.defaults().withPartitions(1).withMaxIterations(1);
    List<Long> lineages = new ArrayList<>();
    RoutingTables earlier = null;
    for (int run = 0; run < 3; run++) {
      RoutingTables next =
          SparkWeir.on(session)
              .routeTables(links, demands, null, Routing.throughput(), options, earlier);
      if (earlier != null) {
        earlier.close();
        lineages.add(next.flows().rdd().toDebugString().lines().count());
      }
      earlier = next;
    }

    assertThat(earlier.rates().count()).isEqualTo(1);
    assertThat(lineages.get(1)).isEqualTo(lineages.get(0));
    earlier.close();
  }
}
