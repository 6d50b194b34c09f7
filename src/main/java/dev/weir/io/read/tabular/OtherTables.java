package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import java.util.List;

/**
 * Refuses a file with several tables, one below the other, of which a header's search would take
 * one in silence.
 */
final class OtherTables {
  private OtherTables() {}

  static void refuse(HeaderSearch search, String where) {
    Header header = search.header();
    if (search.row() < 0 || header.isResult() || header.isMatrix()) {
      return;
    }
    TextRows rows = search.sample().sampleFrom(0);
    for (int row = 0; row + 1 < rows.size(); row++) {
      if (row < search.row()
          ? startsAbove(search, row)
          : row > search.row() && startsBelow(search, row)) {
        int first =
            row > 0 && row - 1 != search.row() && TextRows.filled(rows.row(row - 1)) == 1
                ? row - 1
                : row;
        throw new InputException(
            Text.fill(
                "%s: the file holds another table besides this one, from %s on line %s; save each table in a file or a sheet of its own",
                where, quote(String.join(",", rows.row(first))), rows.line(first)));
      }
    }
  }

  /**
   * Titles, and notes such as "Version,3", have no row of headings with like rows of numbers below.
   */
  private static boolean startsAbove(HeaderSearch search, int row) {
    List<String> cells = search.sample().row(row);
    int width = TextRows.filled(cells);
    if (width < 2 || cells.get(0).startsWith("#") || hasNumber(cells) || row + 1 == search.row()) {
      return false;
    }
    List<String> next = search.sample().row(row + 1);
    int matches = new Header(search.header().schema(), cells).matches();
    return TextRows.filled(next) == width && (matches >= 2 || (hasNumber(next) && width > 2));
  }

  /**
   * Nodes may be called source and sink, so headings count only after a gap or a title, or if they
   * are the header's.
   */
  private static boolean startsBelow(HeaderSearch search, int row) {
    TextRows rows = search.sample();
    List<String> cells = rows.row(row);
    boolean apart =
        rows.line(row) > rows.line(row - 1) + 1 || TextRows.filled(rows.row(row - 1)) == 1;
    return cells.size() > 1
        && (apart || cells.equals(search.header().labels()))
        && !hasNumber(cells)
        && new Header(search.header().schema(), cells).matches() >= 2;
  }

  private static boolean hasNumber(List<String> cells) {
    return cells.stream().anyMatch(NumberStyle::isNumber);
  }
}
