package dev.weir.program.build;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.proof.ImpliedBounds;
import dev.weir.program.input.CouplingRows;

/**
 * Carries bounds through the rows: y ≤ 1e7 z and z ≤ 1 give y ≤ 1e7. That covers rows of one
 * variable, and rows that force theirs. Nothing is removed, so values need no undoing. Weights that
 * prove something within the implied bounds are turned into weights that prove it without them.
 */
public final class BoundPropagation {
  /** Each round costs a short pass at every judgement. */
  private static final int MOST_ROUNDS = 8;

  private final Shards<ProgramSubproblem> subproblems;
  private int rounds;

  public BoundPropagation(Shards<ProgramSubproblem> subproblems) {
    this.subproblems = subproblems;
    Totals lone =
        subproblems.run(
            s ->
                new Totals(
                    new double[] {s.impliedBounds.hasLoneVariables() ? 1 : 0}, new double[0]));
    while (lone.sums()[0] > 0 && rounds < MOST_ROUNDS && tighten()) {
      rounds++;
    }
  }

  private boolean tighten() {
    double[] range =
        subproblems
            .run(subproblem -> new Totals(subproblem.impliedBounds.couplingRange(), new double[0]))
            .sums();
    Totals tightened =
        subproblems.run(
            subproblem -> {
              CouplingRows rows = subproblem.coupling;
              double count = subproblem.impliedBounds.tighten(range, rows.lower(), rows.upper());
              return new Totals(new double[] {count}, new double[0]);
            });
    return tightened.sums()[0] > 0;
  }

  public boolean isEmpty() {
    return rounds == 0;
  }

  /**
   * Returns a candidate whose weights lean on no implied bound. It is valid until the next call.
   *
   * @param objective the objective's weight: 1 for prices, and 0 for a proof of infeasibility
   */
  public Candidate undo(Candidate candidate, double objective) {
    Candidate undone = candidate;
    for (int round = rounds - 1; round >= 0; round--) {
      double[] needed =
          subproblems
              .run(new UndoPass(round, undone.weights(), undone.localWeights(), objective))
              .maxima();
      undone =
          new Candidate(
              candidate.point(),
              ImpliedBounds.raised(undone.weights(), needed, 0),
              subproblem -> subproblem.impliedBounds.localWeights());
    }
    return undone;
  }

  private record UndoPass(
      int round, double[] weights, Candidate.ShardVector local, double objective)
      implements Shards.Pass<ProgramSubproblem> {
    @Override
    public Totals apply(ProgramSubproblem subproblem) {
      return new Totals(
          new double[0],
          subproblem.impliedBounds.undo(round, weights, local.of(subproblem), objective));
    }
  }
}
