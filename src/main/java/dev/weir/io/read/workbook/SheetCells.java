package dev.weir.io.read.workbook;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.TextRows;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** The cells of one sheet, as text. A cell without a value refuses its row only if it is read. */
final class SheetCells {
  private static final long MAX_CELLS = 50_000_000;
  private static final int MAX_COLUMNS = 16_384;
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

  private final Contents contents;
  private final String name;
  private final TreeMap<Integer, List<String>> rows = new TreeMap<>();
  private final List<Integer> hidden = new ArrayList<>();
  private final List<Formula> savedAsZero = new ArrayList<>();
  private boolean anyComputed;
  private long count;

  private record Formula(int row, int column, String text) {}

  /**
   * Reads the sheet that messages call {@code name}, or no more than its first {@code mostRows}.
   */
  SheetCells(Tags tags, Contents contents, String name, int mostRows) throws XMLStreamException {
    this.contents = contents;
    this.name = name;
    int number = 0;
    while (rows.size() < mostRows && tags.next()) {
      if (tags.name().equals("row")) {
        number =
            tags.attribute("r").isEmpty()
                ? number + 1
                : Integer.parseUnsignedInt(tags.attribute("r"));
        readRow(tags, number);
      } else if (tags.name().equals("mergeCell")) {
        fillDown(RANGE.matcher(tags.attribute("ref")));
      }
    }
    // XlsxWriter, which pandas uses, saves 0 for every formula.
    if (contents.awaitsCalculation() && !anyComputed) {
      savedAsZero.forEach(
          cell ->
              set(
                  rows.computeIfAbsent(cell.row(), none -> new ArrayList<>()),
                  cell.column(),
                  uncomputed(cell.text())));
    }
  }

  TextRows rows() {
    TextRows all = new TextRows();
    rows.forEach((number, cells) -> all.add(cells, number));
    return all;
  }

  /** Warns of what Excel shows otherwise than it is read, from the row {@code first} on. */
  void warn(long first, Consumer<String> warnings) {
    List<Integer> unseen = hidden.stream().filter(row -> row >= first).toList();
    if (!unseen.isEmpty()) {
      warnings.accept(
          Text.fill(
              "%s, row %s: hidden and filtered rows are read too (the sheet has %s); delete those that should not count",
              name, unseen.get(0), unseen.size()));
    }
    if (contents.awaitsCalculation() && anyComputed && !savedAsZero.isEmpty()) {
      warnings.accept(
          Text.fill(
              "%s, row %s: a formula is saved as 0, and may never have been computed; to be sure, open the workbook in Excel and save it",
              name, savedAsZero.get(0).row()));
    }
  }

  private void readRow(Tags tags, int number) throws XMLStreamException {
    boolean isHidden = tags.flag("hidden");
    List<String> cells = new ArrayList<>();
    int column = -1;
    while (tags.nextIn("row")) {
      if (tags.name().equals("c")) {
        column = tags.attribute("r").isEmpty() ? column + 1 : column(tags.attribute("r"));
        set(cells, column, cell(tags, number, column));
      }
    }
    if (!cells.isEmpty()) {
      if (number < 0) {
        throw new XMLStreamException("a row lies past the last");
      }
      rows.put(number, cells);
      if (isHidden) {
        hidden.add(number);
      }
    }
  }

  private String cell(Tags tags, int row, int column) throws XMLStreamException {
    String type = tags.attribute("t");
    String style = tags.attribute("s");
    String value = "";
    String formula = null;
    while (tags.nextIn("c")) {
      switch (tags.name()) {
        case "v" -> value = Text.trim(tags.text());
        case "is" -> value = Text.trim(tags.richText());
        case "f" -> formula = tags.text();
        default -> {}
      }
    }
    if (formula != null && value.equals("0") && !type.equals("s")) {
      savedAsZero.add(new Formula(row, column, formula));
    } else if (formula != null && !value.isEmpty()) {
      anyComputed = true;
    }
    if (value.isEmpty()) {
      // A formula that gives empty text has the type of text.
      return formula == null || type.equals("str") ? "" : uncomputed(formula);
    }
    return switch (type) {
      case "s" -> contents.string(Integer.parseInt(value));
      case "b" -> String.valueOf(value.equals("1"));
      case "e" ->
          Cells.unreadable(
              "a cell holds the error "
                  + quote(value)
                  + "; correct its formula, and save the workbook again");
      case "d" -> value.replace('T', ' ');
      case "str", "inlineStr" -> value;
      default -> contents.number(value, style);
    };
  }

  private static String uncomputed(String formula) {
    return Cells.unreadable(
        "the formula "
            + quote("=" + formula)
            + " was never computed; open the workbook in Excel and save it, or write values in place of formulas");
  }

  /** A merged range gives its value to its first column, in each row that holds anything else. */
  private void fillDown(Matcher range) throws XMLStreamException {
    if (!range.matches()) {
      return;
    }
    int column = column(range.group(1));
    int first = Integer.parseInt(range.group(2));
    int last = Math.max(first, Integer.parseInt(range.group(3)));
    List<String> top = rows.getOrDefault(first, List.of());
    if (column < top.size()) {
      rows.subMap(first, false, last, true)
          .values()
          .forEach(cells -> set(cells, column, top.get(column)));
    }
  }

  private void set(List<String> cells, int column, String text) {
    if (text.isEmpty()) {
      return;
    }
    int added = Math.max(0, column + 1 - cells.size());
    count += Math.max(1, added);
    if (count > MAX_CELLS || column >= MAX_COLUMNS) {
      throw new InputException(
          Text.fill(
              "%s: the sheet has over %s cells or %s columns; save it as CSV",
              name, MAX_CELLS, MAX_COLUMNS));
    }
    cells.addAll(Collections.nCopies(added, ""));
    cells.set(column, text);
  }

  /** Returns the index of the column in an address such as AB7. */
  private static int column(String address) throws XMLStreamException {
    int column = 0;
    for (int at = 0;
        at < address.length() && Character.isLetter(address.charAt(at)) && column <= MAX_COLUMNS;
        at++) {
      column = 26 * column + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
    }
    if (column < 1 || column > MAX_COLUMNS) {
      throw new XMLStreamException("a cell lies outside the sheet");
    }
    return column - 1;
  }
}
