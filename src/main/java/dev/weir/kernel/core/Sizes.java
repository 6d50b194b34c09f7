package dev.weir.kernel.core;

/** Adapts sizes to how far things really move, which is where the method's error bound is least. */
public final class Sizes {
  /**
   * The share of the new size that comes from the last epoch. With none, programs took two to five
   * times the iterations.
   */
  private static final double LEARNING = 0.5;

  /** What has rested for long keeps this share of its natural size, so that it can start again. */
  private static final double NATURAL_SHARE = 0.03;

  /** An adapted size that is further above a new natural one is of a scale that has passed. */
  private static final double LARGEST_FACTOR = 20;

  private Sizes() {}

  /**
   * Returns the next size. The weighted mean of the sizes stays as it is.
   *
   * @param natural the size that the data suggested, which keeps it from vanishing
   * @param drift the mean of distance / size, or 0 to keep the size
   */
  public static double adapt(double size, double natural, double distance, double drift) {
    if (!(drift > 0)) {
      return size;
    }
    return (1 - LEARNING) * size
        + LEARNING * ((1 - NATURAL_SHARE) * distance / drift + NATURAL_SHARE * natural);
  }

  /** Returns a size, brought within the range that suits a new natural size. */
  public static double follow(double size, double natural) {
    return Math.max(NATURAL_SHARE * natural, Math.min(LARGEST_FACTOR * natural, size));
  }
}
