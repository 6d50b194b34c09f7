package dev.weir.io.read.series;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Notices a series that is being read as one matrix, whose periods would then be routed all at
 * once.
 */
public final class SeriesSigns {
  private static final String CURE =
      "all of them are routed at once, as one matrix; give --series to treat them as periods";

  private SeriesSigns() {}

  /** Warns of a table with several times, and returns whether it did. */
  public static boolean warnOfTimes(TableSource table, Consumer<String> warnings) {
    if (!table.header().has(Field.TIME)) {
      return false;
    }
    List<String> times = table.sample(Field.TIME).stream().distinct().toList();
    if (times.size() < 2) {
      // One period may be longer than the sample.
      times =
          table
              .rows(cells -> cells.text(Field.TIME))
              .parts()
              .<String>mapParts(
                  (index, part, out) -> {
                    Set<String> firstTwo = new LinkedHashSet<>();
                    part.forEach(
                        row -> {
                          if (firstTwo.size() < 2 && !row.value().isEmpty()) {
                            firstTwo.add(row.value());
                          }
                        });
                    firstTwo.forEach(out);
                  })
              .collect()
              .stream()
              .distinct()
              .toList();
    }
    if (times.size() > 1) {
      warnings.accept(
          Text.fill(
              "%s: the rows are of several times, such as %s and %s, and %s",
              table.layout().where(), quote(times.get(0)), quote(times.get(1)), CURE));
    }
    return times.size() > 1;
  }

  /** Refuses a folder of files that cannot be the parts of one table. */
  public static void refuseDocuments(SourceFile folder) {
    folder.parts().stream()
        .limit(1)
        .filter(
            first ->
                Set.of(Format.SNDLIB, Format.XML, Format.REPETITA_DEMANDS, Format.WORKBOOK)
                    .contains(Format.of(first)))
        .findFirst()
        .ifPresent(
            first -> {
              throw folder.error(
                  "files such as %s cannot be the parts of one table; give one of them, or give --series to treat them as periods",
                  quote(first.baseName()));
            });
  }

  /** Warns of a folder whose first two files mostly list the same demands. */
  public static void warnOfRepeats(DemandFiles files, SourceFile folder) {
    List<SourceFile> parts = folder.parts();
    // Partitions by a column, such as the class, share their pairs by design.
    if (parts.size() < 2 || parts.get(0).baseName().contains("=")) {
      return;
    }
    DemandFiles quiet =
        new DemandFiles(files.workspace(), files.nodes(), files.hasPaths(), warning -> {});
    Set<List<String>> first = firstDemands(quiet, parts.get(0));
    Set<List<String>> second = firstDemands(quiet, parts.get(1));
    if (2 * first.stream().filter(second::contains).count()
        > Math.min(first.size(), second.size())) {
      files
          .warnings()
          .accept(
              Text.fill(
                  "%s: its files repeat the same pairs, as %s and %s do, and %s",
                  folder.name(),
                  quote(parts.get(0).baseName()),
                  quote(parts.get(1).baseName()),
                  CURE));
    }
  }

  private static Set<List<String>> firstDemands(DemandFiles files, SourceFile file) {
    TableSource table = files.table(file, Format.of(file));
    Set<List<String>> demands = new HashSet<>();
    for (int row = 0; table != null && row < table.sample().size(); row++) {
      List<String> cells = table.sample().row(row);
      demands.add(
          Stream.of(Field.DEMAND, Field.FROM, Field.TO)
              .map(table.header()::position)
              .map(at -> at >= 0 && at < cells.size() ? cells.get(at) : "")
              .toList());
    }
    return demands;
  }
}
