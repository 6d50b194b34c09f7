package dev.weir.verify.program;

import dev.weir.Status;
import dev.weir.model.Block;
import dev.weir.model.Block.Shape;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Search;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A simplex, a cap or a ball, with the slices of its variables. */
final class BlockSet {
  // The cost of leaving a free variable a slope beyond the tolerance, which proves nothing.
  private static final double VERY_FAR = 1e30;

  private final Block block;
  private final List<Slice> slices;
  private final boolean ball;
  private final ProgramSums sums;
  private final Allowances allowances;

  BlockSet(Block block, List<Slice> members, ProgramSums sums, Allowances allowances) {
    this.allowances = allowances;
    this.sums = sums;
    this.block = block;
    this.ball = block.shape() == Shape.BALL;
    double lowest = members.stream().mapToDouble(Slice::lower).sum();
    double size = block.size();
    // The set bounds each variable by itself too, which keeps most minima finite.
    this.slices =
        members.stream()
            .map(
                slice -> {
                  double most =
                      Double.isFinite(lowest)
                          ? size - (lowest - slice.lower())
                          : Double.POSITIVE_INFINITY;
                  return ball
                      ? slice.within(-size, size)
                      : slice.within(Double.NEGATIVE_INFINITY, most);
                })
            .toList();
  }

  /** Checks that the point lies in the set, and that the ray stays in it. */
  void check(ProgramRules rules) {
    Faults faults = sums.faults;
    double total = exactly(slice -> slice.point().x());
    total = ball ? Math.sqrt(total) : total;
    double spread = slices.stream().mapToDouble(slice -> Math.abs(slice.point().x())).sum();
    double error =
        excess(total - block.size()) / Math.max(Math.max(1, block.size()), 1e-3 * spread);
    // A proof of infeasibility holds wherever its point lies.
    if (!(error <= Faults.ROUNDING) && !rules.claims().is(Status.INFEASIBLE)) {
      String sentence = "The block '%s' has a %s of %s, and its size is %s.";
      faults.add(
          Kind.SET, error, sentence, block.name(), ball ? "norm" : "sum", total, block.size());
    }
    double raySize = slices.stream().mapToDouble(slice -> Math.abs(slice.point().ray())).sum();
    double rise = excess(exactly(slice -> slice.point().ray()));
    allowances.set(block, slices, Math.max(0, excess(total - block.size())), Math.max(0, rise));
    if (rise > (ball ? 0 : rules.allowedRise() * raySize)) {
      faults.add(Kind.RAY, "The ray leaves the set of the block '%s'.", block.name());
    }
  }

  /**
   * Adds the block's fall. Any multiplier on the set gives a bound, and the best is searched for.
   */
  void addFall() {
    double limit = ball ? block.size() * block.size() : block.size();
    Search.Slope slope = (multiplier, side) -> limit - measure(slice -> leastAt(slice, multiplier));
    double least = block.shape() == Shape.SIMPLEX ? Double.NEGATIVE_INFINITY : 0;
    // Where VERY_FAR can enter, the first bracket says nothing of the precision that is needed.
    boolean bounded =
        slices.stream().allMatch(slice -> Double.isFinite(slice.upper() - slice.lower()));
    Search.Bracket best =
        Search.minimum(slope, 0, least, Double.POSITIVE_INFINITY, bounded ? Search.PRECISION : 0);
    double slack = limit - exactly(slice -> slice.point().x());
    double multiplier = best.near();
    if (Double.isFinite(best.far()) && total(best.far(), slack) < total(best.near(), slack)) {
      multiplier = best.far();
    }
    sums.fall += multiplier * slack;
    for (Slice slice : slices) {
      Slice.Fall fall = fall(slice, multiplier);
      sums.addFall(slice, fall, Math.abs(multiplier), true);
      allowances.variable(slice, fall, Math.abs(multiplier));
    }
  }

  private double total(double multiplier, double slack) {
    double total = multiplier * slack;
    for (Slice slice : slices) {
      Slice.Fall fall = fall(slice, multiplier);
      total += fall.amount() + VERY_FAR * sums.excessSlope(slice, fall, Math.abs(multiplier));
    }
    return total;
  }

  private Slice.Fall fall(Slice slice, double multiplier) {
    return ball ? slice.fall(0, multiplier) : slice.fall(multiplier, 0);
  }

  private double leastAt(Slice slice, double multiplier) {
    Slice.Fall fall = fall(slice, multiplier);
    if (Double.isFinite(fall.at())) {
      return fall.at();
    }
    double x = slice.point().x();
    double reach = Math.abs(x) + VERY_FAR * sums.excessSlope(slice, fall, Math.abs(multiplier));
    return x + Math.copySign(reach, fall.at());
  }

  /** Returns the sum of some values or, for a ball, of their squares. */
  private double measure(ToDoubleFunction<Slice> values) {
    double sum = 0;
    for (Slice slice : slices) {
      double value = values.applyAsDouble(slice);
      sum += ball ? value * value : value;
    }
    return sum;
  }

  /** Likewise, where what cancels must not hide the rest. */
  private double exactly(ToDoubleFunction<Slice> values) {
    ExactSum sum = new ExactSum();
    slices.stream().mapToDouble(values).forEach(value -> sum.addProduct(value, ball ? value : 1));
    return sum.value();
  }

  private double excess(double over) {
    return block.shape() == Shape.SIMPLEX ? Math.abs(over) : over;
  }
}
