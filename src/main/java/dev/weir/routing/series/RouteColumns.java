package dev.weir.routing.series;

import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.shares.Column;
import dev.weir.routing.shares.ColumnSource;
import dev.weir.verify.claims.Search;

/** Every allowed route as a column. Each array has an entry for each demand. */
record RouteColumns(Topology topology, int[] from, int[] to, RouteLimit[] limits)
    implements ColumnSource {
  @Override
  public Search open() {
    CheapestRoutes routes = new CheapestRoutes(topology);
    return new Search() {
      @Override
      public void setCosts(double[] perLink) {
        routes.price(perLink);
      }

      @Override
      public Column cheapest(int demand) {
        return Column.ofPath(routes.route(from[demand], to[demand], limits[demand]));
      }
    };
  }
}
