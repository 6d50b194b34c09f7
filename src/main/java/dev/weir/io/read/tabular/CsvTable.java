package dev.weir.io.read.tabular;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** A table in CSV files. The driver reads only their first rows. */
final class CsvTable implements TableSource {
  private static final long RANGE_BYTES = 32L << 20;

  private final Engine engine;
  private final List<CsvLayout> layouts;
  private final CsvSniffer first;
  private final long rangeBytes;

  private CsvTable(Engine engine, List<CsvLayout> layouts, CsvSniffer first, long rangeBytes) {
    this.engine = engine;
    this.layouts = layouts;
    this.first = first;
    this.rangeBytes = rangeBytes;
  }

  static CsvTable open(
      Engine engine, List<SourceFile> files, Schema schema, Consumer<String> warnings) {
    CsvSniffer first = CsvSniffer.of(files.get(0), schema);
    List<CsvLayout> layouts = new ArrayList<>(List.of(first.layout(warnings)));
    for (SourceFile file : files.subList(1, files.size())) {
      CsvSniffer next = CsvSniffer.of(file, schema);
      boolean alike = next.header().labels().equals(first.header().labels());
      CsvLayout layout = next.layout(alike ? repeated -> {} : warnings);
      for (Field column : schema.columns()) {
        if (next.header().has(column) != first.header().has(column)) {
          throw new InputException(
              Text.fill(
                  "%s: the column '%s' is in only one of this file and %s; give all parts of a table the same columns",
                  layout.where(), column.title(), files.get(0).name()));
        }
      }
      layouts.add(layout);
    }
    return new CsvTable(engine, layouts, first, RANGE_BYTES);
  }

  /** Returns this table, cut into ranges of another size. */
  CsvTable inRangesOf(long bytes) {
    return new CsvTable(engine, layouts, first, bytes);
  }

  @Override
  public Header header() {
    return first.header();
  }

  @Override
  public String where() {
    return layouts.get(0).where();
  }

  @Override
  public List<String> sample(Field column) {
    return first.cells(header().position(column));
  }

  @Override
  public <T> Rows<T> scan(Scan<T> scan) {
    List<Engine.Source<Located<T>>> tasks = new ArrayList<>();
    for (int index = 0; index < layouts.size(); index++) {
      CsvLayout layout = layouts.get(index);
      for (ByteRange range : ByteRange.split(engine, layout.file(), rangeBytes)) {
        tasks.add(new Task<>(layout, index, range, scan));
      }
    }
    List<String> names = layouts.stream().map(layout -> layout.file().name()).toList();
    return new Rows<>(engine.parts(tasks), new Places(names, "line"));
  }

  private record Task<T>(CsvLayout layout, int index, ByteRange range, Scan<T> scan)
      implements Engine.Source<Located<T>> {
    @Override
    public void forEach(Consumer<Located<T>> sink) {
      SourceFile file = layout.file();
      Places places = new Places(Collections.nCopies(index + 1, file.name()), "line");
      Cells cells = new Cells(layout.header(), layout.style(), layout.dialect().exact());
      List<Located<T>> made = new ArrayList<>();
      try (Reader text = range.open(file)) {
        CsvRecords records = new CsvRecords(file, text, layout.dialect(), range.linesBefore());
        for (List<String> row = records.next(); row != null; row = records.next()) {
          long line = records.line();
          if (line > Places.MAX_LINES) {
            throw file.error("it has over %s lines; cut it into part files", Places.MAX_LINES);
          }
          if (line > layout.headerLine() && !layout.isRemark(row)) {
            layout.checkWidth(row, line);
            cells.feed(row, Places.of(index, line, 0), places, scan, made);
            made.forEach(sink);
            made.clear();
          }
        }
      } catch (IOException failure) {
        throw file.explain(failure);
      }
    }
  }
}
