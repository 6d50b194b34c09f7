package dev.weir.io.write;

import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.io.Workspace;
import dev.weir.table.Located;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * A table of a problem, written as the readers take it. As CSV its files depend on its parts alone,
 * not on the engine: one file for one part, and otherwise a folder of part files.
 */
public final class InputTable {
  private final OutputTable<Object[]> table;
  private final Parts<Object[]> rows;

  /** A column's name and what it holds. */
  public static final class Column {
    private final OutputTable.Column column;

    private Column(String name, OutputTable.Type type) {
      this.column = new OutputTable.Column(name, type);
    }
  }

  public InputTable(String name, List<Column> columns, Parts<Object[]> rows) {
    this.table =
        new OutputTable<>(name, columns.stream().map(each -> each.column).toList(), row -> row);
    this.rows = rows;
  }

  /** Returns a column of Strings. */
  public static Column text(String name) {
    return new Column(name, OutputTable.Type.TEXT);
  }

  /** Returns a column of Lists of Strings. */
  public static Column names(String name) {
    return new Column(name, OutputTable.Type.NAMES);
  }

  /** Returns a column of Doubles, where NaN is a blank. */
  public static Column number(String name) {
    return new Column(name, OutputTable.Type.NUMBER);
  }

  /** Writes the table into a staging folder, and returns the name of its file or folder. */
  public String write(Workspace workspace, StagingFolder staging, TableFormat format)
      throws IOException {
    String name = format.fileName(table.name());
    if (format == TableFormat.PARQUET) {
      new ParquetTables(workspace, staging).write(table, rows.mapParts(InputTable::locate));
      return name;
    }
    new CsvTables(workspace.engine(), staging).writeInParts(table, rows);
    return name;
  }

  private static void locate(int index, Part<Object[]> part, Consumer<Located<Object[]>> out) {
    long[] place = {(long) index << 32};
    part.forEach(row -> out.accept(new Located<>(row, place[0]++)));
  }
}
