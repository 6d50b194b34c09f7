package dev.weir.kernel.shard;

import dev.weir.binary.Doubles;
import dev.weir.binary.Ints;
import dev.weir.kernel.block.Polyhedra;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.ConvexSet;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.Groups;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.model.Block;
import dev.weir.model.BlockFunction;
import dev.weir.model.Builtin;
import dev.weir.model.ScalarFunction;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link ProgramShard}. Rows come first; then each variable, followed by its terms. The
 * caller has checked convexity, and has narrowed each variable's bounds to its terms' domains.
 */
public final class ShardBuilder {
  /** The row number that stands for the objective. */
  public static final int OBJECTIVE = Integer.MAX_VALUE;

  private final int coupling;
  private final DoubleArrayList rowLower = new DoubleArrayList();
  private final DoubleArrayList rowUpper = new DoubleArrayList();
  private final DoubleArrayList rowWeight = new DoubleArrayList();
  private final Doubles lower = new Doubles(0);
  private final Doubles upper = new Doubles(0);
  private final Doubles start = new Doubles(0);
  private final Doubles cost = new Doubles(0);
  private final Ints linearStart = new Ints(0);
  private final IntArrayList linearRow = new IntArrayList();
  private final DoubleArrayList linearCoefficient = new DoubleArrayList();
  private final Ints curveStart = new Ints(0);
  private final TermList curves = new TermList();
  private final Groups groups = new Groups();
  private final IntArrayList polyhedra = new IntArrayList();
  private final List<Group.Region> openSets = new ArrayList<>();
  private final List<Product> openProducts = new ArrayList<>();
  private final Int2DoubleOpenHashMap signs = new Int2DoubleOpenHashMap();
  private final IntPredicate couplingIsConcave;

  /** The last variable whose terms {@link SimplexStep} cannot take. */
  private int lastWithoutClosedForm = -1;

  private int lastWithLogarithm = -1;
  private boolean hasTermsInRows;
  private boolean stepsRowsWithBlocks;

  /**
   * Starts a shard of a program with {@code coupling} coupling rows.
   *
   * @param couplingIsConcave tells which of those have a lower bound alone
   */
  public ShardBuilder(int coupling, IntPredicate couplingIsConcave) {
    this.coupling = coupling;
    this.couplingIsConcave = couplingIsConcave;
  }

  /** Lets a group that has just linear rows of its own become one of the {@link Polyhedra}. */
  public void stepRowsWithBlocks() {
    stepsRowsWithBlocks = true;
  }

  /** Adds a local row, and returns its number. */
  public int addRow(double least, double most, double startingWeight) {
    rowLower.add(least);
    rowUpper.add(most);
    rowWeight.add(startingWeight);
    return coupling + rowLower.size() - 1;
  }

  /** Returns the number that the next variable gets. */
  public int variables() {
    return lower.size();
  }

  public void addVariable(double least, double most, double wantedStart) {
    lower.add(least);
    upper.add(most);
    start.add(wantedStart);
    cost.add(0);
    linearStart.add(linearRow.size());
    curveStart.add(curves.size());
  }

  /** Adds coefficient · the last variable to a row. */
  public void addLinear(int row, double coefficient) {
    if (row == OBJECTIVE) {
      cost.set(variables() - 1, cost.get(variables() - 1) + coefficient);
    } else if (coefficient != 0) {
      linearRow.add(rowNumber(row));
      linearCoefficient.add(coefficient);
    }
  }

  /** Adds coefficient · function(scale · the last variable + shift) to a row. */
  public void addTerm(
      int row, double coefficient, ScalarFunction function, double scale, double shift) {
    if (coefficient == 0) {
      return;
    }
    boolean linear = function instanceof Builtin builtin && builtin.kind() == Builtin.Kind.LINEAR;
    if (!linear && scale != 0) {
      noteCurved(row);
      noteClosedForm(row, function, scale);
      curves.add(rowNumber(row), coefficient, function, scale, shift);
    } else if (scale == 0 || shift != 0) {
      hasTermsInRows |= row != OBJECTIVE;
      curves.add(rowNumber(row), coefficient, Builtin.LINEAR, scale, function.value(shift));
    } else {
      addLinear(row, coefficient * scale);
    }
  }

  /** Adds coefficient · (scale · x[first] + shift) · x[second] to a row of the open group. */
  public void addProduct(
      int row, double coefficient, int first, double scale, double shift, int second) {
    noteCurved(row);
    openProducts.add(new Product(rowNumber(row), coefficient, first, scale, shift, second));
  }

  /** Adds coefficient · (scale · x[variable] + shift)² to a row of an open group with products. */
  public void addSquare(int row, double coefficient, int variable, double scale, double shift) {
    addProduct(row, coefficient, variable, scale, shift, QuadraticForm.SQUARED);
  }

  /**
   * Puts the variables from {@code first} on into a set, in the open group, and returns its number.
   */
  public int addSet(int first, Block.Shape shape, double size) {
    double floor = 0;
    for (int j = first; j < variables(); j++) {
      floor += lower.get(j);
    }
    ConvexSet set = ConvexSet.of(shape, size);
    boolean closedForm = set.isLinear() && Double.isFinite(floor) && lastWithoutClosedForm < first;
    openSets.add(
        new Group.Region(groups.sets() + openSets.size(), first, variables(), set, closedForm));
    // Bounds that the set implies give each variable a size, and keep the dual bound finite.
    for (int j = first; j < variables(); j++) {
      upper.set(j, Math.min(upper.get(j), set.most(lower.get(j), floor)));
      lower.set(j, Math.max(lower.get(j), set.least()));
    }
    return groups.sets() + openSets.size() - 1;
  }

  /**
   * Ends a group of the variables from {@code first} on, with the sets and products added since.
   */
  public void endGroup(int first, @Nullable BlockFunction ownCost) {
    if (ownCost != null || !openSets.isEmpty() || !openProducts.isEmpty()) {
      groups.add(
          new Group(
              first,
              variables(),
              List.copyOf(openSets),
              openProducts.isEmpty() ? null : form(),
              ownCost));
    } else if (stepsRowsWithBlocks && variables() - first > 1 && !rowLower.isEmpty()) {
      polyhedra.add(first);
      polyhedra.add(variables());
    }
    openSets.clear();
    openProducts.clear();
  }

  private QuadraticForm form() {
    openProducts.sort(Comparator.comparingInt(Product::row));
    return new QuadraticForm(
        openProducts.stream().mapToInt(Product::row).toArray(),
        openProducts.stream().mapToInt(Product::first).toArray(),
        openProducts.stream().mapToInt(Product::second).toArray(),
        openProducts.stream().mapToDouble(Product::coefficient).toArray(),
        openProducts.stream().mapToDouble(Product::scale).toArray(),
        openProducts.stream().mapToDouble(Product::shift).toArray());
  }

  private int rowNumber(int row) {
    return row == OBJECTIVE ? coupling + rowLower.size() : row;
  }

  /** Squares have a closed form in any row, and so has one rising logarithm in the objective. */
  private void noteClosedForm(int row, ScalarFunction function, double scale) {
    Builtin.Kind kind = function instanceof Builtin builtin ? builtin.kind() : null;
    int last = variables() - 1;
    if (kind == Builtin.Kind.LOG && row == OBJECTIVE && scale > 0 && lastWithLogarithm < last) {
      lastWithLogarithm = last;
    } else if (kind != Builtin.Kind.SQUARE) {
      lastWithoutClosedForm = last;
    }
  }

  private void noteCurved(int row) {
    boolean concave =
        row < coupling
            ? couplingIsConcave.test(row)
            : row != OBJECTIVE && Double.isInfinite(rowUpper.getDouble(row - coupling));
    hasTermsInRows |= row != OBJECTIVE;
    signs.put(rowNumber(row), concave ? -1 : 1);
  }

  public ProgramShard build() {
    linearStart.add(linearRow.size());
    curveStart.add(curves.size());
    Columns columns =
        new Columns(
            lower.trim(),
            upper.trim(),
            cost.trim(),
            linearStart.trim(),
            linearRow.toIntArray(),
            linearCoefficient.toDoubleArray(),
            curveStart.trim(),
            curves.build());
    int[] curvedRows = signs.keySet().toIntArray();
    ShardLayout layout =
        new ShardLayout(
            coupling,
            rowLower.size(),
            columns,
            groups.trim(),
            curvedRows,
            Arrays.stream(curvedRows).mapToDouble(signs::get).toArray(),
            hasTermsInRows);
    VirtualQueues local =
        new VirtualQueues(
            rowLower.toDoubleArray(), rowUpper.toDoubleArray(), rowWeight.toDoubleArray());
    return new ProgramShard(layout, local, polyhedra.toIntArray(), start.toArray(0, start.size()));
  }

  private record Product(
      int row, double coefficient, int first, double scale, double shift, int second) {}

  private static final class TermList {
    private final Ints row = new Ints(0);
    private final Doubles coefficient = new Doubles(0);
    private final Ints functionOf = new Ints(0);
    private final List<ScalarFunction> functions = new ArrayList<>();
    private final Doubles scale = new Doubles(0);
    private final Doubles shift = new Doubles(0);
    private @Nullable ScalarFunction last;

    /** Two powers are other functions under another name, which have exact steps. */
    private static Builtin simplest(Builtin builtin) {
      if (builtin.equals(Builtin.power(1))) {
        return Builtin.ABS;
      }
      return builtin.equals(Builtin.power(2)) ? Builtin.SQUARE : builtin;
    }

    int size() {
      return row.size();
    }

    void add(int rowNumber, double outer, ScalarFunction applied, double inner, double offset) {
      row.add(rowNumber);
      coefficient.add(outer);
      if (!applied.equals(last)) {
        functions.add(applied instanceof Builtin builtin ? simplest(builtin) : applied);
        last = applied;
      }
      functionOf.add(functions.size() - 1);
      scale.add(inner);
      shift.add(offset);
    }

    Curves build() {
      return new Curves(
          row.trim(),
          coefficient.trim(),
          functionOf.trim(),
          functions.toArray(new ScalarFunction[0]),
          scale.trim(),
          shift.trim());
    }
  }
}
