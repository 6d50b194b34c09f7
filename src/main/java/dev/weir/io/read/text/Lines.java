package dev.weir.io.read.text;

import dev.weir.model.InputException;
import dev.weir.table.Places;
import org.jspecify.annotations.Nullable;

/** The lines of a file, with any line ending, counted from 1. */
public final class Lines implements AutoCloseable {
  /** The most bytes in a line, in most formats. */
  public static final int MAX_LENGTH = 1 << 20;

  private final SourceFile file;
  private final int maxLength;
  private final ByteWindow window;
  private long number;

  public Lines(SourceFile file, int maxLength) {
    this.file = file;
    this.maxLength = maxLength;
    this.window = new ByteWindow(file, 0, -1);
  }

  /** Returns the next line that is not blank, or null at the end. */
  public @Nullable String next() {
    while (window.start < window.end || window.hasMore()) {
      byte[] bytes = window.bytes;
      int at = window.start;
      while (bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
      }
      if (at - window.start > maxLength) {
        throw file.error(
            number + 1, "the line has over %s bytes; check the file's format", maxLength);
      }
      int next = window.pastBreak(at);
      if (next < 0) {
        window.extend();
        continue;
      }
      String line = window.text(window.start, at);
      window.start = next;
      number++;
      if (!line.isBlank()) {
        return line;
      }
    }
    return null;
  }

  /** Returns the number of the last line read. */
  public long number() {
    return number;
  }

  /** Returns the place of the last line read. */
  public long place() {
    return Places.of(0, number, 0);
  }

  /** Returns a refusal of the last line read. */
  public InputException error(String cause, Object... gaps) {
    return file.error(number, cause, gaps);
  }

  @Override
  public void close() {
    window.close();
  }
}
