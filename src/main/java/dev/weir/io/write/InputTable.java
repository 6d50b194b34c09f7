package dev.weir.io.write;

import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.table.Located;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * A table of a problem, written as the readers take it. As CSV its files depend on its parts alone,
 * not on the engine: one file for one part, and otherwise a folder of part files.
 */
public final class InputTable {
  private final Table<Object[]> table;
  private final Parts<Object[]> rows;

  /** A column's name and what it holds. */
  public static final class Column {
    private final Table.Column column;

    private Column(String name, Table.Type type) {
      this.column = new Table.Column(name, type);
    }
  }

  public InputTable(String name, List<Column> columns, Parts<Object[]> rows) {
    this.table = new Table<>(name, columns.stream().map(each -> each.column).toList(), row -> row);
    this.rows = rows;
  }

  /** Returns a column of Strings. */
  public static Column text(String name) {
    return new Column(name, Table.Type.TEXT);
  }

  /** Returns a column of Lists of Strings. */
  public static Column names(String name) {
    return new Column(name, Table.Type.NAMES);
  }

  /** Returns a column of Doubles, where NaN is a blank. */
  public static Column number(String name) {
    return new Column(name, Table.Type.NUMBER);
  }

  /** Writes the table into a draft, and returns the name of its file or folder. */
  public String write(Workspace workspace, Draft draft, TableFormat format) throws IOException {
    String name = format.fileName(table.name());
    if (format == TableFormat.PARQUET) {
      new ParquetTables(workspace, draft).write(table, rows.mapParts(InputTable::locate));
      return name;
    }
    Storage storage = draft.storage();
    List<String> files = writeParts(storage, draft.scratch(name));
    String path = draft.entry(name);
    if (files.size() == 1) {
      storage.rename(files.get(0), path);
      return name;
    }
    storage.create(path + "/_SUCCESS").close();
    for (int index = 0; index < files.size(); index++) {
      storage.rename(files.get(index), path + String.format(Locale.ROOT, "/part-%05d.csv", index));
    }
    return name;
  }

  /** Each attempt at a task writes a file of its own. */
  private List<String> writeParts(Storage storage, String scratch) {
    List<Table.Column> columns = table.columns();
    Parts<String> attempts =
        rows.mapParts(
            (index, part, done) -> {
              String file = scratch + "/" + UUID.randomUUID();
              CsvLines lines = new CsvLines(columns.size());
              try (OutputStream out = new BufferedOutputStream(storage.create(file), 1 << 16)) {
                out.write(lines.line(columns.stream().map(Table.Column::name).toArray()));
                part.forEach(row -> put(lines.line(row), out));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              done.accept(file);
            });
    return attempts.collect();
  }

  private static void put(byte[] line, OutputStream out) {
    try {
      out.write(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void locate(int index, Part<Object[]> part, Consumer<Located<Object[]>> out) {
    long[] place = {(long) index << 32};
    part.forEach(row -> out.accept(new Located<>(row, place[0]++)));
  }
}
