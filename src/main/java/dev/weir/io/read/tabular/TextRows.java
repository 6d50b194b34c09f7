package dev.weir.io.read.tabular;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Rows of text that are not blank, each with its line: all of a small table, or a sample of one.
 */
public final class TextRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLE_ROWS = 2000;
  private static final int SAMPLE_CELLS = 200_000;

  private final List<List<String>> rows;
  private final LongList lines;
  private long cells;

  public TextRows() {
    this(new ArrayList<>(), new LongArrayList());
  }

  private TextRows(List<List<String>> rows, LongList lines) {
    this.rows = rows;
    this.lines = lines;
  }

  public void add(List<String> current, long line) {
    List<String> row = List.copyOf(current);
    if (filled(row) > 0) {
      rows.add(row);
      lines.add(line);
      for (String cell : row) {
        // Long cells count as many, so that a sample stays small.
        cells += 1 + cell.length() / 64;
      }
    }
  }

  /** Adds a row of strings and doubles. */
  public void addStored(List<Object> values, long line) {
    add(
        values.stream()
            .map(
                value ->
                    value instanceof Double
                        ? NumberStyle.ofStored(value.toString())
                        : value.toString())
            .toList(),
        line);
  }

  /** Returns whether these rows are enough for a sample. */
  public boolean isFull() {
    return rows.size() >= SAMPLE_ROWS || cells >= SAMPLE_CELLS;
  }

  /** Returns a view of the rows from {@code start} on, at most as many as a sample has. */
  TextRows sampleFrom(int start) {
    int from = Math.min(start, size());
    int to = Math.min(from + SAMPLE_ROWS, size());
    return new TextRows(rows.subList(from, to), lines.subList(from, to));
  }

  public int size() {
    return rows.size();
  }

  public List<String> row(int index) {
    return rows.get(index);
  }

  public long line(int index) {
    return lines.getLong(index);
  }

  /** Returns the cells at {@code position} that are not blank. */
  public List<String> column(int position) {
    List<String> column = new ArrayList<>();
    for (List<String> row : rows) {
      if (position >= 0 && position < row.size() && !row.get(position).isEmpty()) {
        column.add(row.get(position));
      }
    }
    return column;
  }

  /** Returns how many of a row's cells are not blank. */
  public static int filled(List<String> row) {
    return row.size() - Collections.frequency(row, "");
  }
}
