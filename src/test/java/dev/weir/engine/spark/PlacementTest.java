package dev.weir.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlacementTest {
  private static final Executor FIRST = new Executor("0", "a", 1);
  private static final Executor SECOND = new Executor("1", "b", 1);
  private static final Executor LARGE = new Executor("2", "c", 4);

  private final Placement placement = new Placement(6);

  private List<Executor> homes() {
    return IntStream.range(0, 6).mapToObj(shard -> placement.homeOf(shard).orElseThrow()).toList();
  }

  @Test
  void executorsGetShardsInProportionToTheirCores() {
    placement.update(List.of(FIRST, SECOND, LARGE));

    assertThat(homes()).containsExactlyInAnyOrder(FIRST, SECOND, LARGE, LARGE, LARGE, LARGE);
    assertThat(placement.moves()).isEmpty();
  }

  @Test
  void aLateExecutorTakesItsShareAndNothingElseMoves() {
    placement.update(List.of(FIRST, SECOND));
    placement.update(List.of(FIRST, SECOND, LARGE));

    assertThat(placement.moves().values()).containsExactly(LARGE, LARGE, LARGE, LARGE);
  }

  @Test
  void theShardsOfALostExecutorGoToItsReplacement() {
    placement.update(List.of(FIRST, LARGE));
    List<Executor> before = homes();

    placement.update(List.of(SECOND, LARGE));

    assertThat(homes())
        .isEqualTo(before.stream().map(home -> home.equals(FIRST) ? SECOND : home).toList());
  }
}
