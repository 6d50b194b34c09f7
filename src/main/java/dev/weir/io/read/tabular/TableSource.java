package dev.weir.io.read.tabular;

import dev.weir.engine.Parts;
import dev.weir.io.Workspace;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** A table whose header has been checked, and whose rows are read in tasks, when they are used. */
public interface TableSource {
  /** Opens CSV or Parquet: a file, or a folder of part files. */
  static TableSource open(
      Workspace workspace, SourceFile input, Schema schema, Consumer<String> warnings) {
    List<SourceFile> files = input.parts();
    if (files.isEmpty() || files.size() > Places.MAX_FILES) {
      throw input.error(
          "the folder has %s files with data; a table of %s needs from 1 to %s",
          files.size(), schema.what(), Places.MAX_FILES);
    }
    return Format.of(input) == Format.PARQUET
        ? SparkTable.parquet(workspace, input, schema, warnings)
        : CsvTable.open(workspace.engine(), files, schema, warnings);
  }

  /** Returns the header; of the first file, if there are several. */
  Header header();

  /** Returns the place of the header, in words. */
  String where();

  /** Returns the first few cells of a column, where they are at hand. */
  List<String> sample(Field column);

  /** Returns what {@code scan} makes of each row. */
  <T> Rows<T> scan(Scan<T> scan);

  /** Returns one value for each row. */
  default <T> Rows<T> rows(Parts.RowFunction<Cells, T> parser) {
    return scan((cells, out) -> out.add(new Located<>(parser.apply(cells), cells.place())));
  }

  /** Refuses the table if it lacks {@code column}; {@code otherwise} names another cure. */
  default void require(Field column, String otherwise) {
    if (!header().has(column)) {
      throw header().missing(where(), column, otherwise);
    }
  }

  /** Makes any number of values of one row. */
  interface Scan<T> extends Serializable {
    void read(Cells cells, List<Located<T>> out);
  }
}
