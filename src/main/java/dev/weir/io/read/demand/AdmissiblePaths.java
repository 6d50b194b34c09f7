package dev.weir.io.read.demand;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.engine.Engine;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.model.Demand;
import dev.weir.model.Route;
import dev.weir.table.Located;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** A network's admissible paths, as lists of links, by the ends of their demands. */
record AdmissiblePaths(Map<List<String>, Set<List<String>>> byEnds) implements Serializable {
  /** Gives each demand from another file the network's paths between the same two nodes. */
  static Rows<Route> forOthers(Engine engine, ParsedNetwork network, Rows<Demand> demands) {
    Map<String, List<String>> ends = new HashMap<>();
    for (Located<Demand> row :
        Objects.requireNonNullElse(network.demands(), List.<Located<Demand>>of())) {
      ends.put(row.value().name(), List.of(row.value().from(), row.value().to()));
    }
    Map<List<String>, Set<List<String>>> byEnds = new HashMap<>();
    for (Located<Route> row : network.routes()) {
      List<String> pair = ends.get(row.value().demand());
      if (pair == null) {
        throw network
            .places()
            .error(
                row.place(),
                "the demand "
                    + quote(row.value().demand())
                    + " is not among the file's demands; correct it");
      }
      byEnds.computeIfAbsent(pair, none -> new LinkedHashSet<>()).add(row.value().links());
    }
    Engine.Shared<AdmissiblePaths> shared = engine.share(new AdmissiblePaths(byEnds));
    return new Rows<Route>(
        demands
            .parts()
            .mapParts((index, part, out) -> part.forEach(row -> shared.get().routes(row, out))),
        demands.places());
  }

  private void routes(Located<Demand> row, Consumer<Located<Route>> out) {
    Demand demand = row.value();
    for (List<String> links : byEnds.getOrDefault(List.of(demand.from(), demand.to()), Set.of())) {
      out.accept(
          new Located<>(
              new Route("", demand.name(), links, Double.POSITIVE_INFINITY), row.place()));
    }
  }
}
