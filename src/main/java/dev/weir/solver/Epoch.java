package dev.weir.solver;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;

/** The iterations since the last restart, and the rules that end them. None looks at the clock. */
final class Epoch implements Stateful {
  // The three rules of cuPDLPx. Sizes adapt at each restart, so sooner restarts pay better here.
  private static final double SUFFICIENT_DECAY = 0.3;
  private static final double NECESSARY_DECAY = 0.5;
  private static final double LONGEST_SHARE = 0.2;
  private static final int LOOK_EVERY = 10;

  /** A step whose primal and dual parts differ this much, squared, shows that ω is off. */
  private static final double LOPSIDED = 1000;

  private static final double LEAST_PATIENCE = 50;

  /** Without this back-off, ω can run away on a mode that is slower than the epochs. */
  private static final double PATIENCE_GROWTH = 1.25;

  /** A warm run has little left to move, and short first epochs teach the sizes sooner what. */
  private static final int WARM_LENGTH = 5;

  private static final int WARM_ITERATIONS = 40;

  private boolean warm;
  private long length;
  private double firstResidual;
  private double lookedResidual;
  private double residual;
  private double imbalance;
  private double patience = LEAST_PATIENCE;

  long length() {
    return length;
  }

  void setWarm(boolean warmRun) {
    warm = warmRun;
  }

  void begin() {
    length = 0;
  }

  /** Takes an iteration's ‖T(z) − z‖, and the ratio of its dual part to its primal, squared. */
  void add(double stepResidual, double stepImbalance) {
    residual = stepResidual;
    imbalance = stepImbalance;
    if (length++ == 0) {
      firstResidual = residual;
      lookedResidual = residual;
    }
  }

  boolean hasGrownBy(double factor) {
    return residual > factor * firstResidual;
  }

  /**
   * Returns whether to restart now.
   *
   * @param stale whether to restart at once
   * @param unwanted whether to restart at the next look
   */
  boolean isOver(long iteration, boolean stale, boolean unwanted) {
    boolean due = stale || (warm && iteration <= WARM_ITERATIONS && length >= WARM_LENGTH);
    if (length == 0 || (length % LOOK_EVERY != 0 && !due)) {
      return false;
    }
    boolean decayed =
        !hasGrownBy(SUFFICIENT_DECAY)
            || (!hasGrownBy(NECESSARY_DECAY) && residual > lookedResidual);
    boolean lopsided = length >= patience && Math.max(imbalance, 1 / imbalance) > LOPSIDED;
    lookedResidual = residual;
    if (decayed || lopsided) {
      patience = decayed ? Math.max(LEAST_PATIENCE, patience / 2) : patience * PATIENCE_GROWTH;
    }
    return due || unwanted || decayed || lopsided || length >= LONGEST_SHARE * iteration;
  }

  @Override
  public void save(Packer out) {
    out.count(length).number(firstResidual).number(lookedResidual).number(patience).flag(warm);
  }

  @Override
  public void restore(Unpacker in) {
    length = in.longCount();
    firstResidual = in.number();
    lookedResidual = in.number();
    patience = in.number();
    warm = in.flag();
  }
}
