package dev.weir.io.write.tables;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.weir.io.SpreadsheetText;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Writes rows as lines of CSV in UTF-8. One thread may use it at a time. This is most of the work
 * of writing a result, so plain names and whole numbers go straight into bytes.
 */
public final class CsvLines {
  /** From here on, Java writes a number with an exponent. */
  private static final double PLAIN_NUMBERS = 1e7;

  private final int columns;
  private final OutputStream out;
  private byte[] line = new byte[256];
  private int size;

  /** Writes lines of so many columns. */
  public CsvLines(int columns, OutputStream out) {
    this.columns = columns;
    this.out = out;
  }

  /** Writes one line. A Double keeps all its digits, NaN is blank, and a List is joined by |. */
  public void write(Object[] cells) {
    size = 0;
    for (int column = 0; column < columns; column++) {
      Object cell = cells[column];
      if (cell instanceof Double number) {
        appendNumber(number);
      } else if (cell instanceof String name) {
        if (!appendPlain(name)) {
          appendText(name);
        }
      } else if (cell instanceof List<?> names) {
        appendNames(names);
      } else {
        append(cell.toString());
      }
      append(column + 1 < columns ? ',' : '\n');
    }
    try {
      out.write(line, 0, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void appendNumber(double number) {
    if (number == (int) number && Math.abs(number) < PLAIN_NUMBERS) {
      // This also drops the sign of -0.0, which would only puzzle.
      reserve("-9999999".length());
      size = NumberOutput.outputInt((int) number, line, size);
      append('.');
      append('0');
    } else if (!Double.isNaN(number)) {
      append(NumberOutput.toString(number, true));
    }
  }

  private void appendNames(List<?> names) {
    int start = size;
    for (int at = 0; at < names.size(); at++) {
      if (at > 0) {
        append('|');
      }
      if (!appendPlain((String) names.get(at))) {
        size = start;
        appendText(String.join("|", names.toArray(new String[0])));
        return;
      }
    }
  }

  /** Appends an ASCII name that surely needs neither quotes nor an apostrophe, and no other. */
  private boolean appendPlain(String name) {
    int length = name.length();
    if (length == 0 || !Character.isLetterOrDigit(name.charAt(0))) {
      return false;
    }
    reserve(length);
    byte[] bytes = line;
    int start = size;
    for (int at = 0; at < length; at++) {
      char next = name.charAt(at);
      if (next > '~' || (next <= ',' && needsQuotes(next))) {
        return false;
      }
      bytes[start + at] = (byte) next;
    }
    size += length;
    return true;
  }

  private void appendText(String name) {
    String cell = SpreadsheetText.escape(name);
    // Some readers take a line that starts with # for a comment.
    boolean quoted = cell.startsWith("#");
    for (int at = 0; at < cell.length() && !quoted; at++) {
      quoted = needsQuotes(cell.charAt(at));
    }
    if (quoted) {
      append('"');
      append(cell.replace("\"", "\"\""));
      append('"');
    } else {
      append(cell);
    }
  }

  private static boolean needsQuotes(char letter) {
    return letter == ',' || letter == '"' || letter == '\n' || letter == '\r';
  }

  private void append(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    reserve(bytes.length);
    System.arraycopy(bytes, 0, line, size, bytes.length);
    size += bytes.length;
  }

  private void append(char ascii) {
    reserve(1);
    line[size++] = (byte) ascii;
  }

  private void reserve(int more) {
    if (size + more > line.length) {
      line = ByteArrays.grow(line, size + more);
    }
  }
}
