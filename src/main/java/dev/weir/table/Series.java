package dev.weir.table;

import dev.weir.engine.Engine;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Traffic over time on one network: a volume for each demand in each period, held on the driver in
 * eight bytes each. Do not change the arrays.
 *
 * @param input the network, whose demands are {@code demands}
 * @param demands each demand once, in the order of first appearance, with its mean volume
 * @param times the periods' names, in order
 * @param volumes for each period, the finite volume of each demand, already scaled
 */
public record Series(
    NetworkInput input, List<Demand> demands, List<String> times, List<double[]> volumes) {
  /** The most periods: nearly two years of five-minute samples. */
  public static final int MAX_PERIODS = 200_000;

  /** Returns the series of these demands, whose own volumes give way to their means. */
  public static Series of(
      Engine engine,
      NetworkInput network,
      List<Located<Demand>> demands,
      Places places,
      List<String> times,
      List<double[]> volumes) {
    double[] means = new double[demands.size()];
    for (double[] period : volumes) {
      for (int d = 0; d < means.length; d++) {
        means[d] += period[d] / volumes.size();
      }
    }
    List<Located<Demand>> rows = new ArrayList<>();
    for (int d = 0; d < means.length; d++) {
      rows.add(new Located<>(demands.get(d).value().withVolume(means[d]), demands.get(d).place()));
    }
    return new Series(
        network.with(Rows.of(engine, rows, places, Codecs.DEMAND), network.routes()),
        rows.stream().map(Located::value).toList(),
        List.copyOf(times),
        List.copyOf(volumes));
  }

  /**
   * Returns a series that a caller built: for each time, a volume for each demand of the network.
   */
  public static Series of(
      Engine engine, Network network, List<String> times, List<double[]> volumes) {
    if (times.isEmpty() || times.size() > MAX_PERIODS || times.size() != volumes.size()) {
      throw new InputException(
          "the series has "
              + times.size()
              + " times and "
              + volumes.size()
              + " rows of volumes; give one row for each of 1 to "
              + MAX_PERIODS
              + " times");
    }
    Set<String> seen = new HashSet<>();
    for (int period = 0; period < times.size(); period++) {
      String where = "the period '" + times.get(period) + "' ";
      if (times.get(period).isEmpty() || !seen.add(times.get(period))) {
        throw new InputException(where + "needs a name of its own");
      }
      double[] row = volumes.get(period);
      if (row.length != network.demands().size()
          || !Arrays.stream(row).allMatch(volume -> volume >= 0 && Double.isFinite(volume))) {
        throw new InputException(
            where
                + "needs a finite volume of at least 0 for each of the "
                + network.demands().size()
                + " demands");
      }
    }
    return of(
        engine,
        NetworkInput.of(engine, network),
        Located.number(network.demands()),
        Places.ofList("demands"),
        times,
        volumes);
  }

  /** Returns the number of periods. */
  public int periods() {
    return times.size();
  }

  /** Returns each demand's volume in one period, which is 0 where the period leaves it out. */
  public double[] volumes(int period) {
    return volumes.get(period);
  }
}
