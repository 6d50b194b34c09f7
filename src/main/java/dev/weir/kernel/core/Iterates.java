package dev.weir.kernel.core;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import java.util.Arrays;
import java.util.List;

/** The copies of a vector that the iteration keeps. */
public final class Iterates implements Stateful {
  /** z: where the next step starts. */
  final double[] current;

  /** z₀: the last restart, or the running average in a method that never restarts. */
  final double[] anchor;

  /** T(z): the result of the last step. */
  double[] result;

  /** The result before that, to go back to when a step is discarded. */
  double[] previous;

  public Iterates(double[] start) {
    this(start.clone(), start.clone(), start.clone(), start.clone());
  }

  private Iterates(double[] current, double[] anchor, double[] result, double[] previous) {
    this.current = current;
    this.anchor = anchor;
    this.result = result;
    this.previous = previous;
  }

  public double[] result() {
    return result;
  }

  public double[] previous() {
    return previous;
  }

  public double[] anchor() {
    return anchor;
  }

  public double[] current() {
    return current;
  }

  public static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Returns some entries of a vector. */
  public static double[] select(double[] all, int[] indices) {
    double[] some = new double[indices.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = all[indices[i]];
    }
    return some;
  }

  /** Returns a copy of some entries. */
  public Iterates select(int[] indices) {
    Iterates some =
        new Iterates(
            select(current, indices),
            select(anchor, indices),
            select(result, indices),
            select(previous, indices));
    some.previous = previous == result ? some.result : some.previous;
    return some;
  }

  public void reset(double[] start, int from) {
    for (double[] copy : List.of(current, anchor, result, previous)) {
      if (copy != start) {
        System.arraycopy(start, from, copy, 0, copy.length);
      }
    }
  }

  /**
   * Frees the result before the last, where no step is ever discarded; it then reads as the last.
   */
  public void dropPrevious() {
    previous = result;
  }

  public void beginStep() {
    double[] spare = previous;
    previous = result;
    result = spare;
  }

  void advance(int index, double value, StepParameters step) {
    result[index] = value;
    current[index] = step.blend(value, current[index], anchor[index]);
  }

  /** Returns whether all copies of an entry agree. */
  public boolean isAtRest(int index) {
    return current[index] == result[index]
        && anchor[index] == result[index]
        && previous[index] == result[index];
  }

  public double distance(int index) {
    return Math.abs(result[index] - anchor[index]);
  }

  public double[] travel() {
    double[] travel = new double[result.length];
    Arrays.setAll(travel, index -> result[index] - anchor[index]);
    return travel;
  }

  public double[] answer(boolean averaged) {
    return averaged ? anchor : result;
  }

  public void restart(boolean discard) {
    reset(discard ? previous : result, 0);
  }

  @Override
  public void save(Packer out) {
    out.numbers(current)
        .numbers(anchor)
        .numbers(result)
        .numbers(previous == result ? new double[0] : previous);
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(current, anchor, result);
    double[] saved = in.numbers();
    previous = saved.length == result.length ? saved : result;
  }
}
