package dev.weir.kernel.layout;

import dev.weir.model.BlockFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring variables whose step is taken together.
 *
 * @param start the first variable
 * @param end one past the last
 * @param sets the sets that some of them lie in, in order
 * @param form the products and squares that tie them, if there are products
 * @param cost the caller's own cost on them, if any
 */
public record Group(
    int start,
    int end,
    List<Region> sets,
    @Nullable QuadraticForm form,
    @Nullable BlockFunction cost) {
  public int size() {
    return end - start;
  }

  /**
   * A simplex, cap or ball over a range of variables.
   *
   * @param index counts the shard's regions
   * @param closedForm whether {@link SimplexStep} can take its step
   */
  public record Region(int index, int start, int end, ConvexSet shape, boolean closedForm) {
    /** Returns the set's sum or radius. */
    public double size() {
      return shape.size();
    }

    /** Returns how far inside the set a point lies. */
    public double room(double[] x) {
      double terms = 0;
      for (int j = start; j < end; j++) {
        terms += shape.term(x[j]);
      }
      return shape.room(terms);
    }

    /** Returns by how much the point lies outside, relative to the set's size or 1. */
    public double excess(double[] x) {
      double excess = -room(x) / Math.max(1, Math.abs(size()));
      return shape.isEquality() ? Math.abs(excess) : excess;
    }
  }
}
