package dev.weir.routing.stages;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.Supply;
import dev.weir.routing.shard.ClassTotals.Proof;
import dev.weir.routing.shard.InitialRates;
import dev.weir.routing.shard.PriceScales;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.stages.Incumbent.Judgement;
import dev.weir.routing.stages.Incumbent.Keep;
import dev.weir.routing.stages.Stage.Step;
import dev.weir.solver.Convergence;
import dev.weir.solver.Convergence.Need;
import dev.weir.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A network as the loop sees it: one {@link Stage} after another, each begun by a fresh start. */
public final class RoutingProblem implements Problem {
  /** The sizes are guesses at rates and prices; of the two, the prices have further to go. */
  private static final double FIRST_PRIMAL_WEIGHT = 2;

  /**
   * Polishing leaves the flows nearly where they are, and moves the prices. That saves 11% of the
   * iterations of a cold run, and 28% of a warm one.
   */
  private static final double POLISHING_PRIMAL_WEIGHT = 200;

  private Solve solve;
  private Stage stage;
  private VirtualQueues queues;
  private double[] likelyPrices;

  /** The last judgement's step into another program, which the next fresh start takes. */
  private @Nullable Step pending;

  /** The loads of the previous stage's flows, which have room to spare where volumes must fit. */
  private double[] roomy = new double[0];

  public RoutingProblem(Solve solve, Formulation first) {
    this.solve = solve;
    this.stage =
        first.goal() == Formulation.Goal.FIT
            ? new Fitting(solve, new Incumbent(solve, first))
            : Optimizing.first(solve, first);
    this.queues =
        queues(
            solve,
            first,
            first.objective(solve.model()).admissible(solve.topology(), solve.startingPrices()));
    this.likelyPrices = new double[solve.topology().links()];
  }

  private static VirtualQueues queues(Solve solve, Formulation formulation, double[] start) {
    Topology topology = solve.topology();
    boolean supplied = formulation.objective(solve.model()).variables(topology) > 0;
    return new VirtualQueues(
        topology.each(l -> Double.NEGATIVE_INFINITY),
        topology.each(
            l ->
                !topology.isPriced(l)
                    ? Double.POSITIVE_INFINITY
                    : supplied ? 0 : topology.limit()[l]),
        start);
  }

  private Formulation formulation() {
    return stage.incumbent().formulation();
  }

  /** Builds the shards. */
  public void open() {
    Topology topology = solve.topology();
    int count = topology.links();
    double[] offered = solve.offered().loads();
    double[] shares = topology.each(l -> offered[l] > 0 ? topology.limit()[l] / offered[l] : 1);
    double[] sums = subproblems().run(new InitialRates(shares, solve.isWarm())).sums();

    likelyPrices =
        formulation()
            .objective(solve.model())
            .likelyPrices(
                topology,
                Arrays.copyOfRange(sums, count, 2 * count),
                Arrays.copyOfRange(sums, 2 * count, 3 * count));
    double thinnest = Arrays.stream(topology.limit()).filter(limit -> limit > 0).min().orElse(1);
    supply(new Supply(Arrays.copyOf(sums, count), solve.offered().volume() / thinnest));
  }

  private void supply(Supply supply) {
    if (formulation().objective(solve.model()).variables(solve.topology()) > 0) {
      subproblems().change(subproblem -> subproblem.addSupply(supply));
    }
  }

  @Override
  public Shards<RoutingSubproblem> subproblems() {
    return solve.subproblems();
  }

  @Override
  public VirtualQueues queues() {
    return queues;
  }

  @Override
  public boolean hasCurvedRows() {
    return solve.model().isPaperForm() && solve.model().objective().hasCurvedRows();
  }

  @Override
  public boolean startsNearAnswer() {
    return solve.isWarm();
  }

  @Override
  public boolean isMultiscale() {
    return solve.isMultiscale() && !formulation().pinned();
  }

  @Override
  public void rescale() {
    queues.rescale(PriceScales.of(subproblems(), queues.prices(false)));
  }

  @Override
  public void advance() {
    if (pending == null && stage instanceof Optimizing first && first.beginsByShortening()) {
      // The starting flows give the scale of the charge.
      double[] prices = queues.prices(false);
      pending =
          Shortening.after(first, first.incumbent().judge(prices, Keep.BEST, roomy), prices)
              .orElse(null);
    }
    if (pending != null) {
      take(pending);
    }
  }

  private void take(Step step) {
    Stage left = stage;
    Formulation entered = step.stage().incumbent().formulation();
    double[] loads = left.incumbent().leaveFor(entered);

    if (!(left instanceof Shortening)) {
      // These flows are now the shards' previous ones, which a repair mixes in.
      roomy = left.incumbent().loads().clone();
    }
    if (left instanceof Fitting) {
      likelyPrices = solve.model().objective().likelyPrices(solve.topology(), roomy, roomy);
    }
    stage = step.stage();
    pending = null;
    queues = queues(solve, entered, Objects.requireNonNull(step.prices()));
    supply(new Supply(loads, Double.POSITIVE_INFINITY));
  }

  @Override
  public double chooseSizes() {
    Topology topology = solve.topology();
    double toll = formulation().charge() * topology.meanLength(stage.answer().loads());
    double[] prices = queues.prices(false);

    // Earlier classes' multiplied prices can be far above any guess.
    queues.setSizes(
        topology.each(
            l ->
                formulation().pinned()
                    ? toll
                    : Math.max(
                        likelyPrices[l], formulation().multipliers().length > 1 ? prices[l] : 0)));
    boolean polishing = stage instanceof Optimizing optimizing && optimizing.shortened() != null;
    return polishing && !isMultiscale() ? POLISHING_PRIMAL_WEIGHT : FIRST_PRIMAL_WEIGHT;
  }

  @Override
  public Convergence assess(Estimate estimate) {
    Step step =
        stage.judge(
            queues.prices(estimate.averagesPrices()),
            estimate.averagesPoint() ? Keep.AVERAGE : Keep.BEST,
            roomy);
    pending = step.prices() == null ? null : step;
    stage = pending == null ? step.stage() : stage;
    keepMargin();
    return convergence(step.last(), step.verdict());
  }

  /**
   * Aims just below the capacities, by as much as half the tolerance pays for, so that less is
   * mixed in. That saves a fifth of the iterations of the least-cost cases.
   */
  private void keepMargin() {
    if (solve.model().objective().toll() == 0 || !(stage instanceof Optimizing)) {
      return;
    }
    Topology topology = solve.topology();
    Incumbent answer = stage.answer();
    double worth =
        topology.sum(l -> topology.isPriced(l) ? answer.prices()[l] * topology.limit()[l] : 0);
    double room = Math.max(0, 1 - topology.peak(roomy));
    double margin = Math.min(room / 20, solve.tolerance() / 2 * answer.size() / worth);

    for (int l = 0; l < topology.links() && margin >= 0; l++) {
      if (topology.isPriced(l)) {
        queues.setUpper(l, topology.limit()[l] * (1 - margin));
      }
    }
  }

  private Convergence convergence(Judgement last, @Nullable Status verdict) {
    Incumbent answer = stage.answer();
    boolean minimizes = solve.model().objective().minimizes();
    // Until the volumes fit, there is no routing to give figures of.
    boolean known = !isFitting() && verdict != Status.NUMERICAL_ERROR;
    // A sum of multiplied classes is no figure of the user's.
    double sign = !known || solve.model().hasClasses() ? Double.NaN : minimizes ? -1 : 1;
    boolean charged = stage instanceof Shortening && !formulation().pinned();
    double value = charged ? ((Shortening) stage).unchargedValue() : answer.value();
    double gap = answer.gap(value, charged && minimizes ? -value : answer.size());
    // While polishing, the prices lag on purpose.
    boolean lagsOnPurpose =
        stage instanceof Optimizing
            && solve.shortens()
            && (!solve.model().hasClasses() || ((Optimizing) stage).shortened() != null);

    return new Convergence(
        finite(sign * value),
        finite(sign * answer.bound()),
        known ? finite(gap) : Double.NaN,
        answer.violation(answer.loads()),
        lagsOnPurpose ? Double.NaN : last.lag(),
        verdict,
        pending != null ? Need.FRESH_START : last.stale() ? Need.RESTART : Need.NOTHING);
  }

  /** Returns a figure as the user sees it: NaN unless it is finite, and never −0. */
  public static double finite(double figure) {
    return Double.isFinite(figure) ? figure + 0.0 : Double.NaN;
  }

  /** Returns whether the volumes have not been found to fit. */
  public boolean isFitting() {
    return stage instanceof Fitting;
  }

  /** Returns whether the answer is the earlier result's flows. */
  public boolean isSteady() {
    return stage instanceof Optimizing last && last.steady();
  }

  /** Returns whether optimal flows with these loads are shown to be as short as was asked for. */
  public boolean isShort(double[] loads) {
    return stage instanceof Optimizing last && last.isShort(loads);
  }

  /** Returns what proves each class's bound. One that the run did not reach has no prices. */
  public List<Proof> classProofs() {
    List<Proof> proofs = new ArrayList<>();
    if (stage instanceof Optimizing last && solve.model().hasClasses()) {
      proofs.addAll(last.classes().with(last.incumbent()));
    }
    while (proofs.size() < solve.model().routing().classes().size()) {
      proofs.add(new Proof(new double[solve.topology().links()], new double[proofs.size()]));
    }
    return proofs;
  }

  /** Makes the answer the shards' kept flows, under the objective's own costs, and returns it. */
  public Incumbent close() {
    if (stage instanceof Shortening round) {
      double[] iterate = queues.prices(false);
      take(round.polish(new Judgement(false, Double.NaN), iterate));
      stage.incumbent().judge(queues.prices(false), Keep.BEST, roomy);
    }
    stage.incumbent().close();
    return stage.incumbent();
  }

  @Override
  public void save(Packer out) {
    Optimizing optimum =
        stage instanceof Shortening round
            ? round.optimum()
            : stage instanceof Optimizing own ? own : Optimizing.first(solve, formulation());
    formulation().save(out);
    stage
        .answer()
        .save(
            out.numbers(roomy)
                .numbers(likelyPrices)
                .numbers(solve.startingPrices())
                .flag(solve.isWarm()));
    optimum.classes().save(out);
    Shortening.save(stage instanceof Shortening round ? round : optimum.shortened(), out);
  }

  @Override
  public void restore(Unpacker in) {
    Formulation saved = Formulation.restore(in);
    if (in.version() > 1) {
      roomy = in.numbers();
      likelyPrices = in.numbers();
      double[] earlierPrices = in.numbers();
      solve = solve.from(in.flag() ? earlierPrices : new double[0]);
      // Version 1 had one stage, and has already restored that stage's queues.
      queues = queues(solve, saved, earlierPrices);
    }

    boolean fitting = saved.goal() == Formulation.Goal.FIT;
    Incumbent answer = new Incumbent(solve, fitting ? saved : saved.optimizing());
    answer.restore(in);
    Optimizing optimum = new Optimizing(solve, answer, Classes.restore(solve, in), null, false);
    Shortening round = Shortening.restore(optimum, in);

    stage =
        fitting
            ? new Fitting(solve, answer)
            : saved.goal() == Formulation.Goal.SHORTEN
                ? Objects.requireNonNull(round)
                : new Optimizing(solve, answer, optimum.classes(), round, false);
    keepMargin();
  }
}
