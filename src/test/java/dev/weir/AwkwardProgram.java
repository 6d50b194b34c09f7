package dev.weir;

import static dev.weir.Samples.INFINITY;

import dev.weir.model.Program;
import dev.weir.model.Sum;
import java.util.Random;

/**
 * A tiny random linear program with thin margins, big-M rows, free variables and wide bounds. Its
 * numbers are exact in binary, so that what cancels on paper cancels in fractions too.
 */
final class AwkwardProgram {
  private AwkwardProgram() {}

  static Program of(long seed) {
    Random random = new Random(seed);
    Program program = new Program();
    int count = 2 + random.nextInt(6);
    double[] point = new double[count];
    double[] cost = new double[count];
    for (int j = 0; j < count; j++) {
      double[][] boxes = {
        {0, INFINITY}, {0, INFINITY}, {-INFINITY, INFINITY}, {0, 8}, {0, 1}, {0, 1e12}, {-1e9, 1e9}
      };
      double[] box = boxes[random.nextInt(boxes.length)];
      program.variable("x" + j, box[0], box[1]);
      point[j] = Math.min(box[1], random.nextInt(6));
      cost[j] = box[0] == 0 && random.nextBoolean() ? random.nextInt(4) : 0;
    }
    // The costs are made of the rows, so that most programs have an optimum, and many have ties.
    for (int k = random.nextInt(count + 1); k >= 0; k--) {
      double[] row =
          random.ints(count, -3, 4).mapToDouble(a -> random.nextBoolean() ? a : 0).toArray();
      if (random.nextInt(4) == 0) {
        row[random.nextInt(count)] = 1 << random.nextInt(10, 24);
      }
      double activity = 0;
      int price = random.nextInt(3);
      for (int j = 0; j < count; j++) {
        activity += row[j] * point[j];
        cost[j] += Math.abs(row[j]) < 4 ? price * row[j] : 0;
      }
      double bound = activity + random.nextInt(-4, 2);
      Sum sum =
          random.nextInt(4) == 0
              ? program.exactly("r" + k, bound)
              : program.atLeast("r" + k, bound);
      for (int j = 0; j < count; j++) {
        sum.plus(row[j], "x" + j);
      }
    }
    for (int j = 0; j < count; j++) {
      double margin =
          random.nextInt(3) == 0
              ? Math.scalb(random.nextBoolean() ? 1.0 : -1.0, -random.nextInt(10, 24))
              : 0;
      program.minimize().plus(cost[j] * (1 + margin), "x" + j);
    }
    return program;
  }
}
