package dev.weir.io.read.tabular;

import java.io.Serializable;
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
  boolean isData(List<String> cells, long line) {
    return line >= firstLine
        && !(cells.size() == 1
            && header.width() > 1
            && (cells.get(0).startsWith("#") || cells.get(0).startsWith("```")));
  }
}
