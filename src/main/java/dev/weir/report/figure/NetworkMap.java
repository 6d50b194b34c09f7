package dev.weir.report.figure;

import dev.weir.table.Node;
import dev.weir.table.answer.RoutingAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A network's links, each in the style of its kind. A link is drawn from the node that it leaves,
 * and only halfway if there is a link back, so that both directions show.
 */
public final class NetworkMap extends Figure {
  private static final int MAX_LINKS = 15_000;
  private static final int MAX_TOOLTIPS = 500;
  private static final int MAX_LABELS = 60;
  private static final int LABELS_IN_A_CROWD = 10;
  private static final int LONGEST_LABEL = 18;
  private static final double WIDTH = 1000;
  private static final double MAX_HEIGHT = 620;
  private static final double MAX_STRETCH = 1.4;
  private static final double MARGIN = 30;

  private final List<Line> links = new ArrayList<>();
  private final List<LineStyle> legend;
  private final String note;
  private final Set<List<String>> pairs = new HashSet<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final NodePositions at;
  private final boolean partial;
  private final double height;
  private String controls = "";

  /** A link, and what its tooltip says after its name and its ends. */
  public record Line(String name, String from, String to, LineStyle style, Supplier<String> state) {
    public static Line of(RoutingAnswer.Load link, LineStyle style, Supplier<String> state) {
      return new Line(link.link(), link.from(), link.to(), style, state);
    }

    public boolean canBeDrawn() {
      return !from.isEmpty() && !to.isEmpty() && !from.equals(to);
    }
  }

  /** Takes links that can be drawn, at least one, with those that matter most first. */
  public NetworkMap(
      String title, List<Line> ranked, List<Node> nodes, List<LineStyle> legend, String note) {
    super(title);
    this.legend = legend;
    this.note = note;
    // Of parallel links, the first stands for all.
    for (Line link : ranked) {
      if (links.size() < MAX_LINKS && pairs.add(List.of(link.from(), link.to()))) {
        links.add(link);
      }
    }
    partial = links.size() == MAX_LINKS && ranked.size() > MAX_LINKS;

    // In an order that does not depend on the ranks, so that the picture stays put between runs.
    List<Line> steady = new ArrayList<>(links);
    steady.sort(Comparator.comparing(Line::from).thenComparing(Line::to));
    int[] from = steady.stream().mapToInt(link -> add(link.from())).toArray();
    int[] to = steady.stream().mapToInt(link -> add(link.to())).toArray();
    double[] x = new double[numbers.size()];
    Arrays.fill(x, Double.NaN);
    double[] y = x.clone();
    for (Node node : nodes) {
      if (number(node.name()) >= 0) {
        x[number(node.name())] = node.x();
        y[number(node.name())] = node.y();
      }
    }
    at = new NodePositions(x, y, from, to);
    height = fit(x, y);
  }

  /** Returns a node's number, or −1 if it is not drawn. */
  public int number(String node) {
    return numbers.getOrDefault(node, -1);
  }

  /** Returns a drawn node's place in the picture. */
  public List<Long> position(int node) {
    return List.of(Math.round(at.x[node]), Math.round(at.y[node]));
  }

  /** Puts markup, whose text is escaped, above the picture. */
  public void setControls(String markup) {
    controls = markup;
  }

  @Override
  String body() {
    double pen = Math.max(0.45, Math.min(2, 24 / Math.sqrt(links.size())));
    StringBuilder svg = new StringBuilder(controls).append("<svg role='img' viewBox='0 0 1000 ");
    svg.append(round(height)).append("'><g class='links'>\n");
    // Those that matter most come last, and so lie on top.
    for (int rank = links.size() - 1; rank >= 0; rank--) {
      draw(links.get(rank), pen, rank < MAX_TOOLTIPS, svg);
    }
    svg.append("</g><g class='paths'></g>");
    drawNodes(pen, svg);
    svg.append("</svg><div class='legend'>");
    for (LineStyle style : legend) {
      if (links.stream().anyMatch(link -> link.style().label().equals(style.label()))) {
        svg.append("<span><i style='border-color:").append(style.colour());
        svg.append(style.dashed() ? ";border-top-style:dotted" : "");
        svg.append("'></i>").append(style.label()).append("</span>");
      }
    }
    svg.append("</div><div class='legend'>").append(note);
    svg.append(at.geographic ? "" : " The positions are laid out, not geographic.");
    svg.append(partial ? " Only the first " + Display.count(MAX_LINKS) + " links are drawn." : "");
    return svg.append("</div>").toString();
  }

  private void draw(Line link, double pen, boolean tooltip, StringBuilder svg) {
    int from = number(link.from());
    int to = number(link.to());
    double reach = pairs.contains(List.of(link.to(), link.from())) ? 0.5 : 1;
    svg.append("<path d='M").append(round(at.x[from])).append(' ').append(round(at.y[from]));
    svg.append('l').append(round(reach * (at.x[to] - at.x[from])));
    svg.append(' ').append(round(reach * (at.y[to] - at.y[from])));
    svg.append("' stroke='").append(link.style().colour());
    svg.append("' stroke-width='").append(round(pen * link.style().width()));
    svg.append(link.style().dashed() ? "' stroke-dasharray='3'" : "'");
    if (tooltip) {
      String ends = Display.name(link.from()) + " → " + Display.name(link.to());
      String text = Display.name(link.name()) + ": " + ends + ", " + link.state().get();
      svg.append("><title>").append(Display.escape(text)).append("</title></path>\n");
    } else {
      svg.append("/>\n");
    }
  }

  /** The ends of the first links are named first, and a name that would cover another is not. */
  private void drawNodes(double pen, StringBuilder svg) {
    if (numbers.size() <= MAX_LINKS / 4) {
      for (int node = 0; node < numbers.size(); node++) {
        svg.append("<circle cx='").append(round(at.x[node])).append("' cy='");
        svg.append(round(at.y[node])).append("' r='").append(round(2.2 * pen));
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
      double x = Math.max(half, Math.min(WIDTH - half, at.x[number(name)]));
      double y = at.y[number(name)];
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

  private int add(String node) {
    return numbers.computeIfAbsent(node, name -> numbers.size());
  }

  /** Returns a number to one decimal, at a fraction of the cost of printing a double. */
  private static String round(double value) {
    long tenths = Math.abs(Math.round(10 * value));
    return (value < 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
  }
}
