package dev.weir.verify.series;

import dev.weir.Policy;
import dev.weir.ReplayResult.Period;
import dev.weir.Status;
import dev.weir.io.Workspace;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.read.ScenarioReader;
import dev.weir.io.read.SeriesResults;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.table.Outages;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.CheapestRoutes;
import dev.weir.verify.graph.Ecmp;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.graph.SegmentWalks;
import dev.weir.verify.routing.RoutingInputs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks a replay: each peak from the replayed result's shares, and each optimum against the bound
 * that its prices prove. The routings that reach those optima were not kept.
 */
public final class ReplayCheck {
  private final WrittenResult result;
  private final Faults faults;
  private final Routing routing;
  private final Series series;
  private final List<Scenario> scenarios;
  private final Map<List<String>, List<SeriesResults.Price>> prices;

  /** For each demand, its lists of segments; their shares need not add up to 1. */
  private final List<List<Policy>> installed;

  private ReplayCheck(WrittenResult result) {
    this.result = result;
    this.faults = result.faults();
    this.routing = Routing.utilization().withDown(result.options().texts("down"));
    Workspace workspace = result.workspace();
    this.series = NetworkReader.series(workspace, RoutingInputs.files(result), warning -> {});
    String fail = Objects.requireNonNullElse(result.path("fail"), result.options().text("fail"));
    Outages outages = Outages.of(series.input());
    this.scenarios =
        fail.isEmpty()
            ? outages.noFailure()
            : ScenarioReader.read(workspace, fail, outages, warning -> {});
    this.prices =
        SeriesResults.prices(workspace, result.folder()).stream()
            .collect(Collectors.groupingBy(row -> List.of(row.time(), row.scenario())));
    this.installed =
        InstalledLists.of(
            SeriesResults.installed(workspace, result.required("result")),
            series,
            RoutingInputs.graph(series.input(), routing, List.of()));
  }

  public static Verdict check(WrittenResult result) {
    return result.verdict(new ReplayCheck(result).findings());
  }

  private List<String> findings() {
    List<Period> rows = SeriesResults.periods(result.workspace(), result.folder());
    int count = scenarios.size();
    if (rows.size() != (long) series.periods() * count) {
      throw new InputException(
          "the table of periods has "
              + rows.size()
              + " rows, not "
              + (long) series.periods() * count);
    }
    for (int s = 0; s < count; s++) {
      int first = s;
      checkScenario(
          s,
          IntStream.range(0, series.periods()).mapToObj(t -> rows.get(t * count + first)).toList());
    }
    prices
        .keySet()
        .forEach(
            key ->
                faults.add(
                    Kind.PRICE,
                    "The prices name '%s', which the periods lack.",
                    String.join(" ", key).strip()));
    long proven = rows.stream().filter(row -> row.status() == Status.OPTIMAL).count();
    if (result.claims().is(Status.OPTIMAL)
        ? proven < rows.size()
        : !result.claims().is(Status.TIME_LIMIT) && !result.claims().is(Status.ITERATION_LIMIT)) {
      faults.add(
          Kind.SUMMARY,
          "The status is %s, with %s of %s optima proven.",
          result.claims().status(),
          proven,
          rows.size());
    }
    result.checkLimit();
    result.compare("periods", series.periods());
    result.compare("scenarios", count);
    result.compare("max_violation", 0, 0);
    result.requireBlank("bound", "gap");
    result.unchecked("that a routing reaches each optimum, since those routings were not kept");
    return List.of(
        Faults.words(
            "In each of the %s rows, the peak, the baseline and the traffic cut off are as written.",
            rows.size()),
        Faults.words(
            "In %s of them, the prices prove that no routing is below the optimum by more than the tolerance of %s.",
            proven, result.claims().tolerance()));
  }

  private void checkScenario(int number, List<Period> rows) {
    Scenario scenario = scenarios.get(number);
    Graph graph = RoutingInputs.graph(series.input(), routing, scenario.links());
    Traffic traffic = new Traffic(series, graph);
    SegmentWalks walks = new SegmentWalks(graph);
    BitSet cutOff = new BitSet();
    BitSet onEcmp = new BitSet();
    for (int d : traffic.demands()) {
      Demand demand = series.demands().get(d);
      Map<Integer, Double> fractions = follow(demand, installed.get(d), graph, walks);
      cutOff.set(d, Double.isInfinite(traffic.shortest(d)));
      onEcmp.set(d, fractions.isEmpty() && !cutOff.get(d));
      Policy plain = new Policy(demand.name(), demand.from(), demand.to(), 1, List.of(demand.to()));
      traffic.carry(d, onEcmp.get(d) ? follow(demand, List.of(plain), graph, walks) : fractions);
    }
    // With a link of length 0, ECMP depends on the order in which routers learn their routes.
    boolean defined = !Double.isNaN(Ecmp.peak(graph, new double[graph.links().size()]));
    String label = scenarios.size() > 1 ? scenario.name() : "";
    for (int t = 0; t < rows.size(); t++) {
      Period row = rows.get(t);
      double[] volumes = series.volumes(t);
      String name = (series.times().get(t) + " " + label).strip();
      if (!row.time().equals(series.times().get(t)) || !row.scenario().equals(label)) {
        faults.add(Kind.ROWS, "The row of '%s' is missing, or out of order.", name);
      }
      double strayed = onEcmp.stream().mapToDouble(d -> volumes[d]).sum();
      double lost = cutOff.stream().mapToDouble(d -> volumes[d]).sum();
      faults.compare("volume on ECMP in", name, row.ecmpVolume(), strayed, strayed);
      faults.compare("volume cut off in", name, row.cutOffVolume(), lost, lost);
      if (defined || strayed == 0) {
        traffic.checkPeak(row, volumes, name, faults);
      } else {
        result.unchecked("the peaks and loads where traffic follows ECMP over a link of length 0");
      }
      checkOptimum(row, name, bound(row, volumes, graph, traffic));
    }
    if (number == 0) {
      if (defined || onEcmp.stream().allMatch(d -> series.demands().get(d).volume() == 0)) {
        traffic.checkLoads(result);
      }
      checkSummary(rows, traffic);
    }
  }

  /** Returns a demand's part on each link, with its traffic shared among the lists that arrive. */
  private static Map<Integer, Double> follow(
      Demand demand, List<Policy> lists, Graph graph, SegmentWalks walks) {
    Map<Integer, Double> fractions = new TreeMap<>();
    double alive = 0;
    for (Policy list : lists) {
      SegmentWalks.Walk walk = walks.follow(graph.node(demand.from()), list.segments());
      if (walk != null && walk.end() == graph.node(demand.to()) && list.share() > 0) {
        alive += list.share();
        walk.fractions()
            .forEach((link, part) -> fractions.merge(link, list.share() * part, Double::sum));
      }
    }
    double total = alive;
    fractions.replaceAll((link, part) -> part / total);
    return fractions;
  }

  private double bound(Period row, double[] volumes, Graph graph, Traffic traffic) {
    double[] costs = new double[graph.links().size()];
    double worth = 0;
    for (SeriesResults.Price price :
        Objects.requireNonNullElse(
            prices.remove(List.of(row.time(), row.scenario())), List.<SeriesResults.Price>of())) {
      if (Traffic.isValid(price, graph, faults)) {
        costs[graph.link(price.link())] += price.price();
        worth += Traffic.worth(price, graph);
      }
    }
    if (worth == 0) {
      return 0;
    }
    CheapestRoutes routes = new CheapestRoutes(graph, costs);
    double paid = 0;
    for (int d : traffic.demands()) {
      double cheapest = volumes[d] > 0 ? routes.of(series.demands().get(d)) : 0;
      paid += Double.isFinite(cheapest) ? volumes[d] * cheapest : 0;
    }
    return paid / worth;
  }

  private void checkOptimum(Period row, String name, double bound) {
    double leeway = 10 * Faults.ROUNDING * bound;
    boolean unsolved = row.status() != Status.OPTIMAL && Double.isNaN(row.bound());
    if ((!unsolved && !(Math.abs(row.bound() - bound) <= leeway))
        || row.optimum() < bound - leeway) {
      String sentence =
          "In '%s', the prices prove a bound of %s, but the table has %s, and an optimum of %s.";
      faults.add(Kind.BOUND, sentence, name, bound, row.bound(), row.optimum());
    } else if (row.status() == Status.OPTIMAL
        && !(row.optimum() - bound <= result.claims().allowed() * row.optimum())) {
      String sentence = "In '%s', the optimum is written as %s, but the prices prove only %s.";
      faults.add(Kind.PROOF, sentence, name, row.optimum(), bound);
    }
  }

  /** The rows have been checked, so the summary is held against them. */
  private void checkSummary(List<Period> intact, Traffic traffic) {
    DoubleSummaryStatistics peaks =
        intact.stream().mapToDouble(Period::peakUtilization).summaryStatistics();
    double[] ratios =
        intact.stream()
            .filter(row -> row.status() == Status.OPTIMAL && row.optimum() > 0)
            .mapToDouble(row -> row.peakUtilization() / row.optimum())
            .toArray();
    result.checkObjective(peaks.getAverage(), peaks.getAverage());
    result.compare("mean_peak_utilization", peaks.getAverage());
    result.compare("worst_peak_utilization", peaks.getMax());
    result.compare("mean_ratio", Arrays.stream(ratios).average().orElse(Double.NaN));
    result.compare("worst_ratio", Arrays.stream(ratios).max().orElse(Double.NaN));
    result.compare(
        "baseline_peak_utilization",
        intact.stream().mapToDouble(Period::baselinePeakUtilization).average().orElseThrow());
    result.compare(
        "unknown_demands",
        (double)
            Arrays.stream(traffic.demands())
                .filter(d -> installed.get(d).isEmpty() && series.demands().get(d).volume() > 0)
                .count());
  }
}
