package dev.weir.verify;

import dev.weir.binary.Codec;
import dev.weir.engine.Parts;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Route;
import dev.weir.table.Codecs;
import dev.weir.table.NetworkInput;
import dev.weir.table.RoutingAnswer.Rate;
import dev.weir.table.Rows;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that the input and the result say under one demand's name. */
record Dossier(
    String name, List<Demand> demands, List<Route> routes, List<Flow> flows, List<Rate> rates) {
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

  private static final Codec<Dossier> CODEC =
      Codec.of(
          (dossier, out) -> {
            out.text(dossier.name);
            Lists.write(dossier.demands, Codecs.DEMAND, out);
            Lists.write(dossier.routes, Codecs.ROUTE, out);
            Lists.write(dossier.flows, Codecs.FLOW, out);
            Lists.write(dossier.rates, RATE, out);
          },
          in ->
              new Dossier(
                  in.text(),
                  Lists.read(Codecs.DEMAND, in),
                  Lists.read(Codecs.ROUTE, in),
                  Lists.read(Codecs.FLOW, in),
                  Lists.read(RATE, in)));

  /**
   * Joins the tables. Without given paths, demands with one target follow each other in one part.
   */
  static Parts<Dossier> gather(
      NetworkInput input, Parts<Flow> flows, Parts<Rate> rates, int count) {
    Parts<Dossier> pages =
        input
            .demands()
            .parts()
            .map(
                row ->
                    new Dossier(
                        row.value().name(), List.of(row.value()), List.of(), List.of(), List.of()))
            .concat(
                flows.map(
                    row ->
                        new Dossier(row.demand(), List.of(), List.of(), List.of(row), List.of())))
            .concat(
                rates.map(
                    row ->
                        new Dossier(row.demand(), List.of(), List.of(), List.of(), List.of(row))));
    Rows<Route> routes = input.routes();
    if (routes != null) {
      Parts<Dossier> given =
          routes
              .parts()
              .map(
                  row ->
                      new Dossier(
                          row.value().demand(),
                          List.of(),
                          List.of(row.value()),
                          List.of(),
                          List.of()));
      return bind(pages.concat(given), count);
    }
    return bind(pages, count)
        .shuffleByKey(count, Dossier::target, CODEC)
        .mapParts(
            (index, part, out) ->
                part.toList().stream().sorted(Comparator.comparing(Dossier::target)).forEach(out));
  }

  private static Parts<Dossier> bind(Parts<Dossier> pages, int count) {
    return pages
        .shuffleByKey(count, Dossier::name, CODEC)
        .mapParts(
            (index, part, out) -> {
              Map<String, Dossier> byName = new LinkedHashMap<>();
              part.forEach(page -> byName.merge(page.name, page, Dossier::append));
              byName.values().forEach(out);
            });
  }

  private Dossier append(Dossier page) {
    demands.addAll(page.demands);
    routes.addAll(page.routes);
    flows.addAll(page.flows);
    rates.addAll(page.rates);
    return this;
  }

  private String target() {
    return demands.isEmpty() ? "" : demands.get(0).to();
  }
}
