package dev.weir.io.read.text;

import dev.weir.model.InputException;
import dev.weir.table.Places;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a file, with any line ending, counted from 1. */
public final class Lines implements AutoCloseable {
  /** The most characters in a line, in most formats. */
  public static final int MAX_LENGTH = 1 << 20;

  private final SourceFile file;
  private final int maxLength;
  private final Reader in;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int end;
  private boolean afterReturn;
  private long number;

  public Lines(SourceFile file, int maxLength) {
    this.file = file;
    this.maxLength = maxLength;
    try {
      this.in = file.open();
    } catch (IOException failure) {
      throw file.explain(failure);
    }
  }

  /** Returns the next line that is not blank, or null at the end. */
  public @Nullable String next() {
    try {
      String text = read();
      while (text != null && text.isBlank()) {
        text = read();
      }
      return text;
    } catch (IOException failure) {
      throw file.explain(failure);
    }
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

  private @Nullable String read() throws IOException {
    line.setLength(0);
    while (at < end || fill()) {
      if (afterReturn && buffer[at] == '\n') {
        at++;
      }
      afterReturn = false;
      int start = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      if (line.length() + at - start > maxLength) {
        throw file.error(
            number + 1, "the line has over %s characters; check the file's format", maxLength);
      }
      String piece = new String(buffer, start, at - start);
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        number++;
        return line.length() == 0 ? piece : line.append(piece).toString();
      }
      line.append(piece);
    }
    if (line.length() == 0) {
      return null;
    }
    number++;
    return line.toString();
  }

  private boolean fill() throws IOException {
    at = 0;
    end = Math.max(0, in.read(buffer));
    return end > 0;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException failure) {
      throw file.explain(failure);
    }
  }
}
