package dev.weir.io.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.weir.io.SpreadsheetText;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Turns rows into lines of CSV in UTF-8. One thread may use it at a time. Lines are sorted before
 * they are written, so each is made by itself, without a stream writer's locks and copies.
 */
public final class CsvLines {
  private final StringBuilder text = new StringBuilder();
  private final int columns;

  /** Makes lines of so many columns. */
  public CsvLines(int columns) {
    this.columns = columns;
  }

  /** Returns one line. A Double keeps all its digits, NaN is blank, and a List is joined by |. */
  public byte[] line(Object[] cells) {
    text.setLength(0);
    for (int column = 0; column < columns; column++) {
      Object cell = cells[column];
      if (cell instanceof Double number) {
        appendNumber(number);
      } else if (cell instanceof List<?> names) {
        appendText(String.join("|", names.toArray(new String[0])));
      } else if (cell instanceof String name) {
        appendText(name);
      } else {
        text.append(cell);
      }
      text.append(column + 1 < columns ? ',' : '\n');
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void appendNumber(double number) {
    if (number == 0) {
      // Most paths are idle; and -0.0 would only puzzle.
      text.append("0.0");
    } else if (!Double.isNaN(number)) {
      text.append(NumberOutput.toString(number, true));
    }
  }

  private void appendText(String name) {
    String cell = SpreadsheetText.escape(name);
    boolean plain =
        cell.indexOf(',') < 0
            && cell.indexOf('"') < 0
            && cell.indexOf('\n') < 0
            && cell.indexOf('\r') < 0;
    // Some readers take a line that starts with # for a comment.
    if (plain && !cell.startsWith("#")) {
      text.append(cell);
    } else {
      text.append('"').append(cell.replace("\"", "\"\"")).append('"');
    }
  }
}
