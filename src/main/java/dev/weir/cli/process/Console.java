package dev.weir.cli.process;

import dev.weir.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a command prints: its summary on stdout; progress, warnings and errors on stderr. */
public final class Console {
  private static final double TERMINAL_SECONDS = 0.1;
  private static final double LOG_SECONDS = 2;
  private static final double LONGEST_LOG_SECONDS = 60;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private @Nullable String lastError;
  private boolean quiet;
  private boolean lineOpen;
  private double nextProgress;

  public Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  /** Leaves only warnings and errors. */
  public synchronized void silence() {
    quiet = true;
  }

  /** Says what the command is busy with, on a terminal alone. */
  public synchronized void activity(String text) {
    if (terminal && !quiet) {
      err.print(ERASE_LINE + text);
      err.flush();
      lineOpen = true;
    }
  }

  synchronized void progress(Progress now) {
    if (isDue(now.seconds())) {
      String figures =
          now.interiorSteps() > 0
              ? "interior-point step "
                  + now.interiorSteps()
                  + "  error "
                  + Figures.ratio(now.interiorError())
              : "gap "
                  + Figures.ratio(now.gap())
                  + "  violation "
                  + Figures.ratio(now.maxViolation());
      progress(
          String.format(
              Locale.ROOT, "iteration %d  %s  %.1f s", now.iteration(), figures, now.seconds()),
          now.seconds());
    }
  }

  synchronized void progress(String line, double seconds) {
    if (!isDue(seconds)) {
      return;
    }
    if (terminal) {
      activity(line);
      nextProgress = seconds + TERMINAL_SECONDS;
    } else {
      err.println(line);
      // The longer the run, the rarer the lines.
      nextProgress = seconds + Math.min(LONGEST_LOG_SECONDS, Math.max(LOG_SECONDS, seconds / 10));
    }
  }

  private boolean isDue(double seconds) {
    return !quiet && seconds >= nextProgress;
  }

  public synchronized void summary(String line) {
    if (!quiet) {
      print(out, line);
    }
  }

  public synchronized void warning(String message) {
    print(err, "warning: " + message);
  }

  public synchronized void error(String message) {
    // HDFS puts its server's stack trace into a message.
    lastError = message.replaceAll("\\R\\t(at |\\.{3} ).*", "").strip();
    print(err, "weir: " + lastError);
  }

  public synchronized Optional<String> lastError() {
    return Optional.ofNullable(lastError);
  }

  private void print(PrintWriter to, String line) {
    if (lineOpen) {
      err.print(ERASE_LINE);
      err.flush();
      lineOpen = false;
    }
    // Messages quote users' files, whose control characters must not reach a terminal.
    to.println(line.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
  }
}
