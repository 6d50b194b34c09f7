package dev.weir.routing.shares;

import dev.weir.engine.Totals;
import dev.weir.kernel.period.PeriodRows;
import dev.weir.routing.graph.Spread;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The load on each link in each period. */
public final class PeriodLoads implements Serializable {
  private static final long serialVersionUID = 1;

  private final int periods;

  /** An array for each link, so that adding a demand's volumes is one vector operation. */
  private final double[][] loads;

  /** Makes loads that are all 0. */
  public PeriodLoads(int links, int periods) {
    this.periods = periods;
    this.loads = new double[links][periods];
  }

  /** Returns the loads of some demands. */
  public static PeriodLoads of(List<Commodity> commodities, ShareModel model) {
    PeriodLoads all = new PeriodLoads(model.links(), model.periods());
    commodities.forEach(all::add);
    return all;
  }

  /** Returns the loads at the start of a pass's sums. */
  static PeriodLoads of(double[] sums, int links, int periods) {
    PeriodLoads all = new PeriodLoads(links, periods);
    for (int link = 0; link < links; link++) {
      System.arraycopy(sums, link * periods, all.loads[link], 0, periods);
    }
    return all;
  }

  /** Returns these loads and then some more numbers, for a pass to add up. */
  Totals toTotals(double... more) {
    double[] sums = new double[loads.length * periods + more.length];
    for (int link = 0; link < loads.length; link++) {
      System.arraycopy(loads[link], 0, sums, link * periods, periods);
    }
    System.arraycopy(more, 0, sums, loads.length * periods, more.length);
    return new Totals(sums, new double[0]);
  }

  /** Adds a demand's traffic. */
  public void add(Commodity commodity) {
    for (int c = 0; c < commodity.shares().length; c++) {
      add(commodity.columns().get(c).spread(), commodity.shares()[c], commodity.volumes());
    }
  }

  /** Takes away a demand's traffic. */
  public void remove(Commodity commodity) {
    for (int c = 0; c < commodity.shares().length; c++) {
      add(commodity.columns().get(c).spread(), -commodity.shares()[c], commodity.volumes());
    }
  }

  /** Returns loads that can be changed apart from these. */
  public PeriodLoads copy() {
    PeriodLoads copy = new PeriodLoads(loads.length, periods);
    Arrays.setAll(copy.loads, this::onLink);
    return copy;
  }

  /** Returns a link's load in each period, without what rounding has left below 0. */
  public double[] onLink(int link) {
    return Arrays.stream(loads[link]).map(load -> Math.max(0, load)).toArray();
  }

  /**
   * Returns 1 for each link that ever reaches a share of its period's peak, and 0 for the others.
   */
  public double[] nearPeak(ShareModel model, double share) {
    double[] peaks = peaks(model);
    double[] near = new double[loads.length];
    for (int link = 0; link < loads.length; link++) {
      for (int t = 0; t < periods; t++) {
        near[link] =
            model.perUnit(link) * loads[link][t] > share * peaks[model.groupOf(t)] ? 1 : near[link];
      }
    }
    return near;
  }

  /** Adds a share of some volumes. */
  public void add(Spread spread, double share, double[] volumes) {
    for (int i = 0; i < spread.links().length && share != 0; i++) {
      add(spread.links()[i], share * spread.fractions()[i], volumes);
    }
  }

  void add(int link, double share, double[] volumes) {
    double[] own = loads[link];
    for (int t = 0; t < own.length; t++) {
      own[t] += share * volumes[t];
    }
  }

  public double load(int link, int period) {
    return loads[link][period];
  }

  /** Returns a link's mean load. */
  public double mean(int link) {
    return Arrays.stream(loads[link]).sum() / periods;
  }

  /** Returns a link's highest load. */
  public double highest(int link) {
    return Arrays.stream(loads[link]).max().orElseThrow();
  }

  /** Returns every link's load in a period. */
  public double[] inPeriod(int period) {
    return Arrays.stream(loads).mapToDouble(own -> own[period]).toArray();
  }

  /** Returns the peak utilization of each of a model's groups of periods. */
  double[] peaks(ShareModel model) {
    double[] peaks = new double[model.groups()];
    for (int link = 0; link < loads.length; link++) {
      double perUnit = model.perUnit(link);
      for (int t = 0; t < periods; t++) {
        int group = model.groupOf(t);
        peaks[group] = Math.max(peaks[group], perUnit * loads[link][t]);
      }
    }
    return peaks;
  }

  /** Returns the mean or the worst of the periods' peaks, as the model asks. */
  public double peak(ShareModel model) {
    return Arrays.stream(peaks(model)).sum() / model.groups();
  }

  /** Returns Σ length · mean load. */
  public double length(ShareModel model) {
    return IntStream.range(0, loads.length).mapToDouble(l -> model.length()[l] * mean(l)).sum();
  }

  /** Returns the utilization of some rows. */
  double[] utilizations(PeriodRows rows, ShareModel model) {
    int[] link = rows.link();
    double[] values = new double[rows.count()];
    Arrays.setAll(values, row -> model.perUnit(link[row]) * loads[link[row]][rows.period()[row]]);
    return values;
  }
}
