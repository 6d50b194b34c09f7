package dev.weir.routing.shares;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.engine.Engine;
import dev.weir.engine.Shards;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Convergence;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.table.answer.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one set of shares x for all periods t, that minimises the mean or the worst of the peaks:
 *
 * <pre>
 * Σ volume(d, t) · x(d, c) · fraction(c, link) ≤ peak(t) · limit(link)   for each link and period
 * Σ x(d, c) = 1 over the columns c of each demand d,  x ≥ 0
 * </pre>
 *
 * <p>Few of the rows ever get a price, and few of the columns a share, so both are added as the
 * judgements find them wanting. Every judgement looks at all rows and all columns.
 *
 * @param engine where the shards are; they stay there until it is closed
 * @param checkpoints where the run is saved, or null
 */
public record ShareProgram(
    Engine engine, ShareModel model, Options options, @Nullable Checkpoints checkpoints) {
  /** Below so many volumes, a shard costs more to hand to a thread than to compute. */
  private static final long LEAST_VOLUMES = 100_000;

  /** A shard's volumes travel as one value, of at most 256 MB. */
  private static final long MOST_VOLUMES = 1 << 25;

  /** Returns how many shards the program of so many demands gets. */
  public static int shards(Engine engine, int demands, int periods, Options options) {
    long volumes = (long) demands * periods;
    long least = Math.min(engine.parallelism(), volumes / LEAST_VOLUMES);
    int wanted = options.partitions().orElse((int) Math.max(least, 1 + volumes / MOST_VOLUMES));
    return Math.max(1, Math.min(wanted, demands));
  }

  /**
   * Runs the loop through some goals, each from the answer of the one before.
   *
   * @param start the demands at their first shares; those of one source should follow each other
   * @param prices the first prices, of which there may be none
   */
  public ShareAnswer solve(
      List<Commodity> start, PeriodPrices prices, List<Goal> goals, Limits limits) {
    Shards<ShareSubproblem> subproblems = engine.hold(engine.parts(sources(start)));
    ShareProblem problem = new ShareProblem(subproblems, model, goals, prices, start.size());
    Outcome ended = new Loop(problem, options, checkpoints, limits).run();
    Convergence last = problem.close();

    // The volumes are here already, so they do not travel back.
    List<Commodity> found =
        subproblems
            .<Commodity>read(
                (subproblem, out) ->
                    subproblem.pools().forEach(pool -> out.accept(pool.best().of(new double[0]))))
            .collect();
    List<Commodity> commodities =
        IntStream.range(0, start.size())
            .mapToObj(d -> found.get(d).of(start.get(d).volumes()))
            .toList();
    Progress figures =
        new Progress(
            ended.last().iteration(),
            ended.last().seconds(),
            last.objective(),
            last.bound(),
            last.gap(),
            0);
    return new ShareAnswer(
        new Outcome(
            ended.status(),
            figures,
            ended.size(),
            ended.history(),
            ended.warnings(),
            ended.details()),
        commodities,
        problem.prices());
  }

  private List<Engine.Source<ShareSubproblem>> sources(List<Commodity> all) {
    int count = shards(engine, all.size(), model.periods(), options);
    Engine.Shared<ShareModel> shared = engine.share(model);
    List<Engine.Source<ShareSubproblem>> sources = new ArrayList<>();
    for (long shard = 0; shard < count; shard++) {
      int from = (int) (shard * all.size() / count);
      int to = (int) ((shard + 1) * all.size() / count);
      Engine.Shared<ArrayList<Commodity>> own =
          engine.share(new ArrayList<>(all.subList(from, to)));
      sources.add(out -> out.accept(new ShareSubproblem(shared.get(), own.get())));
    }
    return sources;
  }
}
