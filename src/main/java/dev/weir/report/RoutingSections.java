package dev.weir.report;

import dev.weir.model.Routing;
import dev.weir.table.RoutingAnswer;
import dev.weir.table.RoutingAnswer.Load;
import dev.weir.table.RoutingAnswer.Rate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an engineer asks of a routing: where it is busy, what to upgrade, and who goes short. */
final class RoutingSections {
  private final RoutingAnswer answer;
  private final Service service;
  private final List<Load> busiestFirst;
  private final boolean balancing;

  RoutingSections(RoutingAnswer answer) {
    this.answer = answer;
    this.service = Service.of(answer.rates());
    this.busiestFirst = new ArrayList<>(answer.loads());
    this.balancing = answer.routing().objective() == Routing.Objective.UTILIZATION;
    busiestFirst.sort(Comparator.comparingDouble(link -> -utilization(link)));
  }

  String objectiveName() {
    String name =
        switch (answer.routing().objective()) {
          case FAIR -> "total utility";
          case THROUGHPUT -> "weighted throughput";
          case UTILIZATION -> "largest utilization";
        };
    return answer.routing().hasPower() ? name + ", less the cost of power," : name;
  }

  Map<String, String> headlines() {
    Map<String, String> values = new LinkedHashMap<>();
    if (service.wanted > 0 && Double.isFinite(service.wanted)) {
      values.put("Volume carried", Words.percent(service.carried / service.wanted));
    } else {
      values.put("Traffic carried", Words.number(service.carried));
    }
    double busiest = busiestFirst.isEmpty() ? 0 : Math.max(0, utilization(busiestFirst.get(0)));
    values.put("Busiest link", Words.percent(busiest));
    return values;
  }

  void addTo(Page page) {
    page.heading("The network");
    long[] spread = new long[Histogram.BINS];
    List<Load> up = busiestFirst.stream().filter(link -> link.capacity() > 0).toList();
    up.forEach(link -> spread[Histogram.binOf(link.utilization())]++);
    page.paragraph(
        Words.count(service.demands, "demand")
            + " on "
            + Words.count(busiestFirst.size(), "link")
            + ". Links that are full: "
            + Words.count(spread[10])
            + (spread[11] > 0 ? "; over capacity: " + Words.count(spread[11]) : "")
            + (up.size() < busiestFirst.size()
                ? "; down: " + Words.count(busiestFirst.size() - up.size())
                : "")
            + ".");
    if (answer.routing().hasPower()) {
      page.paragraph(
          "With power control, a link gets just the power that its load needs, so each link in use is full. The prices below tell them apart.");
    }
    List<Load> drawn = busiestFirst.stream().filter(NetworkMap::canDraw).toList();
    if (drawn.isEmpty()) {
      page.paragraph("There is no map, since no link names two different ends.");
    } else {
      page.figures(new NetworkMap(drawn, answer.nodes()));
    }
    Figure loads = new Histogram("Spread of utilization", "utilization, %", "links", spread, true);
    if (balancing || Arrays.stream(service.served).sum() == 0) {
      page.figures(loads);
    } else {
      page.figures(
          loads,
          new Histogram(
              "Spread of service", "volume carried, %", "demands", service.served, false));
    }
    addPrices(page, up);
    addDemands(page);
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
                        Words.name(link.link()),
                        Words.name(link.from()),
                        Words.name(link.to()),
                        Words.number(link.capacity()),
                        Words.number(link.load()),
                        Words.percent(link.utilization()),
                        Words.number(link.price(), 4)))
            .toList();
    if (rows.isEmpty()) {
      page.paragraph("No link has a price: more capacity would not improve the objective.");
      return;
    }
    page.paragraph(
        balancing
            ? "These links set the largest utilization. A price is what one more unit of load on the link would add to it."
            : "A price is what room for one more unit of traffic on the link would add to the objective.");
    page.table(List.of("Link", "From", "To", "Capacity", "Load", "Utilization", "Price"), 3, rows);
  }

  private void addDemands(Page page) {
    page.heading("The worst-served demands");
    long lacking = service.shortOfVolume.count();
    if (lacking > 0) {
      page.paragraph("Demands that get less than their volume: " + Words.count(lacking) + ".");
      addTable(page, service.shortOfVolume);
    }
    if (service.unlimited.count() > 0) {
      page.paragraph("Of the demands with no limit, these get the least.");
      addTable(page, service.unlimited);
    } else if (lacking == 0) {
      page.paragraph("Every demand gets its volume in full.");
    }
    if (balancing && service.costly.count() > 0) {
      page.paragraph("These add the most to the largest utilization, by rate × price.");
      addTable(page, service.costly);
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
        Words.name(demand.demand()),
        Words.name(demand.from()),
        Words.name(demand.to()),
        limited ? Words.number(demand.volume()) : "no limit",
        Words.number(demand.rate()),
        Words.percent(limited ? demand.rate() / demand.volume() : Double.NaN),
        Double.isNaN(demand.price()) ? "not routed" : Words.number(demand.price(), 4));
  }

  private static double utilization(Load link) {
    return link.capacity() > 0 && !Double.isNaN(link.utilization()) ? link.utilization() : -1;
  }
}
