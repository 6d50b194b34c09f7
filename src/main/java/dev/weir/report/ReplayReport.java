package dev.weir.report;

import dev.weir.ReplayResult.Period;
import dev.weir.Status;
import dev.weir.TrafficSeries;
import dev.weir.io.write.RunRecord;
import dev.weir.report.figure.Band;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineChart;
import dev.weir.table.replay.ReplayAnswer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a replay: the routing's peaks beside each period's optimum and beside ECMP. */
public final class ReplayReport {
  private ReplayReport() {}

  /** Returns the page. */
  public static String of(RunRecord run, ReplayAnswer answer) {
    Report report = new Report(run, answer.outcome(), "Replay", "result");
    Page page = report.page();
    List<Period> intact = answer.intact();
    addVerdict(page, answer);
    report.addWarningsAnd(headlines(answer));

    double[] numbers = PeakSections.numbers(intact);
    LineChart peaks =
        PeakSections.chart(peaks(intact))
            .dashed(
                "the period's own optimum",
                numbers,
                PeakSections.percents(intact, ReplayReport::optimum));
    page.heading("The peak over time");
    if (answer.hasFailures()) {
      int count = answer.scenarios().size();
      List<Period> worst =
          IntStream.range(0, intact.size())
              .mapToObj(
                  t -> ReplayAnswer.worst(answer.periods().subList(t * count, (t + 1) * count)))
              .toList();
      peaks.line(
          "this routing, after the worst failure",
          numbers,
          PeakSections.percents(worst, Period::peakUtilization));
    }
    page.figures(peaks);
    if (answer.hasFailures()) {
      page.heading("The worst failures");
      page.paragraph(
          "Each is shown in its worst period, before anyone has reacted: traffic on a dead path moves to the demand's other paths, or else to shortest paths. The optimum is what routing afresh would reach. Traffic that is cut off loads no link.");
      addTable(page, worst(answer, Ranking.SHOWN), 3);
    }
    page.heading(answer.hasFailures() ? "The worst periods with no failure" : "The worst periods");
    addTable(page, table(intact.stream(), false, Ranking.SHOWN), 2);
    PeakSections.addPeakLinks(page, peaks(intact));
    LinkSections links = new LinkSections(answer.loads(), true);
    links.addMap(page.heading("The network"), answer.nodes(), map -> {});
    links.addBusiest(page);
    return report.finish();
  }

  private static void addVerdict(Page page, ReplayAnswer answer) {
    long over = answer.intact().stream().filter(ReplayReport::overloads).count();
    page.notice(
        over > 0 ? Page.Tone.CAUTION : Page.Tone.GOOD,
        (over > 0
                ? "A link is over its capacity in " + Display.count(over) + " of "
                : "No link is over its capacity in ")
            + Display.count(answer.intact().size(), "period")
            + (answer.hasFailures() ? " with no failure." : "."));
    long failing = overloading(answer);
    if (failing > 0) {
      page.notice(
          Page.Tone.CAUTION,
          "Before anyone has reacted, a link is over its capacity in "
              + Display.count(failing)
              + " of "
              + Display.count(answer.scenarios().size() - 1, "failure scenario")
              + ".");
    }
    if (answer.outcome().status() != Status.OPTIMAL) {
      page.notice(
          Page.Tone.CAUTION,
          "Not every optimum was found; periods.csv has the status of each. The routing's own peaks are complete.");
    }
  }

  /** Returns what the status means, which is not that the replayed routing is optimal. */
  public static String meaning(ReplayAnswer answer) {
    long found = answer.periods().stream().filter(row -> row.status() == Status.OPTIMAL).count();
    return "(of the search for each period's own optimum: "
        + Display.count(found)
        + " of "
        + Display.count(answer.periods().size())
        + " proven)";
  }

  /** Returns the figures that an operator reads first. */
  public static List<Headline> headlines(ReplayAnswer answer) {
    List<Headline> headlines = new ArrayList<>(PeakSections.headlines(peaks(answer.intact())));
    double mean = answer.mean(Period::ratio);
    if (!Double.isNaN(mean)) {
      headlines.add(
          new Headline(
              "Ratio to the optimum",
              times(mean),
              "mean of each period's peak over its own optimum; "
                  + times(answer.highest(Period::ratio))
                  + " at worst"));
    }
    if (answer.hasFailures()) {
      int failures = answer.scenarios().size() - 1;
      List<List<Period>> each =
          IntStream.rangeClosed(1, failures).mapToObj(answer::inScenario).toList();
      Period worst = ReplayAnswer.worst(each.stream().map(ReplayAnswer::worst).toList());
      String of = "of " + Display.count(failures, "scenario") + ", in some period";
      headlines.add(
          new Headline(
              "Failure peak",
              Display.percent(worst.peakUtilization()),
              PeakSections.where(worst.busiestLink(), worst.time())
                  + ", without "
                  + Display.name(worst.scenario())));
      headlines.add(new Headline("Overloads", Display.count(overloading(answer)), of));
      headlines.add(new Headline("Cut-offs", Display.count(cuttingOff(answer)), of));
    }
    return headlines;
  }

  private static long overloading(ReplayAnswer answer) {
    return countFailures(answer, (row, intact) -> overloads(row));
  }

  /** Traffic that has no route to begin with is not a failure's doing. */
  private static long cuttingOff(ReplayAnswer answer) {
    return countFailures(answer, (row, intact) -> row.cutOffVolume() > intact.cutOffVolume());
  }

  /** Counts the failures with a row that passes a test, beside its period's row with no failure. */
  private static long countFailures(ReplayAnswer answer, BiPredicate<Period, Period> test) {
    List<Period> intact = answer.intact();
    return IntStream.range(1, answer.scenarios().size())
        .mapToObj(answer::inScenario)
        .filter(
            rows ->
                IntStream.range(0, rows.size())
                    .anyMatch(t -> test.test(rows.get(t), intact.get(t))))
        .count();
  }

  /** Returns a header and the worst periods or, with failures, the worst scenarios. */
  public static List<List<String>> worst(ReplayAnswer answer, int count) {
    Stream<Period> rows =
        answer.hasFailures()
            ? IntStream.range(1, answer.scenarios().size())
                .mapToObj(answer::inScenario)
                .map(ReplayAnswer::worst)
            : answer.intact().stream();
    return table(rows, answer.hasFailures(), count);
  }

  private static List<List<String>> table(Stream<Period> rows, boolean failures, int count) {
    List<String> header =
        List.of("Scenario", "Time", "Busiest link", "Peak", "Optimum", "Shortest paths", "Cut off");
    Stream<List<String>> cells =
        rows.sorted(Comparator.comparingDouble(row -> -row.peakUtilization()))
            .limit(count)
            .map(
                row ->
                    List.of(
                        Display.name(row.scenario()),
                        Display.name(row.time()),
                        Display.name(row.busiestLink()),
                        Display.percent(row.peakUtilization()),
                        Display.percent(optimum(row)),
                        Display.percent(row.baselinePeakUtilization()),
                        Display.number(row.cutOffVolume())));
    return Stream.concat(Stream.of(header), cells)
        .map(row -> failures ? row : row.subList(1, row.size() - 1))
        .toList();
  }

  private static void addTable(Page page, List<List<String>> rows, int textColumns) {
    page.table(rows.get(0), textColumns, rows.subList(1, rows.size()));
  }

  private static boolean overloads(Period row) {
    return Band.of(row.peakUtilization()) == Band.OVER;
  }

  /** A peak that a limit cut short is no optimum, so it is not shown as one. */
  private static double optimum(Period row) {
    return row.status() == Status.OPTIMAL ? row.optimum() : Double.NaN;
  }

  private static String times(double ratio) {
    return String.format(Locale.ROOT, "%.3f", ratio);
  }

  private static List<TrafficSeries.Period> peaks(List<Period> rows) {
    return rows.stream().map(Period::asPeak).toList();
  }
}
