package dev.weir.kernel.block;

import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.model.Builtin;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a shard that keep to their own linear rows in every step. The paper allows any
 * closed convex set for a block, and these have a polyhedron. Their rows stay local rows of the
 * layout, whose weights a {@link Projection} finds in the place of a queue.
 *
 * <p>A row with two different bounds gets a slack, in a column after the block's variables.
 */
public final class Polyhedra {
  /** A denser factor would make the step slower than the iterations that it saves. */
  private static final double MOST_WORK_PER_ENTRY = 12;

  /** A larger block takes too many Newton steps, each of which may find just one bound. */
  private static final int MOST_ROWS = 1000;

  /** A slack's τ is so many times its row's Σ a² τ, and so holds nothing back. */
  private static final double SLACK_STEP = 1e4;

  /**
   * With a step 1e11 times as long, a block is nearly its linear program, and its weights improve
   * the bound. Longer ones only move them to where no slope is left, each time by ten digits less.
   */
  private static final double[] PRICING_STEPS = {1e11, 1e16};

  /**
   * A row whose terms are below this share of its block's largest has only what the step leaves.
   */
  private static final double NOISE = 1e-8;

  private final Columns columns;
  private final double[] steps;
  private final int coupling;
  private final VirtualQueues local;
  private final List<Block> blocks = new ArrayList<>();
  private final double[] entries;

  /** Each block's local rows, in its pattern's order. */
  private final int[] rows;

  private final Projection projection;
  private final double[] values;

  /** A block's first variable and one past its last, and where its entries and its rows begin. */
  private record Block(int start, int end, int firstEntry, int firstRow, BlockPattern pattern) {}

  /**
   * Takes those of some blocks whose step is quick.
   *
   * @param ranges each block's first variable, and one past its last
   * @param steps the variables' τ, as they come to be
   */
  public Polyhedra(ShardLayout layout, VirtualQueues local, int[] ranges, double[] steps) {
    this.steps = steps;
    this.columns = layout.columns();
    this.coupling = layout.coupling();
    this.local = local;
    Builder builder = new Builder(layout);
    for (int i = 0; i < ranges.length; i += 2) {
      builder.add(ranges[i], ranges[i + 1]);
    }
    this.entries = builder.entries.toDoubleArray();
    this.rows = builder.rows.toIntArray();
    int widest = blocks.stream().mapToInt(block -> block.pattern.columns).max().orElse(0);
    int largest = blocks.stream().mapToInt(block -> block.pattern.factorSize()).max().orElse(0);
    this.projection = new Projection(widest, largest, largest);
    this.values = new double[widest];
    local.leaveToBlocks(rows);
  }

  public int count() {
    return blocks.size();
  }

  /** Returns a block's first variable; past the last block, it is past every variable. */
  public int start(int block) {
    return block < blocks.size() ? blocks.get(block).start : Integer.MAX_VALUE;
  }

  public int end(int block) {
    return blocks.get(block).end;
  }

  public int variables() {
    return blocks.stream().mapToInt(block -> block.end - block.start).sum();
  }

  /** Returns the most variables that a block may have. */
  public int widest() {
    return values.length;
  }

  /** Leaves the blocks' rows to their queues from now on. */
  public void dissolve() {
    blocks.clear();
    local.leaveToBlocks(new int[0]);
  }

  /**
   * Takes a block's proximal step, and gives its rows their weights.
   *
   * @param factor multiplies the variables' steps
   * @return the block's values, until the next call
   */
  public double[] step(int b, Weights weights, double[] from, double factor) {
    Block block = blocks.get(b);
    aim(block, weights, from, factor);
    solve(block, weights);
    for (int j = 0; j < block.end - block.start; j++) {
      values[j] = projection.value(j);
    }
    for (int i = 0; i < block.pattern.rows; i++) {
      local.settle(rows[block.firstRow + i], weight(block, i));
    }
    return values;
  }

  /** Steps a block of a point within narrower bounds, unless its rows cannot hold within those. */
  public void stepWithin(
      int b, double[] lower, double[] upper, Weights weights, double factor, double[] x) {
    Block block = blocks.get(b);
    int variables = block.end - block.start;
    aim(block, weights, x, factor);
    System.arraycopy(lower, 0, projection.lower, 0, variables);
    System.arraycopy(upper, 0, projection.upper, 0, variables);
    solve(block, weights);
    // The weights may have gone far, and the rows are missed in proportion.
    projection.run(block.pattern, entries, block.firstEntry);
    if (projection.meetsRows(block.pattern, entries, block.firstEntry)) {
      for (int j = 0; j < variables; j++) {
        x[block.start + j] = projection.value(j);
      }
    }
  }

  /** Gives the blocks' rows weights that leave no slope to fall along, in both places. */
  public void price(Weights weights, double[] x, double factor, double[] localWeights) {
    for (Block block : blocks) {
      for (double length : PRICING_STEPS) {
        aim(block, weights, x, length * factor);
        solve(block, weights);
        for (int i = 0; i < block.pattern.rows; i++) {
          int k = rows[block.firstRow + i];
          localWeights[k] = weight(block, i);
          weights.plain()[coupling + k] = localWeights[k];
        }
      }
    }
  }

  /**
   * Sets to 0 the variables of rows that hold nothing but noise. Each row is judged by its own
   * terms, so such a row would never pass.
   *
   * @param magnitude the sum of the absolute terms of each row of the layout
   */
  public void denoise(double[] x, double[] magnitude) {
    for (Block block : blocks) {
      BlockPattern pattern = block.pattern;
      double largest = 0;
      for (int i = 0; i < pattern.rows; i++) {
        largest = Math.max(largest, magnitude[coupling + rows[block.firstRow + i]]);
      }
      for (int j = block.start, e = 0; j < block.end; j++) {
        for (int end = pattern.start[j - block.start + 1]; e < end; e++) {
          if (magnitude[coupling + rows[block.firstRow + pattern.row[e]]] < NOISE * largest) {
            x[j] = columns.clip(j, 0);
          }
        }
      }
    }
  }

  /** Gives the projection the variables of a proximal step, with their squares folded in. */
  private void aim(Block block, Weights weights, double[] from, double factor) {
    Curves curves = columns.curves();
    columns.linearSlopes(block.start, block.end, weights, projection.unclipped);
    for (int j = block.start, i = 0; j < block.end; j++, i++) {
      double tau = factor * steps[j];
      double slope = projection.unclipped[i];
      for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
        double weight = curves.weight(t, weights);
        slope += weight * curves.slope(t, from[j], 1);
        if (curves.kind(t) == Builtin.Kind.SQUARE) {
          double scale = curves.scale().get(t);
          tau /= 1 + tau * 2 * weight * curves.coefficient().get(t) * scale * scale;
        }
      }
      projection.tau[i] = tau;
      projection.unclipped[i] = from[j] - tau * slope;
      projection.lower[i] = columns.lower().get(j);
      projection.upper[i] = columns.upper().get(j);
    }
  }

  /** Adds the rows and their slacks to the projection, and runs it. */
  private void solve(Block block, Weights weights) {
    BlockPattern pattern = block.pattern;
    int variables = block.end - block.start;
    for (int i = 0; i < pattern.rows; i++) {
      int k = rows[block.firstRow + i];
      projection.weight[i] = weights.plain()[coupling + k];
      projection.bound[i] = local.lower(k) == local.upper(k) ? local.lower(k) : 0;
    }
    if (variables < pattern.columns) {
      addSlacks(block, variables);
    }
    projection.run(pattern, entries, block.firstEntry);
  }

  /** Returns a row's weight, without the little that a slack's own proximal term gives it. */
  private double weight(Block block, int i) {
    int slack = block.pattern.lastColumn[i];
    double weight = projection.weight[i];
    boolean pushes =
        slack < block.end - block.start
            || projection.value(slack) == (weight > 0 ? projection.upper : projection.lower)[slack];
    return pushes ? weight : 0;
  }

  private void addSlacks(Block block, int variables) {
    BlockPattern pattern = block.pattern;
    double[] stiffness = projection.stiffness(pattern, entries, block.firstEntry, variables);
    for (int j = variables; j < pattern.columns; j++) {
      int i = pattern.row[pattern.start[j]];
      int k = rows[block.firstRow + i];
      double last = Math.max(local.lower(k), Math.min(local.upper(k), local.activity(k)));
      projection.lower[j] = local.lower(k);
      projection.upper[j] = local.upper(k);
      projection.tau[j] = SLACK_STEP * stiffness[i];
      projection.unclipped[j] = last + projection.tau[j] * projection.weight[i];
    }
  }

  /** Copies the blocks' own entries out of the columns, and lets like blocks share a pattern. */
  private final class Builder {
    final DoubleArrayList entries = new DoubleArrayList();
    final IntArrayList rows = new IntArrayList();
    private final int objective;
    private final Map<List<IntArrayList>, Optional<BlockPattern>> patterns = new HashMap<>();

    /** For each local row, 1 more than its number in its block, once that is known. */
    private final int[] numbers;

    Builder(ShardLayout layout) {
      objective = layout.rows();
      numbers = new int[layout.local()];
    }

    void add(int start, int end) {
      int firstEntry = entries.size();
      IntArrayList own = new IntArrayList();
      IntArrayList starts = IntArrayList.of(0);
      IntArrayList rowOf = new IntArrayList();
      boolean fits = true;
      for (int j = start; j < end && fits; j++) {
        fits = isQuadratic(j) && addColumn(j, own, rowOf);
        starts.add(rowOf.size());
      }
      for (int i = 0; i < own.size(); i++) {
        if (local.lower(own.getInt(i)) != local.upper(own.getInt(i))) {
          entries.add(-1);
          rowOf.add(i);
          starts.add(rowOf.size());
        }
      }
      // A lone row gains nothing from being stepped with itself.
      BlockPattern pattern =
          fits && own.size() > 1 && own.size() <= MOST_ROWS
              ? pattern(own.size(), starts, rowOf)
              : null;
      if (pattern == null) {
        entries.size(firstEntry);
        return;
      }
      int firstRow = rows.size();
      rows.size(firstRow + own.size());
      for (int i = 0; i < own.size(); i++) {
        rows.set(firstRow + pattern.position[i], own.getInt(i));
      }
      blocks.add(new Block(start, end, firstEntry, firstRow, pattern));
    }

    private @Nullable BlockPattern pattern(int count, IntArrayList starts, IntArrayList rowOf) {
      double work = MOST_WORK_PER_ENTRY * rowOf.size();
      return patterns
          .computeIfAbsent(
              List.of(starts, rowOf),
              key -> BlockPattern.within(work, count, starts.toIntArray(), rowOf.toIntArray()))
          .orElse(null);
    }

    /** Returns false if the variable is twice in one row. */
    private boolean addColumn(int j, IntArrayList own, IntArrayList rowOf) {
      int first = rowOf.size();
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        int k = columns.linearRow()[e] - coupling;
        if (k < 0) {
          continue;
        }
        if (numbers[k] == 0) {
          own.add(k);
          numbers[k] = own.size();
        } else if (rowOf.lastIndexOf(numbers[k] - 1) >= first) {
          return false;
        }
        rowOf.add(numbers[k] - 1);
        entries.add(columns.linearCoefficient()[e]);
      }
      return true;
    }

    /**
     * Returns whether a variable's other terms are at most squares, and none is in its block's
     * rows.
     */
    private boolean isQuadratic(int j) {
      Curves curves = columns.curves();
      for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
        int row = curves.row().get(t);
        if ((row >= coupling && row < objective)
            || (curves.kind(t) != Builtin.Kind.LINEAR && curves.kind(t) != Builtin.Kind.SQUARE)) {
          return false;
        }
      }
      return true;
    }
  }
}
