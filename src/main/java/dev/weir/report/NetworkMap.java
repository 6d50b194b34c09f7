package dev.weir.report;

import dev.weir.table.Node;
import dev.weir.table.RoutingAnswer.Load;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The links, coloured by utilization. Each is drawn from the node that it leaves, and only halfway
 * if there is a link back, so that both directions show.
 */
final class NetworkMap extends Figure {
  private static final int MAX_LINKS = 15_000;
  private static final int MAX_TOOLTIPS = 500;
  private static final int MAX_LABELS = 60;
  private static final int LABELS_IN_A_CROWD = 10;
  private static final int LONGEST_LABEL = 18;
  private static final double WIDTH = 1000;
  private static final double MAX_HEIGHT = 620;
  private static final double MAX_STRETCH = 1.4;
  private static final double MARGIN = 30;

  private final List<Load> links;
  private final Set<List<String>> pairs = new HashSet<>();
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final NodePositions layout;
  private final boolean partial;
  private final double height;

  /** Takes links that {@link #canDraw}, at least one, with the busiest first. */
  NetworkMap(List<Load> busiestFirst, List<Node> nodes) {
    super("Utilization of the links");
    // Of parallel links, the busiest stands for all.
    links = new ArrayList<>();
    for (int at = 0; at < busiestFirst.size() && links.size() < MAX_LINKS; at++) {
      Load link = busiestFirst.get(at);
      if (pairs.add(List.of(link.from(), link.to()))) {
        links.add(link);
      }
    }
    partial = links.size() == MAX_LINKS && busiestFirst.size() > MAX_LINKS;
    // In an order that does not depend on the loads, so that the picture stays put between runs.
    List<Load> steady = new ArrayList<>(links);
    steady.sort(Comparator.comparing(Load::from).thenComparing(Load::to));
    int[] from = steady.stream().mapToInt(link -> number(link.from())).toArray();
    int[] to = steady.stream().mapToInt(link -> number(link.to())).toArray();
    double[] x = new double[numbers.size()];
    Arrays.fill(x, Double.NaN);
    double[] y = x.clone();
    for (Node node : nodes) {
      if (numbers.containsKey(node.name())) {
        x[number(node.name())] = node.x();
        y[number(node.name())] = node.y();
      }
    }
    layout = new NodePositions(x, y, from, to);
    height = fit(x, y);
  }

  static boolean canDraw(Load link) {
    return !link.from().isEmpty() && !link.to().isEmpty() && !link.from().equals(link.to());
  }

  @Override
  String body() {
    double pen = Math.max(0.45, Math.min(2, 24 / Math.sqrt(links.size())));
    StringBuilder svg = new StringBuilder("<svg role='img' viewBox='0 0 1000 ");
    svg.append(round(height)).append("'>\n");
    // The busiest come last, and so lie on top.
    for (int rank = links.size() - 1; rank >= 0; rank--) {
      draw(links.get(rank), pen, rank < MAX_TOOLTIPS, svg);
    }
    drawNodes(pen, svg);
    svg.append("</svg><div class='legend'>");
    for (Band band : links.stream().map(Band::of).distinct().sorted().toList()) {
      svg.append("<span><i style='border-color:").append(band.colour());
      svg.append(band == Band.DOWN ? ";border-top-style:dotted" : "");
      svg.append("'></i>").append(band.label()).append("</span>");
    }
    svg.append("</div><div class='legend'>Each half of a line is the link that leaves that end.");
    svg.append(layout.geographic ? "" : " The positions are laid out, not geographic.");
    svg.append(
        partial ? " Only the " + Display.count(MAX_LINKS) + " busiest links are drawn." : "");
    return svg.append("</div>").toString();
  }

  private void draw(Load link, double pen, boolean tooltip, StringBuilder svg) {
    int from = number(link.from());
    int to = number(link.to());
    double reach = pairs.contains(List.of(link.to(), link.from())) ? 0.5 : 1;
    Band band = Band.of(link);
    svg.append("<path d='M")
        .append(round(layout.x[from]))
        .append(' ')
        .append(round(layout.y[from]));
    svg.append('l').append(round(reach * (layout.x[to] - layout.x[from])));
    svg.append(' ').append(round(reach * (layout.y[to] - layout.y[from])));
    svg.append("' stroke='").append(band.colour());
    svg.append("' stroke-width='").append(round(pen * band.width()));
    svg.append(band == Band.DOWN ? "' stroke-dasharray='3'" : "'");
    if (tooltip) {
      String ends = Display.name(link.from()) + " → " + Display.name(link.to());
      String state = band == Band.DOWN ? "down" : Display.percent(link.utilization());
      svg.append("><title>")
          .append(Display.escape(Display.name(link.link()) + ": " + ends + ", " + state));
      svg.append("</title></path>\n");
    } else {
      svg.append("/>\n");
    }
  }

  /** The ends of the busiest links are named first, and a name that would cover another is not. */
  private void drawNodes(double pen, StringBuilder svg) {
    if (numbers.size() <= MAX_LINKS / 4) {
      for (int node = 0; node < numbers.size(); node++) {
        svg.append("<circle cx='").append(round(layout.x[node])).append("' cy='");
        svg.append(round(layout.y[node])).append("' r='").append(round(2.2 * pen));
        svg.append("' stroke-width='").append(round(0.7 * pen)).append("'/>\n");
      }
    }
    List<String> names =
        links.stream()
            .flatMap(link -> Stream.of(link.from(), link.to()))
            .distinct()
            .limit(numbers.size() <= MAX_LABELS ? MAX_LABELS : LABELS_IN_A_CROWD)
            .toList();
    List<Label> placed = new ArrayList<>();
    for (String name : names) {
      String text = Display.shortened(name, LONGEST_LABEL);
      double half = 3.6 * text.length() + 2;
      double x = Math.max(half, Math.min(WIDTH - half, layout.x[number(name)]));
      double y = layout.y[number(name)];
      Stream.of(new Label(x, y - 9, half), new Label(x, y + 17, half))
          .filter(label -> placed.stream().noneMatch(label::covers))
          .findFirst()
          .ifPresent(
              label -> {
                placed.add(label);
                svg.append("<text text-anchor='middle' x='").append(round(label.x()));
                svg.append("' y='").append(round(label.y())).append("'>");
                svg.append(Display.escape(text)).append("</text>\n");
              });
    }
  }

  private record Label(double x, double y, double halfWidth) {
    boolean covers(Label other) {
      return Math.abs(x - other.x) < halfWidth + other.halfWidth && Math.abs(y - other.y) < 13;
    }
  }

  /** Moves positions into the picture, and returns its height. A tall one is widened a little. */
  private double fit(double[] x, double[] y) {
    double left = Arrays.stream(x).min().orElse(0);
    double top = Arrays.stream(y).max().orElse(0);
    double wide = Arrays.stream(x).max().orElse(0) - left;
    double high = top - Arrays.stream(y).min().orElse(0);
    double widest = (WIDTH - 2 * MARGIN) / wide;
    double down = Math.min(widest, (MAX_HEIGHT - 2 * MARGIN) / high);
    double across = Math.min(widest, MAX_STRETCH * down);
    Arrays.setAll(x, node -> (WIDTH - across * wide) / 2 + across * (x[node] - left));
    Arrays.setAll(y, node -> MARGIN + down * (top - y[node]));
    return down * high + 2 * MARGIN;
  }

  private int number(String node) {
    return numbers.computeIfAbsent(node, name -> numbers.size());
  }

  private static double round(double value) {
    return Math.round(10 * value) / 10.0;
  }
}
