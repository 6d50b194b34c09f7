package dev.weir.program.answer;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.proof.Lagrangian;
import dev.weir.kernel.shard.Evaluation;
import dev.weir.program.build.HeldProgram;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * What a run that stopped at a limit says: which tests its answer fails, where, and how to go on.
 */
public final class Advice {
  /** No looser tolerance than this is proposed. */
  private static final double LOOSEST = 0.05;

  private final HeldProgram written;
  private final Incumbent incumbent;
  private final Options options;

  /** The row or variable that does worst in a test, and its figure there. */
  private record Worst(String name, double share, double amount) implements Serializable {
    static final Worst NONE = new Worst("", 0, 0);
  }

  private Advice(HeldProgram written, Incumbent incumbent, Options options) {
    this.written = written;
    this.incumbent = incumbent;
    this.options = options;
  }

  /** Returns the sentences, of which there are none unless a limit has cut a search short. */
  public static List<String> of(
      Status status, HeldProgram written, Incumbent incumbent, Options options) {
    boolean limited = status == Status.TIME_LIMIT || status == Status.ITERATION_LIMIT;
    if (!limited || options.tolerance() == 0) {
      return List.of();
    }
    Advice advice = new Advice(written, incumbent, options);
    List<String> sentences = advice.failures();
    sentences.add(advice.wayOn(status));
    return sentences;
  }

  private List<String> failures() {
    Optimality best = incumbent.figures();
    double tolerance = options.tolerance();
    List<String> failures = new ArrayList<>();
    Worst row = best.isFeasible(tolerance) ? Worst.NONE : worstRow();
    if (row.share > tolerance) {
      String share =
          row.share < 1 ? String.format(Locale.ROOT, ", which is %.2g of its size", row.share) : "";
      failures.add(
          String.format(
              Locale.ROOT,
              "The test of the rows fails: '%s' misses its bound by %.3g%s, and the tolerance is %s.",
              row.name,
              row.amount,
              share,
              plain(tolerance)));
    }
    if (incumbent.hasRay()) {
      failures.add(
          "The objective improves without end along a ray, so the program is unbounded if any point meets its rows.");
      return failures;
    }
    if (best.hasBound(tolerance) && best.gap() > tolerance) {
      failures.add(
          String.format(
              Locale.ROOT,
              "The test of the gap fails: it is %.2g, and the tolerance is %s.",
              best.gap(),
              plain(tolerance)));
    }
    Worst variable =
        best.leavesOnlyRounding() && best.customResidual() <= tolerance
            ? Worst.NONE
            : worstVariable();
    if (variable.share > 0) {
      failures.add(
          String.format(
              Locale.ROOT,
              "The test of the slopes fails: at these prices, '%s' could %s without end, on a slope of %.2g of its parts. If it has %s bound, giving that can help.",
              variable.name,
              variable.amount > 0 ? "rise" : "fall",
              variable.share,
              variable.amount > 0 ? "an upper" : "a lower"));
    }
    return failures;
  }

  private String wayOn(Status status) {
    String limit = status == Status.TIME_LIMIT ? "--time-limit" : "--max-iterations";
    String way =
        options.checkpointFolder().isPresent()
            ? "To go on from the checkpoint, run again with a higher " + limit
            : "To go on, run again with a higher " + limit + ", and --warm-start from this result";
    Optimality best = incumbent.figures();
    double loss = written.statistics().boundLoss();
    if (loss > 0
        && best.isFeasible(options.tolerance())
        && best.objective() - best.bound() <= 1.01 * loss) {
      way = "That gap is what the quadratic form gives up, so more iterations will not close it";
    }
    double reached = Math.max(best.customResidual(), Math.max(best.gap(), best.strictViolation()));
    if (incumbent.hasRay() || !best.leavesOnlyRounding() || !(reached <= LOOSEST)) {
      return way + ".";
    }
    double looser =
        BigDecimal.valueOf(reached).round(new MathContext(1, RoundingMode.UP)).doubleValue();
    return way + ". If this answer is near enough, ask for --tolerance " + plain(looser) + ".";
  }

  private Worst worstRow() {
    int rows = written.queues().count();
    double[] sums =
        written
            .subproblems()
            .run(
                s ->
                    new Totals(
                        Evaluation.of(s.shard(), s.keptPoint()).leadingRows(rows, 0),
                        new double[0]))
            .sums();
    List<Worst> found =
        new ArrayList<>(
            written
                .subproblems()
                .<Worst>read(
                    (s, out) -> {
                      Evaluation at = Evaluation.of(s.shard(), s.keptPoint());
                      out.accept(
                          worstOf(
                              s.local(),
                              k -> at.activity()[rows + k],
                              k -> at.magnitude()[rows + k],
                              s::rowName));
                    })
                .collect());
    found.add(
        worstOf(
            written.queues(),
            k -> sums[k],
            k -> sums[rows + k],
            k -> written.coupling().names()[k]));
    return worstOf(found);
  }

  private static Worst worstOf(
      VirtualQueues rows,
      IntToDoubleFunction value,
      IntToDoubleFunction terms,
      IntFunction<String> name) {
    int worst = 0;
    double share = 0;
    double miss = 0;
    for (int k = 0; k < rows.count(); k++) {
      double activity = value.applyAsDouble(k);
      double bound = Math.max(rows.lower(k), Math.min(rows.upper(k), activity));
      double own =
          Math.abs(activity - bound) / ConvergencePass.rowSize(bound, terms.applyAsDouble(k));
      if (own > share) {
        worst = k;
        share = own;
        miss = Math.abs(activity - bound);
      }
    }
    return share > 0 ? new Worst(name.apply(worst), share, miss) : Worst.NONE;
  }

  private Worst worstVariable() {
    double[] weights = incumbent.weights().clone();
    return worstOf(
        written
            .subproblems()
            .<Worst>read(
                (s, out) -> {
                  Lagrangian.Leftover left =
                      new Lagrangian(s.shard(), s.keptPoint(), weights, s.keptWeights(), 1)
                          .steepest();
                  if (left.share() > 0) {
                    out.accept(
                        new Worst(s.variableName(left.variable()), left.share(), left.direction()));
                  }
                })
            .collect());
  }

  private static Worst worstOf(List<Worst> found) {
    return found.stream().max(Comparator.comparingDouble(Worst::share)).orElse(Worst.NONE);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toString().toLowerCase(Locale.ROOT);
  }
}
