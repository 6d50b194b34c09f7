package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.proof.PriceSlack;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramSubproblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where several prices are valid, lowers those of an optimal answer until none can be lowered
 * alone. A row that limits nothing then has no price, and a row of one variable the least that
 * serves.
 */
final class LeastPrices {
  /** One cut can make room for another, but seldom does so twice. */
  private static final int MOST_ROUNDS = 3;

  /** A weight that can spare less than this share is left as it is. */
  private static final double LEAST_CUT = 1e-6;

  private LeastPrices() {}

  /** Returns the answer that the shards keep with its least weights, or null if it has those. */
  static @Nullable Candidate of(Shards<ProgramSubproblem> subproblems, double[] kept) {
    double[] given = kept.clone();
    boolean changed = subproblems.run(s -> begin(s, given)).maxima()[0] > 0;
    double[] weights = given;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] before = weights;
      double[] needed = subproblems.run(s -> needed(s, before)).maxima();
      double[] cuts = cuts(before, needed, 0);
      if (needed[before.length] == 0 && !isAny(cuts)) {
        break;
      }
      double[] refused = subproblems.run(s -> cutLocal(s, before, cuts)).maxima();
      weights = lowered(before, cuts, refused, 0);
      changed = true;
    }
    return changed
        ? new Candidate(ProgramSubproblem::keptPoint, weights, s -> s.draftWeights().clone())
        : null;
  }

  private static Totals begin(ProgramSubproblem s, double[] coupling) {
    double[] local = s.keptWeights();
    s.draftWeights(new PriceSlack(s.shard(), s.keptPoint(), coupling, local).withoutOpposites());
    return new Totals(new double[0], new double[] {Arrays.equals(local, s.draftWeights()) ? 0 : 1});
  }

  /** The maxima are the coupling rows' needed shares, and last whether a local row can be cut. */
  private static Totals needed(ProgramSubproblem s, double[] coupling) {
    double[] needed = slack(s, coupling).neededAlone();
    double[] maxima = Arrays.copyOf(needed, coupling.length + 1);
    maxima[coupling.length] = isAny(cuts(s.draftWeights(), needed, coupling.length)) ? 1 : 0;
    return new Totals(new double[0], maxima);
  }

  /** Cuts the local rows' weights; the maxima are what is refused of the coupling rows' cuts. */
  private static Totals cutLocal(ProgramSubproblem s, double[] coupling, double[] couplingCuts) {
    PriceSlack slack = slack(s, coupling);
    double[] cuts = cuts(s.draftWeights(), slack.neededAlone(), coupling.length);
    double[] refused = slack.refused(ProgramSubproblem.concat(couplingCuts, cuts));
    s.draftWeights(lowered(s.draftWeights(), cuts, refused, coupling.length));
    return new Totals(new double[0], Arrays.copyOf(refused, coupling.length));
  }

  private static PriceSlack slack(ProgramSubproblem s, double[] coupling) {
    return new PriceSlack(s.shard(), s.keptPoint(), coupling, s.draftWeights());
  }

  private static double[] cuts(double[] weights, double[] needed, int first) {
    double[] cuts = new double[weights.length];
    Arrays.setAll(
        cuts,
        k -> weights[k] != 0 && 1 - needed[first + k] > LEAST_CUT ? 1 - needed[first + k] : 0);
    return cuts;
  }

  private static double[] lowered(double[] weights, double[] cuts, double[] refused, int first) {
    double[] lowered = new double[weights.length];
    Arrays.setAll(lowered, k -> weights[k] * (1 - cuts[k] * (1 - refused[first + k])));
    return lowered;
  }

  private static boolean isAny(double[] cuts) {
    return Arrays.stream(cuts).anyMatch(cut -> cut > 0);
  }
}
