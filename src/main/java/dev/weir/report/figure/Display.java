package dev.weir.report.figure;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and users' text, as a page shows them. */
public final class Display {
  private static final int LONGEST_NAME = 60;

  private Display() {}

  /** Returns a number to six digits or to its units, or a dash if it is not known. */
  public static String number(double value) {
    return number(
        value,
        Math.abs(value) >= 1e6 && Math.abs(value) < 1e9
            ? (int) Math.log10(Math.abs(value)) + 1
            : 6);
  }

  /** Returns a number to so many digits, or a dash if it is not known. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < -3 || exponent >= 9) {
      return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
    return grouped(rounded.toPlainString());
  }

  /** Returns a whole number, with its thousands set apart. */
  public static String count(long value) {
    return grouped(Long.toString(value));
  }

  /** Returns a count of things, such as "1 link" or "1,200 links". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Returns a fraction as a percentage of four digits. */
  public static String percent(double fraction) {
    return Double.isFinite(fraction) ? number(100 * fraction, 4) + "%" : number(fraction);
  }

  /** Returns a name, cut to fit a table. */
  public static String name(String name) {
    return shortened(name, LONGEST_NAME);
  }

  public static String shortened(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
  }

  /** Returns text that stays text in an element, or in an attribute between apostrophes. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&#39;");
  }

  private static String grouped(String plain) {
    StringBuilder text = new StringBuilder(plain);
    int point = plain.contains(".") ? plain.indexOf('.') : plain.length();
    for (int at = point - 3; at > (plain.startsWith("-") ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }
}
