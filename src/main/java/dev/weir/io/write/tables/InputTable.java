package dev.weir.io.write.tables;

import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.io.Workspace;
import dev.weir.io.write.folder.StagingFolder;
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

  public InputTable(String name, List<OutputColumn> columns, Parts<Object[]> rows) {
    this.table = new OutputTable<>(name, columns, row -> row);
    this.rows = rows;
  }

  /** Returns a column of Strings. */
  public static OutputColumn text(String name) {
    return new OutputColumn(name, OutputColumn.CellType.TEXT);
  }

  /** Returns a column of Lists of Strings. */
  public static OutputColumn names(String name) {
    return new OutputColumn(name, OutputColumn.CellType.NAMES);
  }

  /** Returns a column of Doubles, where NaN is a blank. */
  public static OutputColumn number(String name) {
    return new OutputColumn(name, OutputColumn.CellType.NUMBER);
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
