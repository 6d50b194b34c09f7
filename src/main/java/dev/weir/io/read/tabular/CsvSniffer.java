package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a CSV file's separator, header and style of numbers from its first rows. */
final class CsvSniffer {
  /** The header is among this many rows that are not blank. */
  private static final int HEADER_ROWS = 100;

  private static final int CERTAIN = 3;
  private static final int SAMPLE_ROWS = 2000;
  private static final int SAMPLE_CELLS = 200_000;
  private static final String SEPARATORS = ",;\t|";

  private final SourceFile file;
  private final Schema schema;
  private final CsvRecords.Dialect dialect;
  private final List<List<String>> rows = new ArrayList<>();
  private final LongArrayList lines = new LongArrayList();
  private @Nullable InputException failure;
  private Header header;
  private int headerRow;

  private CsvSniffer(SourceFile file, Schema schema, String head, char separator) {
    this.file = file;
    this.schema = schema;
    boolean exact = schema.shape() == Schema.Shape.RESULT;
    boolean padded =
        head.contains("\" ") && Pattern.compile("\" ++(?:[,;\t|\r\n]|$)").matcher(head).find();
    this.dialect = new CsvRecords.Dialect(separator, padded, exact);
    this.header = new Header(schema, List.of());
    readRows();
    findHeader();
  }

  /** Returns the reading of {@code file} under which the most columns are known. */
  static CsvSniffer of(SourceFile file, Schema schema) {
    if (file.isFolder()) {
      throw file.error("this is a folder among the part files of a CSV table; move it away");
    }
    String head = file.head();
    CsvSniffer best = new CsvSniffer(file, schema, head, ',');
    for (char separator : SEPARATORS.substring(1).toCharArray()) {
      if (!best.isCertain() && head.indexOf(separator) >= 0) {
        CsvSniffer other = new CsvSniffer(file, schema, head, separator);
        boolean wider = other.score() == best.score() && other.header.width() > best.header.width();
        best = other.score() > best.score() || wider ? other : best;
      }
    }
    if (best.score() == 0 && best.failure != null) {
      throw best.failure;
    }
    if (best.score() == 0) {
      throw file.error(
          best.lines.isEmpty() ? 1 : best.lines.getLong(0),
          "no header was found; a table of %s starts with a row that names its columns, between commas, semicolons or tabs: %s",
          schema.what(),
          schema.describe());
    }
    return best;
  }

  /** Returns what was found, once the header has passed its checks. */
  CsvLayout layout(Consumer<String> warnings) {
    List<String> numbers = new ArrayList<>();
    for (int position = 0; position < header.width() && !dialect.exact(); position++) {
      if (header.isNumeric(position)) {
        numbers.addAll(cells(position));
      }
    }
    CsvLayout layout =
        new CsvLayout(file, dialect, header, lines.getLong(headerRow), NumberStyle.of(numbers));
    header.check(layout.where(), warnings);
    file.warnOfCodePage(warnings);
    warnOfPoints(layout, numbers, warnings);
    warnOfShortRow(layout, warnings);
    return layout;
  }

  /** Returns the sampled cells at {@code position} that are not blank. */
  List<String> cells(int position) {
    return cellsBelow(headerRow, position);
  }

  Header header() {
    return header;
  }

  private List<String> cellsBelow(int row, int position) {
    List<String> cells = new ArrayList<>();
    for (List<String> below : rows.subList(row + 1, rows.size())) {
      if (position >= 0 && position < below.size() && !below.get(position).isEmpty()) {
        cells.add(below.get(position));
      }
    }
    return cells;
  }

  private int score() {
    return header.isMatrix() ? CERTAIN : header.matches();
  }

  private void readRows() {
    try (Reader text = file.open()) {
      CsvRecords records = new CsvRecords(file, text, dialect, 0);
      long size = 0;
      while (rows.size() < SAMPLE_ROWS && size < SAMPLE_CELLS) {
        List<String> cells = records.next();
        if (cells == null) {
          break;
        }
        rows.add(List.copyOf(cells));
        lines.add(records.line());
        // Long cells count as many, so that the sample stays small.
        size += cells.size() + records.length() / 64;
      }
    } catch (InputException fault) {
      // The separator may be the wrong one. If it is right, reading the rows refuses them again.
      failure = fault;
    } catch (IOException unreadable) {
      throw file.explain(unreadable);
    }
  }

  private void findHeader() {
    boolean onlyTitles = true;
    for (int row = 0; row < Math.min(rows.size(), HEADER_ROWS) && !isCertain(); row++) {
      Header candidate = new Header(schema, rows.get(row));
      Header matrix = onlyTitles ? candidate.asMatrix(cellsBelow(row, candidate.corner())) : null;
      if (matrix != null || candidate.matches() > header.matches()) {
        header = matrix == null ? candidate : matrix;
        headerRow = row;
      }
      // Below a list's header, rows such as a,b and b,a would pass for a matrix.
      onlyTitles &=
          candidate.matches() < 2 && (candidate.matches() == 0 || filled(rows.get(row)) == 1);
    }
  }

  /** A title may hold the name of a column or two, but hardly of three. */
  private boolean isCertain() {
    return score() >= CERTAIN && schema.required().stream().allMatch(header::has);
  }

  private static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Where semicolons are the custom, so is 1.000 for a thousand. */
  private void warnOfPoints(CsvLayout layout, List<String> numbers, Consumer<String> warnings) {
    if (dialect.separator() != ';' || layout.style() != NumberStyle.PLAIN) {
      return;
    }
    List<String> dotted = numbers.stream().filter(cell -> cell.indexOf('.') >= 0).toList();
    if (!dotted.isEmpty() && dotted.stream().allMatch(cell -> NumberStyle.isAmbiguous(cell, '.'))) {
      warnings.accept(
          file.name()
              + ": the point in "
              + quote(dotted.get(0))
              + " is ambiguous and was read as a decimal point; if it marks thousands, remove it");
    }
  }

  private void warnOfShortRow(CsvLayout layout, Consumer<String> warnings) {
    for (int row = headerRow + 1; row < rows.size(); row++) {
      int size = rows.get(row).size();
      if (size < header.width() && header.isKnown(size) && !layout.isRemark(rows.get(row))) {
        warnings.accept(
            Text.fill(
                "%s, line %s: the row ends before the column %s; missing cells are read as blank",
                file.name(), lines.getLong(row), quote(header.label(size))));
        return;
      }
    }
  }
}
