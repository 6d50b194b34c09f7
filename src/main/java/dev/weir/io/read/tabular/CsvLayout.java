package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.SourceFile;
import java.io.Serializable;
import java.util.List;

/**
 * How one CSV file is written.
 *
 * @param headerLine the line that its header starts on
 */
record CsvLayout(
    SourceFile file, CsvRecords.Dialect dialect, Header header, long headerLine, NumberStyle style)
    implements Serializable {

  /** Returns the place of the header, in words. */
  String where() {
    return file.name() + ", line " + headerLine;
  }

  /** Returns whether a record is a remark between the rows. */
  boolean isRemark(List<String> cells) {
    return cells.size() == 1 && header.width() > 1 && cells.get(0).startsWith("#");
  }

  /** Refuses a row that is wider than the header, whose cells may have slipped. */
  void checkWidth(List<String> cells, long line) {
    for (int position = header.width(); position < cells.size(); position++) {
      if (!cells.get(position).isEmpty()) {
        throw file.error(
            line,
            "the row has %s cells and the header %s, so %s has no column; put quotes round a cell that holds a %s",
            cells.size(),
            header.width(),
            quote(cells.get(position)),
            dialect.separator() == ',' ? "comma, and write decimals with a point" : "separator");
      }
    }
  }
}
