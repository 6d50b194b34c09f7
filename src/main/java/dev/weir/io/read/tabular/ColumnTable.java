package dev.weir.io.read.tabular;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.Text;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A table that a caller holds as columns of numbers and of texts. Its places count rows. */
public final class ColumnTable implements TableSource {
  /** About as many as a task reads of a large CSV file. */
  private static final int TASK_ROWS = 1 << 19;

  /** A column's cells. */
  public sealed interface Column extends Serializable {
    /** Returns a cell as text, which is empty for a blank. */
    String text(int row);
  }

  /** Numbers, with NaN for a blank. */
  public record NumberColumn(double[] values) implements Column {
    @Override
    public String text(int row) {
      double value = values[row];
      if (Double.isNaN(value)) {
        return "";
      }
      return value == Math.rint(value) && Math.abs(value) <= 0x1p53
          ? Long.toString((long) value)
          : NumberStyle.ofStored(Double.toString(value));
    }
  }

  /** Each row's index among the distinct texts, or -1 for a blank. */
  public record TextColumn(int[] codes, String[] texts) implements Column {
    public TextColumn {
      texts = Arrays.stream(texts).map(Text::trim).toArray(String[]::new);
    }

    @Override
    public String text(int row) {
      return codes[row] < 0 ? "" : texts[codes[row]];
    }
  }

  private final Engine engine;
  private final Engine.Shared<Column[]> columns;
  private final int size;
  private final TextRows sample = new TextRows();
  private final TableLayout layout;

  /** Takes a label for each column, and columns of {@code size} rows. */
  public ColumnTable(
      Engine engine,
      List<String> labels,
      List<Column> columns,
      int size,
      Schema schema,
      Consumer<String> warnings) {
    this.engine = engine;
    this.columns = engine.share(columns.toArray(Column[]::new));
    this.size = size;
    for (int row = 0; row < size && !sample.isFull(); row++) {
      int at = row;
      sample.add(columns.stream().map(column -> column.text(at)).toList(), row + 1L);
    }
    this.layout = HeaderSearch.given(labels, sample, schema).layout(schema.what(), warnings);
  }

  @Override
  public TableLayout layout() {
    return layout;
  }

  @Override
  public TextRows sample() {
    return sample;
  }

  @Override
  public <T> Rows<T> scan(Scan<T> scan) {
    Places places = new Places(List.of(layout.where()), "row");
    List<Task<T>> tasks = new ArrayList<>();
    for (int from = 0; from == 0 || from < size; from += TASK_ROWS) {
      tasks.add(new Task<>(columns, from, Math.min(size, from + TASK_ROWS), layout, places, scan));
    }
    return new Rows<>(engine.parts(tasks), places);
  }

  private record Task<T>(
      Engine.Shared<Column[]> shared,
      int from,
      int to,
      TableLayout layout,
      Places places,
      Scan<T> scan)
      implements Engine.Source<Located<T>> {
    @Override
    public void forEach(Consumer<Located<T>> out) {
      Column[] columns = shared.get();
      boolean[] numeric = new boolean[columns.length];
      for (int at = 0; at < columns.length; at++) {
        numeric[at] = layout.header().isNumeric(at);
      }
      Object[] values = new Object[columns.length];
      List<Object> view = Arrays.asList(values);
      Cells cells = new Cells(layout, places);
      List<Located<T>> made = new ArrayList<>();
      for (int row = from; row < to; row++) {
        boolean blank = true;
        for (int at = 0; at < columns.length; at++) {
          values[at] = value(columns[at], row, numeric[at]);
          blank &= "".equals(values[at]);
        }
        if (!blank) {
          cells.feed(view, Places.of(0, row + 1L, 0), scan, made, out);
        }
      }
    }

    private static Object value(Column column, int row, boolean numeric) {
      return numeric && column instanceof NumberColumn numbers && !Double.isNaN(numbers.values[row])
          ? (Object) numbers.values[row]
          : column.text(row);
    }
  }
}
