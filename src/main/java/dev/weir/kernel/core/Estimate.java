package dev.weir.kernel.core;

/**
 * Which of the iteration's vectors make the answer: the last results, or their running averages.
 */
public enum Estimate {
  LAST,
  /** The paper's own answer. */
  AVERAGE_POINT,
  AVERAGE_POINT_AND_PRICES;

  public boolean averagesPoint() {
    return this != LAST;
  }

  public boolean averagesPrices() {
    return this == AVERAGE_POINT_AND_PRICES;
  }
}
