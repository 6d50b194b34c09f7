package dev.weir.program.build;

import dev.weir.engine.Shards;
import dev.weir.program.build.Candidate.ShardVector;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Numbers a whole program on the driver: the variables shard by shard, and the rows likewise after
 * the coupling ones. It moves vectors between there and the shards.
 */
public final class Numbering {
  private final Shards<ProgramSubproblem> subproblems;
  private final int coupling;
  private final Map<String, Extent> starts = new HashMap<>();

  /** So many variables and rows. */
  public record Extent(int variables, int rows) implements Serializable {}

  /** Starts with the coupling rows; each shard then has to be {@link #place}d. */
  public Numbering(Shards<ProgramSubproblem> subproblems, int coupling) {
    this.subproblems = subproblems;
    this.coupling = coupling;
  }

  /** Says how many variables and rows come before those of the shard with some key. */
  public void place(String key, Extent before) {
    starts.put(key, before);
  }

  /** Returns the shards' vectors, one after the other. */
  public double[] gather(ShardVector vector) {
    return gather(new double[0], vector);
  }

  /** Does the same after some numbers, such as those of the coupling rows. */
  public double[] gather(double[] first, ShardVector vector) {
    DoubleArrayList all = new DoubleArrayList(first);
    for (double[] part :
        subproblems.<double[]>read((s, out) -> out.accept(vector.of(s))).collect()) {
      all.addElements(all.size(), part);
    }
    return all.toDoubleArray();
  }

  /** Gives each shard its variables' part of a vector. */
  public ShardVector scatter(double[] values) {
    Map<String, Extent> at = starts;
    return s -> slice(values, start(at, s).variables, s.variableCount());
  }

  /** Gives each shard its part of a point, and of weights that begin at {@code firstRow}. */
  public Candidate scatter(double[] point, double[] weights, int firstRow) {
    Map<String, Extent> at = starts;
    return new Candidate(
        scatter(point),
        slice(weights, firstRow, coupling),
        s -> slice(weights, firstRow + start(at, s).rows, s.local().count()));
  }

  private static Extent start(Map<String, Extent> starts, ProgramSubproblem subproblem) {
    return Objects.requireNonNull(starts.get(subproblem.key()));
  }

  private static double[] slice(double[] values, int from, int count) {
    return Arrays.copyOfRange(values, from, from + count);
  }
}
