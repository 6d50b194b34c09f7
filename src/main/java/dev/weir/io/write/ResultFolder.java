package dev.weir.io.write;

import dev.weir.engine.Engine;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.table.Outcome;
import dev.weir.table.ProgramAnswer;
import dev.weir.table.RoutingAnswer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The folder that holds a run's answer. It appears whole or not at all. */
public final class ResultFolder {
  private static final String TABLE = "(flows|rates|loads|variables|constraints)\\.(csv|parquet)";
  private static final String REPORT = "report.html";

  private ResultFolder() {}

  /**
   * Refuses an {@code out} that cannot be written, or that holds anything but an earlier result.
   * Call it before reading a warm start: it puts back a result that a killed run had moved aside.
   */
  public static void check(Workspace workspace, String out) {
    at(workspace.engine(), workspace.storage(out), out).check();
  }

  /** Writes a routing. */
  public static void write(
      Workspace workspace,
      String out,
      RunRecord run,
      RoutingAnswer answer,
      Supplier<String> report) {
    write(
        workspace,
        out,
        run,
        answer.outcome(),
        Summary.keysOf(answer.figures()),
        report,
        tables -> {
          tables.write(OutputTable.flows(), answer.flows());
          tables.write(OutputTable.rates(), answer.rates());
          tables.write(OutputTable.loads(answer), answer.loads());
        });
  }

  /** Writes the solution of a program. */
  public static void write(
      Workspace workspace,
      String out,
      RunRecord run,
      ProgramAnswer answer,
      Supplier<String> report) {
    write(
        workspace,
        out,
        run,
        answer.outcome(),
        Map.of(),
        report,
        tables -> {
          tables.write(OutputTable.variables(answer), answer.values());
          tables.write(OutputTable.constraints(), answer.activities());
        });
  }

  private static void write(
      Workspace workspace,
      String out,
      RunRecord run,
      Outcome outcome,
      Map<String, Object> figures,
      Supplier<String> report,
      Tables tables) {
    long start = System.nanoTime();
    at(workspace.engine(), workspace.storage(out), out)
        .write(
            staging -> {
              TableWriter csv = new CsvTables(workspace.engine(), staging);
              tables.writeWith(run.format() == TableFormat.CSV ? csv : parquet(workspace, staging));
              csv.write(OutputTable.history(), outcome.history());
              staging.write(REPORT, report.get().getBytes(StandardCharsets.UTF_8));
              double seconds = (System.nanoTime() - start) / 1e9;
              staging.write(Summary.FILE, Summary.write(run, outcome, figures, seconds));
            });
  }

  private static TableWriter parquet(Workspace workspace, StagingFolder staging) {
    return new ParquetTables(workspace, staging);
  }

  static OutputFolder at(Engine engine, Storage storage, String out) {
    return new OutputFolder(
        engine, storage, out, (folder, entries) -> stranger(storage, folder, entries));
  }

  private static Optional<String> stranger(Storage storage, String folder, List<String> entries)
      throws IOException {
    for (String name : entries) {
      if (!name.matches(TABLE) && !Set.of(Summary.FILE, REPORT, "history.csv").contains(name)) {
        return Optional.of(name);
      }
      if (storage.isFolder(folder + "/" + name)) {
        for (String part : storage.list(folder + "/" + name)) {
          if (!part.matches("part-\\d+.*\\.(csv|parquet)|_SUCCESS|_(started|committed)_.*")
              && !OutputFolder.isLitter(part)) {
            return Optional.of(name + "/" + part);
          }
        }
      }
    }
    // The names alone prove nothing: a program's own tables are variables.csv and constraints.csv.
    if (!entries.contains(Summary.FILE)) {
      return Optional.of(entries.get(0));
    }
    return Summary.isAt(storage, folder + "/" + Summary.FILE)
        ? Optional.empty()
        : Optional.of(Summary.FILE);
  }

  private interface Tables {
    void writeWith(TableWriter writer) throws IOException;
  }
}
