package dev.weir.kernel.demand;

import dev.weir.kernel.step.RootSearch;
import dev.weir.kernel.step.ScalarStep;
import dev.weir.model.Utility;

/** What the demands of a shard want: the paper's sources. */
public sealed interface Sources {
  /** Returns the most that each demand wants; 0 for one that stays out of the objective. */
  double[] volume();

  /** Returns the least that a demand may be given. */
  double least(int demand);

  /** Returns whether every unit is worth the same to a demand. */
  boolean isLinear(int demand);

  /** Returns what rate {@code y} is worth to a demand. */
  double gain(int demand, double y);

  /** Returns what one more unit is worth to a demand at rate {@code y}. */
  double marginal(int demand, double y);

  /** Returns the allowed rate y that minimises (y − center)² / (2 step) − gain(y). */
  double step(int demand, double center, double step);

  /** Returns the rate, perhaps infinite, that is best for a demand at a price. */
  double wanted(int demand, double price);

  /** Demands whose volumes have to be carried in full, whatever that costs. */
  record Inelastic(double[] volume) implements Sources {
    @Override
    public double least(int demand) {
      return volume[demand];
    }

    @Override
    public boolean isLinear(int demand) {
      return true;
    }

    @Override
    public double gain(int demand, double y) {
      return 0;
    }

    @Override
    public double marginal(int demand, double y) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double step(int demand, double center, double step) {
      return volume[demand];
    }

    @Override
    public double wanted(int demand, double price) {
      return volume[demand];
    }
  }

  /** Demands that gain weight · U(y) from a rate y up to their volume. */
  record Elastic(double[] volume, double[] weight, Utility[] utility) implements Sources {
    @Override
    public double least(int demand) {
      return 0;
    }

    @Override
    public boolean isLinear(int demand) {
      return utility[demand] instanceof Utility.Fair fair && fair.fairness() == 0;
    }

    @Override
    public double gain(int demand, double y) {
      return weight[demand] * utility[demand].value(y);
    }

    @Override
    public double marginal(int demand, double y) {
      return weight[demand] * utility[demand].slope(y);
    }

    @Override
    public double step(int demand, double center, double step) {
      double gain = step * weight[demand];
      double fairness = utility[demand] instanceof Utility.Fair fair ? fair.fairness() : Double.NaN;
      double y;
      if (fairness == 0) {
        y = Math.max(0, center + gain);
      } else if (fairness == 1) {
        y = ScalarStep.positiveRoot(1, -center, gain);
      } else {
        y = search(demand, -center / step, 1 / step, Math.max(center, 0));
      }
      return Math.min(y, volume[demand]);
    }

    @Override
    public double wanted(int demand, double price) {
      double y;
      if (utility[demand] instanceof Utility.Fair fair) {
        double ratio = weight[demand] / price;
        if (fair.fairness() == 0) {
          y = weight[demand] > price ? Double.POSITIVE_INFINITY : 0;
        } else {
          y = fair.fairness() == 1 ? ratio : Math.pow(ratio, 1 / fair.fairness());
        }
      } else {
        y = search(demand, price, 0, 0);
      }
      return Math.min(y, volume[demand]);
    }

    /** Returns the y in [0, volume] where price + curvature · y meets the marginal utility. */
    private double search(int demand, double price, double curvature, double guess) {
      double most = Math.min(volume[demand], Double.MAX_VALUE);
      if (price + curvature * most <= marginal(demand, most)) {
        return volume[demand];
      }
      RootSearch search = new RootSearch();
      search.start(guess, 0, most);
      double y;
      do {
        y = search.point();
      } while (search.report(price + curvature * y - marginal(demand, y), curvature));
      return search.point();
    }
  }
}
