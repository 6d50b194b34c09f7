package dev.weir.kernel.shard;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.block.Polyhedra;
import dev.weir.kernel.core.Iterates;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.kernel.step.PrimalStep;
import dev.weir.kernel.step.StartingPoint;
import dev.weir.model.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Blocks of any separable convex program, with their local rows. */
public final class ProgramShard implements Shard {
  final ShardLayout layout;
  final VirtualQueues local;
  final Iterates x;
  final double[] multipliers;

  /** The primal factor of the last step. */
  double lastFactor = 1;

  private double objectiveWeight = 1;
  private final Columns columns;
  private final Polyhedra polyhedra;
  private final Scaling scaling;
  private final Weights weights;
  private final PrimalStep primal;
  private final double[] activity;
  private @Nullable ActiveSet active;
  private long stepsInEpoch;

  ProgramShard(ShardLayout layout, VirtualQueues local, int[] blocks, double[] start) {
    this.layout = layout;
    this.local = local;
    this.columns = layout.columns();
    this.weights = layout.newWeights();
    this.multipliers = new double[layout.groups().sets()];
    this.activity = new double[layout.rows() + 1];
    this.x = new Iterates(StartingPoint.nearest(layout, start));
    this.scaling = new Scaling(layout, local, x);
    this.polyhedra = new Polyhedra(layout, local, blocks, scaling.steps);

    this.primal = new PrimalStep(layout, weights, x, scaling.steps, multipliers, polyhedra);
  }

  public ShardLayout layout() {
    return layout;
  }

  public Polyhedra polyhedra() {
    return polyhedra;
  }

  public double[] multipliers() {
    return multipliers;
  }

  public VirtualQueues local() {
    return local;
  }

  public Iterates x() {
    return x;
  }

  public double lastFactor() {
    return lastFactor;
  }

  /** Returns the point to answer with, which the caller must not change. */
  public double[] point(boolean averaged) {
    return x.answer(averaged);
  }

  public VirtualQueues localQueues() {
    return local;
  }

  public Scaling scaling() {
    return scaling;
  }

  public boolean hasCurvedConstraints() {
    return layout.hasCurvedConstraints();
  }

  /** Returns whether every variable has two finite bounds, its own or its set's. */
  public boolean isBounded() {
    return IntStream.range(0, columns.count())
        .allMatch(j -> Double.isFinite(columns.upper().get(j) - columns.lower().get(j)));
  }

  /** Frees what only a program with curved rows needs, which may have to discard a step. */
  public void neverDiscard() {
    x.dropPrevious();
  }

  /** Starts over from near 0, with no objective, to find any feasible point. */
  public void dropObjective() {
    objectiveWeight = 0;
    x.reset(StartingPoint.nearest(layout, new double[columns.count()]), 0);
    local.setWeights(new double[local.count()]);
    Arrays.fill(multipliers, 0);
  }

  @Override
  public void start(double[] sums) {
    Evaluation at = Evaluation.of(layout, x.result());
    local.start(at.activity(), layout.coupling());
    layout.addCoupling(at.activity(), sums);
  }

  @Override
  public void step(StepParameters step, double[] sums) {
    weights.set(step.weights(), local, objectiveWeight);
    lastFactor = step.primalFactor();
    // From a cold start, it takes a few steps to see which variables stay on their bounds.
    if (active == null
        && polyhedra.count() == 0
        && !step.isAveraging()
        && Long.bitCount(stepsInEpoch) <= 1) {
      active = ActiveSet.choose(this, weights, stepsInEpoch == 0);
    }
    stepsInEpoch++;
    if (active == null) {
      Arrays.fill(activity, 0);
      primal.take(step, activity, sums);
    } else {
      active.step(step, activity, sums);
    }
    local.advance(step, activity, layout.coupling(), sums);
    layout.addCoupling(activity, sums);
  }

  @Override
  public void measureTravel(double[] sums) {
    scaling.measureTravel(sums);
    local.measureTravel(sums);
  }

  @Override
  public void restart(RestartParameters restart, double[] sums) {
    active = null;
    stepsInEpoch = 0;
    local.restart(restart.dualDrift(), restart.discard());
    scaling.renew(restart, sums);
    x.restart(restart.discard());
    if (restart.discard()) {
      Arrays.fill(multipliers, 0);
    }
  }

  @Override
  public void save(Packer out) {
    x.save(out);
    local.save(out);
    scaling.save(out);
    out.numbers(multipliers).number(lastFactor).number(objectiveWeight);
    out.count(stepsInEpoch).flag(active != null);
    if (active != null) {
      out.ints(active.variables);
    }
    out.flag(polyhedra.count() > 0);
  }

  @Override
  public void restore(Unpacker in) {
    x.restore(in);
    local.restore(in);
    scaling.restore(in);
    in.fill(multipliers);
    lastFactor = in.number();
    objectiveWeight = in.number();
    if (in.version() > 1) {
      stepsInEpoch = in.longCount();
      active = in.flag() ? new ActiveSet(this, weights, in.ints()) : null;
    }
    if (in.version() < 3 || !in.flag()) {
      polyhedra.dissolve();
    } else if (polyhedra.count() == 0) {
      throw new InputException(
          "the checkpoint is of a run with the presolve; resume it with the presolve, or start afresh in another folder");
    }
  }
}
