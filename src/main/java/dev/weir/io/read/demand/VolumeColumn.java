package dev.weir.io.read.demand;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.tabular.TextRows;
import dev.weir.io.read.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the volumes in a list of demands that has no column of that name. Without a volume a demand
 * is unlimited, so a column of numbers is never passed over in silence.
 */
final class VolumeColumn {
  private static final String TRAFFIC =
      ".*(volume|traffic|demand|value|bps|rate|load|flow|throughput|size|quantity|qty|bytes).*";
  private static final String ROW_NUMBERS = "(unnamed|index|level|indexlevel)\\d*";
  private static final String OTHER_THINGS =
      "id|no|nr|row|key|prio(rity)?|class|dscp|vlan|year|month|week|day|hour|date|time(stamp)?|cost|price|delay|latency|distance|length|metric|hops|cap(acity)?";
  private static final int MOST_NAMED = 5;

  /** How well a column fits the volumes. */
  private enum Fit {
    NONE,
    UNLIKELY,
    POSSIBLE,
    LIKELY
  }

  private VolumeColumn() {}

  static Header find(Header header, TextRows below, boolean hasPaths, Consumer<String> warnings) {
    List<String> keys = header.labels().stream().map(Header::key).toList();
    // Where "demand" holds the volumes, another column may hold the names that paths use.
    int otherNames =
        Field.DEMAND.keys().stream()
            .skip(1)
            .mapToInt(keys::indexOf)
            .filter(at -> at >= 0)
            .findFirst()
            .orElse(-1);
    TreeMap<Fit, List<Integer>> byFit = new TreeMap<>(Map.of(Fit.NONE, new ArrayList<>()));
    for (int position = 0; position < header.width(); position++) {
      if (keys.get(position).equals("demand")
          ? !hasPaths || otherNames >= 0
          : !header.isKnown(position)) {
        boolean leads = position == 0 || position < header.position(Field.FROM);
        byFit
            .computeIfAbsent(
                fit(header.labels().get(position), below.column(position), leads),
                none -> new ArrayList<>())
            .add(position);
      }
    }
    List<Integer> best = byFit.lastEntry().getValue();
    String found =
        best.stream()
            .limit(MOST_NAMED)
            .map(at -> quote(header.labels().get(at)))
            .collect(Collectors.joining(" and "));
    if (byFit.lastKey() == Fit.UNLIKELY) {
      warnings.accept(
          "the numbers in "
              + found
              + " are not read as volumes, so every demand is unlimited; if they are volumes, call their column 'volume'");
    }
    if (byFit.lastKey().compareTo(Fit.POSSIBLE) < 0) {
      return header;
    }
    if (best.size() > 1) {
      throw refusal(
          "the columns %s could each hold the volumes; call the one that does 'volume', or add an empty column 'volume' for unlimited demands",
          found);
    }
    warnings.accept(
        "the column "
            + found
            + " is read as the volumes; for unlimited demands, add an empty column 'volume'");
    int position = best.get(0);
    Header named =
        position == header.position(Field.DEMAND) ? header.with(Field.DEMAND, otherNames) : header;
    return named.with(Field.VOLUME, position);
  }

  /** A column that {@code leads} stands before the ends, as the numbers of the rows do. */
  private static Fit fit(String label, List<String> cells, boolean leads) {
    String key = Header.key(label);
    boolean traffic = key.isEmpty() ? Header.hasUnit(label) : key.matches(TRAFFIC);
    // A volume with a unit is to be refused, not overlooked.
    long numbers =
        cells.stream()
            .filter(
                cell ->
                    NumberStyle.isNumber(
                        traffic ? cell.replaceFirst("(?<=\\d) ?[a-zA-Z/]+$", "") : cell))
            .count();
    if (2 * numbers <= cells.size() || key.matches(ROW_NUMBERS) || (leads && label.isEmpty())) {
      return Fit.NONE;
    }
    if (key.matches(OTHER_THINGS)
        || label.matches(".*([ _-][iI]|[a-z]I)[dD]")
        || (leads && isSerial(cells))) {
      return Fit.UNLIKELY;
    }
    return traffic ? Fit.LIKELY : Fit.POSSIBLE;
  }

  /** Returns whether the cells count up by one. */
  private static boolean isSerial(List<String> cells) {
    double first = Numbers.parse(cells.get(0));
    return (cells.size() > 1 || first <= 1)
        && IntStream.range(0, cells.size())
            .allMatch(row -> Numbers.parse(cells.get(row)) == Math.rint(first) + row);
  }
}
