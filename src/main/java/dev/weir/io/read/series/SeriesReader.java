package dev.weir.io.read.series;

import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.io.Workspace;
import dev.weir.io.read.demand.DemandTables;
import dev.weir.io.read.series.Samples.Sample;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.Partition;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.Demand;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import dev.weir.table.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads traffic over time: a table with a column of times, or a folder with a period in each file.
 */
public final class SeriesReader {
  /** The name of the only period of a table that has no times. */
  private static final String ONLY_PERIOD = "1";

  /** So many files are read side by side, and their demands held until they are joined. */
  private static final int FILES_AT_ONCE = 16;

  private final DemandFiles files;
  private final double scale;
  private final SeriesBuilder builder;

  /**
   * Prepares to read the series called {@code source}, and to multiply its volumes by {@code
   * scale}.
   */
  public SeriesReader(DemandFiles files, String source, double scale) {
    this.files = files;
    this.scale = scale;
    this.builder = new SeriesBuilder(source, files.warnings());
  }

  /** What was read from one table, with the warnings that it drew. */
  private record Read(List<Samples> parts, Places places, List<String> warnings) {}

  /** Reads a file or a folder. */
  public SeriesReader read(SourceFile file) {
    Format format = Format.of(file);
    return file.isFolder() && !isOneTable(file, format)
        ? folder(file)
        : add(file(files, file, format, ONLY_PERIOD));
  }

  /** Reads a table. */
  public SeriesReader read(TableSource table) {
    return add(table(files, table, ONLY_PERIOD));
  }

  /** Reads demands that are all of one period. */
  public SeriesReader read(Rows<Demand> demands) {
    return add(period(demands, ONLY_PERIOD));
  }

  /** Returns the series, on the network that {@code network} makes for its demands. */
  public Series on(Function<Rows<Demand>, NetworkInput> network) {
    return builder.finish(files.workspace().engine(), network);
  }

  /**
   * Spark, pandas and Dask name the parts of a table, and the folders of its partitions, in these
   * ways.
   */
  private static boolean isOneTable(SourceFile folder, Format format) {
    return folder.entries().stream()
        .allMatch(
            entry ->
                entry.baseName().matches("part[-._]\\d.*")
                    || (format == Format.PARQUET && entry.baseName().contains("=")));
  }

  /** The driver reads the files: they are small, and a job for each would take longer. */
  private SeriesReader folder(SourceFile folder) {
    List<SourceFile> entries =
        folder.entries().stream()
            .filter(entry -> !entry.baseName().matches(".*(\\.tmp|\\.part|\\.partial|~)"))
            .sorted(Comparator.comparing(SourceFile::baseName, Text::compareByNumbers))
            .toList();
    if (entries.size() > Series.MAX_PERIODS) {
      throw folder.error(SeriesBuilder.TOO_MANY);
    }
    try (Engine threads =
            new LocalEngine(Math.min(FILES_AT_ONCE, Runtime.getRuntime().availableProcessors()));
        Engine inline = new LocalEngine(1)) {
      Workspace workspace = files.workspace().on(inline);
      Set<String> warned = new HashSet<>();
      for (int first = 0; first < entries.size(); first += FILES_AT_ONCE) {
        List<SourceFile> some =
            entries.subList(first, Math.min(entries.size(), first + FILES_AT_ONCE));
        List<Read> reads =
            threads
                .parts(
                    some.stream()
                        .<Engine.Source<Read>>map(
                            entry -> out -> out.accept(entry(workspace, entry)))
                        .toList())
                .collect();
        for (int at = 0; at < some.size(); at++) {
          if (reads.get(at).parts().stream().allMatch(part -> part.times().isEmpty())) {
            builder.period(timeOf(some.get(at)));
          }
          add(reads.get(at));
          for (String warning : reads.get(at).warnings()) {
            // All files are written alike, and would each draw the same warning.
            if (warned.add(warning.replace(some.get(at).name(), ""))) {
              files.warnings().accept(warning);
            }
          }
        }
      }
    }
    return this;
  }

  private Read entry(Workspace workspace, SourceFile entry) {
    List<String> warnings = new ArrayList<>();
    if (entry.isFolder() ? entry.parts().isEmpty() : entry.size() == 0) {
      return new Read(List.of(), entry.places(), warnings);
    }
    Read read =
        file(
            new DemandFiles(workspace, files.nodes(), files.hasPaths(), warnings::add),
            entry,
            Format.of(entry),
            timeOf(entry));
    return new Read(read.parts(), read.places(), warnings);
  }

  private static String timeOf(SourceFile entry) {
    Partition partition = entry.isFolder() ? Partition.of(entry.baseName()) : null;
    return partition == null || partition.value().isEmpty() ? entry.baseName() : partition.value();
  }

  private Read file(DemandFiles from, SourceFile file, Format format, String time) {
    TableSource table = from.table(file, format);
    return table == null
        ? period(from.traffic(file, format).demands(), time)
        : table(from, table, time);
  }

  private Read table(DemandFiles from, TableSource table, String time) {
    Engine engine = from.workspace().engine();
    if (!table.header().isMatrix()) {
      table.require(Field.VOLUME, "");
    }
    return table.header().has(Field.TIME)
        ? pack(
            DemandTables.list(
                engine,
                table,
                from.nodes(),
                from.hasPaths(),
                (cells, demand) -> new Sample(cells.requiredText(Field.TIME), demand)))
        : period(
            DemandTables.listed(engine, table, from.nodes(), from.hasPaths(), from.warnings()),
            time);
  }

  private Read period(Rows<Demand> demands, String time) {
    return pack(
        new Rows<>(
            demands.parts().map(row -> new Located<>(new Sample(time, row.value()), row.place())),
            demands.places()));
  }

  private Read pack(Rows<Sample> rows) {
    return new Read(Samples.of(rows, scale), rows.places(), List.of());
  }

  private SeriesReader add(Read read) {
    read.parts().forEach(part -> builder.add(part, read.places()));
    return this;
  }
}
