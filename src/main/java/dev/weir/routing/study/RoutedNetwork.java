package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.engine.Engine;
import dev.weir.routing.Router;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.RoutingModel;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The whole network with its first routing, which all the tasks of a process share. */
final class RoutedNetwork implements Serializable {
  private static final long serialVersionUID = 1;

  private final ShardRows rows;
  private final RoutingModel model;
  private final WarmStart start;
  private transient @Nullable PeakRouter peaks;

  /** Takes rows that have the first routing as their earlier flows. */
  RoutedNetwork(ShardRows rows, RoutingModel model, WarmStart start) {
    this.rows = rows;
    this.model = model;
    this.start = start;
  }

  RoutingModel model() {
    return model;
  }

  /** Builds a router with one shard, for one task's own use. */
  Router router(Engine engine, Options options) {
    Engine.Source<ShardRows> all = sink -> sink.accept(rows);
    return new Router(engine, engine.parts(List.of(all)), model, options, List.of(), start, "");
  }

  synchronized PeakRouter peakRouter() {
    if (peaks == null) {
      peaks = new PeakRouter(rows, model, start);
    }
    return peaks;
  }
}
