package dev.weir.paper;

import dev.weir.model.Builtin;
import dev.weir.model.Program;
import dev.weir.model.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * One of the paper's three examples, as a minimised program whose constraints all have upper
 * bounds.
 *
 * @param name its name in file names
 * @param sign −1 where the paper states the objective as a maximum
 * @param alpha the α that the paper runs it with, or NaN for β²/2 + 1
 * @param statedOptimum the paper's figure, or NaN
 * @param statedBeta the paper's figure, or NaN
 */
record Experiment(
    String name,
    String title,
    Program program,
    double sign,
    double alpha,
    double statedOptimum,
    double statedBeta) {
  private static final int[][] LINKS_OF_PATH = {{1, 4}, {2, 5}, {3, 4}, {5}, {6, 7}, {7, 8}, {9}};
  private static final int[] SOURCE_OF_PATH = {1, 1, 2, 2, 2, 3, 3};
  private static final double[] SOURCE_WEIGHTS = {1, 2, 2};
  private static final int LINKS = 9;

  /** The paper states no limits on rates and powers; this one does not bind. */
  private static final double MOST = 10;

  static List<Experiment> all() {
    return List.of(
        new Experiment("flow", "Multipath flow control", network(false), -1, 10, 1.65687, 2.4307),
        new Experiment(
            "power", "Joint flow and power control", network(true), -1, 10, -0.521318, 2.5229),
        new Experiment(
            "quadratic",
            "A quadratic program of 100 variables",
            quadratic(),
            1,
            Double.NaN,
            Double.NaN,
            Double.NaN));
  }

  private static Program network(boolean power) {
    Program program = new Program();
    Sum objective = program.minimize();
    List<Sum> links = new ArrayList<>();
    for (int l = 1; l <= LINKS; l++) {
      links.add(program.atMost("link " + l, power ? 0 : 1));
      if (power) {
        program.variable("p" + l, 0, MOST);
        objective.plus(0.25, "p" + l);
        links.get(l - 1).plus(-1, Builtin.LOG, 1, "p" + l, 1);
      }
    }
    List<Sum> sources = new ArrayList<>();
    for (int s = 1; s <= SOURCE_WEIGHTS.length; s++) {
      program.variable("y" + s, 0, MOST);
      objective.plus(-SOURCE_WEIGHTS[s - 1], Builtin.LOG, "y" + s);
      sources.add(program.atMost("source " + s, 0).plus(1, "y" + s));
    }
    for (int k = 1; k <= LINKS_OF_PATH.length; k++) {
      program.variable("x" + k, 0, MOST);
      sources.get(SOURCE_OF_PATH[k - 1] - 1).plus(-1, "x" + k);
      for (int link : LINKS_OF_PATH[k - 1]) {
        links.get(link - 1).plus(1, "x" + k);
      }
    }
    return program;
  }

  /** The paper gives its distribution but not its draw, so this is another. */
  private static Program quadratic() {
    Random random = new Random(1);
    Program program = new Program();
    Sum objective = program.minimize();
    Sum constraint = program.atMost("constraint", random.nextDouble(4, 5));
    for (int j = 1; j <= 100; j++) {
      String x = "x" + j;
      program.variable(x, 0, 1);
      objective
          .plus(random.nextDouble(0, 4), Builtin.SQUARE, x)
          .plus(random.nextDouble(-15, 20), x);
      constraint.plus(random.nextDouble(0, 1), Builtin.SQUARE, x).plus(random.nextDouble(-1, 1), x);
    }
    return program;
  }
}
