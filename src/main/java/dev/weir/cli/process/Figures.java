package dev.weir.cli.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers for people. The result's files keep all the digits. */
public final class Figures {
  private Figures() {}

  public static String value(double value) {
    return Double.isNaN(value) ? "none" : String.format(Locale.ROOT, "%.8g", value);
  }

  public static String ratio(double value) {
    if (value == 0) {
      return "0";
    }
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2e", value) : "unknown";
  }

  static String duration(double seconds) {
    return seconds < 100 ? Math.round(seconds) + " s" : Math.round(seconds / 60) + " min";
  }

  /** Lines up rows whose columns, after the first {@code textColumns}, are set as numbers. */
  public static List<String> table(List<List<String>> rows, int textColumns) {
    List<String> formats = new ArrayList<>();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int at = column;
      int width = rows.stream().mapToInt(row -> row.get(at).length()).reduce(1, Math::max);
      formats.add((column < textColumns ? "%-" : "%") + width + "s");
    }
    return rows.stream()
        .map(row -> String.format(Locale.ROOT, String.join("  ", formats), row.toArray()))
        .toList();
  }

  public static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
