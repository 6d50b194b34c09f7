package dev.weir.io.read.tabular;

import dev.weir.io.SpreadsheetText;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Words;
import dev.weir.table.Located;
import dev.weir.table.Places;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The row at hand. A bad cell throws {@link IllegalArgumentException}, to which the table adds the
 * place. One instance serves all the rows of a task.
 */
public final class Cells {
  private final Header header;
  private final NumberStyle style;
  private final boolean escaped;
  private List<?> values = List.of();
  private long place;

  Cells(Header header, NumberStyle style, boolean escaped) {
    this.header = header;
    this.style = style;
    this.escaped = escaped;
  }

  /** Hands a row, whose values are strings or doubles, to {@code scan}. */
  <T> void feed(List<?> row, long at, Places places, Table.Scan<T> scan, List<Located<T>> made) {
    values = row;
    place = at;
    try {
      scan.read(this, made);
    } catch (IllegalArgumentException refusal) {
      throw places.error(at, String.valueOf(refusal.getMessage()));
    }
  }

  public Header header() {
    return header;
  }

  public long place() {
    return place;
  }

  /** Returns a cell's text, which is empty where the cell or its column is absent. */
  public String text(Column column) {
    return text(header.position(column));
  }

  public String text(int position) {
    String text = value(position).toString();
    return escaped ? SpreadsheetText.unescape(text) : text;
  }

  /** Returns a cell's text, which must not be blank. */
  public String requiredText(Column column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw blank(column);
    }
    return text;
  }

  /** Returns a cell's text, or null where it is blank. */
  public @Nullable String optionalText(Column column) {
    String text = text(column);
    return text.isEmpty() ? null : text;
  }

  /** Returns a cell's number, which must not be blank. */
  public double number(Column column) {
    double number = number(column, Double.NaN);
    if (Double.isNaN(number)) {
      throw blank(column);
    }
    return number;
  }

  /** Returns a cell's number, or {@code blank}. */
  public double number(Column column, double blank) {
    return number(header.position(column), column.title(), blank);
  }

  /** Returns the number at {@code position}, which is {@code what}, or {@code blank}. */
  public double number(int position, String what, double blank) {
    Object value = value(position);
    if (value instanceof Double number) {
      if (number.isNaN() && header.schema().form() != Schema.Form.RESULT) {
        throw Numbers.refusal(what, "NaN");
      }
      return number.isNaN() ? blank : number;
    }
    String text = value.toString();
    return text.isEmpty() ? blank : style.parse(what, text);
  }

  /** Returns the names that a cell joins by |. */
  public List<String> names(Column column) {
    String text = text(column);
    if (text.isEmpty()) {
      return List.of();
    }
    boolean trim = header.schema().form() != Schema.Form.RESULT;
    List<String> names = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int bar = text.indexOf('|', start);
      int end = bar < 0 ? text.length() : bar;
      String name = trim ? Words.trim(text.substring(start, end)) : text.substring(start, end);
      if (name.isEmpty()) {
        throw new IllegalArgumentException(
            column.title()
                + " is "
                + Words.quote(text)
                + ", where a name is blank; remove the extra |");
      }
      names.add(name);
      start = end + 1;
    }
    return names;
  }

  private Object value(int position) {
    return position >= 0 && position < values.size() ? values.get(position) : "";
  }

  private static IllegalArgumentException blank(Column column) {
    return new IllegalArgumentException(
        column.title() + " is blank; fill it in, or remove the row");
  }
}
