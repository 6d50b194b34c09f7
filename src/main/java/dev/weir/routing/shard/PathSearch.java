package dev.weir.routing.shard;

import dev.weir.Status;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.paths.FoundPaths;
import dev.weir.routing.paths.PathSource;
import dev.weir.solver.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the paths to start on, for one slice of each shard's demands. A long search goes in many
 * slices, so that the limits are looked at between them.
 */
public record PathSearch(PathSource source, int from, int to, int slices)
    implements Shards.Change<RoutingSubproblem> {
  private static final int MOST_SLICES = 64;

  /** A slice has about this many demands times k², which is what Yen's method costs. */
  private static final double SLICE_WORK = 200_000;

  /**
   * Finds all paths, and returns null; or the limit that came first, after which the remaining
   * demands get only their shortest path.
   */
  public static @Nullable Status run(
      Shards<RoutingSubproblem> subproblems, RoutingModel model, Limits limits) {
    int k = model.routing().shortestPaths();
    double demands =
        k == 0
            ? 0
            : subproblems.run(
                    each -> new Totals(new double[0], new double[] {each.demands.count()}))
                .maxima()[0];
    int slices = (int) Math.min(MOST_SLICES, 1 + demands * k * k / SLICE_WORK);
    for (int slice = 0; slice < slices; slice++) {
      Status limit = slice == 0 ? null : limits.reached(0);
      if (limit != null) {
        subproblems.change(new PathSearch(new FoundPaths(1), slice, slices, slices));
        return limit;
      }
      subproblems.change(new PathSearch(PathSource.of(model), slice, slice + 1, slices));
    }
    return null;
  }

  @Override
  public void apply(RoutingSubproblem subproblem) {
    long count = subproblem.demands.count();
    subproblem.pool =
        source.find(
            subproblem.pool,
            subproblem.demands,
            subproblem.topology,
            (int) (count * from / slices),
            (int) (count * to / slices));
  }
}
