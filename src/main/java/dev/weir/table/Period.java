package dev.weir.table;

import dev.weir.binary.TextIndex;
import dev.weir.binary.Texts;
import dev.weir.engine.Engine;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The volumes of one period.
 *
 * @param demands numbers the demands' names; all periods of a series share it
 * @param volumes each demand's finite volume, by that number
 */
public record Period(String time, Engine.Shared<TextIndex> demands, double[] volumes)
    implements Serializable {
  /** Returns the periods of a series, in order. */
  public static List<Period> of(Engine engine, Series series) {
    TextIndex names = new TextIndex(series.demands().size());
    series.demands().forEach(demand -> names.add(demand.name()));
    Engine.Shared<TextIndex> shared = engine.share(names);
    return IntStream.range(0, series.periods())
        .mapToObj(t -> new Period(series.times().get(t), shared, series.volumes(t)))
        .toList();
  }

  /** Returns the volumes of the named demands; one that the series does not know has 0. */
  public double[] volumesOf(Texts names) {
    TextIndex numbers = demands.get();
    double[] own = new double[names.count()];
    for (int d = 0; d < own.length; d++) {
      int number = numbers.find(names, d);
      own[d] = number < 0 ? 0 : volumes[number];
    }
    return own;
  }
}
