package dev.weir.io.read.text;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import java.util.Locale;
import java.util.Set;

/** Numbers with a decimal point, as programs write them. */
public final class Numbers {
  /** Up to this many digits, both the digits and their power of ten are exact doubles. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final Set<String> INFINITIES = Set.of("inf", "infinity", "unlimited", "\u221e");

  private Numbers() {}

  /** Returns the number, or NaN if it is none. Java's own parser also takes 1f and 0x1p3. */
  public static double parse(String text) {
    boolean negative = text.startsWith("-");
    int start = negative || text.startsWith("+") ? 1 : 0;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    int at = start;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        mantissa = mantissa * 10 + (c - '0');
        digits++;
      } else if (c == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    if (digits == 0) {
      boolean infinite = INFINITIES.contains(text.substring(start).toLowerCase(Locale.ROOT));
      return (negative ? -1 : 1) * (infinite ? Double.POSITIVE_INFINITY : Double.NaN);
    }
    if (at == text.length() && digits <= EXACT_DIGITS) {
      double value = mantissa / POWERS[point < 0 ? 0 : digits - point];
      return negative ? -value : value;
    }
    return at == text.length() || isExponent(text, at) ? Double.parseDouble(text) : Double.NaN;
  }

  /** Returns the number that is {@code what}, or throws {@link IllegalArgumentException}. */
  public static double require(String what, String text) {
    double value = parse(text);
    if (Double.isNaN(value)) {
      throw notANumber(what, text);
    }
    return value;
  }

  /** Returns the refusal of a value that is no number. */
  public static IllegalArgumentException notANumber(String what, String text) {
    return refusal(
        "%s is %s, which is not a number; write one such as 2.5 or 1e9, with no unit",
        what, quote(text));
  }

  private static boolean isExponent(String text, int from) {
    if (text.charAt(from) != 'e' && text.charAt(from) != 'E') {
      return false;
    }
    int first = from + (text.startsWith("-", from + 1) || text.startsWith("+", from + 1) ? 2 : 1);
    int at = first;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at > first && at == text.length();
  }
}
