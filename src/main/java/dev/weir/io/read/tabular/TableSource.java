package dev.weir.io.read.tabular;

import dev.weir.engine.Parts;
import dev.weir.io.MemoryStorage;
import dev.weir.io.Workspace;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** A table whose header has been checked, and whose rows are read in tasks, when they are used. */
public interface TableSource {
  /** Opens a table in any format: a file, a sheet, or a folder of part files. */
  static TableSource open(
      Workspace workspace, SourceFile input, Schema schema, Consumer<String> warnings) {
    return open(workspace, input, Format.of(input), schema, warnings);
  }

  /** Opens a table whose format is known. */
  static TableSource open(
      Workspace workspace,
      SourceFile input,
      Format format,
      Schema schema,
      Consumer<String> warnings) {
    if (input.storage() instanceof MemoryStorage memory
        && memory.held(input.path()) instanceof Held table) {
      return table.open(workspace, schema, warnings);
    }
    List<SourceFile> files = input.parts();
    if (files.isEmpty() || files.size() > Places.MAX_FILES) {
      throw input.error(
          "the folder has %s files with data; a table of %s needs from 1 to %s",
          files.size(), schema.what(), Places.MAX_FILES);
    }
    return switch (format) {
      case PARQUET ->
          Objects.requireNonNullElseGet(
              SmallParquet.read(workspace.engine(), input, schema, warnings),
              () -> SparkTable.parquet(workspace, input, schema, warnings));
      case WORKBOOK -> Workbook.open(input).table(workspace.engine(), schema, warnings);
      case JSON ->
          throw input.error(
              "JSON is read only as a network; load this table with pandas' read_json, and save it as CSV or Parquet");
      default -> CsvTable.open(workspace.engine(), files, schema, warnings);
    };
  }

  /** Opens a table of rows with two ends, which an edge list is too, with its {@code number}. */
  static TableSource ofEdges(
      Workspace workspace,
      SourceFile file,
      Format format,
      Schema schema,
      Field number,
      Consumer<String> warnings) {
    return format == Format.EDGE_LIST
        ? EdgeList.read(workspace.engine(), file, schema, number, warnings)
        : open(workspace, file, format, schema, warnings);
  }

  /** Returns how the table is written; its first file, if there are several. */
  TableLayout layout();

  /** Returns the first rows of data. */
  TextRows sample();

  default Header header() {
    return layout().header();
  }

  /** Returns the first few cells of a column. */
  default List<String> sample(Field column) {
    return sample().column(header().position(column));
  }

  /** Returns what {@code scan} makes of each row. */
  <T> Rows<T> scan(Scan<T> scan);

  /** Returns one value for each row. */
  default <T> Rows<T> rows(Parts.RowFunction<Cells, T> parser) {
    return scan((cells, out) -> out.add(new Located<>(parser.apply(cells), cells.place())));
  }

  /** Refuses the table if it lacks {@code column}; {@code otherwise} names another cure. */
  default void require(Field column, String otherwise) {
    if (!header().has(column)) {
      throw header().missing(layout().where(), column, otherwise);
    }
  }

  /** A caller's table, which a file in memory stands for. */
  interface Held {
    TableSource open(Workspace workspace, Schema schema, Consumer<String> warnings);
  }

  /** Makes any number of values of one row. */
  interface Scan<T> extends Serializable {
    void read(Cells cells, List<Located<T>> out);
  }
}
