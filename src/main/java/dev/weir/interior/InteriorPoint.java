package dev.weir.interior;

import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/**
 * One attempt of the interior-point method: it puts a program into good units, follows the central
 * path, and offers the points near its end as answers.
 */
public final class InteriorPoint {
  /** How many attempts differ from each other. */
  public static final int ATTEMPTS = Attempt.IN_ORDER.size();

  /** Answers are offered from this relative error on, where it is clear which bounds hold. */
  private static final double NEAR = 1e-9;

  /** Where the error has not fallen for so many steps, they are offered from the tolerance on. */
  private static final int STALL = 3;

  /** A proof may hold a row to a hundredth of the tolerance; this is half of that. */
  private static final double ROW_SHARE = 0.005;

  private static final int MOST_OFFERS = 12;
  private static final int MOST_STEPS = 200;

  /** The method gives up after so many steps that bring its error no lower. */
  private static final int PATIENCE = 25;

  /** What counts as 0, in the program's balanced units; the offers take these in turn. */
  private static final double[] NOISE = {1e-9, 1e-12, 1e-6};

  private final QuadraticProgram original;
  private final ProgramUnits units;
  private final PathFollowing path;

  /** Sets an attempt up. Its answers are the same on any number of threads. */
  public InteriorPoint(QuadraticProgram original, FactorPattern pattern, int attempt, int threads) {
    this.original = original;
    Attempt settings = Attempt.IN_ORDER.get(attempt);
    units =
        settings.balanced() ? ProgramUnits.balanced(original) : ProgramUnits.nearGiven(original);
    QuadraticProgram program = units.convert(original);
    NewtonSystem system =
        new NewtonSystem(program, new SparseLdl(program, pattern, threads), settings);
    path = new PathFollowing(program, system, settings.startRoom());
  }

  /**
   * Steps until the judge accepts an answer, the steps stop helping, or the caller ends it.
   *
   * @param tolerance that of the judge
   * @param judge is shown answers near the optimum, as x and then w
   * @param goesOn is told the largest relative error before each step
   */
  public boolean solve(double tolerance, Predicate<double[]> judge, DoublePredicate goesOn) {
    double least = Double.POSITIVE_INFINITY;
    int improved = 0;
    int offers = 0;
    for (int step = 0;
        step < Math.min(MOST_STEPS, improved + PATIENCE) && offers < MOST_OFFERS;
        step++) {
      double error = path.error();
      if (Double.isNaN(error)) {
        return false;
      }
      if (!goesOn.test(error)) {
        // The judge may still prefer this point to what it has.
        return judge.test(rounded(offers, tolerance));
      }
      if (error < 0.9 * least) {
        least = error;
        improved = step;
      }
      boolean stalled = step >= improved + STALL && error <= tolerance;
      if ((error <= NEAR || stalled) && judge.test(rounded(offers++, tolerance))) {
        return true;
      }
      path.step();
    }
    return false;
  }

  /**
   * Returns x and then w, in the program's own units. A variable that a bound holds is put on it,
   * and noise becomes 0, as does the weight of a row that no bound holds. The offers differ in what
   * they take for noise.
   */
  private double[] rounded(int offer, double tolerance) {
    int variables = original.variables();
    Iterate now = path.now;
    FiniteBounds bounds = path.bounds;
    double[] exact = new double[original.size()];
    double[] answer = new double[exact.length];
    for (int i = 0; i < answer.length; i++) {
      double value = (i < variables ? now.primal() : now.weights())[i];
      exact[i] = value * (i < variables ? units.units()[i] : units.objective() / units.units()[i]);
      if (i < variables) {
        exact[i] = Math.max(original.lower()[i], Math.min(original.upper()[i], exact[i]));
      }
      boolean open = i < variables || bounds.fixed()[i];
      answer[i] = open && Math.abs(value) > NOISE[offer % NOISE.length] ? exact[i] : 0;
    }
    for (int k = 0; k < bounds.count(); k++) {
      int i = bounds.owner()[k];
      if (now.slack()[k] < now.multiplier()[k]) {
        double bound = (bounds.side()[k] > 0 ? original.lower() : original.upper())[i];
        boolean noise = Math.abs(now.weights()[i]) <= NOISE[offer % NOISE.length];
        answer[i] = i < variables ? bound : noise ? 0 : exact[i];
      }
    }
    RoundedPoint.mend(original, exact, answer, ROW_SHARE * tolerance);
    return answer;
  }
}
