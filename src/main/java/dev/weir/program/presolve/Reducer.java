package dev.weir.program.presolve;

import dev.weir.program.presolve.Reduction.Bounds;
import dev.weir.program.presolve.Reduction.Column;
import dev.weir.program.presolve.SparseProgram.Line;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The rules of the presolve, after Andersen and Andersen. A rule that would find the program
 * infeasible or unbounded does nothing instead, and leaves that to the run, which proves it.
 */
final class Reducer {
  /** A long chain may give up one row in a sweep; what is left after so many is not worth more. */
  private static final int MOST_SWEEPS = 50;

  /** A substitution magnifies errors by the ratio of its two coefficients, at most this. */
  private static final double LARGEST_RATIO = 1e3;

  /** A bound further out than this may stand for none, and no variable is sent there. */
  private static final double FARTHEST = 1e6;

  /** One for each direction. Each keeps a copy of its row, so more would take memory in squares. */
  private static final int MOST_SLACKS = 2;

  private final SparseProgram program;
  private final byte[] slacks;

  /** The variables whose rows have not been looked at since their bounds were narrowed. */
  private final BitSet narrowed = new BitSet();

  private final CurveSlope curves;
  private final List<Reduction> reductions = new ArrayList<>();

  /** The slope of a variable's curves in the objective; at a kink, that on the given side. */
  interface CurveSlope {
    double at(int variable, double x, double side);
  }

  private Reducer(SparseProgram program, CurveSlope curves) {
    this.program = program;
    this.curves = curves;
    this.slacks = new byte[program.rows.count()];
  }

  /** Reduces a program in place, and returns the steps in the order in which they were taken. */
  static List<Reduction> reduce(SparseProgram program, CurveSlope curves) {
    Reducer reducer = new Reducer(program, curves);
    reducer.sweep();
    reducer.mergeRepeatedRows();
    reducer.sweep();
    return reducer.reductions;
  }

  private void sweep() {
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      visitChanged(program.rows, this::reduceRow);
      visitChanged(program.columns, this::reduceColumn);
    }
  }

  private static void visitChanged(SparseProgram.Lines lines, IntConsumer rule) {
    for (int i = lines.changed.nextSetBit(0); i >= 0; i = lines.changed.nextSetBit(i + 1)) {
      lines.changed.clear(i);
      if (!lines.removed.get(i)) {
        rule.accept(i);
      }
    }
  }

  private void reduceRow(int row) {
    Line terms = program.rows.get(row);
    double least = extreme(terms, -1);
    double most = extreme(terms, 1);
    if (least >= program.rowLower[row] && most <= program.rowUpper[row]) {
      program.rows.remove(row);
    } else if (terms.size() == 1) {
      Bounds bounds =
          tighten(
              row,
              terms.index()[0],
              terms.value()[0],
              program.rowLower[row],
              program.rowUpper[row]);
      if (bounds != null) {
        reductions.add(bounds);
        program.rows.remove(row);
      }
    } else if (SparseProgram.sum(least, -program.rowUpper[row]) == 0) {
      force(row, terms, 1);
    } else if (SparseProgram.sum(most, -program.rowLower[row]) == 0) {
      force(row, terms, -1);
    } else if (terms.size() == 2 && program.isEquality(row)) {
      // The shorter column makes fewer new entries.
      int first =
          program.columns.length(terms.index()[0]) <= program.columns.length(terms.index()[1])
              ? 0
              : 1;
      if (!substitute(row, terms, first)) {
        substitute(row, terms, 1 - first);
      }
    }
  }

  /** Returns the most that some terms add up to within their bounds, or for −1 the least. */
  private double extreme(Line terms, double direction) {
    double sum = 0;
    for (int i = 0; i < terms.size(); i++) {
      sum += terms.value()[i] * end(terms.index()[i], direction * terms.value()[i]);
    }
    return sum;
  }

  private double end(int variable, double direction) {
    return (direction > 0 ? program.upper : program.lower)[variable];
  }

  /** Narrows a variable to least ≤ a x ≤ most. Returns null, and does nothing, if it cannot be. */
  private @Nullable Bounds tighten(int row, int j, double a, double least, double most) {
    double from = (a > 0 ? least : most) / a + 0.0;
    double to = (a > 0 ? most : least) / a + 0.0;
    // A bound that the row misses by rounding alone is met.
    from = SparseProgram.sum(from, -program.upper[j]) == 0 ? program.upper[j] : from;
    to = SparseProgram.sum(to, -program.lower[j]) == 0 ? program.lower[j] : to;
    boolean raises = from > program.lower[j];
    boolean lowers = to < program.upper[j];
    if (from > program.upper[j] || to < program.lower[j] || from > to) {
      return null;
    }
    double below = raises ? curves.at(j, from, -1) : Double.NaN;
    double above = lowers ? curves.at(j, to, 1) : Double.NaN;
    if ((raises && !Double.isFinite(below)) || (lowers && !Double.isFinite(above))) {
      return null;
    }
    if (raises || lowers) {
      program.lower[j] = Math.max(program.lower[j], from);
      program.upper[j] = Math.min(program.upper[j], to);
      narrowed.set(j);
      program.columns.changed.set(j);
    }
    return new Bounds(row, j, a, below, above);
  }

  private void force(int row, Line terms, double side) {
    if (Arrays.stream(terms.index()).noneMatch(program.curved::get)) {
      program.rows.remove(row);
      reductions.add(new Reduction.Forcing(row, terms, side));
      for (int i = 0; i < terms.size(); i++) {
        fix(terms.index()[i], end(terms.index()[i], -side * terms.value()[i]));
      }
    }
  }

  /** Replaces the variable {@code at} one place of an equality by that at the other, if it may. */
  private boolean substitute(int row, Line terms, int at) {
    Column gone = column(terms.index()[at], terms.value()[at]);
    int kept = terms.index()[1 - at];
    double a = terms.value()[1 - at];
    double ratio = a / gone.coefficient();
    if (program.curved.get(gone.number())
        || Math.max(Math.abs(ratio), 1 / Math.abs(ratio)) > LARGEST_RATIO) {
      return false;
    }
    double bound = program.rowLower[row];
    Bounds taken = tighten(row, kept, a, leftBy(gone, bound, 1), leftBy(gone, bound, -1));
    if (taken == null) {
      return false;
    }
    program.rows.remove(row);
    Line column = program.columns.get(gone.number());
    program.columns.remove(gone.number());
    for (int i = 0; i < column.size(); i++) {
      program.add(column.index()[i], kept, -column.value()[i] * ratio);
      program.shift(column.index()[i], column.value()[i] * (bound / gone.coefficient()));
    }
    program.cost[kept] = SparseProgram.sum(program.cost[kept], -gone.cost() * ratio);
    Line other = new Line(new int[] {kept}, new double[] {a});
    reductions.add(new Reduction.Substitution(gone, column, other, bound, taken));
    return true;
  }

  /**
   * Returns what is left of a row's bound with a variable's term at its most, or for −1 its least.
   */
  private double leftBy(Column variable, double bound, double direction) {
    double a = variable.coefficient();
    return SparseProgram.sum(bound, -a * end(variable.number(), direction * a));
  }

  private Column column(int j, double coefficient) {
    return new Column(j, coefficient, program.cost[j], program.lower[j], program.upper[j]);
  }

  private void reduceColumn(int j) {
    Line column = program.columns.get(j);
    if (narrowed.get(j)) {
      narrowed.clear(j);
      Arrays.stream(column.index()).forEach(program.rows.changed::set);
    }
    if (program.curved.get(j)) {
      return;
    }
    if (program.lower[j] == program.upper[j] || isBestAt(j, column, -1)) {
      fix(j, program.lower[j]);
      return;
    }
    boolean lone = column.size() == 1 && slacks[column.index()[0]] < MOST_SLACKS;
    if (!(lone && takeAsSlack(column(j, column.value()[0]), column.index()[0]))
        && isBestAt(j, column, 1)) {
      fix(j, program.upper[j]);
    }
  }

  /** Returns whether neither the objective nor any row stops a variable on its way to a bound. */
  private boolean isBestAt(int j, Line column, double direction) {
    boolean best = direction * program.cost[j] <= 0 && Math.abs(end(j, direction)) < FARTHEST;
    for (int i = 0; best && i < column.size(); i++) {
      double[] limit = direction * column.value()[i] > 0 ? program.rowUpper : program.rowLower;
      best = Double.isInfinite(limit[column.index()[i]]);
    }
    return best;
  }

  private void fix(int j, double value) {
    Line column = program.columns.get(j);
    program.columns.remove(j);
    for (int i = 0; i < column.size(); i++) {
      program.shift(column.index()[i], column.value()[i] * value);
    }
    reductions.add(new Reduction.Fixed(j, value, program.cost[j], column));
  }

  /**
   * Takes a variable out of its one row, if it is free of cost or the row defines it. Any other
   * cost would go to the whole row, and a large penalty would then drown the costs that are there.
   */
  private boolean takeAsSlack(Column variable, int row) {
    if (variable.cost() != 0 && !program.isEquality(row)) {
      return false;
    }
    slacks[row]++;
    Line rest = program.rows.get(row).without(variable.number());
    double lower = leftBy(variable, program.rowLower[row], 1);
    double upper = leftBy(variable, program.rowUpper[row], -1);
    if (variable.cost() != 0 && !(extreme(rest, -1) >= lower && extreme(rest, 1) <= upper)) {
      return false;
    }
    program.columns.remove(variable.number());
    reductions.add(
        new Reduction.Slack(variable, row, rest, program.rowLower[row], program.rowUpper[row]));
    double weight = -variable.cost() / variable.coefficient();
    for (int i = 0; weight != 0 && i < rest.size(); i++) {
      int j = rest.index()[i];
      program.cost[j] = SparseProgram.sum(program.cost[j], weight * rest.value()[i]);
    }
    Arrays.stream(rest.index()).forEach(program.columns.changed::set);
    program.rowLower[row] = lower;
    program.rowUpper[row] = upper;
    return true;
  }

  /**
   * Rows that are multiples of each other have one hash, once each is divided by its first term.
   */
  private void mergeRepeatedRows() {
    Long2IntOpenHashMap byHash = new Long2IntOpenHashMap();
    byHash.defaultReturnValue(-1);
    for (int row : program.rows.left()) {
      Line terms = program.rows.get(row).sorted();
      long hash = 0;
      for (int i = 0; i < terms.size(); i++) {
        hash =
            (hash + terms.index()[i]) * 0x9E3779B97F4A7C15L
                + Float.floatToIntBits((float) (terms.value()[i] / terms.value()[0]));
      }
      int kept = terms.size() < 2 ? -1 : byHash.putIfAbsent(hash, row);
      if (kept >= 0) {
        merge(row, terms, kept);
      }
    }
  }

  private void merge(int row, Line terms, int kept) {
    Line same = program.rows.get(kept).sorted();
    double multiple = terms.value()[0] / same.value()[0];
    boolean repeats = Arrays.equals(terms.index(), same.index());
    for (int i = 0; repeats && i < terms.size(); i++) {
      repeats = SparseProgram.sum(terms.value()[i], -multiple * same.value()[i]) == 0;
    }
    double lower = (multiple > 0 ? program.rowLower : program.rowUpper)[row] / multiple;
    double upper = (multiple > 0 ? program.rowUpper : program.rowLower)[row] / multiple;
    if (!repeats || lower > program.rowUpper[kept] || upper < program.rowLower[kept]) {
      return;
    }
    reductions.add(
        new Reduction.Repeated(
            row, kept, multiple, lower > program.rowLower[kept], upper < program.rowUpper[kept]));
    program.rowLower[kept] = Math.max(program.rowLower[kept], lower);
    program.rowUpper[kept] = Math.min(program.rowUpper[kept], upper);
    program.rows.changed.set(kept);
    program.rows.remove(row);
  }
}
