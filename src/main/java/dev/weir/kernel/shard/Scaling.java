package dev.weir.kernel.shard;

import dev.weir.binary.Doubles;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Iterates;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Sizes;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.model.Builtin;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The sizes and steps of a {@link ProgramShard}'s variables; see {@link RestartParameters}. */
public final class Scaling implements Stateful {
  /** A variable that no row holds back takes at most this many times the usual step. */
  private static final double LONGEST_STEP = 1e4;

  /** A box wider than this is a stand-in for no bound, and says nothing of the variable's size. */
  private static final double WIDEST_BOX = 1e6;

  /** Slopes are taken at least this share of a variable's natural size around it. */
  private static final double LEAST_RADIUS = 1e-2;

  /**
   * A row that its block's step keeps to need not shorten that step. This share of its size
   * remains, to give a length to the variables that are in no other row. A thousandth saved 12% of
   * the iterations on plans of production, but pds-10 then took three times as many to pass its
   * tests.
   */
  private static final double SETTLED_SHARE = 0.01;

  final double[] steps;
  private final Doubles natural;
  private final double[] size;
  private final ShardLayout layout;
  private final VirtualQueues local;
  private final Iterates x;

  /** Shrinks that least radius while the steps hold, and widens it when one is discarded. */
  private double radiusShare = 1;

  Scaling(ShardLayout layout, VirtualQueues local, Iterates x) {
    this.layout = layout;
    this.local = local;
    this.x = x;
    this.steps = Iterates.ones(x.result().length);
    this.natural = Doubles.filled(steps.length, 1);
    this.size = Iterates.ones(steps.length);
  }

  public double[] steps() {
    return steps;
  }

  public double naturalSize(int variable) {
    return natural.get(variable);
  }

  /** Sets a variable's natural size. */
  public void setSize(int variable, double value) {
    natural.set(variable, value);
    size[variable] = value;
  }

  /** Takes the variables' sizes from their boxes, where those tell anything. */
  public void useBoxes() {
    for (int j = 0; j < size.length; j++) {
      if (width(j) > 0 && width(j) <= WIDEST_BOX) {
        setSize(j, width(j));
      }
    }
  }

  double width(int variable) {
    return layout.columns().upper().get(variable) - layout.columns().lower().get(variable);
  }

  /**
   * Does one pass of Ruiz's equilibration of the entries r |A| s.
   *
   * @return the largest entry of each coupling row, before the pass
   */
  public double[] equilibrate(double[] rowSizes) {
    double[] r = allSizes(rowSizes);
    double[] rowLargest = new double[r.length];
    double[] columnLargest = new double[size.length];
    slopesAtStart(
        (j, row, slope) -> {
          double entry = r[row] * slope * size[j];
          rowLargest[row] = Math.max(rowLargest[row], entry);
          columnLargest[j] = Math.max(columnLargest[j], entry);
        });
    for (int j = 0; j < size.length; j++) {
      setSize(j, corrected(size[j], columnLargest[j]));
    }
    double[] localSizes = new double[layout.local()];
    Arrays.setAll(
        localSizes, k -> corrected(r[layout.coupling() + k], rowLargest[layout.coupling() + k]));
    local.setSizes(localSizes);
    return Arrays.copyOf(rowLargest, layout.coupling());
  }

  /** The radii must not follow the sizes here, or a steep power would make the passes diverge. */
  void slopesAtStart(Slopes.Sink sink) {
    Slopes.near(layout, x.result(), j -> plainRadius(j, x.result()[j]), sink);
  }

  /** Returns a size after one pass of equilibration. */
  public static double corrected(double size, double largestEntry) {
    return largestEntry > 0 ? size / Math.sqrt(largestEntry) : size;
  }

  /**
   * Returns Σ (s · the objective's slope)², the squared size of a typical price. A slope beside a
   * pole says nothing of prices, so it is taken where the variable is likely to go.
   *
   * @param travel how far that is, in sizes
   * @param prices the rows' {@link #definedPrices}, which are costs to the rest of each row
   */
  public double squaredCosts(double travel, Weights prices) {
    double[] at = new double[size.length];
    Arrays.setAll(at, j -> offEdges(j, Math.min(travel * size[j], width(j) / 2)));
    double[] slopes = new double[size.length];
    Slopes.near(
        layout,
        at,
        j -> radius(j, x.result()[j]),
        (j, row, slope) -> slopes[j] += row == layout.rows() && width(j) > 0 ? slope : 0);
    double sum = 0;
    for (int j = 0; j < size.length; j++) {
      double cost = (slopes[j] + Math.abs(layout.columns().linearSlope(j, prices))) * size[j];
      sum += cost * cost;
    }
    return sum;
  }

  /**
   * Returns the price of each row that defines a variable whose square is a cost: the slope where
   * the row's constant alone puts it. A square has no slope at the start, however far it has to go.
   *
   * @param constant a row's bound if it is an equality, and otherwise 0
   */
  public double[] definedPrices(IntToDoubleFunction constant) {
    Columns columns = layout.columns();
    double[] prices = new double[layout.rows()];
    for (int j = 0; j < size.length; j++) {
      int e = columns.linearStart().get(j);
      if (columns.isCurved(j)
          && columns.linearStart().get(j + 1) == e + 1
          && Double.isInfinite(width(j))) {
        int row = columns.linearRow()[e];
        double a = columns.linearCoefficient()[e];
        double at = constant.applyAsDouble(row) / a;
        for (int t = columns.curveStart().get(j);
            at != 0 && t < columns.curveStart().get(j + 1);
            t++) {
          boolean squaredCost =
              columns.curves().kind(t) == Builtin.Kind.SQUARE
                  && columns.curves().row().get(t) == layout.rows();
          prices[row] -= squaredCost ? columns.curves().slope(t, at, 1) / a : 0;
        }
      }
    }
    return prices;
  }

  /** Returns a variable's start, moved a distance away from the ends of its terms' domains. */
  private double offEdges(int j, double distance) {
    Columns columns = layout.columns();
    Curves curves = columns.curves();
    double at = x.result()[j];
    for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
      double inward = Math.signum(curves.scale().get(t));
      double edge =
          (curves.function(t).domainStart() - curves.shift().get(t)) / curves.scale().get(t);
      at = inward * (at - edge) < distance ? edge + inward * distance : at;
    }
    return columns.clip(j, at);
  }

  void measureTravel(double[] sums) {
    double travel = 0;
    double drift = 0;
    double mass = 0;
    for (int j = 0; j < size.length; j++) {
      double distance = x.distance(j);
      double inverse = 1 / steps[j];
      travel += distance * distance * inverse;
      drift += size[j] * distance * inverse;
      mass += size[j] * size[j] * inverse;
    }
    Statistic.PRIMAL_TRAVEL.add(sums, travel);
    Statistic.PRIMAL_DRIFT.add(sums, drift);
    Statistic.PRIMAL_MASS.add(sums, mass);
  }

  void renew(RestartParameters restart, double[] sums) {
    radiusShare =
        restart.discard() ? Math.min(1, 4 * radiusShare) : Math.max(1e-6, radiusShare / 2);
    double[] r = allSizes(restart.rowSizes());

    for (int k = 0; k < layout.local(); k++) {
      r[layout.coupling() + k] *= local.isSettled(k) ? SETTLED_SHARE : 1;
    }
    double[] rowSums = new double[r.length];
    // The new steps are made in the place of their column sums.
    double[] columnSums = steps;
    Columns columns = layout.columns();
    for (int j = 0; j < size.length; j++) {
      size[j] = Sizes.adapt(size[j], natural.get(j), x.distance(j), restart.primalDrift());
      double sum = 0;
      int end = width(j) > 0 ? columns.linearStart().get(j + 1) : 0;
      for (int e = columns.linearStart().get(j); e < end; e++) {
        double slope = Math.abs(columns.linearCoefficient()[e]);
        rowSums[columns.linearRow()[e]] += slope * size[j];
        sum += slope * r[columns.linearRow()[e]];
      }
      columnSums[j] = sum;
    }
    if (layout.hasTermsInRows()) {
      double[] at = restart.discard() ? x.previous() : x.result();
      Slopes.curvedNear(
          layout,
          at,
          j -> radius(j, at[j]),
          (j, row, slope) -> {
            if (width(j) > 0) {
              rowSums[row] += slope * size[j];
              columnSums[j] += slope * r[row];
            }
          });
    }
    setSteps(columnSums);
    local.setSteps(rowSums, layout.coupling());
    layout.addCoupling(rowSums, sums);
  }

  private void setSteps(double[] columnSums) {
    double mass = 0;
    for (int j = 0; j < size.length; j++) {
      mass += columnSums[j] * size[j];
    }
    double leastMass = (mass > 0 ? mass / size.length : 1) / LONGEST_STEP;
    for (int j = 0; j < size.length; j++) {
      steps[j] =
          size[j]
              / (columnSums[j] > 0 && !layout.columns().isCurved(j)
                  ? columnSums[j]
                  : Math.max(columnSums[j], leastMass / natural.get(j)));
    }
    for (Group group : layout.groups().general()) {
      if (group.cost() != null) {
        // A caller's proximal step has one length for the whole block.
        Arrays.fill(
            steps,
            group.start(),
            group.end(),
            Arrays.stream(steps, group.start(), group.end()).min().orElseThrow());
      }
    }
  }

  private double plainRadius(int variable, double at) {
    double unit = layout.columns().unit(variable);
    double width = width(variable);
    return LEAST_RADIUS * (width <= WIDEST_BOX * unit ? width : Math.max(unit, Math.abs(at)));
  }

  /** Returns how far a variable is expected to move: as far as it last did. */
  private double radius(int j, double at) {
    return Math.max(
        Math.abs(at - x.anchor()[j]),
        radiusShare * Math.min(plainRadius(j, at), LEAST_RADIUS * natural.get(j)));
  }

  /** Returns every row's size, with 0 for the objective. */
  double[] allSizes(double[] rowSizes) {
    double[] r = Arrays.copyOf(rowSizes, layout.rows() + 1);
    System.arraycopy(local.sizes(), 0, r, layout.coupling(), layout.local());
    return r;
  }

  /**
   * Multiplies the rows' sizes, as a positive vector v, by |A| |A|ᵀ, with slopes that hold on the
   * whole box. The largest ratio of a row's product to its v is at least β², and tends to ‖|A|‖².
   *
   * @param sums takes the coupling rows' products
   * @param divisor scales the local rows' next v
   * @return the largest ratio of a local row
   */
  public double amplify(double[] rowSizes, double divisor, double[] sums) {
    double[] v = allSizes(rowSizes);
    double[] columnSums = new double[size.length];
    double[] product = new double[v.length];
    Slopes.everywhere(layout, (j, row, slope) -> columnSums[j] += slope * v[row]);
    Slopes.everywhere(layout, (j, row, slope) -> product[row] += slope * columnSums[j]);
    layout.addCoupling(product, sums);
    return advancePower(local, product, layout.coupling(), divisor);
  }

  /** Makes the products the rows' next v, and returns their largest ratio to the present one. */
  public static double advancePower(
      VirtualQueues rows, double[] product, int from, double divisor) {
    double[] v = rows.sizes();
    double largest = 0;
    for (int k = 0; k < v.length; k++) {
      largest = Math.max(largest, product[from + k] / v[k]);
      v[k] = Math.max(product[from + k] / divisor, 1e-100);
    }
    rows.setSizes(v);
    return largest;
  }

  @Override
  public void save(Packer out) {
    out.numbers(steps).numbers(natural.toArray(0, size.length)).numbers(size).number(radiusShare);
  }

  @Override
  public void restore(Unpacker in) {
    double[] naturals = new double[size.length];
    in.fill(steps, naturals, size);
    for (int j = 0; j < naturals.length; j++) {
      natural.set(j, naturals[j]);
    }
    radiusShare = in.number();
  }
}
