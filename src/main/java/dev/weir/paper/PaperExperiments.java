package dev.weir.paper;

import dev.weir.io.Workspace;
import dev.weir.io.write.folder.OutputFolder;
import dev.weir.io.write.tables.CsvLines;
import dev.weir.report.figure.Display;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the paper's three experiments, and writes their page and their data. */
public final class PaperExperiments {
  private static final String VALUES = "paper-values.csv";
  private static final Set<String> FILES =
      Set.of("report.html", VALUES, "flow.csv", "power.csv", "quadratic.csv");

  private PaperExperiments() {}

  /** Writes the folder, and returns a summary in lines. */
  public static List<String> run(Workspace workspace, String out) {
    OutputFolder folder =
        new OutputFolder(
            workspace.engine(),
            workspace.storage(out),
            out,
            (path, entries) ->
                entries.stream()
                    .filter(entry -> !FILES.contains(entry) || !entries.contains(VALUES))
                    .findFirst());
    folder.check();
    List<ExperimentRuns> experiments = Experiment.all().stream().map(ExperimentRuns::of).toList();
    List<PaperValue> values = PaperValue.of(experiments);
    folder.write(
        staging -> {
          staging.write("report.html", PaperPage.of(experiments).getBytes(StandardCharsets.UTF_8));
          staging.write(
              VALUES,
              csv(
                  List.of("experiment", "quantity", "paper", "weir"),
                  values.stream()
                      .map(
                          row ->
                              List.<Object>of(
                                  row.experiment(),
                                  row.quantity(),
                                  row.stated(),
                                  row.computed()))));
          for (ExperimentRuns runs : experiments) {
            staging.write(runs.experiment().name() + ".csv", curves(runs));
          }
        });
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT, "%-10s %-31s %10s %11s", "experiment", "quantity", "paper", "weir"));
    values.forEach(
        row ->
            lines.add(
                String.format(
                    Locale.ROOT,
                    "%-10s %-31s %10s %11s",
                    row.experiment(),
                    row.quantity(),
                    Display.number(row.stated()),
                    Display.number(row.computed(), 7))));
    lines.add(
        experiments.stream().allMatch(ExperimentRuns::boundsHold)
            ? "The theorem's bounds held at every iteration."
            : "A bound of the theorem was broken.");
    return lines;
  }

  private static byte[] curves(ExperimentRuns runs) {
    List<Object> header =
        new ArrayList<>(
            List.of(
                "method",
                "iteration",
                "objective",
                "error",
                "objective_bound",
                "constraint_bound"));
    runs.experiment().program().constraints().forEach(row -> header.add(row.name()));
    return csv(
        header,
        runs.traces().stream()
            .flatMap(
                trace ->
                    IntStream.range(0, trace.objective().length)
                        .mapToObj(i -> row(runs, trace, i))));
  }

  private static List<Object> row(ExperimentRuns runs, Trace trace, int index) {
    double value = trace.objective()[index];
    // The bounds are for the run with the paper's α.
    double decay = trace.label().equals(runs.paper().label()) ? 1.0 / (index + 1) : Double.NaN;
    List<Object> cells =
        new ArrayList<>(
            List.of(
                trace.label(),
                index + 1,
                runs.experiment().sign() * value,
                Math.abs(value - runs.optimum()),
                decay * runs.objectiveBound(),
                decay * runs.constraintBound()));
    trace.constraints().forEach(g -> cells.add(g[index]));
    return cells;
  }

  private static byte[] csv(List<Object> header, Stream<List<Object>> rows) {

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvLines lines = new CsvLines(header.size(), bytes);
    Stream.concat(Stream.of(header), rows).forEachOrdered(row -> lines.write(row.toArray()));
    return bytes.toByteArray();
  }
}
