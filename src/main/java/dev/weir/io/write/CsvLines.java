package dev.weir.io.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.weir.io.SpreadsheetText;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Turns rows into lines of CSV in UTF-8. One thread may use it at a time. */
public final class CsvLines {
  private final StringWriter text = new StringWriter();
  private final CsvWriter csv =
      CsvWriter.builder().bufferSize(0).lineDelimiter(LineDelimiter.LF).build(text);
  private final String[] fields;

  /** Makes lines of so many columns. */
  public CsvLines(int columns) {
    this.fields = new String[columns];
  }

  /** Returns one line. A Double keeps all its digits, NaN is blank, and a List is joined by |. */
  public byte[] line(Object[] cells) {
    for (int column = 0; column < fields.length; column++) {
      fields[column] = field(cells[column]);
    }
    text.getBuffer().setLength(0);
    csv.writeRecord(fields);
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String field(Object cell) {
    if (cell instanceof Double number) {
      // Adding 0 turns -0.0 into 0.0.
      return number.isNaN() ? "" : NumberOutput.toString(number + 0.0, true);
    }
    if (cell instanceof List<?> names) {
      String[] texts = new String[names.size()];
      return SpreadsheetText.escape(String.join("|", names.toArray(texts)));
    }
    return cell instanceof String name ? SpreadsheetText.escape(name) : cell.toString();
  }
}
