package dev.weir.io.write;

import dev.weir.io.write.folder.StagingFolder;
import dev.weir.io.write.tables.OutputTable;
import dev.weir.io.write.tables.TableWriter;
import dev.weir.table.Outcome;
import dev.weir.table.RoutingAnswer;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What goes into a result folder, of any kind.
 *
 * @param figures further keys of summary.json
 * @param tables writes the tables, whose names {@link ResultFolder} has to know
 * @param report makes report.html, while the last table goes to disk
 */
public record ResultContent(
    RunRecord run,
    Outcome outcome,
    Map<String, Object> figures,
    Tables tables,
    Supplier<String> report) {
  /** Writes a result's tables. */
  public interface Tables {
    void write(TableWriter writer, StagingFolder staging) throws IOException;
  }

  /** Returns the content of a routing. */
  static ResultContent of(RunRecord run, RoutingAnswer answer, Supplier<String> report) {
    Tables tables =
        (writer, staging) -> {
          writer.write(OutputTable.rates(), answer.rates());
          writer.write(OutputTable.flows(), answer.flows());
          writer.write(OutputTable.loads(answer), answer.loads());
        };
    return new ResultContent(
        run, answer.outcome(), Summary.keysOf(answer.figures()), tables, report);
  }
}
