package dev.weir.io.write;

import dev.weir.ReplayResult;
import dev.weir.io.write.folder.StagingFolder;
import dev.weir.io.write.tables.OutputTable;
import dev.weir.io.write.tables.SeriesTables;
import dev.weir.io.write.tables.TableWriter;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.Steering;
import dev.weir.table.replay.ReplayAnswer;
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
          RoutingAnswer.OverTime overTime = answer.overTime();
          if (overTime != null) {
            writer.write(SeriesTables.periods(), overTime.periods());
            writer.write(SeriesTables.prices(), overTime.prices());
          }
          if (!answer.figures().classes().isEmpty()) {
            writer.write(OutputTable.classPrices(), OutputTable.priceRows(answer.figures()));
          }
          writeRoutes(writer, answer);
          writer.write(OutputTable.loads(answer), answer.loads());
        };
    return new ResultContent(run, answer.outcome(), figuresOf(answer), tables, report);
  }

  /** Returns the content of a replay. */
  public static ResultContent of(RunRecord run, ReplayAnswer answer, Supplier<String> report) {
    Tables tables =
        (writer, staging) -> {
          writer.write(SeriesTables.replayedPeriods(answer.hasFailures()), answer.periods());
          writer.write(SeriesTables.replayedLoads(), answer.loads());
          writer.write(
              SeriesTables.optimaPrices(answer.hasFailures()),
              SeriesTables.priceRows(answer.periods()));
        };
    Map<String, Object> figures =
        Json.object(
            "periods", answer.intact().size(),
            "scenarios", answer.scenarios().size(),
            "mean_peak_utilization", answer.mean(ReplayResult.Period::peakUtilization),
            "worst_peak_utilization", answer.highest(ReplayResult.Period::peakUtilization),
            "mean_ratio", answer.mean(ReplayResult.Period::ratio),
            "worst_ratio", answer.highest(ReplayResult.Period::ratio),
            "baseline_peak_utilization", answer.mean(ReplayResult.Period::baselinePeakUtilization),
            "unknown_demands", answer.unknownDemands());
    return new ResultContent(run, answer.outcome(), figures, tables, report);
  }

  /** Writes a routing's flows, or the policies that take their place. */
  public static void writeRoutes(TableWriter writer, RoutingAnswer answer) throws IOException {
    if (answer.steering() == null) {
      writer.write(OutputTable.flows(), answer.flows());
    } else {
      writer.write(OutputTable.policies(), answer.policies());
    }
  }

  /** Returns a routing's own keys of summary.json. */
  public static Map<String, Object> figuresOf(RoutingAnswer answer) {
    Map<String, Object> figures = Summary.keysOf(answer.figures());
    RoutingAnswer.OverTime overTime = answer.overTime();
    if (overTime != null) {
      figures.put("periods", overTime.periods().size());
      figures.put("mean_peak_utilization", overTime.meanPeak());
      figures.put("worst_peak_utilization", overTime.worst().peakUtilization());
    }
    Steering steering = answer.steering();
    if (steering != null) {
      figures.put("steered_demands", steering.steered());
      figures.put(
          "peak_by_policies",
          steering.peakByCount().entrySet().stream()
              .map(point -> Json.object("policies", point.getKey(), "objective", point.getValue()))
              .toList());
    }
    return figures;
  }
}
