package dev.weir.routing.install;

import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.Finish;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.ClassTotals;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.stages.Incumbent;
import dev.weir.routing.stages.RoutingProblem;
import dev.weir.routing.stages.Solve;
import dev.weir.solver.Limits;
import dev.weir.table.answer.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes a solve from where the loop left it to the answer that is written, and says what that
 * claims.
 */
public final class Finishing {
  /** Merging splits can free capacity, and filling that can split again; this ends the exchange. */
  private static final int MOST_FILLS = 10;

  private final Solve solve;
  private final RoutingProblem problem;
  private final Incumbent answer;
  private final Installation installation;
  private final Limits limits;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Object> details = new LinkedHashMap<>();

  /** Ends the solving. */
  public Finishing(Solve solve, RoutingProblem problem, Limits limits) {
    this.solve = solve;
    this.problem = problem;
    this.answer = problem.close();
    this.installation = new Installation(solve, answer, Installation.MOST_COLLECTED);
    this.limits = limits;
  }

  public Incumbent answer() {
    return answer;
  }

  public FlowTotals flows() {
    return installation.flows();
  }

  /** Returns what the answer gives each class. */
  public List<ClassTotals> classes() {
    return solve.model().hasClasses()
        ? ClassTotals.of(solve.subproblems(), solve.topology(), problem.classProofs())
        : List.of();
  }

  /** Returns the loop's outcome with the status and the figures of the finished answer. */
  public Outcome run(Outcome looped, @Nullable WarmStart earlier) {
    double begun = limits.seconds();
    Status status = looped.status();
    boolean known =
        !problem.isFitting() && Double.isFinite(answer.value()) && status != Status.NUMERICAL_ERROR;

    if (problem.isFitting()) {
      status = scaleToFit(status);
    } else if (known && status != Status.STOPPED) {
      status = solve.finish() == Finish.RAW ? fill(status) : install(status, earlier);
    }

    Progress last = looped.last();
    double seconds = last.seconds() + limits.seconds() - begun;
    Progress end =
        known
            ? figures(last.iteration(), seconds)
            : new Progress(
                last.iteration(),
                seconds,
                Double.NaN,
                last.bound(),
                Double.NaN,
                answer.violation(answer.loads()));
    return new Outcome(
            status, end, looped.size(), looped.history(), looped.warnings(), looped.details())
        .with(looped.size(), warnings, details);
  }

  /** With classes, the objective and the bound are their sums, and the gap is their widest. */
  private Progress figures(long iteration, double seconds) {
    List<ClassTotals> classes = classes();
    double sign = solve.model().objective().minimizes() ? -1 : 1;
    double objective =
        classes.isEmpty()
            ? sign * answer.value()
            : classes.stream().mapToDouble(ClassTotals::objective).sum();
    double bound =
        classes.isEmpty()
            ? sign * answer.bound()
            : classes.stream().mapToDouble(ClassTotals::bound).sum();
    return new Progress(
        iteration,
        seconds,
        RoutingProblem.finite(objective),
        RoutingProblem.finite(bound),
        RoutingProblem.finite(gap(classes)),
        answer.violation(answer.loads()));
  }

  private double gap(List<ClassTotals> classes) {
    return classes.stream().mapToDouble(ClassTotals::gap).max().orElse(answer.gap());
  }

  private boolean isLate() {
    return limits.reached(0) != null;
  }

  /** The run has ended before the volumes were found to fit, so the flows are those that do. */
  private Status scaleToFit(Status ended) {
    double share = Math.min(1, 1 / solve.topology().peak(answer.loads()));
    boolean proven = -answer.bound() > solve.model().objective().mostPeak();

    installation.scaleDown(share);
    details.put("share_that_fits", share);
    warnings.add(
        String.format(
            Locale.ROOT,
            proven
                ? "The traffic does not fit: %.2f%% of every volume would. The flows are scaled down to that."
                : "The run ended while it looked for room. The flows carry %.2f%% of every volume.",
            Math.floor(1e4 * share) / 100));
    return proven && ended != Status.STOPPED ? Status.INFEASIBLE : ended;
  }

  private Status fill(Status ended) {
    if (ended == Status.OPTIMAL) {
      installation.fill(this::isLate);
    }
    return ended;
  }

  private Status install(Status ended, @Nullable WarmStart earlier) {
    Status status = ended;

    if (ended == Status.OPTIMAL) {
      status = sparsify();
    } else {
      if (solve.shortens()) {
        // A stage that was cut short may have worse flows than the one before it.
        installation.change(
            flows -> answer.gap(flows) < answer.gap(),
            subproblem ->
                subproblem.previous().length > 0 ? subproblem.previous() : subproblem.kept());
      }
      warnings.add(
          "The run ended before it had made the routes short and sparse. The flows are feasible.");
    }
    return RoutingModel.isRounded(solve.model().routing()) ? round(status, earlier) : status;
  }

  private Status sparsify() {
    boolean changed =
        installation.fill(this::isLate) || !problem.isSteady() || !installation.isSparse();

    for (int round = 1; changed; round++) {
      if (!installation.sparsify(this::isLate)) {
        warnings.add("The routing is optimal, but the limit came before its splits were merged.");
        return Objects.requireNonNull(limits.reached(0));
      }
      changed = installation.fill(this::isLate) && !installation.isSparse() && round < MOST_FILLS;
    }
    installation.emptySmallest();
    if (!problem.isShort(flows().loads())) {
      warnings.add(
          "The routing is optimal, but it was not shown to be within 1% of the shortest such routing.");
    }
    if (!installation.isSparse()) {
      warnings.add("The routing is optimal, but it has more extra paths than there are links.");
    }
    return Status.OPTIMAL;
  }

  private Status round(Status ended, @Nullable WarmStart earlier) {
    boolean needed = flows().unrounded() > 0;
    installation.round(this::isLate);
    Status limit = needed ? limits.reached(0) : null;

    if (earlier != null) {
      installation.preferEarlier(earlier.roundingGap());
    }
    if (ended != Status.OPTIMAL) {
      return ended;
    }
    if (flows().unrounded() == 0
        && gap(classes()) <= solve.tolerance()
        && solve.isFair(answer.prices())) {
      return Status.OPTIMAL;
    }
    if (limit != null) {
      warnings.add("The limit came before the search for the best rounding had ended.");
      return limit;
    }
    if (flows().unrounded() > 0) {
      warnings.add(
          "No way was found to carry every volume within the limits on paths and shares. Allow more paths or units.");
      return Status.UNROUNDED;
    }
    return Status.ROUNDED;
  }
}
