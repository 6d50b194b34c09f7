package dev.weir.verify.series;

import dev.weir.BoundKind;
import dev.weir.ReplayResult;
import dev.weir.Status;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.read.ResultReader;
import dev.weir.io.read.SeriesResults;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.table.Located;
import dev.weir.table.Series;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.CheapestRoutes;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.routing.PolicyCheck;
import dev.weir.verify.routing.RoutingInputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks one routing for a series: its routes, its peak in each period, and the bound. Under any
 * routing, Σ price · load is at least what the demands pay on their cheapest routes, and in each
 * period at most the peak times Σ price · capacity.
 */
public final class SeriesCheck {
  private final WrittenResult result;
  private final Faults faults;
  private final Routing routing;
  private final boolean worst;
  private final Series series;
  private final Graph graph;
  private final Traffic traffic;
  private final @Nullable PolicyCheck policies;

  /** The prices, with their links and periods by number. */
  private final List<Price> prices = new ArrayList<>();

  private final Map<String, List<Flow>> flows = new HashMap<>();
  private final Map<String, RoutingAnswer.Rate> rates = new HashMap<>();
  private final Sums sums = new Sums();

  private record Price(int period, int link, double value) {}

  private static final class Sums {
    private double offered;
    private double carried;
    private double length;
    private double shortest;
    private double paid;
    private long split;
    private long unrouted;
    private long lists;
  }

  private SeriesCheck(WrittenResult result) {
    this.result = result;
    this.faults = result.faults();
    this.routing = RoutingInputs.routing(result);
    this.worst = result.options().text("over").equals("worst");
    this.series =
        NetworkReader.series(result.workspace(), RoutingInputs.files(result), warning -> {});
    this.graph = RoutingInputs.graph(series.input(), routing, List.of());
    this.traffic = new Traffic(series, graph);
    this.policies = PolicyCheck.of(result, graph, routing);
  }

  public static Verdict check(WrittenResult result) {
    return result.verdict(new SeriesCheck(result).findings());
  }

  private List<String> findings() {
    if (routing.objective() != Routing.Objective.UTILIZATION
        || result.claims().is(Status.INFEASIBLE)
        || result.claims().is(Status.UNBOUNDED)) {
      faults.add(Kind.SUMMARY, "A series has the objective utilization, and always has an answer.");
    }
    double worth = readPrices();
    readDemands();
    if (faults.has(Kind.PRICE) || faults.has(Kind.ROWS)) {
      return List.of();
    }
    Arrays.stream(traffic.demands()).forEach(this::checkDemand);
    flows
        .keySet()
        .forEach(
            name ->
                faults.add(
                    Kind.ROWS,
                    "The flows carry '%s', which is no demand between two nodes.",
                    name));
    double objective = checkPeriods() / (1 - routing.headroom());
    checkLinkPrices(traffic.checkLoads(result));

    result.compare("traffic.offered", sums.offered);
    result.compare("traffic.carried", sums.carried);
    result.compare("stretch", sums.length / sums.shortest);
    result.compare("split_demands", (double) sums.split);
    result.compare("unrouted_demands", (double) sums.unrouted);
    result.compare("max_violation", 0, Faults.ROUNDING);
    result.compareText("bound_kind", BoundKind.ALL_ROUTES.toString());
    result.checkLimit();
    double bound = worth > 0 ? sums.paid / worth : 0;
    boolean rounds = policies != null || routing.maxPaths() + routing.splitUnits() > 0;
    List<String> findings = new ArrayList<>();
    findings.add(
        policies != null
            ? policies.checkTable(result, sums.lists)
            : Faults.words(
                "The flows of %s demands keep to their routes, and their shares add up to 1.",
                series.demands().size()));
    if (sums.unrouted > 0) {
      findings.add("Demands that have no route, and so get nothing: " + sums.unrouted + ".");
    }
    findings.add(
        Faults.words(
            "The peak and the baseline of each of the %s periods are as written.",
            series.periods()));
    // The bound is rounded on the scale of the peak, even where an early stop leaves it at 0.
    findings.add(
        result.checkProof(new Proof(1, objective, bound, objective, objective, objective), rounds));
    return findings;
  }

  /** Returns the least w such that Σ price · load ≤ w · the objective, under every routing. */
  private double readPrices() {
    Map<String, Integer> periods = new HashMap<>();
    series.times().forEach(time -> periods.put(time, periods.size()));
    double[] worth = new double[series.periods()];
    for (SeriesResults.Price row : SeriesResults.prices(result.workspace(), result.folder())) {
      Integer period = periods.get(row.time());
      if (period == null) {
        faults.add(
            Kind.PRICE, "The prices name the time '%s', which the series lacks.", row.time());
      } else if (Traffic.isValid(row, graph, faults)) {
        prices.add(new Price(period, graph.link(row.link()), row.price()));
        worth[period] += Traffic.worth(row, graph);
      }
    }
    return worst
        ? Arrays.stream(worth).sum()
        : worth.length * Arrays.stream(worth).max().orElseThrow();
  }

  private void readDemands() {
    List<RoutingAnswer.Rate> written =
        Located.inOrder(ResultReader.rates(result.workspace(), result.folder()).parts());
    written.forEach(row -> rates.put(row.demand(), row));
    if (written.size() != series.demands().size()) {
      faults.add(
          Kind.ROWS,
          "The table of rates has %s demands, not %s.",
          written.size(),
          series.demands().size());
    }
    for (Demand demand : series.demands()) {
      RoutingAnswer.Rate row = rates.get(demand.name());
      if (row == null || !row.from().equals(demand.from()) || !row.to().equals(demand.to())) {
        faults.add(
            Kind.ROWS,
            "The demand '%s' is missing from the rates, or has other ends.",
            demand.name());
      } else {
        faults.compare(
            "volume of the demand", demand.name(), row.volume(), demand.volume(), demand.volume());
      }
    }
    if (policies == null) {
      Located.inOrder(ResultReader.flows(result.workspace(), result.folder()).parts())
          .forEach(
              flow -> flows.computeIfAbsent(flow.demand(), name -> new ArrayList<>()).add(flow));
    }
  }

  private void checkDemand(int d) {
    Demand demand = series.demands().get(d);
    double mean = demand.volume();
    double[] volumes =
        series.volumes().stream().mapToDouble(period -> mean > 0 ? period[d] : 1).toArray();
    double[] costs = new double[graph.links().size()];
    prices.forEach(price -> costs[price.link] += price.value * volumes[price.period]);
    double cheapest = new CheapestRoutes(graph, costs).of(demand);
    boolean routed = Double.isFinite(cheapest);
    RoutingAnswer.Rate row = Objects.requireNonNull(rates.get(demand.name()));
    faults.compare("rate of the demand", demand.name(), row.rate(), routed ? mean : 0, mean);
    sums.offered += mean;
    if (!routed) {
      sums.unrouted += mean > 0 ? 1 : 0;
      return;
    }
    double unit = mean > 0 ? cheapest / mean : cheapest;
    faults.compare("price of the demand", demand.name(), row.price(), unit, unit);
    Map<Integer, Double> fractions =
        policies == null ? checkFlows(demand) : checkPolicy(demand, policies);
    traffic.carry(d, fractions);
    fractions.forEach(
        (link, part) -> sums.length += mean * part * graph.links().get(link).weight());
    sums.paid += mean > 0 ? cheapest : 0;
    sums.carried += mean;
    sums.shortest += mean * traffic.shortest(d);
  }

  private Map<Integer, Double> checkPolicy(Demand demand, PolicyCheck check) {
    sums.lists += check.lists(demand);
    sums.split += check.lists(demand) > 1 ? 1 : 0;
    return demand.volume() > 0 || check.lists(demand) > 0
        ? check.fractions(demand, faults)
        : Map.of();
  }

  /** Returns the part of the demand's traffic on each link. */
  private Map<Integer, Double> checkFlows(Demand demand) {
    Map<Integer, Double> fractions = new TreeMap<>();
    double total = 0;
    int used = 0;
    for (Flow flow : Objects.requireNonNullElse(flows.remove(demand.name()), List.<Flow>of())) {
      int[] path = graph.path(flow.links());
      Optional<String> breach =
          graph.bottleneck(path) > 0
              ? graph.breach(demand, path)
              : Optional.of("crosses a link that is down or unknown");
      if (breach.isPresent() || !(flow.share() >= 0)) {
        faults.add(
            Kind.ROUTE,
            "The path '%s' %s.",
            flow.path(),
            breach.orElse("has no share of at least 0"));
        continue;
      }
      Arrays.stream(path).forEach(link -> fractions.merge(link, flow.share(), Double::sum));
      total += flow.share();
      used += flow.share() > 0 ? 1 : 0;
      double length = graph.length(path);
      faults.compare(
          "rate of the path",
          flow.path(),
          flow.rate(),
          flow.share() * demand.volume(),
          demand.volume());
      faults.compare("length of the path", flow.path(), flow.length(), length, length);
      double units = flow.share() * routing.splitUnits();
      if (Math.abs(units - Math.rint(units)) > Faults.ROUNDING * routing.splitUnits()) {
        String sentence = "The path '%s' has a share of %s, which is no multiple of 1/%s.";
        faults.add(Kind.SPLIT, sentence, flow.path(), flow.share(), routing.splitUnits());
      }
    }
    if (!(Math.abs(total - 1) <= Faults.ROUNDING)) {
      faults.add(
          Kind.VOLUME, "The shares of '%s' add up to %s, and not to 1.", demand.name(), total);
    }
    if (routing.maxPaths() > 0 && used > routing.maxPaths()) {
      faults.add(
          Kind.SPLIT,
          "The demand '%s' uses %s paths, and may use %s.",
          demand.name(),
          used,
          routing.maxPaths());
    }
    sums.split += used > 1 ? 1 : 0;
    return fractions;
  }

  /** Returns the mean or the worst of the peaks, as was asked. */
  private double checkPeriods() {
    List<ReplayResult.Period> rows = SeriesResults.periods(result.workspace(), result.folder());
    if (!rows.stream().map(ReplayResult.Period::time).toList().equals(series.times())) {
      throw new InputException("the table of periods does not list the series' times in order");
    }
    double[] peaks = new double[rows.size()];
    for (int t = 0; t < peaks.length; t++) {
      traffic.checkPeak(rows.get(t), series.volumes(t), rows.get(t).time(), faults);
      peaks[t] = traffic.peak(traffic.loads(series.volumes(t)));
    }
    double[] plain =
        rows.stream().mapToDouble(ReplayResult.Period::baselinePeakUtilization).toArray();
    result.compare("periods", peaks.length);
    result.compare("mean_peak_utilization", over(false, peaks));
    result.compare("worst_peak_utilization", over(true, peaks));
    result.compare("baseline_peak_utilization", over(worst, plain));
    return over(worst, peaks);
  }

  private static double over(boolean worst, double[] peaks) {
    return (worst ? Arrays.stream(peaks).max() : Arrays.stream(peaks).average()).orElseThrow();
  }

  private void checkLinkPrices(Map<String, RoutingAnswer.Load> loads) {
    double[] totals = new double[graph.links().size()];
    prices.forEach(price -> totals[price.link] += price.value);
    for (int l = 0; l < totals.length; l++) {
      RoutingAnswer.Load row = loads.get(graph.links().get(l).name());
      if (row != null) {
        faults.compare("price of the link", row.link(), row.price(), totals[l], totals[l]);
      }
    }
  }
}
