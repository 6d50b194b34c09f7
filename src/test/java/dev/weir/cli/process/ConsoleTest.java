package dev.weir.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private Console console(boolean terminal) {
    return new Console(new PrintWriter(out, true), new PrintWriter(err, true), terminal);
  }

  private static Progress at(double seconds) {
    return new Progress((long) (seconds * 100), seconds, 1, 2, 0.5, 0);
  }

  @Test
  void aTerminalGetsOneLineThatIsErasedBeforeTheSummary() {
    Console console = console(true);
    console.progress(at(1));
    console.progress(at(2));
    console.summary("done");
    assertThat(err.toString())
        .contains("iteration 100", "iteration 200")
        .doesNotContain("\n")
        .endsWith("\r\033[K");
    assertThat(out.toString().lines()).containsExactly("done");
  }

  @Test
  void aLogGetsFewPlainLinesInAnHour() {
    Console console = console(false);
    IntStream.range(0, 36_000).forEach(tick -> console.progress(at(tick / 10.0)));
    assertThat(err.toString().lines())
        .hasSizeBetween(60, 120)
        .allMatch(line -> line.matches("iteration [ -~]+"));
  }

  @Test
  void quietLeavesOnlyWarningsAndErrors() {
    Console console = console(false);
    console.silence();
    console.progress(at(1));
    console.summary("done");
    console.warning("careful");
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString().lines()).containsExactly("warning: careful");
  }

  @Test
  void aNameFromAFileCannotSteerTheTerminal() {
    console(true).warning("link \033[2J");
    assertThat(err.toString()).doesNotContain("\033");
  }

  @Test
  void runningOutOfMemoryNamesTheCure() {
    int code =
        ErrorMessages.report(new IllegalStateException(new OutOfMemoryError()), console(false));
    assertThat(code).isEqualTo(1);
    assertThat(err.toString()).contains("out of memory", "-Xmx").doesNotContain("\tat ");
  }

  @Test
  void aFullDiskIsSaidPlainly() {
    ErrorMessages.report(
        new UncheckedIOException(new IOException("No space left on device")), console(false));
    assertThat(err.toString()).contains("disk is full").doesNotContain("\tat ");
  }

  @Test
  void aFaultOfOurOwnKeepsItsStackTrace() {
    assertThat(ErrorMessages.report(new IllegalStateException("oops"), console(false)))
        .isEqualTo(1);
    assertThat(err.toString()).contains("oops", "\tat ");
  }
}
