package dev.weir.io.write;

import dev.weir.ScenarioResult;
import dev.weir.engine.Engine;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.io.write.folder.OutputFolder;
import dev.weir.io.write.folder.StagingFolder;
import dev.weir.io.write.tables.CsvTables;
import dev.weir.io.write.tables.OutputTable;
import dev.weir.io.write.tables.ParquetTables;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.io.write.tables.TableWriter;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.StudyAnswer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The folder that holds a run's answer. It appears whole or not at all. */
public final class ResultFolder {
  /** The folder, in a result that Python saved, of the inputs that were not files. */
  public static final String SAVED_INPUTS = "saved-inputs";

  private static final String TABLE =
      "(flows|rates|loads|variables|constraints|scenarios|prices|periods|policies|upgrades|unprotected|links)\\.(csv|parquet)";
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
    write(workspace, out, ResultContent.of(run, answer, report));
  }

  /** Writes the solution of a program. */
  public static void write(
      Workspace workspace,
      String out,
      RunRecord run,
      ProgramAnswer answer,
      Supplier<String> report) {
    ResultContent.Tables tables =
        (writer, staging) -> {
          writer.write(OutputTable.variables(answer), answer.values());
          writer.write(OutputTable.constraints(), answer.activities());
        };
    write(workspace, out, new ResultContent(run, answer.outcome(), Map.of(), tables, report));
  }

  /** Writes a failure study, and routes each scenario that it keeps. */
  public static void write(
      Workspace workspace,
      String out,
      RunRecord run,
      StudyAnswer answer,
      Supplier<String> report,
      List<KeptScenario> kept,
      BiFunction<RunRecord, RoutingAnswer, String> keptReport) {
    List<ScenarioResult> rows = answer.worstFirst();
    ResultContent.Tables tables =
        (writer, staging) -> {
          writer.write(OutputTable.scenarios(rows), rows);
          writer.write(OutputTable.prices(), OutputTable.priceRows(rows));
          for (KeptScenario each : kept) {
            RoutingAnswer routing = answer.routings().apply(each.scenario());
            fill(
                workspace,
                staging.folder(KeptScenario.FOLDER, each.folder()),
                ResultContent.of(each.run(), routing, () -> keptReport.apply(each.run(), routing)));
          }
        };
    Map<String, Object> names = new LinkedHashMap<>();
    kept.forEach(each -> names.put(each.folder(), each.scenario().name()));
    Map<String, Object> figures = Summary.keysOf(answer.figures());
    figures.putAll(Json.object("scenarios", rows.size(), "kept", names));
    write(workspace, out, new ResultContent(run, answer.outcome(), figures, tables, report));
  }

  /** Writes a result of any kind. */
  public static void write(Workspace workspace, String out, ResultContent content) {
    at(workspace.engine(), workspace.storage(out), out)
        .write(staging -> fill(workspace, staging, content));
  }

  private static void fill(Workspace workspace, StagingFolder staging, ResultContent content)
      throws IOException {
    long start = System.nanoTime();
    RunRecord run = content.run();
    try (CsvTables csv = new CsvTables(workspace.engine(), staging)) {
      // First, since it makes the folder that other tables are moved into.
      csv.write(OutputTable.history(), content.outcome().history());
      content
          .tables()
          .write(run.format() == TableFormat.CSV ? csv : parquet(workspace, staging), staging);

      staging.write(REPORT, content.report().get().getBytes(StandardCharsets.UTF_8));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    staging.write(Summary.FILE, Summary.write(run, content.outcome(), content.figures(), seconds));
  }

  /** A method of its own, so that a run that writes CSV loads none of Spark's classes. */
  private static TableWriter parquet(Workspace workspace, StagingFolder staging) {
    return new ParquetTables(workspace, staging);
  }

  /** Returns the place of a result, which replaces only an earlier one. */
  public static OutputFolder at(Engine engine, Storage storage, String out) {
    return new OutputFolder(
        engine, storage, out, (folder, entries) -> stranger(storage, folder, entries));
  }

  private static Optional<String> stranger(Storage storage, String folder, List<String> entries)
      throws IOException {
    for (String name : entries) {
      if (name.equals(SAVED_INPUTS)) {
        continue;
      }
      if (name.equals(KeptScenario.FOLDER) && storage.isFolder(folder + "/" + name)) {
        Optional<String> stranger = amongKept(storage, folder + "/" + name);
        if (stranger.isPresent()) {
          return Optional.of(name + "/" + stranger.get());
        }
        continue;
      }
      if (!name.matches(TABLE) && !Set.of(Summary.FILE, REPORT, "history.csv").contains(name)) {
        return Optional.of(name);
      }
      // Only an upgrade writes links; in any other result they are the user's own.
      if (name.startsWith("links.") && entries.stream().noneMatch(e -> e.startsWith("upgrades."))) {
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

  private static Optional<String> amongKept(Storage storage, String folder) throws IOException {
    for (String name : OutputFolder.entries(storage, folder)) {
      String path = folder + "/" + name;
      if (!storage.isFolder(path)) {
        return Optional.of(name);
      }
      List<String> entries = OutputFolder.entries(storage, path);
      Optional<String> stranger =
          entries.isEmpty() ? Optional.empty() : stranger(storage, path, entries);
      if (stranger.isPresent()) {
        return Optional.of(name + "/" + stranger.get());
      }
    }
    return Optional.empty();
  }
}
