package dev.weir.routing.shares;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.period.PeriodRows;
import dev.weir.kernel.period.Profiles;
import dev.weir.kernel.period.ShareBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One demand during a solve: the columns found so far, and the present and best shares of them. */
final class ColumnPool implements Stateful {
  /** A column with no share is stepped until so many best points in a row have not wanted it. */
  private static final int PATIENCE = 2;

  /** After so many it is forgotten, if a source can find it again. */
  private static final int MEMORY = 20;

  private final int demand;
  private final double[] volumes;
  private final double mean;
  private final List<Entry> entries = new ArrayList<>();
  private double size = 1;

  /** The volumes as a block sees them, once it has had one. */
  private double @Nullable [] split;

  /** The columns of this epoch, which are the block's if there are several. */
  private List<Entry> stepped = List.of();

  private @Nullable ShareBlock block;

  private static final class Entry {
    private final Column column;
    private double share;
    private double best;
    private int idle;
    private boolean wanted = true;

    Entry(Column column, double share) {
      this.column = column;
      this.share = share;
      this.best = share;
    }
  }

  /** What a demand pays at some prices, with its fees and the charge on its length. */
  record Payment(double present, double cheapestStepped, double cheapestWanted, double cheapest) {}

  ColumnPool(Commodity start) {
    this.demand = start.demand();
    this.volumes = start.volumes();
    this.mean = start.meanVolume();
    for (int c = 0; c < start.shares().length; c++) {
      entries.add(new Entry(start.columns().get(c), start.shares()[c]));
    }
  }

  /** Returns the best shares so far. */
  Commodity best() {
    return new Commodity(
        demand,
        volumes,
        entries.stream().map(entry -> entry.column).toList(),
        entries.stream().mapToDouble(entry -> entry.best).toArray());
  }

  void keepAsBest() {
    for (Entry entry : entries) {
      entry.best = entry.share;
      entry.idle += entry.wanted ? 0 : 1;
    }
  }

  void returnToBest() {
    entries.forEach(entry -> entry.share = entry.best);
    stepped = List.of();
    block = null;
    size = 1;
  }

  /** Adds the traffic at the last step's shares, and returns their fees. */
  double addLoads(PeriodLoads loads) {
    for (int c = 0; block != null && c < stepped.size(); c++) {
      stepped.get(c).share = block.share(c);
    }
    double fees = 0;
    for (Entry entry : entries) {
      loads.add(entry.column.spread(), entry.share, volumes);
      fees += entry.share * entry.column.fee();
    }
    return fees;
  }

  /** Prices the columns, and takes in the cheapest of all if it saves more than {@code saving}. */
  Payment price(Pricing pricing, double saving) {
    double[] paid = new double[entries.size()];
    double present = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    double cheapestStepped = Double.POSITIVE_INFINITY;
    for (int c = 0; c < paid.length; c++) {
      Entry entry = entries.get(c);
      paid[c] = pricing.payment(entry.column, volumes, mean);
      present += entry.share * paid[c];
      cheapest = Math.min(cheapest, paid[c]);
      if (entry.share > 0 || stepped.contains(entry)) {
        cheapestStepped = Math.min(cheapestStepped, paid[c]);
      }
    }
    for (int c = 0; c < paid.length; c++) {
      Entry entry = entries.get(c);
      entry.wanted = entry.share > 0 || paid[c] < present - saving;
      entry.idle = entry.wanted ? 0 : entry.idle;
    }
    Column found = pricing.cheaper(demand, volumes, mean, cheapest);
    if (found != null) {
      cheapest = pricing.payment(found, volumes, mean);
      if (cheapest < present - saving) {
        entries.add(new Entry(found, 0));
      }
    }
    return new Payment(
        present,
        cheapestStepped,
        cheapest < present - saving ? cheapest : cheapestStepped,
        cheapest);
  }

  /** Chooses the next epoch's columns, and returns their block if there is a choice among them. */
  @Nullable ShareBlock restart(
      double drift, PeriodRows rows, double charge, ShareModel model, Profiles profiles) {
    if (entries.size() == 1) {
      return null;
    }
    size = block == null ? size : block.adaptedSize(drift);
    Entry plain = entries.get(0);
    if (model.source() != null) {
      entries.removeIf(e -> e != plain && e.idle > MEMORY && e.share == 0 && e.best == 0);
    }
    stepped = entries.stream().filter(entry -> entry.share > 0 || entry.idle < PATIENCE).toList();
    return build(rows, charge, model, profiles);
  }

  /** Builds the block of the columns that are stepped. */
  @Nullable ShareBlock build(PeriodRows rows, double charge, ShareModel model, Profiles profiles) {
    int count = stepped.size();
    if (count < 2) {
      block = null;
      return null;
    }
    ColumnDifferences differences =
        ColumnDifferences.of(stepped.stream().map(e -> e.column).toList(), rows::has);
    double[] uses = differences.fractions();
    Arrays.setAll(uses, i -> uses[i] * model.perUnit(differences.links()[i / count]));
    double[] costs = new double[count];
    double[] shares = new double[count];
    for (int c = 0; c < count; c++) {
      Column column = stepped.get(c).column;
      costs[c] = column.fee() + charge * mean * column.spread().cost(model.length());
      shares[c] = stepped.get(c).share;
    }
    split = split == null ? profiles.split(volumes) : split;
    block = new ShareBlock(split, differences.links(), uses, costs, shares, size);
    return block;
  }

  @Override
  public void save(Packer out) {
    out.number(size, 1).count(entries.size());
    for (Entry entry : entries) {
      entry.column.save(out);
      out.number(entry.share)
          .number(entry.best)
          .count(entry.idle)
          .flag(entry.wanted)
          .flag(stepped.contains(entry));
    }
  }

  /** Leaves the block to be built again. */
  @Override
  public void restore(Unpacker in) {
    size = in.number(1);
    entries.clear();
    stepped = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      Entry entry = new Entry(Column.restore(in), in.number());
      entry.best = in.number();
      entry.idle = in.count();
      entry.wanted = in.flag();
      entries.add(entry);
      if (in.flag()) {
        stepped.add(entry);
      }
    }
  }
}
