package dev.weir;

/** Watches a run, and may stop it. */
@FunctionalInterface
public interface Listener {
  /**
   * Is called on the solving thread each time the answer has been assessed, and a few times a
   * second in between, with the last figures.
   *
   * @return true to go on, or false to end the run as {@link Status#STOPPED}
   */
  boolean onProgress(Progress progress);
}
