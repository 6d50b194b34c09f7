package dev.weir.program.answer;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.proof.DualInfeasibility;
import dev.weir.kernel.repair.PointRepair;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramStatistics;
import dev.weir.program.build.ProgramSubproblem;
import java.util.Arrays;

/**
 * Turns an iterate whose gap is nearly closed into a candidate whose rows and slopes are too. The
 * gap is a sum, and closes long before the worst of a million rows does. Each shard works on a
 * draft of its part, so a candidate from here is valid until the next.
 */
public final class Repair implements Stateful {
  /** A variable that gives way may open another row, and so may a weight; each round is a pass. */
  private static final int MOST_ROUNDS = 4;

  /** A repair costs some ten iterations. So the first waits for a gap of this many tolerances. */
  private static final double FIRST_GAP = 2;

  /** After a failure, the gap has to fall by what was lacking, but at most by this factor. */
  private static final double LONGEST_WAIT = 5;

  /** Each judgement eases that by this factor, so that a run whose gap stalls tries again. */
  private static final double EASING = 1.15;

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;
  private final boolean linearRows;
  private final double tolerance;

  /** The gap below which the next repair is due. */
  private double dueGap;

  public Repair(
      Shards<ProgramSubproblem> subproblems,
      VirtualQueues queues,
      ProgramStatistics statistics,
      double tolerance) {
    this.subproblems = subproblems;
    this.queues = queues;
    this.linearRows = !statistics.curvedRows();
    this.tolerance = tolerance;
    this.dueGap = FIRST_GAP * tolerance;
  }

  /** Takes each judgement's figures, and returns whether a repair might end the run. */
  public boolean isDue(Optimality now) {
    dueGap = Math.min(1, EASING * dueGap);
    return linearRows && now.gap() <= dueGap;
  }

  /** Repairs whichever side of an iterate fails its test. */
  public Candidate of(Candidate iterate, Optimality now) {
    Candidate feasible = now.isFeasible(tolerance) ? iterate : point(iterate);
    return now.leavesOnlyRounding() ? feasible : prices(feasible);
  }

  /** Sets the next repair by what this one has achieved. */
  public void learn(Optimality before, Optimality after) {
    double lacking = after.isFeasible(tolerance) ? after.gap() / tolerance : LONGEST_WAIT;
    // A gap that has passed through 0 by chance must not put the next one off for long.
    double from = Math.max(before.gap(), dueGap / (LONGEST_WAIT * LONGEST_WAIT));
    dueGap = from / (lacking > 1 ? Math.min(LONGEST_WAIT, lacking) : LONGEST_WAIT);
  }

  @Override
  public void save(Packer out) {
    out.number(dueGap);
  }

  @Override
  public void restore(Unpacker in) {
    dueGap = in.number();
  }

  /** Returns a candidate whose point has been through {@link PointRepair}. */
  private Candidate point(Candidate start) {
    subproblems.change(s -> s.draftPoint(start.point().of(s).clone()));
    for (int round = 0; ; round++) {
      Totals measured = subproblems.run(Repair::measure);
      double[] shares = PointRepair.shares(queues, measured.sums(), 0);
      if (round == MOST_ROUNDS || !(PointRepair.isAnyShort(shares) || measured.maxima()[0] > 0)) {
        double[] uses = PointRepair.uses(queues, measured.sums(), 0);
        subproblems.change(s -> close(s, uses));
        return new Candidate(s -> s.draftPoint().clone(), start.weights(), start.localWeights());
      }
      subproblems.change(s -> shrink(s, shares, start));
    }
  }

  /** Sums the coupling rows' measures; the maximum says whether a local row is short. */
  private static Totals measure(ProgramSubproblem s) {
    PointRepair repair = new PointRepair(s.shard());
    double[] measures = repair.measure(s.draftPoint());
    double[] local = PointRepair.shares(s.local(), measures, s.coupling().count());
    return new Totals(
        repair.couplingPart(measures), new double[] {PointRepair.isAnyShort(local) ? 1 : 0});
  }

  private static void shrink(ProgramSubproblem s, double[] shares, Candidate start) {
    PointRepair repair = new PointRepair(s.shard());
    double[] x = s.draftPoint();
    double[] local = PointRepair.shares(s.local(), repair.measure(x), s.coupling().count());
    repair.shrink(
        x,
        ProgramSubproblem.concat(shares, local),
        weights(s, start.weights(), start.localWeights().of(s)));
  }

  private static void close(ProgramSubproblem s, double[] uses) {
    PointRepair repair = new PointRepair(s.shard());
    double[] x = s.draftPoint();
    repair.close(
        x,
        ProgramSubproblem.concat(
            uses, PointRepair.uses(s.local(), repair.measure(x), s.coupling().count())));
  }

  private static Weights weights(ProgramSubproblem s, double[] coupling, double[] local) {
    Weights weights = s.shard().layout().newWeights();
    weights.set(coupling, local, 1);
    return weights;
  }

  /**
   * Returns a candidate whose weights leave no slope, where shrinking them does that. Each
   * polyhedron's rows get the weights that suit the coupling rows' best.
   */
  private Candidate prices(Candidate start) {
    subproblems.change(s -> s.draftWeights(start.localWeights().of(s).clone()));
    double[] weights = start.weights();
    for (int round = 0; round < 2 * MOST_ROUNDS; round++) {
      double[] before = weights;
      double[] cuts = subproblems.run(s -> cut(s, before)).maxima();
      if (Arrays.stream(cuts).allMatch(cut -> cut == 0)) {
        break;
      }
      weights = new double[before.length];
      Arrays.setAll(weights, k -> (1 - cuts[k]) * before[k]);
    }
    return new Candidate(start.point(), weights, s -> s.draftWeights().clone());
  }

  /** The maxima are the coupling rows' cuts, and last the largest of the local ones. */
  private static Totals cut(ProgramSubproblem s, double[] coupling) {
    double[] local = s.draftWeights();
    s.shard()
        .polyhedra()
        .price(weights(s, coupling, local), s.shard().point(false), s.shard().lastFactor(), local);
    double[] cuts = new DualInfeasibility(s.shard()).cuts(weights(s, coupling, local));
    double largest = 0;
    for (int k = 0; k < local.length; k++) {
      local[k] *= 1 - cuts[coupling.length + k];
      largest = Math.max(largest, cuts[coupling.length + k]);
    }
    double[] maxima = Arrays.copyOf(cuts, coupling.length + 1);
    maxima[coupling.length] = largest;
    return new Totals(new double[0], maxima);
  }
}
