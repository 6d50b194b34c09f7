package dev.weir.routing.series;

import dev.weir.TrafficSeries;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.kernel.period.PeriodRows;
import dev.weir.model.Flow;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.shares.Column;
import dev.weir.routing.shares.Commodity;
import dev.weir.table.answer.EarlierRouting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * An earlier routing, applied to a series. A path that is gone or no longer allowed leaves its
 * share to the demand's others, and a demand with none starts on its shortest route.
 *
 * @param commodities the demands that have a route, source by source
 * @param stayed for each of those, the part of its earlier shares that still stands; NaN if it had
 *     none
 * @param prices its prices in the periods that the series has too
 * @param sameTimes whether it was for a series of just these periods
 */
record EarlierShares(
    List<Commodity> commodities, double[] stayed, PeriodPrices prices, boolean sameTimes) {
  static EarlierShares of(EarlierRouting earlier, SeriesNetwork network) {
    Map<String, List<Flow>> flows =
        earlier.flows().collect().stream()
            .filter(flow -> flow.share() > 0)
            .collect(Collectors.groupingBy(Flow::demand));
    Topology topology = network.topology();
    CheapestRoutes routes = new CheapestRoutes(topology);
    List<Commodity> commodities = new ArrayList<>(network.onShortestRoutes());
    double[] stayed = new double[commodities.size()];
    for (int i = 0; i < stayed.length; i++) {
      int d = commodities.get(i).demand();
      List<Flow> own = flows.getOrDefault(network.series().demands().get(d).name(), List.of());
      Commodity matched = commodities.get(i).with(new double[1]);
      for (Flow flow : own) {
        int[] path = topology.numbers(flow.links());
        if (topology.isWalk(path, network.from(d), network.to(d))
            && topology.isUp(path)
            && routes.allows(path, network.limit(d))) {
          matched = matched.plus(Column.ofPath(path), flow.share());
        }
      }
      double total = Arrays.stream(matched.shares()).sum();
      stayed[i] = total / own.stream().mapToDouble(Flow::share).sum();
      if (total > 0) {
        commodities.set(
            i, matched.with(Arrays.stream(matched.shares()).map(s -> s / total).toArray()));
      }
    }
    List<String> times =
        earlier.overTime().periods().stream().map(TrafficSeries.Period::time).toList();
    return new EarlierShares(
        commodities, stayed, prices(earlier, network), times.equals(network.series().times()));
  }

  private static PeriodPrices prices(EarlierRouting earlier, SeriesNetwork network) {
    Topology topology = network.topology();
    List<String> times = network.series().times();
    Map<String, Map<String, Double>> byLink = new HashMap<>();
    earlier
        .overTime()
        .prices()
        .forEach(
            row ->
                byLink
                    .computeIfAbsent(row.link(), link -> new HashMap<>())
                    .put(row.time(), row.price()));
    IntFunction<Map<String, Double>> ofLink =
        link -> byLink.getOrDefault(topology.link(link).name(), Map.of());
    PeriodRows rows =
        PeriodRows.where(
            topology.links(),
            times.size(),
            (link, t) -> ofLink.apply(link).containsKey(times.get(t)));
    int[] link = rows.link();
    double[] values = new double[rows.count()];
    Arrays.setAll(
        values, row -> ofLink.apply(link[row]).getOrDefault(times.get(rows.period()[row]), 0.0));
    return new PeriodPrices(rows, values);
  }

  /** Returns the mean traffic that other shares of the same demands put on other paths. */
  double moved(List<Commodity> now) {
    double moved = 0;
    for (int i = 0; i < stayed.length; i++) {
      Commodity before = commodities.get(i);
      double left = 1 - stayed[i];
      for (int c = 0; c < before.shares().length; c++) {
        double share = stayed[i] * before.shares()[c];
        left += Math.max(0, share - now.get(i).shareOf(before.columns().get(c)));
      }
      moved += Double.isNaN(left) ? 0 : left * before.meanVolume();
    }
    return moved;
  }
}
