package dev.weir.program.answer;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import java.util.List;

/**
 * Foretells how many iterations a run still needs, if its gap goes on falling by as many decades an
 * iteration as over about the later half of the run.
 */
final class Forecast implements Stateful {
  /**
   * From a gap of so many tolerances, the rest is closing the rows, of which the gap says little.
   */
  private static final double NEAR = 10;

  /** The last decades are slower than the first, so the time is taken by this factor. */
  private static final double SLOWING = 2;

  private final double tolerance;
  private Mark latest = new Mark(0, 1);

  // The older mark is from a quarter to a half of the way.
  private Mark older = latest;
  private Mark newer = latest;

  /** The least gap up to an iteration. */
  private record Mark(long iteration, double gap) {}

  Forecast(double tolerance) {
    this.tolerance = tolerance;
  }

  void add(long iteration, double gap) {
    latest = new Mark(iteration, gap < latest.gap ? gap : latest.gap);
    if (iteration >= 2 * newer.iteration) {
      older = newer;
      newer = latest;
    }
  }

  /** Returns whether the gap has nearly closed, after which most runs end soon. */
  boolean isNear() {
    return latest.gap <= NEAR * tolerance;
  }

  /** Returns the iterations until the gap closes, which are infinite if it has stopped falling. */
  double remaining() {
    double gained = Math.log(older.gap / latest.gap);
    double wanted = Math.log(latest.gap / tolerance);
    return gained > 0
        ? SLOWING * (double) (latest.iteration - older.iteration) * wanted / gained
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void save(Packer out) {
    List.of(older, newer, latest).forEach(mark -> out.count(mark.iteration).number(mark.gap));
  }

  @Override
  public void restore(Unpacker in) {
    older = new Mark(in.longCount(), in.number());
    newer = new Mark(in.longCount(), in.number());
    latest = new Mark(in.longCount(), in.number());
  }
}
