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
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The row at hand. A bad cell throws {@link IllegalArgumentException}, to which the table adds the
 * place. One instance serves all the rows of a task.
 */
public class Cells {
  /** A character that no text holds. It starts the text of a cell that has no value. */
  private static final char UNREADABLE = '\uffff';

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV|(REF|BEZUG|VALUE|WERT|DIV/0|NULL|NUM|ZAHL|SPILL|CALC)!|NAME\\?)");

  /** From here on, doubles no longer hold every whole number. */
  private static final double INEXACT = 0x1p53;

  private final Header header;
  private final NumberStyle style;
  private final Places places;

  private List<?> values = List.of();
  private long place;

  public Cells(TableLayout layout, Places places) {
    this.header = layout.header();
    this.style = layout.style();
    this.places = places;
  }

  /** Passes on what {@code scan} makes of a row of strings or doubles, by way of {@code made}. */
  public <T> void feed(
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

  /** Returns what stands for a cell without a value, whose row is refused if the cell is read. */
  public static String unreadable(String cause) {
    return UNREADABLE + cause;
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
    Object value = value(position);
    if (!(value instanceof Double number)) {
      return value.toString();
    }
    if (Double.isFinite(number) && Math.abs(number) >= INEXACT && !header.isNumeric(position)) {
      throw refusal(
          "the name %s is stored as a number, and so long a number loses digits; store the column as text or as integers",
          number);
    }
    return number.isNaN() ? "" : Numbers.withoutExponent(number.toString());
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
    if (text.charAt(0) == '#' && !header.isResult() && SPREADSHEET_ERROR.matcher(text).matches()) {
      throw refusal(
          "%s is %s, which is a spreadsheet's error; correct the formula, and save the file again",
          column.title(), quote(text));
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
    Object value = position >= 0 && position < values.size() ? values.get(position) : "";
    if (value instanceof String text && !text.isEmpty() && text.charAt(0) == UNREADABLE) {
      throw refusal(text.substring(1));
    }
    return value;
  }

  private static IllegalArgumentException blank(Field column) {
    return refusal(column.title() + " is blank; fill it in, or remove the row");
  }
}
