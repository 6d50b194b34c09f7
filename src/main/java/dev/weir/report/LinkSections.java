package dev.weir.report;

import dev.weir.report.figure.Band;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.NetworkMap;
import dev.weir.table.Node;
import dev.weir.table.answer.RoutingAnswer.Load;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** The links on a map and in a table. Of a series, each is shown in its own busiest period. */
final class LinkSections {
  private static final int BUSIEST = 10;
  private static final int BUSIEST_UNDER_ECMP = 5;

  private final boolean series;
  private final List<Load> busiestFirst;

  LinkSections(List<Load> loads, boolean series) {
    this.series = series;
    this.busiestFirst =
        loads.stream()
            .map(link -> series ? link.atPeak() : link)
            .sorted(Comparator.comparingDouble(link -> -utilization(link)))
            .toList();
  }

  List<Load> busiestFirst() {
    return busiestFirst;
  }

  /** Returns those of them that are up. */
  List<Load> up() {
    return busiestFirst.stream().filter(link -> link.capacity() > 0).toList();
  }

  /** Adds the map, after {@code finish} has added to it. */
  void addMap(Page page, List<Node> nodes, Consumer<NetworkMap> finish) {
    List<NetworkMap.Line> lines =
        busiestFirst.stream().map(LinkSections::line).filter(NetworkMap.Line::canBeDrawn).toList();
    if (lines.isEmpty()) {
      page.paragraph("There is no map, since no link names two different ends.");
      return;
    }
    NetworkMap map =
        new NetworkMap(
            series
                ? "Utilization of each link in its own busiest period"
                : "Utilization of the links",
            lines,
            nodes,
            Arrays.stream(Band.values()).map(Band::style).toList(),
            "Each half of a line is the link that leaves that end.");
    finish.accept(map);
    page.figures(map);
  }

  private static NetworkMap.Line line(Load link) {
    return NetworkMap.Line.of(
        link,
        Band.of(link).style(),
        () -> link.capacity() == 0 ? "down" : Display.percent(link.utilization()));
  }

  /** Lists the links that are busiest under the routing, and those that are under ECMP. */
  void addBusiest(Page page) {
    List<Load> up = up();
    Set<Load> shown = new LinkedHashSet<>();
    shown.addAll(highest(up, Load::utilization, BUSIEST));
    shown.addAll(highest(up, Load::baselineUtilization, BUSIEST_UNDER_ECMP));
    if (shown.isEmpty()) {
      return;
    }
    page.heading("The busiest links");
    page.paragraph(
        (series ? "Each link is shown in its own busiest period. " : "")
            + (Double.isNaN(up.get(0).baselineUtilization())
                ? "Shortest paths (ECMP) need every volume, every link's ends, and no link of length 0."
                : "The last columns are what shortest paths (ECMP) would put on each, of all the traffic offered. The links that are busiest under ECMP are listed too."));
    page.table(
        List.of(
            "Link",
            "From",
            "To",
            "Capacity",
            "Load",
            "Utilization",
            "ECMP load",
            "ECMP utilization"),
        3,
        shown.stream()
            .map(
                link ->
                    List.of(
                        Display.name(link.link()),
                        Display.name(link.from()),
                        Display.name(link.to()),
                        Display.number(link.capacity()),
                        Display.number(link.load()),
                        Display.percent(link.utilization()),
                        Display.number(link.baselineUtilization() * link.capacity()),
                        Display.percent(link.baselineUtilization())))
            .toList());
  }

  private static List<Load> highest(List<Load> links, ToDoubleFunction<Load> figure, int most) {
    return links.stream()
        .filter(link -> figure.applyAsDouble(link) > 0)
        .sorted(Comparator.comparingDouble(figure).reversed())
        .limit(most)
        .toList();
  }

  private static double utilization(Load link) {
    return link.capacity() > 0 && !Double.isNaN(link.utilization()) ? link.utilization() : -1;
  }
}
