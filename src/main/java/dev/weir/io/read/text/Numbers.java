package dev.weir.io.read.text;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;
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
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    double value = parseShort(bytes, 0, bytes.length);
    if (!Double.isNaN(value)) {
      return value;
    }
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int whole = skipDigits(text, start);
    int end = text.startsWith(".", whole) ? skipDigits(text, whole + 1) : whole;
    if (whole == start && end <= whole + 1) {
      boolean infinite = INFINITIES.contains(text.substring(start).toLowerCase(Locale.ROOT));
      return (text.startsWith("-") ? -1 : 1) * (infinite ? Double.POSITIVE_INFINITY : Double.NaN);
    }
    return skipExponent(text, end) == text.length()
        ? NumberInput.parseDouble(text, true)
        : Double.NaN;
  }

  /** Returns a number of a few digits and no exponent; for any other text, NaN. */
  public static double parseShort(byte[] bytes, int from, int to) {
    boolean negative = from < to && bytes[from] == '-';
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (int at = negative ? from + 1 : from; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = mantissa * 10 + digit;
        digits++;
      } else if (bytes[at] == '.' && point < 0) {
        point = digits;
      } else {
        return Double.NaN;
      }
    }
    if (digits == 0 || digits > EXACT_DIGITS) {
      return Double.NaN;
    }
    double value = mantissa / POWERS[point < 0 ? 0 : digits - point];
    return negative ? -value : value;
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

  /** Returns the offset past the exponent at {@code from}, if one is there. */
  public static int skipExponent(String text, int from) {
    int first = from + (text.startsWith("-", from + 1) || text.startsWith("+", from + 1) ? 2 : 1);
    boolean marked = text.startsWith("e", from) || text.startsWith("E", from);
    return marked && skipDigits(text, first) > first ? skipDigits(text, first) : from;
  }

  public static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /**
   * Returns a whole number such as 6.1506319E7 in full, since it may be a name; any other as it is.
   */
  public static String withoutExponent(String number) {
    double value = number.indexOf('E') < 0 && number.indexOf('e') < 0 ? Double.NaN : parse(number);
    return Math.abs(value) < 0x1p53 && value == Math.rint(value)
        ? Long.toString((long) value)
        : number;
  }
}
