package dev.weir.routing;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.model.Routing;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Loop;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Codecs;
import dev.weir.table.EarlierRouting;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import dev.weir.table.Outcome;
import dev.weir.table.Places;
import dev.weir.table.RoutingAnswer;
import dev.weir.table.Rows;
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

  private final Setting setting;
  private final Options options;
  private final List<Node> nodes;
  private final List<Link> links;
  private final @Nullable Map<String, Double> warmPrices;
  private final String digest;
  private final Shards<RoutingSubproblem> subproblems;

  private Router(
      Engine engine,
      NetworkInput input,
      Setting setting,
      Options options,
      @Nullable EarlierRouting earlier) {

    this.setting = setting;
    this.options = options;
    this.nodes = input.nodes();
    this.links = input.links().stream().map(Located::value).toList();
    this.warmPrices = earlier == null ? null : earlier.prices();
    Parts<Entry> entries =
        Intake.shard(engine, input, setting, earlier, options.partitions().orElse(0));
    this.digest = options.checkpointFolder().isPresent() ? digest(entries) : "";
    this.subproblems =
        engine.hold(
            entries.mapParts(
                (index, part, out) ->
                    out.accept(new RoutingSubproblem(index == 0, part, setting))));
  }

  /** Reads and checks the network, and groups its demands into shards. */
  public static Router prepare(
      Engine engine,
      NetworkInput input,
      Routing routing,
      Options options,
      @Nullable EarlierRouting earlier) {
    Rows<Route> routes = input.routes();
    Setting.PathChoice choice =
        routing.shortestPaths() > 0
            ? Setting.PathChoice.SHORTEST_PATHS
            : routes != null ? Setting.PathChoice.GIVEN_PATHS : Setting.PathChoice.ALL_ROUTES;
    if (choice == Setting.PathChoice.ALL_ROUTES && options.method() != Method.RESTARTED) {
      throw new InputException(
          "the "
              + options.method().name().toLowerCase(Locale.ROOT)
              + " method needs fixed paths; give --paths or -k, or use the default method");
    }
    Topology topology =
        new Topology(input, routing.hasPower(), choice != Setting.PathChoice.GIVEN_PATHS);
    Setting setting =
        new Setting(
            engine.share(topology),
            routing,
            choice,
            options.method() != Method.RESTARTED,
            options.method() == Method.SUBGRADIENT,
            input.demands().places(),
            routes == null ? Places.ofList("paths") : routes.places());
    return new Router(engine, input, setting, options, earlier);
  }

  private String digest(Parts<Entry> entries) {
    Routing routing = setting.routing();
    Packer all =
        new Packer().text(Digest.of(entries, Entry::identify)).text(setting.choice().name());
    all.text(routing.objective().name())
        .number(routing.fairness())
        .count(routing.shortestPaths())
        .flag(routing.hasPower());
    links.forEach(link -> Codecs.LINK.write(link, all));
    return Digest.of(all);
  }

  /** Solves, once. */
  public RoutingAnswer solve(@Nullable CheckpointStore store) {
    long start = System.nanoTime();
    Checkpoints checkpoints = Checkpoints.of(store, digest, options);
    return subproblems.persistently(() -> attempt(checkpoints, start));
  }

  private RoutingAnswer attempt(@Nullable Checkpoints checkpoints, long start) {
    double[] survey = subproblems.run(new Survey()).sums();
    RoutingProblem problem =
        new RoutingProblem(subproblems, setting, links, warmPrices, options.tolerance());
    Outcome outcome;
    if (survey[links.size() + Survey.ENDLESS] > 0) {
      outcome = unbounded(start);
    } else {
      problem.open(survey, survey[links.size() + Survey.VOLUME]);
      outcome = new Loop(problem, options, checkpoints, start).run();
    }
    double[] prices = problem.bestPrices();
    boolean anyDown = Arrays.stream(setting.topology().get().limit).anyMatch(limit -> limit == 0);
    Totals closing = subproblems.run(new Answers.Closing(problem.keepsLast(), prices, anyDown));
    return new RoutingAnswer(
        complete(outcome, survey, closing.sums()),
        setting.routing(),
        nodes,
        Answers.loads(links, setting, problem.bestLoads(), prices, closing.maxima()[0]),
        subproblems.read((subproblem, out) -> Answers.rates(subproblem, prices, out)),
        subproblems.read(Answers::flows));
  }

  private static Outcome unbounded(long start) {
    Progress none =
        new Progress(0, (System.nanoTime() - start) / 1e9, Double.NaN, Double.NaN, Double.NaN, 0);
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
    long routed = (long) survey[links.size() + Survey.ROUTED];
    long unrouted = (long) survey[links.size() + Survey.UNROUTED];
    List<String> warnings = new ArrayList<>();
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("bound_kind", setting.choice().name().toLowerCase(Locale.ROOT));
    details.put("unrouted_demands", unrouted);
    if (unrouted > 0) {
      List<String> names =
          Located.inOrder(
              subproblems.read(
                  (subproblem, out) -> Answers.unrouted(subproblem, NAMED_UNROUTED, out)));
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
    long rates = setting.isInelastic() ? 0 : routed;
    long supplyEntries = setting.isInelastic() || setting.routing().hasPower() ? links.size() : 0;
    long supply = setting.isInelastic() ? 1 : supplyEntries;
    return outcome.with(
        new Outcome.Size(
            paths + rates + supply,
            links.size() + routed,
            (long) closing[2] + paths + rates + supplyEntries),
        warnings,
        details);
  }
}
