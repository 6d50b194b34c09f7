package dev.weir.io.read.source;

import dev.weir.io.read.text.ByteWindow;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.table.Places;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The records of CSV text that are not blank, one at a time; as a list, the cells of the current
 * one. This is the inner loop of reading, so it notes only where the cells lie, and makes a string
 * of one when that is asked for.
 */
final class CsvRecords extends AbstractList<String> implements AutoCloseable {
  /** The most bytes in a record. */
  static final int MAX_LENGTH = 1 << 22;

  private static final int NEEDS_MORE = -1;
  private static final int NOT_QUOTED = -2;

  final ByteWindow window;

  private final SourceFile file;
  private final byte separator;
  private final boolean exact;
  private final BitSet doubledQuotes = new BitSet();
  private int[] bounds = new int[16];
  private int count;
  private boolean plain;
  private long line;
  private long nextLine;
  private int breaksInside;

  /** Reads a range of a file. Its cells keep their spaces if they are {@code exact}. */
  CsvRecords(SourceFile file, ByteRange range, char separator, boolean exact) {
    this.file = file;
    this.window = new ByteWindow(file, range.from(), range.to());
    this.separator = (byte) separator;
    this.exact = exact;
    this.nextLine = range.linesBefore() + 1;
  }

  /** Moves to the next record, and returns whether there is one. */
  boolean next() {
    while (window.start < window.end || window.hasMore()) {
      line = nextLine;
      int next = split();
      if ((next < 0 ? window.end : next) - window.start > MAX_LENGTH) {
        throw file.error(
            line,
            "the row has over %s bytes, or a quote in it is never closed; check the file's format",
            MAX_LENGTH);
      }
      if (next < 0) {
        window.extend();
        continue;
      }
      window.start = next;
      nextLine += 1 + breaksInside;
      // Between spaces, the words of a remark would pass for cells.
      boolean remark = separator == ' ' && count > 0 && window.bytes[from(0)] == '#';
      for (int cell = 0; cell < count && !remark; cell++) {
        if (from(cell) < to(cell) && (plain || !get(cell).isEmpty())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the line that the record starts on. */
  long line() {
    return line;
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public String get(int cell) {
    if (plain) {
      return new String(
          window.bytes, from(cell), to(cell) - from(cell), StandardCharsets.ISO_8859_1);
    }
    String text = window.text(from(cell), to(cell));
    text = doubledQuotes.get(cell) ? text.replace("\"\"", "\"") : text;
    return exact ? text : Text.trim(text);
  }

  /** Returns whether each byte of the cells is one character of their text. */
  boolean isPlain() {
    return plain;
  }

  int from(int cell) {
    return bounds[2 * cell];
  }

  int to(int cell) {
    return bounds[2 * cell + 1];
  }

  /** Finds the cells of the record at the window's start, and returns the offset of the next. */
  private int split() {
    byte[] bytes = window.bytes;
    count = 0;
    breaksInside = 0;
    if (!plain) {
      doubledQuotes.clear();
      plain = true;
    }
    for (int at = window.start; ; at++) {
      int end = bytes[at] == '"' || bytes[at] == ' ' ? quotedCell(at) : NOT_QUOTED;
      at = end == NOT_QUOTED ? bareCell(at) : end;
      if (at == NEEDS_MORE) {
        return NEEDS_MORE;
      }
      if (bytes[at] != separator) {
        return window.pastBreak(at);
      }
    }
  }

  private int bareCell(int from) {
    byte[] bytes = window.bytes;
    int at = from;
    for (byte b = bytes[at]; b != separator; b = bytes[++at]) {
      if (b <= '\r') {
        if (b == '\n' || b == '\r') {
          break;
        }
        plain &= b >= 0;
      }
    }
    if (at > from || separator != ' ') {
      addCell(from, at);
    }
    return at;
  }

  /** A quote after a space opens a cell only if it is closed well, on the same line. */
  private int quotedCell(int start) {
    byte[] bytes = window.bytes;
    int open = skipSpaces(start);
    if (bytes[open] != '"' || (exact && open > start)) {
      return NOT_QUOTED;
    }
    boolean doubled = false;
    int at = open + 1;
    for (; at < window.end && (bytes[at] != '"' || bytes[at + 1] == '"'); at++) {
      byte b = bytes[at];
      if (b == '"') {
        doubled = true;
        at++;
      } else if (b == '\n' || b == '\r') {
        if (open > start) {
          return NOT_QUOTED;
        }
        breaksInside += b == '\n' && bytes[at - 1] == '\r' ? 0 : 1;
      }
      plain &= b >= 0 && b != '"';
    }
    int end = at < window.end ? skipSpaces(at + 1) : at;
    if (end == window.end && window.hasMore()) {
      return NEEDS_MORE;
    }
    if (at == window.end || (bytes[end] != separator && bytes[end] != '\n' && bytes[end] != '\r')) {
      if (open > start) {
        return NOT_QUOTED;
      }
      throw file.error(
          line,
          "a quoted cell does not end at its closing quote; close the quote, and double any quote inside the cell");
    }
    if (doubled) {
      doubledQuotes.set(count);
    }
    addCell(open + 1, at);
    return end;
  }

  private int skipSpaces(int from) {
    int at = from;
    while (window.bytes[at] == ' ' && separator != ' ') {
      at++;
    }
    return at;
  }

  private void addCell(int start, int end) {
    byte[] bytes = window.bytes;
    int from = start;
    int to = end;
    while (!exact && from < to && (bytes[from] & 0xff) <= ' ') {
      from++;
    }
    while (!exact && from < to && (bytes[to - 1] & 0xff) <= ' ') {
      to--;
    }
    if (2 * count == bounds.length) {
      if (count >= Places.MAX_CELLS) {
        throw file.error(
            line, "the row has over %s cells; check the file's format", Places.MAX_CELLS);
      }
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * count] = from;
    bounds[2 * count++ + 1] = to;
  }

  @Override
  public void close() {
    window.close();
  }
}
