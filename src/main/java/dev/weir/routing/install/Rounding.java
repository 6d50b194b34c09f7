package dev.weir.routing.install;

import dev.weir.kernel.demand.Sources;
import dev.weir.model.Routing;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.paths.PathPool;
import dev.weir.routing.shard.DemandFlows;
import dev.weir.routing.stages.Incumbent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Limits each demand's paths and shares, by local search from the convex optimum. From large to
 * small, each demand takes the paths and the rate that are best for it, while each link costs price
 * · exp(β (utilization − 1)) at the margin. As β grows, that becomes the capacity.
 */
public final class Rounding {
  /**
   * Where demands are few, each matters, so the search is tried from several values of β. That
   * lowers the loss by a third.
   */
  private static final double[] FIRST_STEEPNESS = {30, 100, 10, 300, 55, 17, 170, 5};

  /** All attempts together place about so many demands, which takes a second. */
  private static final int DEMANDS_TRIED = 20_000;

  /** Here an overload of 0.1% costs fifty times the price, so the cost acts as the capacity. */
  private static final double LAST_STEEPNESS = 4000;

  /** With a factor of 4, a quarter more was lost. */
  private static final double STEEPENING = 1.5;

  /** Beyond this exponent the cost goes on in a straight line, and so stays finite. */
  private static final double LARGEST_EXPONENT = 30;

  /** Length counts for this share of the objective. */
  private static final double LENGTH_SHARE = 0.05;

  /** Where any share is allowed, a demand is placed in this many units. */
  private static final int FREE_UNITS = 64;

  /** Rounds in which overloaded links get dearer, where the rates cannot be lowered. */
  private static final int MOST_REPAIRS = 200;

  /** A demand above this share of the least ceiling on its paths can decide the peak alone. */
  private static final double LARGE_SHARE = 0.03;

  /** Each unit of a large demand costs a search, so only so many demands count as large. */
  private static final int MOST_LARGE = 100;

  /** A further path has to save this share of the objective, which is the default tolerance. */
  private static final double PATH_SHARE = 1e-4;

  private final RoutingModel model;
  private final Topology topology;
  private final List<DemandFlows> demands;
  private final List<DemandFlows> bySource;
  private final double[] loads;
  private final double[] ceilings;
  private final double[] prices;
  private final double toll;
  private final double pathCharge;
  private final CheapestRoutes routes;

  /** What one more unit costs on each link. */
  private final double[] marginal;

  private double steepness;
  private int splitUnits;

  private Rounding(
      RoutingModel model, Topology topology, Incumbent optimum, List<DemandFlows> demands) {
    this.model = model;
    this.topology = topology;
    this.demands = demands;
    this.bySource = demands.stream().sorted(Comparator.comparingInt(each -> each.from())).toList();
    this.loads = optimum.loads().clone();
    double ceiling = model.objective().ceiling(topology, loads);
    double mean = optimum.size() / topology.sum(l -> loads[l]);
    double length = topology.length(loads);
    this.ceilings = topology.each(l -> ceiling * topology.limit()[l]);
    this.prices = topology.each(l -> Math.max(optimum.prices()[l], 0.05 * (mean > 0 ? mean : 1)));
    this.toll =
        model.objective().toll() > 0 || length == 0
            ? model.objective().toll()
            : LENGTH_SHARE * optimum.size() / length;
    this.marginal = new double[loads.length];
    this.pathCharge = PATH_SHARE * optimum.size();
    this.routes = new CheapestRoutes(topology);
  }

  /** Returns the demands with rounded flows. The optimum's other traffic stays where it is. */
  static List<DemandFlows> run(
      RoutingModel model,
      Topology topology,
      Incumbent optimum,
      List<DemandFlows> demands,
      BooleanSupplier stop) {
    List<DemandFlows> largestFirst =
        demands.stream().sorted(Comparator.comparingDouble(flows -> -flows.total())).toList();
    return IntStream.range(0, FIRST_STEEPNESS.length)
        .limit(1 + DEMANDS_TRIED / demands.size())
        .takeWhile(attempt -> attempt == 0 || !stop.getAsBoolean())
        .mapToObj(
            attempt ->
                new Rounding(
                        model,
                        topology,
                        optimum,
                        largestFirst.stream().map(DemandFlows::new).toList())
                    .search(attempt, stop))
        .max(Comparator.comparingDouble(Rounding::score))
        .orElseThrow()
        .demands;
  }

  private double score() {
    double gain =
        demands.stream().mapToDouble(flows -> flows.source().gain(0, flows.total())).sum();
    return topology.peak(loads) > model.objective().mostPeak()
        ? Double.NEGATIVE_INFINITY
        : gain - model.objective().charge(topology, loads) - toll * topology.length(loads);
  }

  private Rounding search(int attempt, BooleanSupplier stop) {
    // Shares in half as many units are allowed too, and lead the search elsewhere.
    int asked = model.routing().splitUnits();
    splitUnits =
        asked == 0
            ? FREE_UNITS
            : attempt % 3 == 2 && asked % 2 == 0 && asked > 4 ? asked / 2 : asked;

    // The first sweep rounds every demand, so it is made however late it is.
    steepness = FIRST_STEEPNESS[attempt];
    do {
      sweep();
      steepness *= STEEPENING;
    } while (steepness < LAST_STEEPNESS && !stop.getAsBoolean());
    for (int round = 0;
        round < MOST_REPAIRS
            && topology.peak(loads) > model.objective().mostPeak()
            && !stop.getAsBoolean();
        round++) {
      Arrays.setAll(prices, l -> prices[l] * (loads[l] > topology.limit()[l] ? 2 : 1));
      sweep();
    }
    if (!model.objective().fixesVolumes()) {
      double[] factors = topology.each(l -> Math.min(1, topology.limit()[l] / loads[l]));
      demands.forEach(flows -> shrink(flows, factors));
      demands.forEach(this::fill);
    }
    return this;
  }

  private void sweep() {
    Arrays.setAll(marginal, this::marginal);
    if (model.paths().grows()) {
      addRoutes();
    }
    for (int rank = 0; rank < demands.size(); rank++) {
      DemandFlows flows = demands.get(rank);
      if (!isSettled(flows)) {
        place(flows, rank < MOST_LARGE && isLarge(flows));
      }
      if (!model.objective().fixesVolumes()) {
        chooseRate(flows);
      }
    }
  }

  /** Offers each demand its cheapest allowed route. */
  private void addRoutes() {
    routes.price(marginal);
    for (DemandFlows flows : bySource) {
      double cost = routes.cost(flows.from(), flows.to(), flows.routeLimit());
      if (cost < flows.sum(cheapest(flows), marginal) * (1 - 1e-9)) {
        flows.add(routes.route(flows.from(), flows.to(), flows.routeLimit()));
      }
    }
  }

  private int cheapest(DemandFlows flows) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < flows.paths().length; p++) {
      double cost = flows.limits()[p] > 0 ? flows.sum(p, marginal) : Double.POSITIVE_INFINITY;
      best = cost < least ? p : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  /** Costs are convex, so a demand that is all on its cheapest path gains nothing by moving. */
  private boolean isSettled(DemandFlows flows) {
    int cheapest = cheapest(flows);
    for (int p = 0; p < flows.rates().length; p++) {
      if (p != cheapest && flows.rates()[p] > 0) {
        return false;
      }
    }
    return true;
  }

  /** Places a demand anew, a few units at a time, unless it is rounded and no better for that. */
  private void place(DemandFlows flows, boolean large) {
    Routing routing = model.routing();
    double total = flows.total();
    double[] before = flows.rates().clone();
    double saved = -setRates(flows, new double[before.length]);
    int allowed = routing.maxPaths() > 0 ? routing.maxPaths() : Integer.MAX_VALUE;
    // A small demand is split no further than it was at the optimum.
    int most =
        large && routing.splitUnits() > 0 ? allowed : Math.min(Math.max(1, flows.used()), allowed);
    int units = most == 1 ? 1 : splitUnits;
    int[] placed = new int[before.length];
    saved += pathCharge * Math.max(0, PathPool.used(before, 0, before.length) - flows.used());
    int free = most;
    double cost = 0;
    for (int left = units; left > 0 && Double.isFinite(cost); ) {
      int count = Math.max(1, left / 4);
      double amount = total * count / units;
      if (large && free > 0 && model.paths().grows()) {
        addRouteFor(flows, amount);
        placed = Arrays.copyOf(placed, flows.paths().length);
      }
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int p = 0; p < placed.length; p++) {
        // The last path to be opened has to have room for all that is left.
        int needed = placed[p] + (free == 1 && placed[p] == 0 ? left : count);
        boolean fits = (placed[p] > 0 || free > 0) && total * needed / units <= flows.limits()[p];
        double more =
            fits
                ? cost(flows.paths()[p], amount)
                    + (placed[p] == 0 && most - free >= Math.max(1, flows.used()) ? pathCharge : 0)
                : Double.POSITIVE_INFINITY;
        best = more < least ? p : best;
        least = Math.min(least, more);
      }
      cost += least;
      if (best >= 0) {
        free -= placed[best] == 0 ? 1 : 0;
        placed[best] += count;
        left -= count;
        setRate(flows, best, total * placed[best] / units);
      }
    }
    before = Arrays.copyOf(before, placed.length);
    boolean rounded = DemandFlows.isRounded(routing, before, 0, before.length);
    if (rounded
        ? cost >= saved * (1 - 1e-9)
        : Double.isInfinite(cost) && model.objective().fixesVolumes()) {
      setRates(flows, before);
    } else if (Double.isInfinite(cost)) {
      withinLimits(flows, before);
    }
  }

  private boolean isLarge(DemandFlows flows) {
    return IntStream.range(0, flows.paths().length)
        .filter(p -> flows.rates()[p] > 0)
        .flatMap(p -> Arrays.stream(flows.paths()[p]))
        .anyMatch(link -> flows.total() > LARGE_SHARE * ceilings[link]);
  }

  /**
   * Offers the route that is cheapest for a whole amount, which the cost of one more unit does not
   * show.
   */
  private void addRouteFor(DemandFlows flows, double amount) {
    routes.price(topology.each(l -> Math.max(0, cost(new int[] {l}, amount))));
    flows.add(routes.route(flows.from(), flows.to(), flows.routeLimit()));
  }

  /** The paths' own limits leave no way to round this rate, so the fullest path alone stays. */
  private void withinLimits(DemandFlows flows, double[] before) {
    double most = Arrays.stream(before).max().orElseThrow();
    double[] rates = new double[before.length];
    rates[
            IntStream.range(0, before.length)
                .filter(p -> before[p] == most)
                .findFirst()
                .orElseThrow()] =
        most;
    setRates(flows, rates);
  }

  /** Takes Newton's step on a demand's rate, at its present shares. */
  private void chooseRate(DemandFlows flows) {
    double total = flows.total();
    double[] shares = shares(flows);
    double price = 0;
    double curvature = 0;
    double reach = Double.POSITIVE_INFINITY;
    for (int p = 0; p < shares.length; p++) {
      for (int hop = 0; shares[p] > 0 && hop < flows.paths()[p].length; hop++) {
        int link = flows.paths()[p][hop];
        // Length is charged only to choose among paths, and must not lower a rate.
        double own = marginal[link] - toll * topology.length()[link];
        price += shares[p] * own;
        curvature += shares[p] * own * steepness / ceilings[link];
        reach =
            Math.min(
                reach,
                Math.min(
                    flows.limits()[p] / shares[p] - total,
                    Math.max(0, ceilings[link] - loads[link]) + ceilings[link] / steepness));
      }
    }
    Sources source = flows.source();
    double rate =
        curvature > 1e-100 * price && curvature > Double.MIN_NORMAL
            ? source.step(0, total - price / curvature, 1 / curvature)
            : source.wanted(0, price);
    scale(flows, shares, Math.min(rate, total + reach));
  }

  /** Returns a demand's shares; one that sends nothing would send on its cheapest path. */
  private double[] shares(DemandFlows flows) {
    double total = flows.total();
    int cheapest = total > 0 ? -1 : cheapest(flows);
    double[] shares = new double[flows.rates().length];
    Arrays.setAll(shares, p -> p == cheapest ? 1 : total > 0 ? flows.rates()[p] / total : 0);
    return shares;
  }

  private void scale(DemandFlows flows, double[] shares, double rate) {
    if (rate != flows.total()) {
      for (int p = 0; p < shares.length; p++) {
        setRate(flows, p, Math.min(flows.limits()[p], shares[p] * rate));
      }
    }
  }

  /** Scales a whole demand by the worst overload that it crosses, which keeps its shares. */
  private void shrink(DemandFlows flows, double[] factors) {
    double factor = 1;
    for (int p = 0; p < flows.paths().length; p++) {
      for (int hop = 0; flows.rates()[p] > 0 && hop < flows.paths()[p].length; hop++) {
        factor = Math.min(factor, factors[flows.paths()[p][hop]]);
      }
    }
    scale(flows, shares(flows), flows.total() * factor);
  }

  /** Gives a demand the room that is left on its paths, where that is free. */
  private void fill(DemandFlows flows) {
    double[] shares = shares(flows);
    double total = flows.total();
    double more = model.objective().fillsSpareCapacity() ? flows.source().volume()[0] - total : 0;
    for (int p = 0; p < shares.length; p++) {
      for (int hop = 0; shares[p] > 0 && hop < flows.paths()[p].length; hop++) {
        int link = flows.paths()[p][hop];
        more =
            Math.min(
                more,
                Math.min(
                    flows.limits()[p] / shares[p] - total, topology.limit()[link] - loads[link]));
      }
    }
    scale(flows, shares, total + Math.max(0, more));
  }

  /** Sets a demand's flows, and returns by how much that changes the cost. */
  private double setRates(DemandFlows flows, double[] rates) {
    double change = 0;
    for (int p = 0; p < rates.length; p++) {
      change +=
          rates[p] == flows.rates()[p] ? 0 : cost(flows.paths()[p], rates[p] - flows.rates()[p]);
      setRate(flows, p, rates[p]);
    }
    return change;
  }

  private void setRate(DemandFlows flows, int path, double rate) {
    for (int hop = 0; rate != flows.rates()[path] && hop < flows.paths()[path].length; hop++) {
      int link = flows.paths()[path][hop];
      loads[link] = Math.max(0, loads[link] + (rate - flows.rates()[path]));
      marginal[link] = marginal(link);
    }
    flows.setRate(path, rate);
  }

  /** Returns what it costs to add an amount to a path. */
  private double cost(int[] path, double amount) {
    double cost = 0;
    for (int link : path) {
      cost +=
          toll * topology.length()[link] * amount
              + charge(link, loads[link] + amount)
              - charge(link, loads[link]);
    }
    return cost;
  }

  private double marginal(int link) {
    double little = 1e-3 * ceilings[link] / steepness;
    double slope =
        topology.isPriced(link)
            ? (charge(link, loads[link] + little) - charge(link, loads[link])) / little
            : 0;
    return toll * topology.length()[link] + Math.max(0, slope);
  }

  private double charge(int link, double load) {
    if (!topology.isPriced(link)) {
      return 0;
    }
    double exponent = steepness * (load / ceilings[link] - 1);
    double growth =
        Math.exp(Math.min(LARGEST_EXPONENT, exponent))
            * (1 + Math.max(0, exponent - LARGEST_EXPONENT));
    return model.objective().charge(topology, link, load)
        + prices[link] * ceilings[link] / steepness * growth;
  }
}
