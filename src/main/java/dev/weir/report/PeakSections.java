package dev.weir.report;

import dev.weir.TrafficSeries;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineChart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What an operator asks of a routing for a series: when it peaks, and on which links. */
final class PeakSections {
  private static final int WORST_PERIODS = 10;

  private PeakSections() {}

  /** Returns the mean and the worst of the periods' peaks, each beside that of shortest paths. */
  static List<Headline> headlines(List<TrafficSeries.Period> periods) {
    TrafficSeries.Period worst = worstFirst(periods).get(0);
    double[] plain = column(periods, TrafficSeries.Period::baselinePeakUtilization);
    double mean =
        Arrays.stream(column(periods, TrafficSeries.Period::peakUtilization))
            .average()
            .orElseThrow();
    return List.of(
        new Headline(
            "Mean peak",
            Display.percent(mean),
            "over "
                + Display.count(periods.size(), "period")
                + Headline.baseline(Arrays.stream(plain).average().orElseThrow())),
        new Headline(
            "Worst peak",
            Display.percent(worst.peakUtilization()),
            where(worst.busiestLink(), worst.time())
                + Headline.baseline(Arrays.stream(plain).max().orElseThrow())));
  }

  static String where(String link, String time) {
    return (link.isEmpty() ? "" : Display.name(link) + " ") + "at " + Display.name(time);
  }

  /** Returns the chart of the routing's and ECMP's peaks, to which more lines may be added. */
  static LineChart chart(List<TrafficSeries.Period> periods) {
    return new LineChart("The busiest link in each period", "period", "utilization, %")
        .named(periods.stream().map(period -> Display.name(period.time())).toList())
        .line(
            "this routing",
            numbers(periods),
            percents(periods, TrafficSeries.Period::peakUtilization))
        .line(
            "shortest paths (ECMP)",
            numbers(periods),
            percents(periods, TrafficSeries.Period::baselinePeakUtilization));
  }

  static void addTo(Page page, List<TrafficSeries.Period> periods) {
    page.heading("The peak over time").figures(chart(periods));
    page.paragraph(
        "For each period's own optimum, and for other days, replay this result: weir replay RESULT --demands SERIES --out DIR.");
    page.heading("The worst periods");
    page.table(
        List.of("Time", "Busiest link", "Peak", "Shortest paths"),
        2,
        worstFirst(periods).stream()
            .limit(WORST_PERIODS)
            .map(
                row ->
                    List.of(
                        Display.name(row.time()),
                        Display.name(row.busiestLink()),
                        Display.percent(row.peakUtilization()),
                        Display.percent(row.baselinePeakUtilization())))
            .toList());
    addPeakLinks(page, periods);
  }

  /** Lists the links that are the busiest in some period. */
  static void addPeakLinks(Page page, List<TrafficSeries.Period> periods) {
    Map<String, List<TrafficSeries.Period>> byLink = new LinkedHashMap<>();
    worstFirst(periods).stream()
        .filter(row -> !row.busiestLink().isEmpty())
        .forEach(
            row -> byLink.computeIfAbsent(row.busiestLink(), link -> new ArrayList<>()).add(row));
    page.heading("The links that make the peaks");
    page.table(
        List.of("Link", "Its worst period", "Peak then", "Periods in which it is the busiest"),
        2,
        byLink.values().stream()
            .limit(Ranking.SHOWN)
            .map(
                own ->
                    List.of(
                        Display.name(own.get(0).busiestLink()),
                        Display.name(own.get(0).time()),
                        Display.percent(own.get(0).peakUtilization()),
                        Display.count(own.size())))
            .toList());
  }

  private static List<TrafficSeries.Period> worstFirst(List<TrafficSeries.Period> periods) {
    return periods.stream()
        .sorted(Comparator.comparingDouble(row -> -row.peakUtilization()))
        .toList();
  }

  /** Returns 0, 1, 2 and so on, one for each period. */
  static double[] numbers(List<?> periods) {
    return IntStream.range(0, periods.size()).asDoubleStream().toArray();
  }

  static <T> double[] percents(List<T> periods, ToDoubleFunction<T> figure) {
    return column(periods, row -> 100 * figure.applyAsDouble(row));
  }

  private static <T> double[] column(List<T> periods, ToDoubleFunction<T> figure) {
    return periods.stream().mapToDouble(figure).toArray();
  }
}
