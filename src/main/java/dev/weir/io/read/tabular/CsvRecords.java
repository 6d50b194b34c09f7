package dev.weir.io.read.tabular;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.table.Places;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The records of CSV text that are not blank, each with the line that it starts on. */
final class CsvRecords {
  /** The most characters in a record. */
  static final int MAX_LENGTH = 1 << 22;

  /** Follows the text on a line of its own: a quote that is never closed swallows it. */
  private static final String END = "\uffff";

  private final SourceFile file;
  private final Handler handler;
  private final Iterator<List<String>> records;
  private final long linesBefore;

  /**
   * How a file's cells are written.
   *
   * @param padded whether spaces may follow a closing quote
   * @param exact whether cells keep their spaces
   */
  record Dialect(char separator, boolean padded, boolean exact) implements Serializable {}

  CsvRecords(SourceFile file, Reader text, Dialect dialect, long linesBefore) {
    this.file = file;
    this.linesBefore = linesBefore;
    this.handler = new Handler(dialect);
    this.records =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .acceptCharsAfterQuotes(dialect.padded())
            .maxBufferSize(2 * MAX_LENGTH)
            .build(handler, new Ended(text))
            .iterator();
  }

  /** Returns the next record, which is valid until the one after it is asked for, or null. */
  @Nullable List<String> next() {
    try {
      while (records.hasNext()) {
        List<String> cells = records.next();
        if (handler.length > 0 && !cells.get(0).equals(END)) {
          return cells;
        }
      }
      return null;
    } catch (UncheckedIOException failure) {
      throw file.explain(Objects.requireNonNull(failure.getCause()));
    } catch (CsvParseException failure) {
      throw file.error(
          line(),
          handler.tooLarge
              ? "the row has over "
                  + Places.MAX_CELLS
                  + " cells or "
                  + MAX_LENGTH
                  + " characters; check the file's format"
              : "a quoted cell does not end at its closing quote, or a cell has over "
                  + MAX_LENGTH
                  + " characters; close the quote, and double any quote inside the cell");
    }
  }

  long line() {
    return linesBefore + handler.line;
  }

  private static final class Handler extends AbstractBaseCsvCallbackHandler<List<String>> {
    private final List<String> cells = new ArrayList<>();
    private final Dialect dialect;
    private long line;
    private int length;
    private boolean tooLarge;

    Handler(Dialect dialect) {
      this.dialect = dialect;
    }

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      length = 0;
      cells.clear();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int count, boolean quoted) {
      String raw = count == 0 ? "" : new String(buffer, offset, count);
      String cell = dialect.exact() ? raw : Text.trim(raw);
      if (!quoted && cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
        // The parser does not see a quote that follows a space.
        cell = Text.trim(cell.substring(1, cell.length() - 1).replace("\"\"", "\""));
      }
      length += cell.length();
      tooLarge = index >= Places.MAX_CELLS || length > MAX_LENGTH;
      if (tooLarge || (quoted && cell.endsWith(END))) {
        throw new CsvParseException("refused");
      }
      if (quoted || !cell.isEmpty() || dialect.separator() != ' ') {
        cells.add(cell);
      }
    }

    @Override
    protected RecordWrapper<List<String>> buildRecord() {
      return wrapRecord(cells);
    }
  }

  /** A text followed by {@link #END}. */
  private static final class Ended extends Reader {
    private final Reader text;
    private final Reader end = new StringReader("\n" + END);

    Ended(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = text.read(target, offset, length);
      return count < 0 ? end.read(target, offset, length) : count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
