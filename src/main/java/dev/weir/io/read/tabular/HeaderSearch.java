package dev.weir.io.read.tabular;

import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The row of a sample in which the most columns are known.
 *
 * @param row its index; for a matrix without names, that of its first row; -1 if the header is not
 *     among the rows
 */
public record HeaderSearch(TextRows sample, Header header, int row) {
  /** A header that titles may precede is among this many rows that are not blank. */
  public static final int ROWS = 100;

  private static final int CERTAIN = 3;

  public static HeaderSearch in(TextRows sample, Schema schema, int rows) {
    HeaderSearch best = new HeaderSearch(sample, new Header(schema, List.of()), 0);
    boolean first = true;
    for (int row = 0; row < Math.min(sample.size(), rows) && !best.isCertain(); row++) {
      List<String> cells = sample.row(row);
      Header list = new Header(schema, cells);
      // Below a list's header, rows such as a,b and b,a would pass for a matrix.
      Header matrix =
          best.score() < 2 ? schema.rules().matrix(list, sample.sampleFrom(row + 1), first) : null;
      if (matrix != null || list.matches() > best.score() || row == 0) {
        best = new HeaderSearch(sample, matrix == null ? list : matrix, row);
      }
      first &= TextRows.filled(cells) == 1;
    }
    return best;
  }

  /** Takes the headings of a format that has them apart from its rows. */
  public static HeaderSearch given(List<String> labels, TextRows rows, Schema schema) {
    Header list = new Header(schema, labels);
    Header matrix = schema.rules().matrix(list, rows.sampleFrom(0), true);
    return new HeaderSearch(rows, matrix == null ? list : matrix, -1);
  }

  public int score() {
    return header.isMatrix() ? CERTAIN : header.matches();
  }

  /** A title may hold the name of a column or two, but hardly of three. */
  public boolean isCertain() {
    return score() >= CERTAIN && header.schema().required().stream().allMatch(header::has);
  }

  /** Returns the rows of data. */
  public TextRows below() {
    return sample.sampleFrom(header.labels().isEmpty() ? Math.max(0, row) : row + 1);
  }

  public long line() {
    return row < 0 || sample.size() == 0 ? 0 : sample.line(row);
  }

  public InputException noHeader(String file) {
    return new InputException(
        Text.fill(
            "%s, line %s: there is no header; a table of %s starts with a row that names its columns, between commas, semicolons or tabs: %s",
            file, Math.max(1, line()), header.schema().what(), header.schema().describe()));
  }

  /** Returns how the table is written, once its header, at {@code where}, has passed its checks. */
  public TableLayout layout(String where, Consumer<String> warnings) {
    OtherTables.refuse(this, where);
    TextRows below = below();
    Header complete;
    try {
      complete =
          header
              .schema()
              .rules()
              .complete(header, below, warning -> warnings.accept(where + ": " + warning));
    } catch (IllegalArgumentException fault) {
      throw new InputException(where + ": " + fault.getMessage(), fault);
    }
    complete.check(where, warnings);
    IgnoredColumns.warn(complete, below, where, warnings);
    long firstLine = header.labels().isEmpty() ? line() : line() + 1;
    return new TableLayout(where, complete, firstLine, NumberStyle.of(numbers(complete)));
  }

  /** Returns the sampled cells that are read as numbers. */
  public List<String> numbers(Header read) {
    List<String> numbers = new ArrayList<>();
    for (int position = 0; position < read.width() && !read.isResult(); position++) {
      if (read.showsStyle(position)) {
        numbers.addAll(below().column(position));
      }
    }
    return numbers;
  }
}
