package dev.weir.routing.shares;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.routing.graph.Spread;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One way to carry a demand.
 *
 * @param spread the part of the traffic that crosses each link
 * @param label what its source knows it by, such as a path's links; equal labels mean one column
 * @param fee what it adds to the objective at a share of 1
 */
public record Column(Spread spread, int[] label, double fee) implements Serializable {
  /** Returns the column of a path, whose label is its links. */
  public static Column ofPath(int[] links) {
    double[] whole = new double[links.length];
    Arrays.fill(whole, 1);
    return new Column(new Spread(links, whole), links, 0);
  }

  /** Returns whether another column has the same label. */
  public boolean isSame(Column other) {
    return Arrays.equals(label, other.label);
  }

  void save(Packer out) {
    out.counts(spread.links()).numbers(spread.fractions()).counts(label).number(fee, 0);
  }

  static Column restore(Unpacker in) {
    return new Column(new Spread(in.counts(), in.numbers()), in.counts(), in.number(0));
  }
}
