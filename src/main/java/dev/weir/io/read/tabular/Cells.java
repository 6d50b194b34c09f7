package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;
import dev.weir.table.Located;
import dev.weir.table.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The row at hand. A bad cell throws {@link IllegalArgumentException}, to which the table adds the
 * place. One instance serves all the rows of a task.
 */
public sealed class Cells permits CsvCells {
  private final Header header;
  private final NumberStyle style;
  private final Places places;

  private List<?> values = List.of();
  private long place;

  Cells(TableLayout layout, Places places) {
    this.header = layout.header();
    this.style = layout.style();
    this.places = places;
  }

  /** Passes on what {@code scan} makes of a row of strings or doubles, by way of {@code made}. */
  <T> void feed(
      List<?> row,
      long at,
      TableSource.Scan<T> scan,
      List<Located<T>> made,
      Consumer<Located<T>> out) {
    values = row;
    place = at;
    try {
      scan.read(this, made);
    } catch (IllegalArgumentException fault) {
      throw places.error(at, String.valueOf(fault.getMessage()));
    }
    for (int index = 0; index < made.size(); index++) {
      out.accept(made.get(index));
    }
    made.clear();
  }

  public Header header() {
    return header;
  }

  public long place() {
    return place;
  }

  /** Returns a cell's text, which is empty where the cell or its column is absent. */
  public String text(Field column) {
    return text(header.position(column));
  }

  public String text(int position) {
    return value(position).toString();
  }

  /** Returns whether a cell is stored as text, and not as a number. */
  public boolean isText(int position) {
    return value(position) instanceof String;
  }

  /** Returns a cell's text, which must not be blank. */
  public String requiredText(Field column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw blank(column);
    }
    return text;
  }

  /** Returns a cell's text, or null where it is blank. */
  public @Nullable String optionalText(Field column) {
    String text = text(column);
    return text.isEmpty() ? null : text;
  }

  /** Returns a cell's number, which must not be blank. */
  public double number(Field column) {
    double number = number(column, Double.NaN);
    if (Double.isNaN(number)) {
      throw blank(column);
    }
    return number;
  }

  /** Returns a cell's number, or {@code blank}. */
  public double number(Field column, double blank) {
    return number(header.position(column), column.title(), blank);
  }

  /** Returns the number at {@code position}, which is {@code what}, or {@code blank}. */
  public double number(int position, String what, double blank) {
    Object value = value(position);
    if (value instanceof Double number) {
      if (number.isNaN() && !header.isResult() && !header.isMatrix()) {
        throw Numbers.notANumber(what, "NaN");
      }
      return number.isNaN() ? blank : number;
    }
    String text = value.toString();
    return text.isEmpty() ? blank : style.parse(what, text);
  }

  /** Returns the words that a cell joins by |, without the blank ones. */
  public Set<String> words(Field column) {
    return Text.words(text(column));
  }

  /** Returns the names that a cell joins by |. */
  public List<String> names(Field column, UnaryOperator<String> respell) {
    String text = text(column);
    if (text.isEmpty()) {
      return List.of();
    }
    boolean trim = !header.isResult();
    List<String> names = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int bar = text.indexOf('|', start);
      int end = bar < 0 ? text.length() : bar;
      String name = trim ? Text.trim(text.substring(start, end)) : text.substring(start, end);
      if (name.isEmpty()) {
        throw refusal(
            "%s is %s, where a name is blank; remove the extra |", column.title(), quote(text));
      }
      names.add(respell.apply(name));
      start = end + 1;
    }
    return names;
  }

  private Object value(int position) {
    return position >= 0 && position < values.size() ? values.get(position) : "";
  }

  private static IllegalArgumentException blank(Field column) {
    return refusal(column.title() + " is blank; fill it in, or remove the row");
  }
}
