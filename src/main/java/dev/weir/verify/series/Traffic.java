package dev.weir.verify.series;

import dev.weir.ReplayResult;
import dev.weir.io.read.SeriesResults;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.table.Series;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Ecmp;
import dev.weir.verify.graph.Graph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A series on a graph: what fixed fractions, and what ECMP, put on the links in each period. */
final class Traffic {
  private final Series series;
  private final Graph graph;

  /** The demands between two different nodes, by target. */
  private final int[] byTarget;

  private final Map<Integer, Ecmp> ecmp = new HashMap<>();

  /** Each demand's links, and its part on each; none where it is not carried. */
  private final int[][] links;

  private final double[][] parts;

  Traffic(Series series, Graph graph) {
    this.series = series;
    this.graph = graph;
    List<Demand> demands = series.demands();
    this.byTarget =
        IntStream.range(0, demands.size())
            .filter(d -> !demands.get(d).from().equals(demands.get(d).to()))
            .boxed()
            .sorted(Comparator.comparing(d -> demands.get(d).to()))
            .mapToInt(d -> d)
            .toArray();
    this.links = new int[demands.size()][0];
    this.parts = new double[demands.size()][0];
  }

  /** Returns the demands between two different nodes; those of one target follow each other. */
  int[] demands() {
    return byTarget;
  }

  /** Returns the length of a demand's shortest route, whatever its limits; infinite if none. */
  double shortest(int d) {
    Demand demand = series.demands().get(d);
    int from = graph.node(demand.from());
    int to = graph.node(demand.to());
    return from < 0 || to < 0
        ? Double.POSITIVE_INFINITY
        : ecmp.computeIfAbsent(to, target -> new Ecmp(graph, target)).distance(from);
  }

  /** Sets the part of a demand's traffic that crosses each link. */
  void carry(int d, Map<Integer, Double> fractions) {
    links[d] = fractions.keySet().stream().mapToInt(link -> link).toArray();
    parts[d] = Arrays.stream(links[d]).mapToDouble(fractions::get).toArray();
  }

  /** Returns the links' loads under some volumes. */
  double[] loads(double[] volumes) {
    double[] loads = new double[graph.links().size()];
    for (int d : byTarget) {
      for (int i = 0; i < links[d].length; i++) {
        loads[links[d][i]] += volumes[d] * parts[d][i];
      }
    }
    return loads;
  }

  /** Holds a period's written peak, busiest link and baseline against its volumes. */
  void checkPeak(ReplayResult.Period row, double[] volumes, String name, Faults faults) {
    double[] loads = loads(volumes);
    double peak = peak(loads);
    faults.compare("peak of the period", name, row.peakUtilization(), peak, peak);
    int busiest = graph.link(row.busiestLink());
    if (busiest < 0
        ? peak > 0 || !row.busiestLink().isEmpty()
        : utilization(busiest, loads[busiest]) < peak * (1 - Faults.ROUNDING)) {
      faults.add(Kind.TABLE, "In '%s', the busiest link is not '%s'.", name, row.busiestLink());
    }
    faults.compareFigure(
        "In '" + name + "', the", "baseline", row.baselinePeakUtilization(), baseline(volumes));
  }

  double peak(double[] loads) {
    return IntStream.range(0, loads.length)
        .mapToDouble(link -> utilization(link, loads[link]))
        .reduce(0, Math::max);
  }

  private double utilization(int link, double load) {
    return load == 0 ? 0 : load / graph.links().get(link).capacity();
  }

  private double baseline(double[] volumes) {
    for (int d : byTarget) {
      if (volumes[d] > 0 && Double.isFinite(shortest(d))) {
        Demand demand = series.demands().get(d);
        Objects.requireNonNull(ecmp.get(graph.node(demand.to())))
            .offer(graph.node(demand.from()), volumes[d]);
      }
    }
    double[] loads = new double[graph.links().size()];
    ecmp.values().forEach(own -> own.spread(loads));
    return Ecmp.peak(graph, loads);
  }

  /** Checks the table of loads: each link's mean and highest load. Returns its rows by link. */
  Map<String, RoutingAnswer.Load> checkLoads(WrittenResult result) {
    double[] mean = new double[graph.links().size()];
    double[] highest = new double[mean.length];
    for (double[] volumes : series.volumes()) {
      double[] loads = loads(volumes);
      Arrays.setAll(mean, link -> mean[link] + loads[link] / series.periods());
      Arrays.setAll(highest, link -> Math.max(highest[link], loads[link]));
    }
    Faults faults = result.faults();
    Map<String, RoutingAnswer.Load> rows = new HashMap<>();
    for (RoutingAnswer.Load row : SeriesResults.loads(result.workspace(), result.folder())) {
      int l = graph.link(row.link());
      Link link = l < 0 ? null : graph.links().get(l);
      if (rows.put(row.link(), row) != null
          || link == null
          || !List.of(link.from(), link.to()).equals(List.of(row.from(), row.to()))) {
        faults.add(
            Kind.ROWS,
            "The link '%s' of the loads is repeated, or is not the input's.",
            row.link());
        continue;
      }
      double usual = utilization(l, mean[l]);
      double most = utilization(l, highest[l]);
      faults.compare(
          "capacity of the link", row.link(), row.capacity(), link.capacity(), link.capacity());
      faults.compare("load of the link", row.link(), row.load(), mean[l], mean[l]);
      faults.compare("utilization of the link", row.link(), row.utilization(), usual, usual);
      faults.compare("peak of the link", row.link(), row.peakUtilization(), most, most);
    }
    if (rows.size() < mean.length) {
      faults.add(Kind.ROWS, "The table of loads has %s links, not %s.", rows.size(), mean.length);
    }
    return rows;
  }

  /** Returns whether a price is at least 0 and on a known link, and otherwise notes the fault. */
  static boolean isValid(SeriesResults.Price price, Graph graph, Faults faults) {
    boolean valid =
        graph.link(price.link()) >= 0 && price.price() >= 0 && Double.isFinite(price.price());
    if (!valid) {
      String sentence = "In '%s', the link '%s' is unknown, or cannot have a price of %s.";
      faults.add(Kind.PRICE, sentence, price.time(), price.link(), price.price());
    }
    return valid;
  }

  /** Returns what a price earns on all that its link may carry. */
  static double worth(SeriesResults.Price price, Graph graph) {
    return price.price() == 0 ? 0 : price.price() * graph.ceiling(graph.link(price.link()));
  }
}
