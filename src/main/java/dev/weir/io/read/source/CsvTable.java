package dev.weir.io.read.source;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.engine.Engine;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableLayout;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.tabular.TextRows;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * A table in CSV files. The driver reads only their first rows.
 *
 * @param rangeBytes the size of the ranges that a large file is cut into
 */
record CsvTable(Engine engine, List<CsvFile> files, TextRows sample, long rangeBytes)
    implements TableSource {
  private static final long RANGE_BYTES = 32L << 20;

  record CsvFile(SourceFile file, char separator, TableLayout layout) implements Serializable {}

  static CsvTable open(
      Engine engine, List<SourceFile> files, Schema schema, Consumer<String> warnings) {
    CsvSniffer first = CsvSniffer.of(files.get(0), schema);
    List<CsvFile> parts =
        new ArrayList<>(
            List.of(new CsvFile(first.file(), first.separator(), first.layout(warnings))));
    Header header = parts.get(0).layout().header();
    for (SourceFile file : files.subList(1, files.size())) {
      CsvSniffer next = CsvSniffer.of(file, schema);
      TableLayout own =
          next.layout(
              next.search().header().labels().equals(header.labels()) ? repeated -> {} : warnings);
      // What the first part's cells revealed holds for a part with too few rows to show it.
      TableLayout layout =
          own.header().labels().equals(header.labels())
              ? new TableLayout(own.where(), header, own.firstLine(), own.style())
              : own;
      for (Field column : schema.columns()) {
        if (layout.header().has(column) != header.has(column)) {
          throw new InputException(
              Text.fill(
                  "%s: the column '%s' is in only one of this file and %s; give all parts of a table the same columns",
                  layout.where(), column.title(), files.get(0).name()));
        }
      }
      parts.add(new CsvFile(file, next.separator(), layout));
    }
    return new CsvTable(engine, parts, first.search().below(), RANGE_BYTES);
  }

  /** Returns this table, cut into ranges of another size. */
  CsvTable inRangesOf(long bytes) {
    return new CsvTable(engine, files, sample, bytes);
  }

  @Override
  public TableLayout layout() {
    return files.get(0).layout();
  }

  @Override
  public <T> Rows<T> scan(Scan<T> scan) {
    List<Engine.Source<Located<T>>> tasks = new ArrayList<>();
    for (int index = 0; index < files.size(); index++) {
      for (ByteRange range : ByteRange.split(engine, files.get(index).file(), rangeBytes)) {
        tasks.add(new RangeTask<>(files.get(index), index, range, scan));
      }
    }
    List<String> names = files.stream().map(part -> part.file().name()).toList();
    return new Rows<>(engine.parts(tasks), new Places(names, "line"));
  }

  private record RangeTask<T>(CsvFile part, int index, ByteRange range, Scan<T> scan)
      implements Engine.Source<Located<T>> {
    @Override
    public void forEach(Consumer<Located<T>> sink) {
      SourceFile file = part.file();
      TableLayout layout = part.layout();
      Places places = new Places(Collections.nCopies(index + 1, file.name()), "line");
      List<Located<T>> made = new ArrayList<>();
      try (CsvRecords row =
          new CsvRecords(file, range, part.separator(), layout.header().isResult())) {
        Cells cells = new CsvCells(row, layout, places);
        while (row.next()) {
          if (row.line() > Places.MAX_LINES) {
            throw file.error("it has over %s lines; cut it into part files", Places.MAX_LINES);
          }
          if (layout.isData(row, row.line())) {
            checkWidth(row, row.line());
            cells.feed(row, Places.of(index, row.line(), 0), scan, made, sink);
          }
        }
      }
    }

    /** Refuses a row that is wider than the header, whose cells may have slipped. */
    private void checkWidth(List<String> cells, long line) {
      int width = part.layout().header().width();
      for (int position = width; position < cells.size(); position++) {
        if (!cells.get(position).isEmpty()) {
          String mark =
              part.separator() == ',' ? "comma, and write decimals with a point" : "separator";
          throw part.file()
              .error(
                  line,
                  "the row has %s cells and the header %s, so %s has no column; put quotes round a cell that holds a %s",
                  cells.size(),
                  width,
                  quote(cells.get(position)),
                  mark);
        }
      }
    }
  }
}
