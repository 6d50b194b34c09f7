package dev.weir.report;

import dev.weir.Policy;
import dev.weir.Progress;
import dev.weir.model.Routing;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineChart;
import dev.weir.table.Located;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.Steering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** What an operator asks of segment policies: how many, what they buy, and what more would. */
final class PolicySections {
  private static final int LISTED = 30;

  private final RoutingAnswer answer;
  private final Steering steering;

  /**
   * The objective leaves the headroom out, and this turns it into a share of the whole capacity.
   */
  private final double usable;

  PolicySections(RoutingAnswer answer, Steering steering) {
    this.answer = answer;
    this.steering = steering;
    this.usable = 1 - answer.routing().headroom();
  }

  /** Returns how many demands are steered, and the peak beside the optimum and the IGP's. */
  List<Headline> headlines() {
    Progress last = answer.outcome().last();
    return List.of(
        new Headline(
            "Policies",
            Display.count(steering.steered()),
            "steered demands; all others follow the IGP"),
        new Headline(
            "Peak",
            Display.percent(usable * last.objective()),
            (answer.overTime() == null
                    ? ""
                    : answer.routing().over() == Routing.Over.WORST
                        ? "in the worst period; "
                        : "mean over the periods; ")
                + "the optimum is at least "
                + Display.percent(usable * last.bound())
                + ", and the IGP alone gives "
                + Display.percent(answer.figures().baselinePeakUtilization())));
  }

  void addTo(Page page) {
    page.heading("How many policies");
    addCurve(page);
    if (!steering.policies().isEmpty()) {
      page.heading("The policies");
      addPolicies(page);
    }
  }

  private void addCurve(Page page) {
    SortedMap<Integer, Double> peaks = steering.peakByCount();
    double objective = answer.outcome().last().objective();
    double bound = answer.outcome().last().bound();
    page.paragraph(
        "Each point is the best routing that the search found with so many policies. Only the bound is proven: no routing, with any number of them, has a lower peak."
            + (peaks.firstKey() > 0
                ? " The IGP's paths break the limits of "
                    + Display.count(peaks.firstKey(), "demand")
                    + ", so there can be no fewer."
                : ""));
    if (peaks.size() > 1) {
      double[] ends = {peaks.firstKey(), peaks.lastKey()};
      page.figures(
          new LineChart("Peak against the number of policies", "policies", "peak utilization, %")
              .line(
                  "policies",
                  peaks.keySet().stream().mapToDouble(count -> count).toArray(),
                  peaks.values().stream().mapToDouble(peak -> 100 * usable * peak).toArray())
              .dashed("bound", ends, new double[] {100 * usable * bound, 100 * usable * bound}));
    }
    List<List<String>> rows = new ArrayList<>();
    peaks.forEach(
        (count, peak) ->
            rows.add(
                List.of(
                    Display.count(count)
                        + (count == steering.steered() && Math.abs(peak - objective) <= 1e-9 * peak
                            ? " (this result)"
                            : ""),
                    Display.percent(usable * peak),
                    Display.percent(peak > bound ? peak / bound - 1 : 0))));
    page.table(List.of("Policies", "Peak", "Above the bound"), 1, rows);
  }

  private void addPolicies(Page page) {
    List<RoutingAnswer.Rate> steered = largestFirst(answer);
    Map<String, List<Policy>> lists = steering.byDemand();
    page.paragraph(
        (steered.size() > LISTED
                ? "These are the "
                    + LISTED
                    + " largest steered demands; the table of policies has all. "
                : "")
            + "A node means \"go there by shortest paths\", and link:NAME \"cross this link\". Choose a demand to see its policy on the map.");
    List<List<String>> rows = new ArrayList<>();
    for (RoutingAnswer.Rate demand : steered.subList(0, Math.min(LISTED, steered.size()))) {
      for (Policy row : lists.getOrDefault(demand.demand(), List.of())) {
        rows.add(
            List.of(
                Display.name(row.demand()),
                Display.name(row.from()),
                segments(row),
                Display.percent(row.share()),
                Display.number(row.share() * demand.rate())));
      }
    }
    page.table(List.of("Demand", "From", "Segments", "Share", "Rate"), 3, rows);
  }

  /** Returns the demands that have a policy. */
  static List<RoutingAnswer.Rate> largestFirst(RoutingAnswer answer) {
    Set<String> names = answer.policies().stream().map(Policy::demand).collect(Collectors.toSet());
    return Located.inOrder(
            answer
                .rates()
                .<Located<RoutingAnswer.Rate>>mapParts(
                    (index, part, out) ->
                        part.forEach(
                            row -> {
                              if (names.contains(row.value().demand())) {
                                out.accept(row);
                              }
                            })))
        .stream()
        .sorted(Comparator.comparingDouble(row -> -row.rate()))
        .toList();
  }

  static String segments(Policy row) {
    return row.segments().stream().map(Display::name).collect(Collectors.joining(" → "));
  }
}
