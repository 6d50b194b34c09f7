package dev.weir.io.read.tabular;

import dev.weir.engine.Parts;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * How one file of a table is written.
 *
 * @param where the place of its header, in words
 * @param firstLine the first line that may hold data
 */
public record TableLayout(String where, Header header, long firstLine, NumberStyle style)
    implements Serializable {
  /** Returns whether a row holds data, and is no title, header or remark. */
  public boolean isData(List<String> cells, long line) {
    return line >= firstLine
        && !(cells.size() == 1
            && header.width() > 1
            && (cells.get(0).startsWith("#") || cells.get(0).startsWith("```")));
  }

  /**
   * Returns what {@code scan} makes of rows of strings and doubles, as Parquet and Datasets have
   * them.
   */
  public <T> Rows<T> parseStored(
      Parts<Located<List<Object>>> rows, Places places, TableSource.Scan<T> scan) {
    return new Rows<T>(
        rows.mapParts(
            (index, part, out) -> {
              Cells cells = new Cells(this, places);
              List<Located<T>> made = new ArrayList<>();
              part.forEach(
                  row -> {
                    if (Collections.frequency(row.value(), "") < row.value().size()) {
                      cells.feed(row.value(), row.place(), scan, made, out);
                    }
                  });
            }),
        places);
  }
}
