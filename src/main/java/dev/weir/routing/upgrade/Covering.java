package dev.weir.routing.upgrade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Looks for cheap whole numbers of modules that meet some {@link Cut}s. It is a local search that
 * stays below a budget: add a module to a broken cut, take away those that are missed least, and
 * make the cuts that stay broken weigh more.
 */
final class Covering {
  private static final double ROUNDING = Cut.ROUNDING;

  private final double[] cost;
  private final double[] least;
  private final double[] most;
  private final List<Row> rows = new ArrayList<>();
  private final List<List<Entry>> columns = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Row> broken = new ArrayList<>();
  private double[] modules;

  /** What taking a module from each gain would add to the weighted shortfall. */
  private final double[] loss;

  private final long[] changed;
  private double spent;

  /** A cut, with how far the present modules are from meeting it. */
  private static final class Row {
    private final Cut cut;
    private double lacking;
    private double weight = 1;

    Row(Cut cut) {
      this.cut = cut;
    }

    /** Returns how the weighted shortfall changes when the row gets so much more. */
    double change(double more) {
      return weight * (shortfall(lacking - more) - shortfall(lacking));
    }

    /** The modules that are lacking, and a little for a part of one, to tell near misses apart. */
    private static double shortfall(double lacking) {
      return lacking > ROUNDING ? Math.ceil(lacking - ROUNDING) + lacking / 4 : 0;
    }
  }

  private record Entry(Row row, double weight) {}

  /** Starts with no cuts, for gains whose modules have these costs and limits. */
  Covering(double[] cost, double[] most) {
    this.cost = cost;
    this.least = new double[cost.length];
    this.most = most;
    this.modules = new double[cost.length];
    this.loss = new double[cost.length];
    this.changed = new long[cost.length];
    Arrays.stream(cost).forEach(each -> columns.add(new ArrayList<>()));
  }

  void add(Cut cut) {
    Row row = new Row(cut);
    rows.add(row);
    for (int i = 0; i < cut.gains().length; i++) {
      columns.get(cut.gains()[i]).add(new Entry(row, cut.weights()[i]));
    }
  }

  /**
   * Returns the cheapest modules that it finds to meet all cuts, if they cost less than a budget.
   *
   * @param floor the fewest modules of each gain
   */
  Optional<double[]> search(double[] start, double[] floor, double budget, int steps) {
    System.arraycopy(floor, 0, least, 0, least.length);
    begin(start);
    double[] best = null;
    double limit = budget;
    int added = -1;
    for (long step = 1; step <= steps; step++) {
      while (spent >= limit || broken.isEmpty()) {
        if (spent < limit) {
          best = modules.clone();
          limit = spent * (1 - ROUNDING);
        }
        int gain = leastMissed(added);
        if (gain < 0) {
          return Optional.ofNullable(best);
        }
        move(gain, -1, step);
      }
      added = mostWanted(broken.get(random.nextInt(broken.size())), step);
      if (added >= 0) {
        move(added, 1, step);
      }
      for (Row row : broken) {
        count(row, -1);
        row.weight++;
        count(row, 1);
      }
    }
    return Optional.ofNullable(best);
  }

  private void begin(double[] start) {
    modules = start.clone();
    spent = IntStream.range(0, cost.length).mapToDouble(g -> cost[g] * modules[g]).sum();
    broken.clear();
    Arrays.fill(loss, 0);
    Arrays.fill(changed, -1);
    for (Row row : rows) {
      row.weight = 1;
      row.lacking = row.cut.lacking(modules);
      count(row, 1);
      if (row.lacking > ROUNDING) {
        broken.add(row);
      }
    }
  }

  /** Adds a row's part to its gains' losses, or takes it away. */
  private void count(Row row, int sign) {
    // No weight is above 1, so a row with a whole module to spare misses none.
    for (int i = 0; row.lacking > ROUNDING - 1 && i < row.cut.gains().length; i++) {
      loss[row.cut.gains()[i]] += sign * row.change(-row.cut.weights()[i]);
    }
  }

  private void move(int gain, int by, long step) {
    modules[gain] += by;
    spent += by * cost[gain];
    changed[gain] = step;
    for (Entry entry : columns.get(gain)) {
      Row row = entry.row;
      boolean wasBroken = row.lacking > ROUNDING;
      count(row, -1);
      row.lacking -= by * entry.weight;
      count(row, 1);
      if (wasBroken && row.lacking <= ROUNDING) {
        broken.remove(row);
      } else if (!wasBroken && row.lacking > ROUNDING) {
        broken.add(row);
      }
    }
  }

  /** Returns the gain to take a module from, which is the one just added to only if it must be. */
  private int leastMissed(int added) {
    int chosen = -1;
    for (int g = 0; g < cost.length; g++) {
      if (g != added && canLose(g)) {
        double order = chosen < 0 ? -1 : loss[g] / cost[g] - loss[chosen] / cost[chosen];
        chosen = order < 0 || (order == 0 && changed[g] < changed[chosen]) ? g : chosen;
      }
    }
    return chosen < 0 && added >= 0 && canLose(added) ? added : chosen;
  }

  private boolean canLose(int gain) {
    return modules[gain] > least[gain] && cost[gain] > 0;
  }

  /** Returns the gain of a broken row that mends most for its cost; one that just lost is last. */
  private int mostWanted(Row row, long step) {
    int chosen = -1;
    double best = -1;
    for (int g : row.cut.gains()) {
      double mended = 0;
      for (Entry entry : columns.get(g)) {
        mended -= entry.row.lacking > ROUNDING ? entry.row.change(entry.weight) : 0;
      }
      double score = changed[g] == step ? 0 : mended / cost[g];
      if (modules[g] < most[g] && score > best) {
        best = score;
        chosen = g;
      }
    }
    return chosen;
  }
}
