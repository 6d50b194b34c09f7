package dev.weir.io.read.source;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.tabular.HeaderSearch;
import dev.weir.io.read.tabular.NumberStyle;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableLayout;
import dev.weir.io.read.tabular.TextRows;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A CSV file's first rows, under the separator that makes the most columns known. */
record CsvSniffer(
    SourceFile file, char separator, HeaderSearch search, @Nullable InputException failure) {
  static CsvSniffer of(SourceFile file, Schema schema) {
    if (file.isFolder()) {
      throw file.error("this is a folder among the part files of a CSV table; move it away");
    }
    String head = file.head();
    CsvSniffer best = with(file, schema, ',');
    for (char separator : ";\t| ".toCharArray()) {
      // Spaces separate only as a last resort.
      boolean open = separator == ' ' ? best.search.score() == 0 : !best.search.isCertain();
      if (open && head.indexOf(separator) >= 0) {
        CsvSniffer other = with(file, schema, separator);
        int gain = other.search.score() - best.search.score();
        boolean wider = other.search.header().width() > best.search.header().width();
        best = gain > 0 || (gain == 0 && wider && separator != ' ') ? other : best;
      }
    }
    if (best.search.score() == 0) {
      throw best.failure != null ? best.failure : best.search.noHeader(file.name());
    }
    return best;
  }

  private static CsvSniffer with(SourceFile file, Schema schema, char separator) {
    TextRows sample = new TextRows();
    InputException failure = null;
    try (CsvRecords row = new CsvRecords(file, ByteRange.WHOLE, separator, schema.isResult())) {
      while (!sample.isFull() && row.next()) {
        sample.add(row, row.line());
      }
    } catch (InputException fault) {
      // The separator may be the wrong one. If it is right, reading the rows refuses them again.
      failure = fault;
    }
    return new CsvSniffer(
        file, separator, HeaderSearch.in(sample, schema, HeaderSearch.ROWS), failure);
  }

  /** Returns what was found, once the header has passed its checks. */
  TableLayout layout(Consumer<String> warnings) {
    TableLayout layout = search.layout(file.name() + ", line " + search.line(), warnings);
    file.warnOfCodePage(warnings);
    warnOfPoints(layout, warnings);
    warnOfShortRow(layout, warnings);
    return layout;
  }

  /** Where semicolons are the custom, so is 1.000 for a thousand. */
  private void warnOfPoints(TableLayout layout, Consumer<String> warnings) {
    if (separator != ';' || layout.style() != NumberStyle.PLAIN) {
      return;
    }
    List<String> dotted =
        search.numbers(layout.header()).stream().filter(cell -> cell.indexOf('.') >= 0).toList();
    if (!dotted.isEmpty() && dotted.stream().allMatch(cell -> NumberStyle.isAmbiguous(cell, '.'))) {
      warnings.accept(
          Text.fill(
              "%s: the point in %s is ambiguous and was read as a decimal point; if it marks thousands, remove it",
              file.name(), quote(dotted.get(0))));
    }
  }

  private void warnOfShortRow(TableLayout layout, Consumer<String> warnings) {
    TextRows below = search.below();
    List<String> labels = layout.header().labels();
    for (int row = 0; row < below.size(); row++) {
      List<String> cells = below.row(row);
      long line = below.line(row);
      if (cells.size() < labels.size()
          && layout.header().isKnown(cells.size())
          && layout.isData(cells, line)) {
        warnings.accept(
            Text.fill(
                "%s, line %s: the row ends before the column %s; missing cells are read as blank",
                file.name(), line, quote(labels.get(cells.size()))));
        return;
      }
    }
  }
}
