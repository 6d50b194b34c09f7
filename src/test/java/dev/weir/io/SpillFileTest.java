package dev.weir.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Parts;
import dev.weir.table.Codecs;
import dev.weir.table.Named;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpillFileTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 300_000, Long.MAX_VALUE})
  void packedRowsComeBackAsObjectsWouldWhereverTheyWait(long roomOnHeap) {
    List<Named> rows = IntStream.range(0, 60_000).mapToObj(n -> new Named("row " + n, n)).toList();
    try (LocalEngine plain = new LocalEngine(2);
        SpillFile spill = new SpillFile(roomOnHeap)) {
      List<List<Named>> expected = moved(plain, rows).collect();
      Parts<List<Named>> packed = moved(plain.packingInto(spill), rows);

      assertThat(packed.collect().equals(expected)).isTrue();
      assertThat(packed.collect().stream().mapToInt(List::size).sum()).isEqualTo(rows.size());
    }
  }

  private static Parts<List<Named>> moved(Engine engine, List<Named> rows) {
    return engine
        .of(rows, Codecs.NAMED)
        .shuffleByKey(5, Named::name, Codecs.NAMED)
        .cache(Codecs.NAMED)
        .shuffle(3, row -> (int) row.number() % 3, Codecs.NAMED)
        .mapParts((index, part, out) -> out.accept(part.toList()));
  }
}
