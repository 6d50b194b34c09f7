package dev.weir.io.read.parquet;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.engine.Engine;
import dev.weir.io.read.parquet.ParquetFile.Footer;
import dev.weir.io.read.parquet.ParquetFile.Use;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.HeaderSearch;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableLayout;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.tabular.TextRows;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A table in Parquet files, with the columns of them all and of their partitions. Its places count
 * rows.
 */
public final class ParquetTable implements TableSource {
  /** Small files and row groups share a task, up to about the rows of a CSV table's range. */
  private static final long ROWS_IN_A_TASK = 500_000;

  /** For fewer footers than this, a job costs more than it saves. */
  private static final int FOOTERS_IN_A_TASK = 256;

  private final Engine engine;
  private final List<RowGroup> groups = new ArrayList<>();
  private final List<String> labels;
  private final Places places;
  private final TextRows sample = new TextRows();
  private final TableLayout layout;

  /** A row group, with the index of its file, and the number of that file's rows before it. */
  private record RowGroup(ParquetFile file, int fileIndex, int index, long before, long rows)
      implements Serializable {}

  /** Opens a file, or a folder of them. */
  public ParquetTable(Engine engine, SourceFile input, Schema schema, Consumer<String> warnings) {
    this.engine = engine;
    List<ParquetFile> files = ParquetFolder.files(input);
    List<Footer> footers = footers(files);
    Set<String> columns = new LinkedHashSet<>();
    for (int file = 0; file < files.size(); file++) {
      columns.addAll(footers.get(file).columns());
      long before = 0;
      for (int group = 0; group < footers.get(file).groups().size(); group++) {
        long rows = footers.get(file).groups().get(group);
        if (rows > 0) {
          groups.add(new RowGroup(files.get(file), file, group, before, rows));
        }
        before += rows;
      }
    }
    files.forEach(file -> file.partitions().forEach(partition -> columns.add(partition.column())));
    this.labels = List.copyOf(columns);
    this.places = new Places(files.stream().map(file -> file.file().name()).toList(), "row");
    if (!schema.isResult()) {
      takeSample();
    }
    this.layout = HeaderSearch.given(labels, sample, schema).layout(input.name(), warnings);
    checkColumns(files, footers, warnings);
  }

  private List<Footer> footers(List<ParquetFile> files) {
    List<Engine.Source<Footer>> tasks = new ArrayList<>();
    for (int first = 0; first < files.size(); first += FOOTERS_IN_A_TASK) {
      List<ParquetFile> some =
          List.copyOf(files.subList(first, Math.min(files.size(), first + FOOTERS_IN_A_TASK)));
      tasks.add(out -> some.forEach(file -> out.accept(file.footer())));
    }
    return tasks.size() == 1 ? tasks.get(0).toList() : engine.parts(tasks).collect();
  }

  private void takeSample() {
    List<Use> all = Collections.nCopies(labels.size(), Use.TEXT);
    for (int at = 0; at < groups.size() && !sample.isFull(); at++) {
      groups
          .get(at)
          .file()
          .read(
              groups.get(at).index(),
              labels,
              all,
              true,
              row -> {
                sample.addStored(row, 0);
                return !sample.isFull();
              });
    }
  }

  /** A column that a file lacks is blank there, and a blank volume or bound is no limit. */
  private void checkColumns(
      List<ParquetFile> files, List<Footer> footers, Consumer<String> warnings) {
    for (int position = 0; position < labels.size(); position++) {
      String label = labels.get(position);
      for (int file = 0; file < files.size() && header().isKnown(position); file++) {
        boolean nested = footers.get(file).nested().contains(label);
        if (nested && !header().isOccasional(position)) {
          throw files
              .get(file)
              .file()
              .error("the column %s holds neither text nor numbers; convert it", quote(label));
        }
        if (nested
            || !(footers.get(file).columns().contains(label)
                || files.get(file).partitions().stream()
                    .anyMatch(partition -> partition.column().equals(label)))) {
          warnings.accept(
              Text.fill(
                  "%s has no text or numbers under %s, so that column is read as blank there",
                  files.get(file).file().name(), quote(label)));
          break;
        }
      }
    }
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
    Header header = header();
    List<Use> uses =
        IntStream.range(0, labels.size())
            .mapToObj(
                at -> !header.isKnown(at) ? Use.SKIP : header.isNumeric(at) ? Use.NUMBER : Use.TEXT)
            .toList();
    List<Task> tasks = new ArrayList<>();
    int end = 0;
    do {
      int first = end;
      for (long rows = 0; end < groups.size() && rows < ROWS_IN_A_TASK; end++) {
        rows += groups.get(end).rows();
      }
      tasks.add(
          new Task(List.copyOf(groups.subList(first, end)), labels, uses, !header.isResult()));
    } while (end < groups.size());
    return layout.parseStored(engine.parts(tasks), places, scan);
  }

  private record Task(List<RowGroup> groups, List<String> labels, List<Use> uses, boolean trim)
      implements Engine.Source<Located<List<Object>>> {
    @Override
    public void forEach(Consumer<Located<List<Object>>> sink) {
      for (RowGroup group : groups) {
        long[] number = {group.before()};
        group
            .file()
            .read(
                group.index(),
                labels,
                uses,
                trim,
                row -> {
                  sink.accept(new Located<>(row, Places.of(group.fileIndex(), ++number[0], 0)));
                  return true;
                });
      }
    }
  }
}
