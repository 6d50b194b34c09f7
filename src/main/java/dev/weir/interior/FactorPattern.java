package dev.weir.interior;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the factor of a program's matrix has entries. Neighbouring columns with nearly the same
 * rows form a supernode, which is stored as a dense block. It takes a few numbers for each column,
 * so it tells the cost of the interior-point method before any of that is spent.
 */
public final class FactorPattern {
  /** A wider block is cut up, so that its parts fit the cache and can go to different threads. */
  static final int WIDEST = 64;

  /** A column joins a supernode if zeros then make up at most this share of it. */
  private static final double MOST_ZEROS = 0.15;

  /**
   * With 200 here, some energy models' factors take 10 to 30 times the work; less gains nothing.
   */
  private static final int DENSE_COLUMN = 10;

  private static final int NONE = -1;

  /** The variable or row of each column. */
  final int[] order;

  /** Each supernode's rows in rising order, which begin with its own columns. */
  private final List<int[]> rows = new ArrayList<>();

  /** Each supernode's first column, and then the number of columns. */
  private final IntArrayList starts = new IntArrayList();

  private double work;

  private FactorPattern(int[] order) {
    this.order = order;
  }

  /** Finds the pattern, or returns null if its {@link #work} would pass the limit. */
  public static @Nullable FactorPattern within(QuadraticProgram program, double limit) {
    int[][] neighbours = program.neighbours();
    int[] order = MinimumDegree.order(neighbours, leads(program, neighbours), limit);
    if (order == null) {
      return null;
    }
    FactorPattern pattern = new FactorPattern(EliminationTree.postorder(neighbours, order));
    pattern.findSupernodes(neighbours, limit);
    return pattern.work <= limit ? pattern : null;
  }

  /**
   * With the variables first, the rest is the normal equations, whose factors are stable. A
   * variable in many rows would fill those in, and a free one has no pivot, so they are ordered
   * with the rows.
   */
  private static boolean[] leads(QuadraticProgram program, int[][] neighbours) {
    int variables = program.variables();
    boolean[] leads = new boolean[program.size()];
    for (int j = 0; j < variables; j++) {
      leads[j] =
          neighbours[j].length < DENSE_COLUMN
              && (Double.isFinite(program.lower()[j]) || Double.isFinite(program.upper()[j]));
      for (int other : neighbours[j]) {
        leads[j] &= other >= variables;
      }
    }
    return leads;
  }

  /** Returns about how long a step of the method takes, in nanoseconds of one core. */
  public double work() {
    return work;
  }

  /** The factorisation is dense arithmetic; about ten solves and the vectors are not. */
  static double workOfColumn(int below) {
    return below * (below / 16.0 + 8) + 100;
  }

  int[][] rows() {
    return rows.toArray(new int[0][]);
  }

  int[] starts() {
    return starts.toIntArray();
  }

  /** A column's rows are its own entries' and those of the supernodes whose parent it is. */
  private void findSupernodes(int[][] neighbours, double limit) {
    int size = order.length;
    int[] position = EliminationTree.positions(order);
    int[] firstChild = new int[size];
    int[] nextChild = new int[size];
    Arrays.fill(firstChild, NONE);
    OpenSupernode open = new OpenSupernode(size);
    for (int k = 0; k <= size && work <= limit; k++) {
      if (k < size && open.mayTake(k)) {
        int before = open.count;
        addRows(k, neighbours, position, firstChild[k], nextChild, open);
        if (open.takes(before)) {
          continue;
        }
      }
      if (k > 0) {
        int[] closed = close(open);
        if (closed.length > open.width) {
          nextChild[rows.size() - 1] = firstChild[closed[open.width]];
          firstChild[closed[open.width]] = rows.size() - 1;
        }
      }
      starts.add(k);
      if (k < size) {
        open.begin(k);
        addRows(k, neighbours, position, firstChild[k], nextChild, open);
      }
    }
  }

  private void addRows(
      int k, int[][] neighbours, int[] position, int first, int[] nextChild, OpenSupernode open) {
    for (int neighbour : neighbours[order[k]]) {
      open.add(position[neighbour], k);
    }
    for (int child = first; child != NONE; child = nextChild[child]) {
      for (int row : rows.get(child)) {
        open.add(row, k);
      }
    }
  }

  private int[] close(OpenSupernode open) {
    int[] own = Arrays.copyOf(open.rows, open.count);
    Arrays.sort(own);
    rows.add(own);
    for (int column = 1; column <= open.width; column++) {
      work += workOfColumn(own.length - column);
    }
    return own;
  }

  /** The supernode that is still taking columns. */
  private static final class OpenSupernode {
    final int[] rows;
    int count;
    int width;

    /** For each row, the first column of the last supernode that had it. */
    private final int[] owner;

    private int first = NONE;
    private long zeros;

    OpenSupernode(int size) {
      rows = new int[size];
      owner = new int[size];
      Arrays.fill(owner, NONE);
    }

    void begin(int column) {
      first = column;
      owner[column] = column;
      rows[0] = column;
      count = 1;
      width = 1;
      zeros = 0;
    }

    /** Adds a row of a column, if it lies below the diagonal. */
    void add(int row, int column) {
      if (row > column && owner[row] != first) {
        owner[row] = first;
        rows[count++] = row;
      }
    }

    boolean mayTake(int column) {
      return first != NONE && owner[column] == first && width < WIDEST;
    }

    /** Takes the next column, or else forgets the rows that it brought, from {@code before} on. */
    boolean takes(int before) {
      long padded = zeros + (long) (count - before) * width;
      if (padded > MOST_ZEROS * (width + 1) * (count - width / 2.0)) {
        count = before;
        return false;
      }
      zeros = padded;
      width++;
      return true;
    }
  }
}
