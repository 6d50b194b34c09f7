package dev.weir.routing;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.model.Routing;
import dev.weir.model.RoutingFigures;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Codecs;
import dev.weir.table.EarlierRouting;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import dev.weir.table.Outcome;
import dev.weir.table.RoutingAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Routes a network: first {@link #prepare} reads and checks it, then {@link #solve} runs. */
public final class Router {
  private static final int NAMED_UNROUTED = 10;

  private final RoutingModel model;
  private final Options options;
  private final List<Node> nodes;
  private final Topology topology;
  private final @Nullable Map<String, Double> warmPrices;
  private final String digest;
  private final Shards<RoutingSubproblem> subproblems;

  private Router(
      Engine engine,
      NetworkInput input,
      RoutingModel model,
      Options options,
      @Nullable EarlierRouting earlier) {

    this.model = model;
    this.options = options;
    this.nodes = input.nodes();
    this.topology = model.topology();
    this.warmPrices = earlier == null ? null : earlier.prices();
    Parts<RoutingRow> rows =
        DemandSharding.shard(engine, input, model, earlier, options.partitions().orElse(0));
    this.digest = options.checkpointFolder().isPresent() ? digest(input, rows) : "";
    this.subproblems =
        engine.hold(
            rows.mapParts(
                (index, part, out) -> out.accept(new RoutingSubproblem(index == 0, part, model))));
  }

  /** Reads and checks the network, and groups its demands into shards. */
  public static Router prepare(
      Engine engine,
      NetworkInput input,
      Routing routing,
      Options options,
      @Nullable EarlierRouting earlier) {
    RoutingModel model = RoutingModel.of(engine, input, routing, options.method());
    return new Router(engine, input, model, options, earlier);
  }

  private String digest(NetworkInput input, Parts<RoutingRow> rows) {
    Routing routing = model.routing();
    Packer all =
        new Packer()
            .text(Digest.of(rows, RoutingRow::identify))
            .text(model.paths().kind().toUpperCase(Locale.ROOT));
    all.text(routing.objective().name())
        .number(routing.fairness())
        .count(routing.shortestPaths())
        .flag(routing.hasPower());
    input.links().forEach(link -> Codecs.LINK.write(link.value(), all));
    return Digest.of(all);
  }

  /** Solves, once. */
  public RoutingAnswer solve(@Nullable CheckpointStore store) {
    Limits limits = new Limits(options);
    Checkpoints checkpoints = Checkpoints.of(store, digest, options);
    return attempt(checkpoints, limits);
  }

  private RoutingAnswer attempt(@Nullable Checkpoints checkpoints, Limits limits) {
    Status cutShort = PathSearch.run(subproblems, model, limits);
    double[] survey = subproblems.run(new OfferedLoad()).sums();
    RoutingProblem problem =
        new RoutingProblem(
            subproblems, model, cutShort == null ? warmPrices : null, options.tolerance());
    Outcome outcome;
    if (survey[topology.links() + OfferedLoad.ENDLESS] > 0) {
      outcome = unbounded(limits);
    } else {
      problem.open(survey, survey[topology.links() + OfferedLoad.VOLUME]);
      Loop loop = new Loop(problem, options, checkpoints, limits);
      outcome = cutShort == null ? loop.run() : loop.judgeStart(cutShort);
    }
    double[] prices = problem.bestPrices();
    boolean anyDown = Arrays.stream(model.topology().limit).anyMatch(limit -> limit == 0);
    Totals closing = subproblems.run(new AnswerRows.Closing(problem.keepsLast(), prices, anyDown));
    return new RoutingAnswer(
        complete(outcome, survey, closing.sums()),
        model.routing(),
        nodes,
        AnswerRows.loads(model, problem.bestLoads(), prices, closing.maxima()[0]),
        subproblems.read((subproblem, out) -> AnswerRows.rates(subproblem, prices, out)),
        subproblems.read(AnswerRows::flows),
        new RoutingFigures(Double.NaN, Double.NaN, Double.NaN, 0, Double.NaN));
  }

  private static Outcome unbounded(Limits limits) {
    Progress none = new Progress(0, limits.seconds(), Double.NaN, Double.NaN, Double.NaN, 0);
    return new Outcome(
        Status.UNBOUNDED,
        none,
        new Outcome.Size(0, 0, 0),
        List.of(none),
        List.of(
            "A demand with no volume has a route of infinite capacity, so its rate has no limit. Give the demand a volume, or a link on the route a capacity."),
        Map.of());
  }

  /** Adds what only routing knows to the loop's outcome. */
  private Outcome complete(Outcome outcome, double[] survey, double[] closing) {
    long routed = (long) survey[topology.links() + OfferedLoad.ROUTED];
    long unrouted = (long) survey[topology.links() + OfferedLoad.UNROUTED];
    List<String> warnings = new ArrayList<>();
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("bound_kind", model.paths().kind());
    details.put("unrouted_demands", unrouted);
    if (unrouted > 0) {
      List<String> names =
          Located.inOrder(
              subproblems.read(
                  (subproblem, out) -> AnswerRows.unrouted(subproblem, NAMED_UNROUTED, out)));
      warnings.add(
          unrouted
              + (unrouted == 1 ? " demand has no route and gets" : " demands have no route and get")
              + " rate 0: "
              + String.join(", ", names.subList(0, Math.min(NAMED_UNROUTED, names.size())))
              + (unrouted > NAMED_UNROUTED
                  ? " and others; rates.csv has no price for them."
                  : "."));
    }
    if (outcome.status() == Status.NUMERICAL_ERROR) {
      warnings.add(
          "The numbers left the range of a double. Lower the fairness, or give capacities and volumes in a unit that brings them near 1.");
    }
    if (warmPrices != null) {
      details.put("moved_traffic", closing[0]);
    }
    // As in the paper's program: x and y, a row for each link and demand, and the links' variables.
    long paths = (long) closing[1];
    long rates = model.objective().carriesAll() ? 0 : routed;
    long supply = model.objective().variables(topology);
    long supplyEntries = supply > 0 ? topology.links() : 0;
    return outcome.with(
        new Outcome.Size(
            paths + rates + supply,
            topology.links() + routed,
            (long) closing[2] + paths + rates + supplyEntries),
        warnings,
        details);
  }
}
