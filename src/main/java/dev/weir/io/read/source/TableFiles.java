package dev.weir.io.read.source;

import dev.weir.io.MemoryStorage;
import dev.weir.io.Workspace;
import dev.weir.io.read.parquet.ParquetTable;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.workbook.Workbook;
import dev.weir.table.Places;
import java.util.List;
import java.util.function.Consumer;

/** Hands a table's file to the reader of its format. */
public final class TableFiles {
  private TableFiles() {}

  /** Opens a table in any format: a file, a sheet, or a folder of part files. */
  public static TableSource open(
      Workspace workspace, SourceFile input, Schema schema, Consumer<String> warnings) {
    return open(workspace, input, Format.of(input), schema, warnings);
  }

  /** Opens a table whose format is known. */
  public static TableSource open(
      Workspace workspace,
      SourceFile input,
      Format format,
      Schema schema,
      Consumer<String> warnings) {
    if (input.storage() instanceof MemoryStorage memory
        && memory.held(input.path()) instanceof TableSource.Held table) {
      return table.open(workspace, schema, warnings);
    }
    List<SourceFile> files = input.parts();
    if (files.isEmpty() || files.size() > Places.MAX_FILES) {
      throw input.error(
          "the folder has %s files with data; a table of %s needs from 1 to %s",
          files.size(), schema.what(), Places.MAX_FILES);
    }
    return switch (format) {
      case PARQUET -> new ParquetTable(workspace.engine(), input, schema, warnings);
      case WORKBOOK -> Workbook.open(input).table(workspace.engine(), schema, warnings);
      case JSON ->
          throw input.error(
              "JSON is read only as a network; load this table with pandas' read_json, and save it as CSV or Parquet");
      default -> CsvTable.open(workspace.engine(), files, schema, warnings);
    };
  }

  /** Opens a table of rows with two ends, which an edge list is too, with its {@code number}. */
  public static TableSource ofEdges(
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
}
