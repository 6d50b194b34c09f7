package dev.weir.cli.process;

import dev.weir.Listener;
import dev.weir.Progress;
import java.util.ArrayList;
import java.util.List;

/** Passes a run's warnings and progress to the console, and a signal's wish to stop to the run. */
public final class Feedback implements Listener {
  private final Console console;
  private final Interruption interruption;
  private final boolean checkpointed;
  private final List<String> warnings = new ArrayList<>();
  private final long start = System.nanoTime();
  private int firstDone = -1;
  private double firstSeconds;
  private volatile boolean writing;

  public Feedback(Console console, Interruption interruption, boolean checkpointed) {
    this.console = console;
    this.interruption = interruption;
    this.checkpointed = checkpointed;
  }

  public void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
      console.warning(warning);
    }
  }

  public List<String> warnings() {
    return warnings;
  }

  @Override
  public boolean onProgress(Progress progress) {
    if (!writing) {
      console.progress(progress);
    }
    return goesOn();
  }

  /**
   * Returns whether a study may go on. Its pace is taken from the first report, as it may resume.
   */
  public synchronized boolean scenariosDone(int done, int total) {
    double seconds = (System.nanoTime() - start) / 1e9;
    if (firstDone < 0) {
      firstDone = done;
      firstSeconds = seconds;
    } else if (done > firstDone) {
      double left = (seconds - firstSeconds) / (done - firstDone) * (total - done);
      console.progress(
          "scenario " + done + " of " + total + "  about " + Figures.duration(left) + " left",
          seconds);
    }
    return goesOn();
  }

  /**
   * From here on, nothing stops the run, though a study still routes the scenarios that it keeps.
   */
  public void startWriting() {
    writing = true;
    interruption.delayFor("finishing the result");
  }

  private boolean goesOn() {
    if (checkpointed && !writing) {
      interruption.delayFor("saving a checkpoint");
    }
    return writing || !interruption.wasRequested();
  }
}
