package dev.weir.verify.routing;

import dev.weir.binary.Codec;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Route;
import dev.weir.table.Codecs;
import dev.weir.table.Keyed;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Rows;
import dev.weir.table.answer.RoutingAnswer.Rate;
import dev.weir.verify.claims.Lists;
import dev.weir.verify.graph.Graph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** All that the input and the result say under one demand's name. */
record DemandRows(
    String name, List<Demand> demands, List<Route> routes, List<Flow> flows, List<Rate> rates) {
  /** Checking so many demands takes about as long as a search of a large network. */
  private static final int ENOUGH_FOR_A_SEARCH = 100;

  private static final Codec<Rate> RATE =
      Codec.of(
          (row, out) ->
              out.text(row.demand())
                  .text(row.from())
                  .text(row.to())
                  .number(row.volume())
                  .number(row.rate())
                  .number(row.price()),
          in -> new Rate(in.text(), in.text(), in.text(), in.number(), in.number(), in.number()));

  private static final Codec<DemandRows> CODEC =
      Codec.of(
          (rows, out) -> {
            out.text(rows.name);
            Lists.write(rows.demands, Codecs.DEMAND, out);
            Lists.write(rows.routes, Codecs.ROUTE, out);
            Lists.write(rows.flows, Codecs.FLOW, out);
            Lists.write(rows.rates, RATE, out);
          },
          in ->
              new DemandRows(
                  in.text(),
                  Lists.read(Codecs.DEMAND, in),
                  Lists.read(Codecs.ROUTE, in),
                  Lists.read(Codecs.FLOW, in),
                  Lists.read(RATE, in)));

  /** Joins the input's tables with the result's. */
  static Parts<DemandRows> gather(
      NetworkInput input, Parts<Flow> flows, Parts<Rate> rates, int count) {
    return byTarget(
        rowsOf(input)
            .concat(
                flows.map(
                    row ->
                        new DemandRows(
                            row.demand(), List.of(), List.of(), List.of(row), List.of())))
            .concat(
                rates.map(
                    row ->
                        new DemandRows(
                            row.demand(), List.of(), List.of(), List.of(), List.of(row)))),
        count);
  }

  /** Joins the input's tables alone, for many uses. */
  static Parts<DemandRows> gather(NetworkInput input, int count) {
    return byTarget(rowsOf(input), count).cache(CODEC);
  }

  static boolean wantsTraffic(Demand demand) {
    return demand.volume() > 0 && (demand.from().isEmpty() || !demand.from().equals(demand.to()));
  }

  /** Returns the most latency that the routes of the one demand may have. */
  double latencyLimit(Graph graph) {
    Demand demand = demands.get(0);
    return graph.limits(demand)
        ? graph.latencyLimit(
            demand, routes.stream().map(route -> graph.path(route.links())).toList())
        : Double.POSITIVE_INFINITY;
  }

  private static Parts<DemandRows> rowsOf(NetworkInput input) {
    Parts<DemandRows> demands =
        input
            .demands()
            .parts()
            .map(Located::value)
            .map(row -> new DemandRows(row.name(), List.of(row), List.of(), List.of(), List.of()));
    Rows<Route> routes = input.routes();
    return routes == null
        ? demands
        : demands.concat(
            routes
                .parts()
                .map(Located::value)
                .map(
                    row ->
                        new DemandRows(
                            row.demand(), List.of(), List.of(row), List.of(), List.of())));
  }

  /**
   * Demands with one target follow each other in one part, so that they share its searches. Where a
   * part already has many, they stay there: one part could not hold all that a hub attracts.
   */
  private static Parts<DemandRows> byTarget(Parts<DemandRows> single, int count) {
    return single
        .shuffleByKey(count, DemandRows::name, CODEC)
        .<Keyed<DemandRows>>mapParts(
            (index, part, out) -> {
              Collection<DemandRows> joined = joinByName(part);
              Map<String, Long> sharing =
                  joined.stream()
                      .collect(Collectors.groupingBy(DemandRows::target, Collectors.counting()));
              for (DemandRows rows : joined) {
                boolean stays =
                    rows.target().isEmpty()
                        || sharing.getOrDefault(rows.target(), 0L) >= ENOUGH_FOR_A_SEARCH;
                out.accept(new Keyed<>(stays ? rows.name : rows.target(), rows));
              }
            })
        .shuffleByKey(count, Keyed::key, Keyed.codec(CODEC))
        .map(Keyed::value)
        .mapParts(
            (index, part, out) ->
                part.toList().stream()
                    .sorted(Comparator.comparing(DemandRows::target))
                    .forEach(out));
  }

  private static Collection<DemandRows> joinByName(Part<DemandRows> single) {
    Map<String, DemandRows> byName = new LinkedHashMap<>();
    single.forEach(more -> byName.computeIfAbsent(more.name, DemandRows::empty).append(more));
    return byName.values();
  }

  private static DemandRows empty(String name) {
    return new DemandRows(
        name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  private void append(DemandRows more) {
    demands.addAll(more.demands);
    routes.addAll(more.routes);
    flows.addAll(more.flows);
    rates.addAll(more.rates);
  }

  private String target() {
    return demands.isEmpty() ? "" : demands.get(0).to();
  }
}
