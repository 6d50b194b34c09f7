package dev.weir.io.read.series;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.engine.Engine;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.text.Text;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Names;
import dev.weir.table.NetworkInput;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import dev.weir.table.Series;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins samples into a series: it decides which rows are one demand, and warns of odd periods. */
final class SeriesBuilder {
  static final String TOO_MANY =
      "the series has over "
          + Series.MAX_PERIODS
          + " periods; give a shorter one, or average over longer periods";

  private static final int MOST_NAMED = 5;

  private final String source;
  private final Consumer<String> warnings;
  private final Numbering<String> times = new Numbering<>();
  private final Numbering<Demand> indexes = new Numbering<>();

  /** Each distinct row but for its time and volume, at its first place among {@link #files}. */
  private final List<Located<Demand>> listed = new ArrayList<>();

  private final Numbering<String> files = new Numbering<>();
  private final List<Batch> batches = new ArrayList<>();
  private String unit = "line";

  /** Samples whose indexes are those of {@link #times} and {@link #listed}. */
  private record Batch(IntList timeOf, IntList demandOf, DoubleList volumes) {}

  SeriesBuilder(String source, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  /** Returns the index of a period, which is added if it is new. */
  int period(String time) {
    int index = times.of(time);
    if (index == Series.MAX_PERIODS) {
      throw new InputException(source + ": " + TOO_MANY);
    }

    return index;
  }

  /** Takes over the samples' arrays. */
  void add(Samples samples, Places places) {
    int[] periods = samples.times().stream().mapToInt(this::period).toArray();
    int[] demands = samples.demands().stream().mapToInt(row -> index(row, places)).toArray();
    for (int at = 0; at < samples.volumes().size(); at++) {
      samples.timeOf().set(at, periods[samples.timeOf().getInt(at)]);
      samples.demandOf().set(at, demands[samples.demandOf().getInt(at)]);
    }
    batches.add(new Batch(samples.timeOf(), samples.demandOf(), samples.volumes()));
  }

  private int index(Located<Demand> row, Places places) {
    int index = indexes.of(row.value());
    if (index == listed.size()) {
      int file = Math.min(files.of(places.file(row.place())), Places.MAX_FILES - 1);
      unit = places.unit();

      listed.add(new Located<>(row.value(), Places.inFile(file, row.place())));
    }
    return index;
  }

  /** Returns the series, on the network that {@code network} makes for its demands. */
  Series finish(Engine engine, Function<Rows<Demand>, NetworkInput> network) {
    if (times.size() == 0) {
      throw new InputException(source + ": the series has no periods; give it rows of demands");
    }
    Places places =
        new Places(files.size() == 0 ? List.of(source) : List.copyOf(files.values()), unit);
    List<Located<Demand>> demands = new ArrayList<>();
    int[] demandOf = identify(demands, places);
    return Series.of(
        engine,
        network.apply(Rows.of(engine, demands, places, Codecs.DEMAND)),
        demands,
        places,
        List.copyOf(times.values()),
        volumes(demandOf, demands));
  }

  /** Fills {@code demands}, and returns for each listed row which of them it is. */
  private int[] identify(List<Located<Demand>> demands, Places places) {
    boolean byEnds = namesAreRowNumbers();
    if (byEnds) {
      warnings.accept(
          source
              + ": the demands' names do not stay with their ends from period to period, so the demands are known by their ends");
    }
    Numbering<String> byName = new Numbering<>();
    int[] demandOf = new int[listed.size()];
    for (int row = 0; row < demandOf.length; row++) {
      Demand demand = listed.get(row).value();
      demand = byEnds && !demand.from().isEmpty() ? demand.withName(pair(demand)) : demand;
      demandOf[row] = byName.of(Names.key(demand.name()));
      if (demandOf[row] == demands.size()) {

        demands.add(new Located<>(demand, listed.get(row).place()));
      }
      Located<Demand> first = demands.get(demandOf[row]);
      if (!pair(demand).equals(pair(first.value()))
          || demand.maxLatency() != first.value().maxLatency()
          || !demand.avoid().equals(first.value().avoid())) {
        throw places.error(
            listed.get(row).place(),
            Text.fill(
                "the demand %s has other ends or limits than at %s; one routing serves all periods, so keep them the same, or give the two demands names of their own",
                quote(demand.name()), places.describe(first.place())));
      }
    }
    return demandOf;
  }

  /**
   * Returns whether the names only number the rows: of each file anew, as REPETITA's do, so that
   * one name has other ends later; or of the whole table, so that pairs recur and no name does.
   */
  private boolean namesAreRowNumbers() {
    Map<String, String> ends = new HashMap<>();
    long moved =
        listed.stream()
            .map(Located::value)
            .filter(
                demand ->
                    !pair(demand).equals(ends.computeIfAbsent(demand.name(), name -> pair(demand))))
            .count();
    long rows = batches.stream().mapToLong(batch -> batch.volumes().size()).sum();
    return times.size() > 1
        && (moved > 0 || (ends.size() == rows && new HashSet<>(ends.values()).size() < rows));
  }

  private static String pair(Demand demand) {
    return Names.key(Links.pair(demand.from(), demand.to()));
  }

  private List<double[]> volumes(int[] demandOf, List<Located<Demand>> demands) {
    long bytes = (long) Double.BYTES * times.size() * demands.size();
    // The solve needs the other half.
    if (bytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new InputException(
          Text.fill(
              "%s: %s periods of %s demands take %s MB, which is over half of Java's heap; give a shorter series, or more heap with -Xmx in WEIR_JAVA_OPTS",
              source, times.size(), demands.size(), bytes >> 20));
    }
    List<double[]> volumes =
        Stream.generate(() -> new double[demands.size()]).limit(times.size()).toList();
    List<BitSet> seen = Stream.generate(BitSet::new).limit(times.size()).toList();
    TreeMap<Integer, Integer> repeats = new TreeMap<>();
    for (Batch batch : batches) {
      for (int at = 0; at < batch.volumes().size(); at++) {
        int period = batch.timeOf().getInt(at);
        int demand = demandOf[batch.demandOf().getInt(at)];
        if (seen.get(period).get(demand)) {
          repeats.putIfAbsent(period, demand);
        }
        seen.get(period).set(demand);
        volumes.get(period)[demand] += batch.volumes().getDouble(at);
      }
    }
    if (!repeats.isEmpty()) {
      warnings.accept(
          Text.fill(
              "%s: a demand is listed more than once in %s, such as %s in the first; its volumes there are added up. If the rows are of different times, give each its own value in one column 'time'",
              source,
              periods(List.copyOf(repeats.keySet())),
              quote(demands.get(repeats.firstEntry().getValue()).value().name())));
    }
    List<Integer> empty =
        IntStream.range(0, volumes.size())
            .filter(period -> Arrays.stream(volumes.get(period)).allMatch(volume -> volume == 0))
            .boxed()
            .toList();
    if (!empty.isEmpty()) {
      warnings.accept(
          Text.fill(
              "%s: there is no traffic in %s; such a period counts, with a peak of 0, so remove it if its measurement failed",
              source, periods(empty)));
    }
    return volumes;
  }

  private String periods(List<Integer> some) {
    List<String> names = List.copyOf(times.values());
    return (some.size() == 1 ? "the period " : "the periods ")
        + some.stream()
            .limit(MOST_NAMED)
            .map(period -> quote(names.get(period)))
            .collect(Collectors.joining(", "))
        + (some.size() > MOST_NAMED ? " and " + (some.size() - MOST_NAMED) + " more" : "");
  }
}
