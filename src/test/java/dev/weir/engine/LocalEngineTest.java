package dev.weir.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.binary.Codec;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalEngineTest {
  private static final Codec<String> UNUSABLE =
      Codec.of(
          (row, out) -> {
            throw new AssertionError("packed");
          },
          in -> {
            throw new AssertionError("unpacked");
          });

  @AutoClose private final Engine engine = new LocalEngine(2);

  @Test
  void rowsKeepTheirOrderAndAreNeverPacked() {
    Parts<String> rows =
        engine
            .of(List.of("bb", "a", "dd"), UNUSABLE)
            .concat(engine.of(List.of("c", "aa"), UNUSABLE));

    assertThat(rows.shuffle(2, row -> row.length() - 1, UNUSABLE).cache(UNUSABLE).collect())
        .containsExactly("a", "c", "bb", "dd", "aa");
  }

  @Test
  void aTableMayHoldMoreThanTwoGigabytes() {
    List<String> rows = Collections.nCopies(2100, "x".repeat(1 << 20));

    assertThat(engine.of(rows, UNUSABLE).map(String::length).collect()).hasSize(2100);
  }

  @Test
  @Timeout(
      value = 5,
      unit = java.util.concurrent.TimeUnit.MINUTES,
      threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aCheckedExceptionOnAnotherThreadReachesTheCaller() {
    Thread caller = Thread.currentThread();
    CyclicBarrier onBothThreads = new CyclicBarrier(2);
    Parts<String> failing =
        parts(2)
            .mapParts(
                (index, rows, out) ->
                    undeclared(
                        () -> {
                          onBothThreads.await();
                          if (!Thread.currentThread().equals(caller)) {
                            throw new IOException("planted");
                          }
                        }));

    assertThatThrownBy(failing::collect).hasRootCauseMessage("planted");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50})
  void anInterruptEndsTheWorkAndStaysSet(int count) {
    AtomicInteger begun = new AtomicInteger();
    Parts<String> counting = parts(count).mapParts((index, rows, out) -> begun.incrementAndGet());

    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(counting::collect).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(begun).hasValue(0);
  }

  private Parts<String> parts(int count) {
    return engine.parts(Collections.<Engine.Source<String>>nCopies(count, out -> {}));
  }

  /** Throws as Scala does. */
  @SuppressWarnings("unchecked")
  private static <E extends Exception> void undeclared(AutoCloseable work) throws E {
    try {
      work.close();
    } catch (Exception e) {
      throw (E) e;
    }
  }
}
