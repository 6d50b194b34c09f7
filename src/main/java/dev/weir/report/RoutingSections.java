package dev.weir.report;

import dev.weir.Status;
import dev.weir.model.RoutingFigures;
import dev.weir.report.figure.Band;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.Figure;
import dev.weir.report.figure.Histogram;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.RoutingAnswer.Load;
import dev.weir.table.answer.RoutingAnswer.Rate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** What an engineer asks of a routing: where it is busy, what to upgrade, and who goes short. */
final class RoutingSections {

  private final RoutingAnswer answer;
  private final DemandStatistics demands;
  private final LinkSections links;
  private final List<Load> busiestFirst;
  private final ObjectiveWording wording;

  RoutingSections(RoutingAnswer answer) {
    this.answer = answer;
    this.demands = DemandStatistics.of(answer.rates(), PathChooser.room(answer));
    this.links = new LinkSections(answer.loads(), answer.overTime() != null);
    this.busiestFirst = links.busiestFirst();
    this.wording =
        answer.overTime() == null
            ? ObjectiveWording.of(answer.routing())
            : ObjectiveWording.ofSeries(answer.routing().over());
  }

  String objectiveName() {
    return wording.name();
  }

  /** Returns what an optimal status alone would hide, or the empty text. */
  String shortfall() {
    Status status = answer.outcome().status();
    if (status != Status.OPTIMAL && status != Status.ROUNDED) {
      return "";
    }
    if (!busiestFirst.isEmpty() && Band.of(busiestFirst.get(0)) == Band.OVER) {
      // Few policies, or a rounding, may overload a link that another routing would not.
      boolean proven = answer.outcome().last().bound() * (1 - answer.routing().headroom()) > 1;
      return (proven ? "The traffic does not fit" : "The traffic does not fit this routing")
          + ": the busiest link is over its capacity"
          + (answer.overTime() == null ? "." : " in the worst period.");
    }
    double dropped = 1 - answer.figures().carried() / answer.figures().offered();
    return Double.isFinite(answer.figures().offered())
            && Band.of(1 - dropped) != Band.FULL
            && dropped > 0
        ? Display.percent(dropped) + " of the offered traffic is not carried."
        : "";
  }

  void addTo(Page page) {
    RoutingAnswer.OverTime overTime = answer.overTime();
    if (overTime != null) {
      PeakSections.addTo(page, overTime.periods());
    }
    addClasses(page);
    page.heading("The network");
    long[] spread = new long[Histogram.BINS];
    List<Load> up = links.up();
    up.forEach(link -> spread[Histogram.binOf(link.utilization())]++);
    page.paragraph(
        Display.count(demands.count, "demand")
            + " on "
            + Display.count(busiestFirst.size(), "link")
            + (overTime == null
                ? ". Links that are full: "
                : ". Links that are full in their busiest period: ")
            + Display.count(spread[10])
            + (spread[11] > 0 ? "; over capacity: " + Display.count(spread[11]) : "")
            + (up.size() < busiestFirst.size()
                ? "; down: " + Display.count(busiestFirst.size() - up.size())
                : "")
            + ".");
    if (answer.routing().headroom() > 0) {
      page.paragraph(
          Display.percent(answer.routing().headroom())
              + " of each capacity is headroom. The objective leaves it out; the utilizations shown are of the whole capacity.");
    }
    if (answer.routing().hasPower()) {
      page.paragraph(
          "With power control, a link gets just the power that its load needs, so each link in use is full. The prices below tell them apart.");
    }
    links.addMap(
        page,
        answer.nodes(),
        map -> PathChooser.addTo(map, answer, demands.notable(), demands.count));
    Figure loads = new Histogram("Spread of utilization", "utilization, %", "links", spread, true);
    if (answer.routing().objective().carriesAll() || Arrays.stream(demands.served).sum() == 0) {
      page.figures(loads);
    } else {
      page.figures(
          loads,
          new Histogram(
              "Spread of service", "volume carried, %", "demands", demands.served, false));
    }
    links.addBusiest(page);
    addPrices(page, up);
    addDemands(page);
  }

  private void addClasses(Page page) {
    List<RoutingFigures.ClassFigures> classes = answer.figures().classes();
    if (classes.isEmpty()) {
      return;
    }
    page.heading("The classes");
    page.paragraph(
        "Each bound is the most that its class could get while the classes above it keep theirs. The prices further down are those of the last class; prices.csv has every class's.");
    page.table(
        List.of(
            "Class", "Dearest link", "Offered", "Carried", "Stretch", "Objective", "Bound", "Gap"),
        2,
        classes.stream()
            .map(
                own ->
                    List.of(
                        Display.name(own.name()),
                        own.prices().entrySet().stream()
                            .max(Map.Entry.comparingByValue())
                            .map(link -> Display.name(link.getKey()))
                            .orElse("none"),
                        Double.isFinite(own.offered()) ? Display.number(own.offered()) : "no limit",
                        Display.number(own.carried()),
                        Display.number(own.stretch(), 4),
                        Display.number(own.objective()),
                        Display.number(own.bound()),
                        Display.number(own.gap(), 2)))
            .toList());
  }

  /** The price of a link that is down only keeps paths off it, so only live links are ranked. */
  private void addPrices(Page page, List<Load> up) {
    page.heading("Where more capacity is worth most");
    List<List<String>> rows =
        up.stream()
            .filter(link -> link.price() > 0)
            .sorted(Comparator.comparingDouble(link -> -link.price()))
            .limit(Ranking.SHOWN)
            .map(
                link ->
                    List.of(
                        Display.name(link.link()),
                        Display.name(link.from()),
                        Display.name(link.to()),
                        Display.number(link.capacity()),
                        Display.number(link.load()),
                        Display.percent(link.utilization()),
                        Display.number(link.price(), 4)))
            .toList();
    if (rows.isEmpty()) {
      page.paragraph(
          "No link has a price: more capacity would improve the objective by no more than the gap.");
      return;
    }
    page.paragraph(
        answer.outcome().status() == Status.INFEASIBLE
            ? "These links keep the traffic from fitting; their prices are the proof."
            : wording.price());
    page.table(List.of("Link", "From", "To", "Capacity", "Load", "Utilization", "Price"), 3, rows);
  }

  private void addDemands(Page page) {
    page.heading("The worst-served demands");
    long lacking = demands.shortOfVolume.count();
    if (lacking > 0) {
      page.paragraph("Demands that get less than their volume: " + Display.count(lacking) + ".");
      addTable(page, demands.shortOfVolume);
    }
    if (demands.unlimited.count() > 0) {
      page.paragraph("Of the demands with no limit, these get the least.");
      addTable(page, demands.unlimited);
    } else if (lacking == 0) {
      page.paragraph("Every demand gets its volume in full.");
    }
    if (answer.routing().objective().carriesAll() && lacking == 0 && demands.costly.count() > 0) {
      page.paragraph("These add the most to the " + wording.name() + ", by rate × price.");
      addTable(page, demands.costly);
    }
  }

  private static void addTable(Page page, Ranking<Rate> demands) {
    page.table(
        List.of("Demand", "From", "To", "Volume", "Rate", "Carried", "Price"),
        3,
        demands.top().map(RoutingSections::cells).toList());
  }

  private static List<String> cells(Rate demand) {
    boolean limited = Double.isFinite(demand.volume());
    return List.of(
        Display.name(demand.demand()),
        Display.name(demand.from()),
        Display.name(demand.to()),
        limited ? Display.number(demand.volume()) : "no limit",
        Display.number(demand.rate()),
        Display.percent(limited ? demand.rate() / demand.volume() : Double.NaN),
        Double.isNaN(demand.price()) ? "not routed" : Display.number(demand.price(), 4));
  }
}
