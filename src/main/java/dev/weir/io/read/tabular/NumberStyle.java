package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What commas and points mean in a table's numbers. Most numbers speak for themselves. Those like
 * 1,234 are read only where the table's other numbers settle it.
 */
public enum NumberStyle {
  /** Nothing shows a decimal comma or grouped digits: 1.234 is a fraction, and 1,234 is refused. */
  PLAIN,
  /** 1,234 is a fraction, and 1.234 is refused. */
  DECIMAL_COMMA,
  /** As in 1,234.5. */
  COMMA_GROUPS,
  /** As in 1.234,5. */
  POINT_GROUPS;

  private static final int GROUP = 3;

  /** Returns the style that a sample of numeric cells shows. */
  static NumberStyle of(List<String> cells) {
    if (cells.stream()
        .noneMatch(cell -> cell.indexOf(',') >= 0 || cell.indexOf('.') != cell.lastIndexOf('.'))) {
      return PLAIN;
    }
    Set<NumberStyle> shown = EnumSet.noneOf(NumberStyle.class);
    boolean decimalPoint = false;
    for (String cell : cells) {
      String text = tidy(cell);
      if (!isAmbiguous(text, ',') && !isAmbiguous(text, '.')) {
        NumberStyle style = shownBy(text);
        if (!Double.isNaN(style.convert(text))) {
          shown.add(style);
          decimalPoint |= style == PLAIN && text.indexOf('.') >= 0;
        }
      }
    }
    boolean point = decimalPoint || shown.contains(COMMA_GROUPS);
    boolean comma = shown.contains(DECIMAL_COMMA) || shown.contains(POINT_GROUPS);
    if (point == comma) {
      return PLAIN;
    }
    if (point) {
      return shown.contains(COMMA_GROUPS) ? COMMA_GROUPS : PLAIN;
    }
    return shown.contains(POINT_GROUPS) ? POINT_GROUPS : DECIMAL_COMMA;
  }

  /** Returns whether a cell is a number in some style. */
  public static boolean isNumber(String cell) {
    String text = tidy(cell);
    return !Double.isNaN(shownBy(text).convert(text));
  }

  /** Returns a stored number as text that reads the same in every style. */
  public static String ofStored(String number) {
    return isAmbiguous(number, '.') ? number + "0" : Numbers.withoutExponent(number);
  }

  /** Returns the number that is {@code what}, or throws {@link IllegalArgumentException}. */
  double parse(String what, String cell) {
    double value = this == PLAIN ? Numbers.parse(cell) : Double.NaN;
    if (!Double.isNaN(value)) {
      return value;
    }
    String text = tidy(cell);
    boolean comma = isAmbiguous(text, ',');
    boolean point = isAmbiguous(text, '.');
    if ((comma && this == PLAIN) || (point && this == DECIMAL_COMMA)) {
      throw refusal(
          "%s is %s, which is ambiguous: the %s may mark decimals or thousands; write %s, or %s0",
          what,
          quote(cell),
          comma ? "comma" : "point",
          text.replace(comma ? "," : ".", ""),
          comma ? text.replace(',', '.') : text.replace('.', ','));
    }
    value = (comma || point ? this : shownBy(text)).convert(text);
    if (Double.isNaN(value)) {
      throw Numbers.notANumber(what, cell);
    }
    return value;
  }

  /** Returns whether {@code mark} could set off thousands as well as decimals, as in 12,345. */
  public static boolean isAmbiguous(String text, char mark) {
    return text.indexOf(mark) == text.length() - GROUP - 1 && isGrouped(text, mark);
  }

  private double convert(String text) {
    if (this == PLAIN || this == DECIMAL_COMMA) {
      return Numbers.parse(text.replace(',', '.'));
    }
    char group = this == COMMA_GROUPS ? ',' : '.';
    int decimal = text.indexOf(this == COMMA_GROUPS ? '.' : ',');
    String whole = decimal < 0 ? text : text.substring(0, decimal);
    if (whole.indexOf(group) >= 0 && !isGrouped(whole, group)) {
      return Double.NaN;
    }
    String fraction = decimal < 0 ? "" : "." + text.substring(decimal + 1);
    return Numbers.parse(whole.replace(String.valueOf(group), "") + fraction);
  }

  private static NumberStyle shownBy(String text) {
    int comma = text.indexOf(',');
    int point = text.indexOf('.');
    if (comma >= 0 && (point > comma || comma != text.lastIndexOf(','))) {
      return COMMA_GROUPS;
    }
    if (point >= 0 && (comma > point || point != text.lastIndexOf('.'))) {
      return POINT_GROUPS;
    }
    return comma >= 0 ? DECIMAL_COMMA : PLAIN;
  }

  /** Returns whether {@code text} is a whole number with {@code mark} before each three digits. */
  private static boolean isGrouped(String text, char mark) {
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    if (text.length() - start <= GROUP || text.charAt(start) == '0' || text.charAt(start) == mark) {
      return false;
    }
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      if ((text.length() - at) % (GROUP + 1) == 0 ? c != mark : (c < '0' || c > '9')) {
        return false;
      }
    }
    return true;
  }

  /** Makes a typeset minus plain, and drops the spaces or apostrophes that set off thousands. */
  private static String tidy(String cell) {
    String text = cell.replace('\u2212', '-');
    int end = 0;
    char mark = 0;
    for (; end < text.length() && text.charAt(end) != '.' && text.charAt(end) != ','; end++) {
      char c = text.charAt(end);
      mark = Text.isSpace(c) || c == '\'' || c == '\u2019' ? c : mark;
    }
    return mark != 0 && isGrouped(text.substring(0, end), mark)
        ? text.substring(0, end).replace(String.valueOf(mark), "") + text.substring(end)
        : text;
  }
}
