package dev.weir.program.answer;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import java.util.List;

/**
 * Foretells how many iterations a run still needs, if its error goes on falling by as many decades
 * an iteration as over about the later half of the run.
 */
final class Forecast implements Stateful {
  private final double tolerance;
  private Mark latest = new Mark(0, 1);

  // The older mark is from a quarter to a half of the way.
  private Mark older = latest;
  private Mark newer = latest;

  /** The least error up to an iteration. */
  private record Mark(long iteration, double error) {}

  Forecast(double tolerance) {
    this.tolerance = tolerance;
  }

  void add(long iteration, double error) {
    latest = new Mark(iteration, error < latest.error ? error : latest.error);
    if (iteration >= 2 * newer.iteration) {
      older = newer;
      newer = latest;
    }
  }

  /** Returns the iterations to go, which are infinite if the error has stopped falling. */
  double remaining() {
    double gained = Math.log(older.error / latest.error);
    // An error within the tolerance can still lack its proof, which takes about another decade.
    double wanted = Math.log(Math.max(10, latest.error / tolerance));
    return gained > 0
        ? (double) (latest.iteration - older.iteration) * wanted / gained
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void save(Packer out) {
    List.of(older, newer, latest).forEach(mark -> out.count(mark.iteration).number(mark.error));
  }

  @Override
  public void restore(Unpacker in) {
    older = new Mark(in.longCount(), in.number());
    newer = new Mark(in.longCount(), in.number());
    latest = new Mark(in.longCount(), in.number());
  }
}
