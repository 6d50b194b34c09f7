package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.model.Constraint;
import java.io.Serializable;

/**
 * A constraint, and the block that it is local to.
 *
 * @param earlierPrice its price in the result that the run starts from, or 0
 * @param owner the key of the one block whose terms it has, or {@link #MANY}
 */
public record OwnedRow(
    String name, double lower, double upper, long place, double earlierPrice, String owner)
    implements Serializable {
  /** The owner of a coupling row. No block's key is empty. */
  static final String MANY = "";

  static final Codec<OwnedRow> CODEC =
      Codec.of(
          (row, out) ->
              out.text(row.name)
                  .number(row.lower)
                  .number(row.upper)
                  .count(row.place)
                  .number(row.earlierPrice, 0)
                  .text(row.owner),
          in ->
              new OwnedRow(
                  in.text(), in.number(), in.number(), in.longCount(), in.number(0), in.text()));

  boolean isCoupling() {
    return owner.equals(MANY);
  }

  /** Returns whether the row has become the set of its block. */
  public boolean isSet() {
    return owner.equals(BlockKeys.ofBlock(BlockFinder.blockOf(name)));
  }

  /**
   * Returns the most that the row allows its variables to add up to, if each has this coefficient.
   */
  public double largestSum(double coefficient) {
    return (coefficient > 0 ? upper : lower) / coefficient;
  }

  public Constraint constraint() {
    return new Constraint(name, lower, upper);
  }
}
