package dev.weir.kernel;

/** Adapts sizes to how far things really move, which is where the method's error bound is least. */
final class Sizes {
  static final double PRIMAL_LEARNING = Tune.get("pl", 0.4);
  static final double DUAL_LEARNING = Tune.get("dl", 0.4);
  private static final double NATURAL_SHARE = Tune.get("ns", 0.03);

  private Sizes() {}

  /**
   * Returns the next size. The weighted mean of the sizes stays as it is.
   *
   * @param natural the size that the data suggested, which keeps it from vanishing
   * @param drift the mean of distance / size, or 0 to keep the size
   */
  static double adapt(double size, double natural, double distance, double drift, double learning) {
    if (!(drift > 0)) {
      return size;
    }
    return (1 - learning) * size
        + learning * ((1 - NATURAL_SHARE) * distance / drift + NATURAL_SHARE * natural);
  }
}
