package dev.weir.cli;

import java.util.Locale;

/** Numbers for people. The result's files keep all the digits. */
final class Figures {
  private Figures() {}

  static String value(double value) {
    return Double.isNaN(value) ? "none" : String.format(Locale.ROOT, "%.8g", value);
  }

  static String ratio(double value) {
    if (value == 0) {
      return "0";
    }
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2e", value) : "unknown";
  }

  static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
