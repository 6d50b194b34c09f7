package dev.weir.routing;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.VirtualQueues;
import dev.weir.routing.Stage.Goal;
import dev.weir.solver.Convergence;
import dev.weir.solver.Convergence.Need;
import dev.weir.solver.Problem;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A network as the loop sees it: one {@link Stage} after another, each begun by a fresh start. */
final class RoutingProblem implements Problem {
  /** The sizes are guesses at rates and prices; of the two, the prices have further to go. */
  private static final double FIRST_PRIMAL_WEIGHT = 2;

  /** Shortening needs some of the tolerance, so the optimum is first found to this share of it. */
  private static final double SHARE_BEFORE_SHORTENING = 0.5;

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private final double tolerance;
  private final boolean raw;
  private final boolean warm;
  private final double[] warmPrices;
  private Stage stage;
  private @Nullable Stage next;
  private VirtualQueues queues;
  private double[] likelyPrices;

  /** The gap of the answer: that of the stage, unless the stage is to shorten. */
  private DualityGap answer;

  private @Nullable Shortening shortening;

  /** The loads of the routing that was found to fit. */
  private double[] roomy = new double[0];

  private boolean pinnable;

  /** Whether the optimum's flows are those of the earlier result. */
  private boolean steady;

  /** Sets up a solve, which starts from the links' earlier prices if there are any. */
  RoutingProblem(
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
    this.raw = raw;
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
                    : supplied ? 0 : topology.limit[l]),
        start);
  }

  /** Builds the shards, given the sums of {@link OfferedLoad}. */
  void open(double[] offered) {
    int count = topology.links();
    double[] shares = topology.each(l -> offered[l] > 0 ? topology.limit[l] / offered[l] : 1);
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
    pinnable = offered[count + OfferedLoad.LINEAR] == 0 && !model.routing().hasPower();
    double thinnest = Arrays.stream(topology.limit).filter(limit -> limit > 0).min().orElse(1);
    supply(Arrays.copyOf(sums, count), offered[count + OfferedLoad.VOLUME] / thinnest);
  }

  private void supply(double[] loads, double mostUtilization) {
    if (stage.objective(model).variables(topology) > 0) {
      subproblems.run(new Supply(loads, mostUtilization));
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
  public double chooseSizes() {
    if (next != null) {
      enter(next);
    }
    queues.setSizes(likelyPrices);
    return FIRST_PRIMAL_WEIGHT;
  }

  private void enter(Stage entered) {
    boolean keepLast = (shortening == null ? answer : shortening.charged()).keepLast;
    double[] loads = subproblems.run(new NextStage(entered, keepLast)).sums();
    double[] start = queues.prices(false);
    if (entered.goal() == Goal.SHORTEN) {
      start = Objects.requireNonNull(shortening).begin(entered, start);
      likelyPrices = shortening.likelyPrices(start);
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
      Shortening present = Objects.requireNonNull(shortening);
      DualityGap.Judgement last = present.charged().judge(iterate, false, false, roomy);
      next = present.decide(last, steady);
      return convergence(last, present.isOver() ? Status.OPTIMAL : null);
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
    next = most + answer.value >= 0.5 * (most + answer.bound) ? stage.optimizing() : null;
    return null;
  }

  private @Nullable Status optimize(boolean tested) {
    // At a very high fairness the utilities of large rates underflow, and then every routing ties.
    if (answer.size < Double.MIN_NORMAL
        && model.routing().fairness() > 1
        && topology.peak(answer.loads) > 0) {
      return Status.NUMERICAL_ERROR;
    }
    boolean shortens = !raw && Shortening.isNeeded(model.objective(), topology, answer.loads);
    double wanted = tolerance * (shortens ? SHARE_BEFORE_SHORTENING : 1);
    boolean fair = !tested || isFair(Math.sqrt(wanted));
    if (!(tolerance > 0 && answer.gap() <= wanted && answer.isFeasible(answer.loads) && fair)) {
      return null;
    }
    next = null;
    steady =
        warm
            && !model.isPaperForm()
            && keepEarlier(
                tolerance,
                flows ->
                    !tested
                        || FairnessTest.of(subproblems, answer.prices).cheapest()
                            <= Math.sqrt(tolerance));
    if (!shortens) {
      return Status.OPTIMAL;
    }
    shortening = new Shortening(subproblems, model, topology, answer, tolerance);
    next = shortening.first(stage, pinnable);
    return null;
  }

  /**
   * Tests each demand and each priced link. Prices here span many decades, which the sizes follow.
   */
  private boolean isFair(double precision) {
    FairnessTest test = FairnessTest.of(subproblems, answer.prices);
    double[] scales =
        topology.each(
            l ->
                test.scales()[l] > 0 && Double.isFinite(test.scales()[l])
                    ? test.scales()[l] * 0.3
                    : Double.NaN);
    double least = Arrays.stream(scales).filter(scale -> scale > 0).min().orElse(1);
    double slack = 0;
    double off = 0;
    for (int l = 0; l < scales.length; l++) {
      slack = Math.max(slack, answer.prices[l] > 0 ? 1 - answer.loads[l] / topology.limit[l] : 0);
      off =
          Math.max(
              off,
              scales[l] > 0 && answer.prices[l] > 0
                  ? Math.abs(Math.log(scales[l] / likelyPrices[l]))
                  : 0);
    }
    if (off > 2 && !model.isPaperForm()) {
      likelyPrices = topology.each(l -> scales[l] > 0 ? scales[l] : least);
      next = stage;
    }
    return Math.max(slack, Math.max(test.cheapest(), test.paid())) <= precision;
  }

  /** Makes the earlier result's flows the answer if they are within a gap and pass a test. */
  boolean keepEarlier(double mostGap, Predicate<FlowTotals> test) {
    boolean keepLast = answer.keepLast;
    FlowTotals earlier =
        FlowTotals.of(
            subproblems,
            subproblem -> {
              subproblem.settle(keepLast);
              return FlowTotals.earlier(subproblem);
            });
    answer.keepLast = false;
    if (answer.gap(earlier) <= mostGap && test.test(earlier)) {
      answer.keep(earlier);
    }
    return answer.keepLast;
  }

  private Convergence convergence(DualityGap.Judgement last, @Nullable Status verdict) {
    Need need = next != null ? Need.FRESH_START : last.stale() ? Need.RESTART : Need.NOTHING;
    // Until the volumes fit, there is no routing to give figures of.
    boolean known = stage.goal() != Goal.FIT && verdict != Status.NUMERICAL_ERROR;
    double sign = !known ? Double.NaN : model.carriesAll() ? -1 : 1;
    return new Convergence(
        finite(sign * answer.value),
        finite(sign * answer.bound),
        known ? finite(answer.gap()) : Double.NaN,
        answer.violation(answer.loads),
        last.lag(),
        verdict,
        need);
  }

  static double finite(double figure) {
    return Double.isFinite(figure) ? figure + 0.0 : Double.NaN;
  }

  Stage stage() {
    return stage;
  }

  /** Returns whether the answer is the earlier result's flows. */
  boolean isSteady() {
    return steady && (shortening == null || !shortening.hasNewFlows());
  }

  /** Returns whether the run has found the optimum, and not the shortest one. */
  boolean isLong() {
    return shortening != null && !shortening.isShort();
  }

  /**
   * Makes the answer the shards' kept flows, under the objective's own costs, and returns its gap.
   */
  DualityGap close() {
    Stage closing = stage.goal() == Goal.FIT ? stage : stage.optimizing();
    boolean previous =
        stage.goal() == Goal.SHORTEN && !Objects.requireNonNull(shortening).hasNewFlows();
    boolean keepLast = answer.keepLast;
    subproblems.run(
        subproblem -> {
          subproblem.candidate = previous ? subproblem.previous : subproblem.candidate;
          subproblem.settle(keepLast || previous);
          subproblem.kept =
              subproblem.kept.length == 0 ? new double[subproblem.pool.count()] : subproblem.kept;
          subproblem.enter(closing);
          return new Totals(0, 0);
        });
    answer.keepLast = false;
    return answer;
  }

  @Override
  public void save(Packer out) {
    stage.save(out);
    answer.save(out.flag(steady).numbers(roomy).numbers(likelyPrices));
    if (stage.goal() == Goal.SHORTEN) {
      Objects.requireNonNull(shortening).save(out);
    }
  }

  @Override
  public void restore(Unpacker in) {
    stage = Stage.restore(in);
    if (in.version() > 1) {
      steady = in.flag();
      roomy = in.numbers();
      likelyPrices = in.numbers();
    }
    queues = queues(model, topology, stage, warmPrices);
    answer =
        new DualityGap(
            subproblems, model, topology, stage.goal() == Goal.FIT ? stage : stage.optimizing());
    answer.restore(in);
    if (stage.goal() == Goal.SHORTEN) {
      shortening = new Shortening(subproblems, model, topology, answer, tolerance);
      shortening.restore(in);
    }
  }
}
