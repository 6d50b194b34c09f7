package dev.weir.routing.policy;

import dev.weir.routing.shares.Column;
import dev.weir.routing.shares.ColumnSource;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.PeriodLoads;
import dev.weir.routing.shares.ShareModel;
import dev.weir.verify.claims.Search;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The share program in which some demands may take any segment lists, and all others stay as a plan
 * has them. Those others enter as one commodity for each link, under the complement of its number.
 * It serves one shard, and never leaves the driver.
 *
 * @param fees what a demand pays for leaving its default wholly
 */
record Restriction(Igp igp, Plan plan, BitSet free, IntToDoubleFunction fees, SegmentSearch search)
    implements ColumnSource {

  ShareModel model() {
    return igp.network().model(this);
  }

  List<Commodity> commodities() {
    List<Commodity> commodities = new ArrayList<>();
    PeriodLoads fixed = plan.loads().copy();
    for (int d : igp.demands()) {
      if (free.get(d)) {
        commodities.add(charged(plan.of(d)));
        fixed.remove(plan.of(d));
      }
    }
    for (int link = 0; link < igp.topology().links(); link++) {
      if (igp.topology().limit()[link] > 0) {
        commodities.add(Commodity.on(~link, fixed.onLink(link), Column.ofPath(new int[] {link})));
      }
    }
    return commodities;
  }

  /** Returns the plan that other shares of those commodities make. */
  Plan planOf(List<Commodity> changed) {
    return plan.with(changed.stream().filter(each -> each.demand() >= 0).toList());
  }

  private Commodity charged(Commodity commodity) {
    double fee = fees.applyAsDouble(commodity.demand());
    List<Column> columns = new ArrayList<>();
    for (Column column : commodity.columns()) {
      columns.add(new Column(column.spread(), column.label(), columns.isEmpty() ? 0 : fee));
    }
    return new Commodity(commodity.demand(), commodity.volumes(), columns, commodity.shares());
  }

  @Override
  public Search open() {
    return new Search() {
      private double[] costs = new double[0];

      @Override
      public void setCosts(double[] perLink) {
        costs = perLink;
        search.price(perLink);
      }

      @Override
      public Column cheapest(int d) {
        return d < 0 ? Column.ofPath(new int[] {~d}) : offer(d, costs);
      }
    };
  }

  /** Most demands cannot gain their fee, and for them no list is searched or spread. */
  private Column offer(int d, double[] costs) {
    Commodity usual = igp.byDefault(d);
    Column plain = usual.columns().get(0);
    double fee = fees.applyAsDouble(d);
    double toBeat = plain.spread().cost(costs) * (1 - 1e-9) - fee / usual.meanVolume();
    SegmentSearch.Found found = toBeat > 0 ? igp.cheapest(d, search) : null;
    return found != null && found.cost() < toBeat ? igp.column(d, found.segments(), fee) : plain;
  }
}
