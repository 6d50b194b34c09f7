package dev.weir.routing;

import dev.weir.engine.Part;
import dev.weir.model.Demand;
import dev.weir.routing.RoutingRow.DemandRow;
import dev.weir.routing.RoutingRow.FlowRow;
import dev.weir.routing.RoutingRow.PathRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A demand with its given paths and its earlier flows. */
record Commodity(DemandRow row, List<PathRow> paths, List<FlowRow> earlier) {
  /** Gathers one part's rows by demand, in the demands' order. */
  static List<Commodity> gather(Part<RoutingRow> rows, RoutingModel model) {
    Map<String, Commodity> commodities = new LinkedHashMap<>();
    // The demands come first, since a shuffle keeps the order.
    rows.forEach(
        row -> {
          Commodity known = commodities.get(row.demand());
          if (row instanceof DemandRow demand) {
            if (known != null) {
              throw model
                  .demandPlaces()
                  .repeated("demand", row.demand(), known.row.place(), demand.place());
            }
            commodities.put(
                row.demand(), new Commodity(demand, new ArrayList<>(4), new ArrayList<>(0)));
          } else if (row instanceof PathRow path) {
            if (known == null) {
              throw model
                  .pathPlaces()
                  .error(
                      path.place(),
                      "the demand '"
                          + row.demand()
                          + "' is not among the demands; correct the name, or add the demand");
            }
            known.paths.add(path);
          } else if (known != null) {
            known.earlier.add((FlowRow) row);
          }
        });
    return new ArrayList<>(commodities.values());
  }

  Demand demand() {
    return row.value();
  }
}
