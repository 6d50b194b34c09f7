package dev.weir.verify.routing;

import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.read.ResultReader;
import dev.weir.io.write.Summary;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Ecmp;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.objective.DemandTotals;
import dev.weir.verify.objective.ObjectiveCheck;
import dev.weir.verify.objective.ObjectiveCheck.LinkState;
import dev.weir.verify.objective.Purchase;
import dev.weir.verify.objective.Purchase.Offer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a routing under strict priority. Each class has prices of its own, which bound what it can
 * get while the earlier classes keep their objectives or, where a demand is not linear, its rate.
 */
final class ClassCheck {
  /**
   * A linear class can get nothing, so its gap counts against this share of the traffic before it.
   */
  private static final double LEAST_SHARE = 0.01;

  private final WrittenResult result;
  private final Claims claims;
  private final Faults faults;
  private final Graph graph;
  private final RoutingRules rules;
  private final List<String> names;

  /**
   * A class's proof.
   *
   * @param network under its prices, with the room that it and the earlier classes leave
   * @param multipliers what each earlier class's objective counts for
   */
  private record Rank(PricedNetwork network, double[] multipliers) implements Serializable {}

  /** What the demands of some parts add up to, for one class. */
  private static final class Sums implements Serializable {
    private static final long serialVersionUID = 1;

    final Faults faults = new Faults();
    final DemandTotals totals = new DemandTotals();
    RateChoice worstChoice = RateChoice.NONE;
    double offered;
    double carried;
    double routedLength;
    double shortestLength;
    long shutOut;

    Sums and(Sums other) {
      faults.addAll(other.faults);
      totals.addAll(other.totals);
      worstChoice = worstChoice.orWorse(other.worstChoice);
      offered += other.offered;
      carried += other.carried;
      routedLength += other.routedLength;
      shortestLength += other.shortestLength;
      shutOut += other.shutOut;
      return this;
    }
  }

  ClassCheck(WrittenResult result, Graph graph, RoutingRules rules) {
    this.result = result;
    this.claims = result.claims();
    this.faults = result.faults();
    this.graph = graph;
    this.rules = rules;
    this.names = rules.routing().classes();
  }

  /**
   * Checks the classes of demands whose flows have no fault, and returns the findings.
   *
   * @param links with the prices of loads.csv, which are the last class's
   */
  List<String> check(Parts<DemandRows> demands, List<LinkState> links) {
    List<Rank> ranks = ranks(demands);
    if (!faults.isEmpty()) {
      return List.of();
    }
    List<List<Sums>> parts =
        run(demands, result.workspace().engine().share(ranks.toArray(Rank[]::new)), rules, claims);
    List<String> findings = new ArrayList<>();
    double before = 0;
    for (int k = 0; k < names.size(); k++) {
      int rank = k;
      Sums sums = parts.stream().map(part -> part.get(rank)).reduce(new Sums(), Sums::and);
      findings.add(checkClass(names.get(k), sums, ranks.get(k).network().price(), links, before));
      before += sums.carried;
    }
    checkLastPrices(ranks.get(ranks.size() - 1).network().price(), links);
    checkTotal("objective");
    // A run that stopped while a class had nothing has no objective, and gives no bound.
    if (Double.isNaN(claims.objective()) && Double.isNaN(claims.bound())) {
      result.checked("bound");
    } else {
      checkTotal("bound");
    }
    result.compare("gap", written("gap").max().orElse(0));
    if (claims.isOfRounding() && !rules.rounds()) {
      faults.add(Kind.SUMMARY, "The status is %s, but no rounding was asked for.", claims.status());
    }
    return findings;
  }

  private List<Rank> ranks(Parts<DemandRows> demands) {
    Map<String, Map<String, Double>> prices =
        ResultReader.classPrices(result.workspace(), result.folder());
    double[][] loads = loadsUpToEach(demands, result.workspace().engine().share(graph), names);
    List<Rank> ranks = new ArrayList<>();
    for (String name : names) {
      Summary written = result.summary().object("classes").object(name).object("multipliers");
      double[] multipliers =
          names.stream().limit(ranks.size()).mapToDouble(written::number).toArray();
      if (!DoubleStream.of(multipliers).allMatch(each -> each >= 0 && Double.isFinite(each))) {
        faults.add(Kind.PRICE, "The class '%s' lacks a multiplier of at least 0.", name);
      }
      result.checked("classes." + name + ".multipliers");
      double[] own = PricedNetwork.byLink(graph, prices.getOrDefault(name, Map.of()), faults);
      ranks.add(
          new Rank(
              PricedNetwork.of(graph, own, loads[ranks.size()], rules.objective()), multipliers));
    }
    return ranks;
  }

  private static double[][] loadsUpToEach(
      Parts<DemandRows> demands, Engine.Shared<Graph> graph, List<String> names) {
    int links = graph.get().links().size();
    Parts<double[][]> parts =
        demands.mapParts(
            (index, part, out) -> {
              double[][] loads = new double[names.size()][links];
              part.forEach(rows -> addLoads(rows, graph.get(), names, loads));
              out.accept(loads);
            });
    double[][] all = new double[names.size()][links];
    for (double[][] part : parts.collect()) {
      for (int k = 0; k < all.length; k++) {
        double[] sum = all[k];
        double[] more = part[k];
        Arrays.setAll(sum, link -> sum[link] + more[link]);
      }
    }
    return all;
  }

  private static void addLoads(DemandRows rows, Graph graph, List<String> names, double[][] loads) {
    int rank = names.indexOf(rows.demands().get(0).trafficClass());
    for (int k = rank; k >= 0 && k < loads.length; k++) {
      for (Flow flow : rows.flows()) {
        for (int link : graph.path(flow.links())) {
          loads[k][link] += flow.rate();
        }
      }
    }
  }

  private static List<List<Sums>> run(
      Parts<DemandRows> demands, Engine.Shared<Rank[]> ranks, RoutingRules rules, Claims claims) {
    Parts<List<Sums>> parts =
        demands.mapParts(
            (index, part, out) -> {
              Task task = new Task(List.of(ranks.get()), rules, claims);
              part.forEach(task::add);
              out.accept(task.sums);
            });
    return parts.collect();
  }

  private String checkClass(
      String name, Sums sums, double[] prices, List<LinkState> links, double before) {
    faults.addAll(sums.faults);
    sums.worstChoice.check(claims, faults);
    List<LinkState> priced = new ArrayList<>();
    links.forEach(
        row ->
            priced.add(
                new LinkState(row.link(), row.usable(), row.load(), prices[priced.size()], 0)));
    Proof own = rules.objective().prove(priced, sums.totals);
    double weight = sums.totals.leastLinearWeight();
    double scale =
        Math.max(own.scale(), Double.isFinite(weight) ? LEAST_SHARE * before * weight : 0);
    double bound = sums.totals.isEmpty() ? 0 : own.bound();
    Proof proof =
        new Proof(-1, own.objective(), bound, scale, own.objectiveSize(), own.boundSize());
    String key = "classes." + name + ".";
    result.compare(key + "offered", sums.offered);
    result.compare(key + "carried", sums.carried);
    result.compare(
        key + "stretch", graph.hasEnds() ? sums.routedLength / sums.shortestLength : Double.NaN);
    result.compare(key + "shut_out", (double) sums.shutOut);
    result.compare(
        key + "objective", proof.objective(), 10 * Faults.ROUNDING * proof.objectiveSize());
    double written = result.summary().object("classes").object(name).number("bound");
    result.checked(key + "bound");
    if (bound - written > proof.leeway()) {
      String sentence =
          "The prices of the class '%s' prove a bound of %s, but the summary says %s.";
      faults.add(Kind.BOUND, sentence, name, bound, written);
    }
    double gap = proof.gapTo(written);
    result.compare(key + "gap", gap, proof.allowedGapError(gap));
    double worst = Math.max(gap, proof.provenGap());
    if (claims.is(Status.OPTIMAL) && !(worst <= claims.allowed())) {
      String sentence =
          "The status is optimal, but the prices of the class '%s' prove only a gap of %s.";
      faults.add(Kind.PROOF, worst, sentence, name, Faults.roughly(worst));
    }
    return Faults.words(
        "The class '%s' has an objective of %s, and its prices prove a bound of %s: a gap of %s.",
        name, proof.objective(), written, Faults.roughly(gap));
  }

  private void checkLastPrices(double[] last, List<LinkState> links) {
    if (!rules.finished()) {
      result.unchecked("the prices in loads.csv, as the run may not have come to the last class");
      return;
    }
    for (int link = 0; link < last.length; link++) {
      if (graph.isUp(link)) {
        LinkState row = links.get(link);
        faults.compare("price of the link", row.link().name(), row.price(), last[link], last[link]);
      }
    }
  }

  private void checkTotal(String figure) {
    result.compare(
        figure, written(figure).sum(), 10 * Faults.ROUNDING * written(figure).map(Math::abs).sum());
  }

  private DoubleStream written(String figure) {
    return names.stream()
        .mapToDouble(name -> result.summary().object("classes").object(name).number(figure));
  }

  /** Goes through one part's demands, under each class's prices. */
  private static final class Task {
    final List<Sums> sums = new ArrayList<>();

    private final List<Rank> ranks;
    private final List<Offers> offers = new ArrayList<>();
    private final RoutingRules rules;
    private final ObjectiveCheck objective;
    private final Claims claims;
    private final Graph graph;
    private @Nullable Ecmp shortest;

    Task(List<Rank> ranks, RoutingRules rules, Claims claims) {
      this.ranks = ranks;
      this.rules = rules;
      this.objective = rules.objective();
      this.claims = claims;
      this.graph = ranks.get(0).network().graph();
      for (Rank rank : ranks) {
        sums.add(new Sums());
        offers.add(new Offers(rank.network(), rules, new Faults()));
      }
    }

    void add(DemandRows rows) {
      Demand demand = rows.demands().get(0);
      int rank = rules.routing().classes().indexOf(demand.trafficClass());
      if (rank < 0) {
        String sentence = "The demand '%s' is in none of the classes.";
        sums.get(0).faults.add(Kind.ROWS, sentence, demand.name());
      } else if (DemandRows.wantsTraffic(demand)) {
        addTraffic(rows, sums.get(rank));
        if (demand.weight() > 0) {
          addToProofs(rows, rank);
        }
      }
    }

    private void addTraffic(DemandRows rows, Sums own) {
      Demand demand = rows.demands().get(0);
      int source = graph.node(demand.from());
      int target = graph.node(demand.to());
      if (shortest == null || shortest.target() != target) {
        shortest = target < 0 ? null : new Ecmp(graph, target);
      }
      own.offered += demand.volume();
      for (Flow flow : rows.flows()) {
        if (flow.rate() > 0) {
          own.carried += flow.rate();
          own.routedLength += flow.rate() * flow.length();
          own.shortestLength +=
              flow.rate()
                  * (shortest == null || source < 0 ? Double.NaN : shortest.distance(source));
        }
      }
    }

    private void addToProofs(DemandRows rows, int rank) {
      Demand demand = rows.demands().get(0);
      Ecmp toTarget = graph.node(demand.from()) < 0 ? null : shortest;
      List<List<Offer>> open =
          offers.stream().map(each -> each.to(demand, rows, toTarget)).toList();
      double rate = rows.rates().get(0).rate();
      double price = open.get(rank).isEmpty() ? Double.NaN : open.get(rank).get(0).price();
      Sums own = sums.get(rank);
      own.faults.compare(
          "price of the demand", demand.name(), rows.rates().get(0).price(), price, price);
      if (Double.isNaN(price)) {
        return;
      }
      if (!objective.isLinear(demand)
          && open.stream().limit(rank).anyMatch(each -> each.get(0).price() > 0)) {
        shutOut(rows, rank);
        return;
      }
      objective.addDemand(demand, rate, Purchase.of(demand, open.get(rank), objective), own.totals);
      own.worstChoice =
          own.worstChoice.orWorse(RateChoice.of(rows, rate, open.get(rank), objective));
      for (int k = rank + 1; k < ranks.size(); k++) {
        objective.addEarlier(
            demand, rate, ranks.get(k).multipliers()[rank], open.get(k), sums.get(k).totals);
      }
    }

    /** Any price shuts a demand out, so the earlier classes' traffic must bear that price out. */
    private void shutOut(DemandRows rows, int rank) {
      Demand demand = rows.demands().get(0);
      Sums own = sums.get(rank);
      own.shutOut++;
      double share = Math.sqrt(claims.allowed());
      if (claims.is(Status.OPTIMAL)
          && offers.get(rank - 1).hasRoomFor(link -> share * graph.ceiling(link), demand, rows)) {
        String sentence =
            "The demand '%s' is shut out, but the earlier classes leave one of its routes room.";
        own.faults.add(Kind.PROOF, sentence, demand.name());
      }
    }
  }
}
