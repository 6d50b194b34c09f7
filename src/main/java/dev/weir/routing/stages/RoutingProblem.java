package dev.weir.routing.stages;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.objective.Stage;
import dev.weir.routing.objective.Stage.Goal;
import dev.weir.routing.objective.Supply;
import dev.weir.routing.shard.FairnessTest;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.shard.InitialRates;
import dev.weir.routing.shard.NextStage;
import dev.weir.routing.shard.OfferedLoad;
import dev.weir.routing.shard.PriceScales;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.solver.Convergence;
import dev.weir.solver.Convergence.Need;
import dev.weir.solver.Problem;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network as the loop sees it: one {@link Stage} after another, each begun by a fresh start. */
public final class RoutingProblem implements Problem {
  /** The sizes are guesses at rates and prices; of the two, the prices have further to go. */
  private static final double FIRST_PRIMAL_WEIGHT = 2;

  /** Polishing leaves the flows nearly where they are, and moves the prices. */
  private static final double POLISHING_PRIMAL_WEIGHT = 200;

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private final double tolerance;
  private final boolean shortens;
  private final double[] warmPrices;
  private boolean warm;
  private Stage stage;

  /** The stage that the last judgement asked for, which the next fresh start enters. */
  private @Nullable Stage next;

  private VirtualQueues queues;
  private double[] likelyPrices;

  /** The gap of the answer: that of the stage, unless the stage is to shorten. */
  private DualityGap answer;

  private final Shortening shortening;

  /** The loads of the previous stage's flows, which have room to spare where volumes must fit. */
  private double[] roomy = new double[0];

  /** Whether every utility is linear. */
  private boolean linear;

  /** Whether the rates are found first, and held while the routes are shortened. */
  private boolean pinnable;

  private boolean isShort;

  /** Whether the optimum's flows are those of the earlier result. */
  private boolean steady;

  /** Sets up a solve, which starts from the links' earlier prices if there are any. */
  public RoutingProblem(
      Shards<RoutingSubproblem> subproblems,
      RoutingModel model,
      Stage first,
      @Nullable Map<String, Double> earlier,
      double tolerance,
      boolean raw) {
    this.subproblems = subproblems;
    this.model = model;
    this.topology = model.topology().without(first.down());
    this.tolerance = tolerance;
    this.shortens = !raw && Shortening.isNeeded(model.objective(), topology);
    this.shortening = new Shortening(subproblems, model, topology, first);
    this.warm = earlier != null;
    this.warmPrices =
        topology.each(
            l -> {
              double price =
                  earlier == null ? 0 : earlier.getOrDefault(topology.link(l).name(), 0.0);
              return Double.isFinite(price) && price > 0 && topology.isPriced(l) ? price : 0;
            });
    this.stage = first;
    this.answer = new DualityGap(subproblems, model, topology, first);
    this.queues =
        queues(model, topology, first, first.objective(model).admissible(topology, warmPrices));
    this.likelyPrices = new double[topology.links()];
  }

  private static VirtualQueues queues(
      RoutingModel model, Topology topology, Stage stage, double[] start) {
    boolean supplied = stage.objective(model).variables(topology) > 0;
    return new VirtualQueues(
        topology.each(l -> Double.NEGATIVE_INFINITY),
        topology.each(
            l ->
                !topology.isPriced(l)
                    ? Double.POSITIVE_INFINITY
                    : supplied ? 0 : topology.limit()[l]),
        start);
  }

  /** Builds the shards, given the sums of {@link OfferedLoad}. */
  public void open(double[] offered) {
    int count = topology.links();
    double[] shares = topology.each(l -> offered[l] > 0 ? topology.limit()[l] / offered[l] : 1);
    double[] sums =
        subproblems
            .run(new InitialRates(shares, warm ? queues.prices(false) : new double[0]))
            .sums();
    likelyPrices =
        stage
            .objective(model)
            .likelyPrices(
                topology,
                Arrays.copyOfRange(sums, count, 2 * count),
                Arrays.copyOfRange(sums, 2 * count, 3 * count));
    linear =
        offered[count + OfferedLoad.LINEAR]
            == offered[count + OfferedLoad.ROUTED] + offered[count + OfferedLoad.UNROUTED];
    pinnable = offered[count + OfferedLoad.LINEAR] == 0 && FairnessTest.applies(model.routing());
    double thinnest = Arrays.stream(topology.limit()).filter(limit -> limit > 0).min().orElse(1);
    supply(Arrays.copyOf(sums, count), offered[count + OfferedLoad.VOLUME] / thinnest);
  }

  private void supply(double[] loads, double mostUtilization) {
    if (stage.objective(model).variables(topology) > 0) {
      Supply supply = new Supply(loads, mostUtilization);
      subproblems.change(subproblem -> subproblem.addSupply(supply));
    }
  }

  @Override
  public Shards<RoutingSubproblem> subproblems() {
    return subproblems;
  }

  @Override
  public VirtualQueues queues() {
    return queues;
  }

  @Override
  public boolean hasCurvedRows() {
    return model.isPaperForm() && model.objective().hasCurvedRows();
  }

  @Override
  public boolean startsNearAnswer() {
    return warm;
  }

  @Override
  public boolean isMultiscale() {
    return FairnessTest.applies(model.routing()) && !stage.pinned();
  }

  @Override
  public void rescale() {
    queues.rescale(PriceScales.of(subproblems, queues.prices(false)));
  }

  @Override
  public double chooseSizes() {
    if (!shortening.hasBegun()
        && stage.goal() == Goal.OPTIMIZE
        && next == null
        && shortens
        && !pinnable) {
      // The run begins, and the starting flows give the scale of the charge.
      answer.judge(queues.prices(false), false, false, roomy);
      next = shortening.next(kept(answer), answer, linear, false);
    }
    boolean polishing = stage.goal() == Goal.SHORTEN;
    if (next != null) {
      enter(next);
    }
    double toll = stage.charge() * topology.meanLength(answer.loads);
    queues.setSizes(stage.pinned() ? topology.each(l -> toll) : likelyPrices);
    return polishing && !isMultiscale() ? POLISHING_PRIMAL_WEIGHT : FIRST_PRIMAL_WEIGHT;
  }

  /** Returns the totals of a stage's best flows, which the shards then hold as kept. */
  private FlowTotals kept(DualityGap gap) {
    boolean keepLast = gap.keepLast;
    return FlowTotals.of(
        subproblems,
        subproblem -> {
          subproblem.settle(keepLast);
          return subproblem.kept();
        });
  }

  private void enter(Stage entered) {
    boolean keepLast = (stage.goal() == Goal.SHORTEN ? shortening.charged() : answer).keepLast;
    double[] loads = subproblems.run(new NextStage(entered, keepLast)).sums();
    double[] start = queues.prices(false);
    if (entered.goal() == Goal.SHORTEN) {
      // The optimum's flows are now the shards' previous ones, which a repair mixes in.
      roomy = answer.loads.clone();
      start = shortening.begin(entered, start);
    } else if (stage.goal() == Goal.SHORTEN) {
      start =
          answer.gap() <= tolerance ? answer.prices : model.objective().admissible(topology, start);
      answer.value = Double.NaN;
    } else if (stage.goal() == Goal.FIT) {
      roomy = answer.loads;
      answer = new DualityGap(subproblems, model, topology, entered);
      likelyPrices = model.objective().likelyPrices(topology, roomy, roomy);
      start = warmPrices;
    }
    stage = entered;
    next = null;
    queues = queues(model, topology, stage, start);
    supply(loads, Double.POSITIVE_INFINITY);
  }

  @Override
  public Convergence assess(boolean averaged, boolean averagedPrices) {
    double[] iterate = queues.prices(averagedPrices);
    next = null;
    if (stage.goal() == Goal.SHORTEN) {
      DualityGap.Judgement last = shortening.charged().judge(iterate, false, false, roomy);
      next = shortening.isSolved() ? stage.optimizing() : null;
      return convergence(last, null);
    }
    boolean tested = FairnessTest.applies(model.routing());
    DualityGap.Judgement last = answer.judge(iterate, averaged, tested, roomy);
    return convergence(last, stage.goal() == Goal.FIT ? fit() : optimize(tested));
  }

  /** Half of the most room that there can be is enough to go on. */
  private @Nullable Status fit() {
    double most = model.objective().mostPeak();
    if (-answer.bound > most) {
      return answer.gap() <= tolerance ? Status.INFEASIBLE : null;
    }
    next = most + answer.value >= (most + answer.bound) / 2 ? stage.optimizing() : null;
    return null;
  }

  private @Nullable Status optimize(boolean tested) {
    // At a very high fairness the utilities of large rates underflow, and then every routing ties.
    if (answer.size < Double.MIN_NORMAL
        && model.routing().fairness() > 1
        && topology.peak(answer.loads) > 0) {
      return Status.NUMERICAL_ERROR;
    }
    keepMargin();
    boolean fair = !tested || isFair(Math.sqrt(tolerance));
    boolean optimal =
        tolerance > 0 && answer.gap() <= tolerance && answer.isFeasible(answer.loads) && fair;
    return optimal ? finishOrShorten() : null;
  }

  /**
   * Ends on the earlier flows or on the new optimum if they are short enough, and otherwise goes
   * on.
   */
  private @Nullable Status finishOrShorten() {
    FlowTotals earlier = warm && !model.isPaperForm() ? optimalEarlier() : null;
    steady = earlier != null && (!shortens || shortening.isShort(earlier.loads(), answer));
    if (earlier != null && steady) {
      answer.keep(earlier);
    }
    // Earlier flows that may yet prove short are worth another round, since no traffic then moves.
    boolean doubted = earlier != null && !steady && shortening.mayBeShort(earlier.loads(), answer);
    isShort = !shortens || steady || (!doubted && shortening.isShort(answer.loads, answer));
    if (!isShort && !doubted && shortening.awaitsGap(answer)) {
      return null;
    }
    next = isShort ? null : shortening.next(kept(answer), answer, linear, pinnable);
    return next == null ? Status.OPTIMAL : null;
  }

  /**
   * Aims just below the capacities, by as much as half the tolerance pays for, so that less is
   * mixed in.
   */
  private void keepMargin() {
    if (model.objective().toll() == 0 || stage.goal() != Goal.OPTIMIZE) {
      return;
    }
    double worth =
        topology.sum(l -> topology.isPriced(l) ? answer.prices[l] * topology.limit()[l] : 0);
    double room = Math.max(0, 1 - topology.peak(roomy));
    double margin = Math.min(room / 20, tolerance / 2 * answer.size / worth);
    for (int l = 0; l < topology.links() && margin >= 0; l++) {
      if (topology.isPriced(l)) {
        queues.setUpper(l, topology.limit()[l] * (1 - margin));
      }
    }
  }

  /** Tests each demand, and that each link with a price is full. */
  private boolean isFair(double precision) {
    FairnessTest test = FairnessTest.of(subproblems, answer.prices);
    double slack =
        Arrays.stream(
                topology.each(
                    l -> answer.prices[l] > 0 ? 1 - answer.loads[l] / topology.limit()[l] : 0))
            .max()
            .orElse(0);
    return Math.max(slack, Math.max(test.cheapest(), test.paid())) <= precision;
  }

  /** Makes the earlier result's flows the candidate, and returns them if they are still optimal. */
  private @Nullable FlowTotals optimalEarlier() {
    boolean keepLast = answer.keepLast;
    FlowTotals earlier =
        FlowTotals.of(
            subproblems,
            subproblem -> {
              subproblem.settle(keepLast);
              return FlowTotals.earlier(subproblem);
            });
    answer.keepLast = false;
    boolean optimal =
        answer.gap(earlier) <= tolerance
            && FairnessTest.passes(subproblems, model.routing(), answer.prices, tolerance);
    return optimal ? earlier : null;
  }

  private Convergence convergence(DualityGap.Judgement last, @Nullable Status verdict) {
    Need need = next != null ? Need.FRESH_START : last.stale() ? Need.RESTART : Need.NOTHING;
    // Until the volumes fit, there is no routing to give figures of.
    boolean known = stage.goal() != Goal.FIT && verdict != Status.NUMERICAL_ERROR;
    double sign = !known ? Double.NaN : model.carriesAll() ? -1 : 1;
    boolean charged = stage.goal() == Goal.SHORTEN && !stage.pinned();
    double value = charged ? shortening.unchargedValue() : answer.value;
    double gap = answer.gap(value, charged && model.carriesAll() ? -value : answer.size);
    return new Convergence(
        finite(sign * value),
        finite(sign * answer.bound),
        known ? finite(gap) : Double.NaN,
        answer.violation(answer.loads),
        // While polishing, the prices lag on purpose.
        shortens && stage.goal() == Goal.OPTIMIZE ? Double.NaN : last.lag(),
        verdict,
        need);
  }

  public static double finite(double figure) {
    return Double.isFinite(figure) ? figure + 0.0 : Double.NaN;
  }

  public Stage stage() {
    return stage;
  }

  /** Returns whether the answer is the earlier result's flows. */
  public boolean isSteady() {
    return steady;
  }

  /** Returns whether the routes are as short as was asked for. */
  public boolean isShort() {
    return isShort || !shortens;
  }

  /**
   * Makes the answer the shards' kept flows, under the objective's own costs, and returns its gap.
   */
  public DualityGap close() {
    if (stage.goal() == Goal.SHORTEN) {
      // The charged program's prices prove a bound for the uncharged one too.
      enter(stage.optimizing());
      answer.judge(queues.prices(false), false, false, roomy);
    }
    Stage closing = stage;
    boolean keepLast = answer.keepLast;
    answer.keepLast = false;
    subproblems.change(
        subproblem -> {
          subproblem.settle(keepLast);
          subproblem.close(closing);
        });
    return answer;
  }

  @Override
  public void save(Packer out) {
    stage.save(out);
    answer.save(out.numbers(roomy).numbers(likelyPrices).numbers(warmPrices).flag(warm));
    shortening.save(out);
  }

  @Override
  public void restore(Unpacker in) {
    stage = Stage.restore(in);
    if (in.version() > 1) {
      roomy = in.numbers();
      likelyPrices = in.numbers();
      in.fill(warmPrices);
      warm = in.flag();
      // Version 1 had one stage, and has already restored that stage's queues.
      queues = queues(model, topology, stage, warmPrices);
    }
    answer =
        new DualityGap(
            subproblems, model, topology, stage.goal() == Goal.FIT ? stage : stage.optimizing());
    answer.restore(in);
    keepMargin();
    if (in.version() > 1) {
      shortening.restore(in);
    }
  }
}
