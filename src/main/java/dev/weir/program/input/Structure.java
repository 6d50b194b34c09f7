package dev.weir.program.input;

import dev.weir.binary.TextIndex;
import dev.weir.engine.Part;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows each variable of a whole program is in, as integers. Variables are numbered through
 * the outlines, one after the other, and rows as in the input.
 */
final class Structure {
  /** The presolve works on the driver, with some 100 bytes for each term. */
  private static final int MOST_PRESOLVED_TERMS = 5_000_000;

  /** It builds the shards a second time, which pays only if this share is plainly to be removed. */
  private static final double LEAST_REMOVED = 0.05;

  /** Where each variable's rows begin. */
  final int[] start;

  final int[] row;

  /** Each row's number of variables. */
  final int[] length;

  /** The variables that no block may take. */
  final BitSet apart = new BitSet();

  final BitSet equalities = new BitSet();

  /** The rows that cap a sum or fix it, and that some point meets. */
  final BitSet sets = new BitSet();

  /** The rows with a variable that has no closed form under a set's multiplier. */
  final BitSet searched = new BitSet();

  private final double[] coefficient;
  private final double[] least;
  private final double[] most;
  private int variables;
  private int fixed;
  private boolean plain = true;

  private Structure(List<Outline> outlines, int rows) {
    start = new int[1 + outlines.stream().mapToInt(Outline::variables).sum()];
    row = new int[outlines.stream().mapToInt(each -> each.start()[each.variables()]).sum()];
    length = new int[rows];
    coefficient = new double[rows];
    least = new double[rows];
    most = new double[rows];
  }

  /** Returns null if a row is declared twice or never, which the join of the rows then reports. */
  static @Nullable Structure of(List<Outline> outlines, Part<OwnedRow> declared) {
    TextIndex names = new TextIndex(outlines.get(0).rows().count());
    LongArrayList places = new LongArrayList();
    DoubleArrayList bounds = new DoubleArrayList();
    declared.forEach(
        row -> {
          names.add(row.name());
          places.add(row.place());
          bounds.add(row.lower());
          bounds.add(row.upper());
        });
    int rows = places.size();
    if (names.texts().count() < rows) {
      return null;
    }
    int[] inOrder = IntStream.range(0, rows).toArray();
    LongArrays.radixSortIndirect(inOrder, places.elements(), 0, rows, true);
    int[] number = new int[rows];
    for (int k = 0; k < rows; k++) {
      number[inOrder[k]] = k;
    }
    Structure structure = new Structure(outlines, rows);
    for (Outline outline : outlines) {
      int[] byCode = new int[outline.rows().count()];
      for (int code = 0; code < byCode.length; code++) {
        int found = names.find(outline.rows(), code);
        if (found < 0) {
          return null;
        }
        byCode[code] = number[found];
      }
      structure.add(outline, byCode);
    }
    for (int k = 0; k < rows; k++) {
      structure.classify(k, bounds.getDouble(2 * inOrder[k]), bounds.getDouble(2 * inOrder[k] + 1));
    }
    return structure;
  }

  private void add(Outline outline, int[] byCode) {
    for (int code = 0; code < byCode.length; code++) {
      int k = byCode[code];
      double own = outline.coefficient().get(code);
      coefficient[k] = length[k] == 0 || coefficient[k] == own ? own : Double.NaN;
      least[k] += outline.least().get(code);
      most[k] += outline.most().get(code);
    }
    outline.searched().stream().forEach(code -> searched.set(byCode[code]));
    outline.apart().stream().forEach(j -> apart.set(variables + j));
    fixed += outline.fixed().cardinality();
    plain &= outline.curved().isEmpty() && outline.apart().isEmpty();
    int first = start[variables];
    for (int e = 0, end = outline.start()[outline.variables()]; e < end; e++) {
      row[first + e] = byCode[outline.codes()[e]];
      length[row[first + e]]++;
    }
    for (int j = 1; j <= outline.variables(); j++) {
      start[++variables] = first + outline.start()[j];
    }
  }

  /** An empty set stays a row, so that the run can prove the program infeasible. */
  private void classify(int k, double lower, double upper) {
    double size = (coefficient[k] > 0 ? upper : lower) / coefficient[k];
    double floor = (coefficient[k] > 0 ? lower : upper) / coefficient[k];
    equalities.set(k, lower == upper);
    sets.set(
        k,
        length[k] > 1
            && Double.isFinite(size)
            && Double.isFinite(least[k])
            && least[k] <= size
            && (floor == Double.NEGATIVE_INFINITY || (floor == size && most[k] >= size)));
  }

  /** Returns whether the presolve can take the program, and would remove enough of it. */
  boolean isReducible() {
    long removed = fixed;
    for (int k = 0; k < rows(); k++) {
      // An equality of two takes a variable with it.
      removed += length[k] <= 1 ? 1 : length[k] == 2 && equalities.get(k) ? 2 : 0;
    }
    return plain
        && row.length <= MOST_PRESOLVED_TERMS
        && removed >= LEAST_REMOVED * (variables + rows());
  }

  int variables() {
    return variables;
  }

  int rows() {
    return length.length;
  }
}
