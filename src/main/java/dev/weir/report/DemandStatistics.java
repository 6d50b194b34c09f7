package dev.weir.report;

import dev.weir.engine.Parts;
import dev.weir.report.figure.Band;
import dev.weir.report.figure.Histogram;
import dev.weir.table.Located;
import dev.weir.table.answer.RoutingAnswer.Rate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** How well the demands are served, gathered in one pass of the tasks. */
final class DemandStatistics implements Serializable {
  private static final long serialVersionUID = 1;

  final Ranking<Rate> shortOfVolume = new Ranking<>(Ranking.SHOWN);
  final Ranking<Rate> unlimited = new Ranking<>(Ranking.SHOWN);
  final Ranking<Rate> costly = new Ranking<>(Ranking.SHOWN);
  final Ranking<Rate> largest;
  final long[] served = new long[Histogram.BINS];
  long count;

  private DemandStatistics(int room) {
    largest = new Ranking<>(room);
  }

  /** Keeps so many of the largest demands. */
  static DemandStatistics of(Parts<Located<Rate>> rates, int room) {
    Parts<DemandStatistics> partial =
        rates.mapParts(
            (index, part, out) -> {
              DemandStatistics statistics = new DemandStatistics(room);
              part.forEach(statistics::add);
              out.accept(statistics);
            });
    DemandStatistics all = new DemandStatistics(room);
    partial.collect().forEach(all::addAll);
    return all;
  }

  /** Returns the demands that a page may name in its tables, and then the largest. */
  List<Located<Rate>> notable() {
    Set<Long> places = new HashSet<>();
    return Stream.of(shortOfVolume, unlimited, costly, largest)
        .flatMap(Ranking::located)
        .filter(row -> places.add(row.place()))
        .toList();
  }

  private void add(Located<Rate> located) {
    Rate row = located.value();
    if (row.volume() == 0 || (!row.from().isEmpty() && row.from().equals(row.to()))) {
      return;
    }
    count++;
    largest.offer(located, row.rate());
    if (row.price() * row.rate() > 0) {
      costly.offer(located, row.price() * row.rate());
    }
    if (Double.isInfinite(row.volume())) {
      unlimited.offer(located, -row.rate());
      return;
    }
    double share = Math.min(1, row.rate() / row.volume());
    served[Histogram.binOf(share)]++;
    if (Band.of(share) != Band.FULL) {
      // Of those that get nothing, the largest comes first.
      shortOfVolume.offer(located, share == 0 ? row.volume() : -share);
    }
  }

  private void addAll(DemandStatistics other) {
    shortOfVolume.addAll(other.shortOfVolume);
    unlimited.addAll(other.unlimited);
    costly.addAll(other.costly);
    largest.addAll(other.largest);
    Arrays.setAll(served, bin -> served[bin] + other.served[bin]);
    count += other.count;
  }
}
