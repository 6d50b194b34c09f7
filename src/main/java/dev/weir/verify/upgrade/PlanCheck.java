package dev.weir.verify.upgrade;

import dev.weir.io.read.UpgradeReader;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.WrittenResult;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Checks what is bought: upgrades.csv against the terms, and links.csv against both. */
final class PlanCheck {
  private final WrittenResult result;
  private final Asked asked;
  private final Faults faults;
  private final Map<String, UpgradeReader.Bought> rows = new HashMap<>();
  private final double[] added;

  PlanCheck(WrittenResult result, Asked asked) {
    this.result = result;
    this.asked = asked;
    this.faults = result.faults();
    this.added = new double[asked.links().size()];
    List<UpgradeReader.Bought> table = UpgradeReader.upgrades(result.workspace(), result.folder());
    table.forEach(row -> rows.put(row.link(), row));
    if (table.size() != added.length
        || !asked.links().stream().allMatch(link -> rows.containsKey(link.name()))) {
      throw new InputException("upgrades does not have one row for each link of the network");
    }
    Arrays.setAll(added, l -> row(l).added());
  }

  private UpgradeReader.Bought row(int link) {
    return Objects.requireNonNull(rows.get(asked.links().get(link).name()));
  }

  /** Returns what each link gains. */
  double[] added() {
    return added;
  }

  /** Checks every gain, and returns what they cost. */
  double cost() {
    double cost = 0;
    for (List<Integer> pair : asked.pairs()) {
      for (int l : pair) {
        Link link = asked.links().get(l);
        checkGain(link, added[l], added[pair.get(0)]);
        double own = added[l] * link.upgradeCostOrWeight();
        faults.compare("cost of", link.name(), row(l).cost(), own, own);
        faults.compare("capacity of", link.name(), row(l).capacity(), link.capacity(), 0);
        if (!row(l).from().equals(link.from()) || !row(l).to().equals(link.to())) {
          faults.add(Kind.TABLE, "The ends of '%s' are not those of the network.", link.name());
        }
        cost += own;
      }
    }
    return cost;
  }

  private void checkGain(Link link, double gain, double reverse) {
    double modules = gain / asked.module();
    if (!(gain >= 0 && Double.isFinite(gain))) {
      faults.add(Kind.NUMBERS, "The link '%s' gains %s.", link.name(), gain);
    } else if (gain > link.maxAdded() * (1 + Faults.ROUNDING)) {
      String sentence = "The link '%s' gains %s, and its max_added is %s.";
      faults.add(Kind.BOUNDS, sentence, link.name(), gain, link.maxAdded());
    } else if (gain != reverse) {
      String sentence = "The link '%s' gains %s, and its reverse %s.";
      faults.add(Kind.CONSTRAINT, sentence, link.name(), gain, reverse);
    } else if (asked.module() > 0
        && Math.abs(modules - Math.rint(modules)) > 1e-12 * (1 + modules)) {
      faults.add(Kind.SPLIT, "The link '%s' gains %s modules.", link.name(), modules);
    }
  }

  /** Checks that links.csv, read as any network is, is the input with the gains. */
  void checkNetwork() {
    List<Link> written =
        UpgradeReader.links(result.workspace(), result.folder(), result.options().text("format"));
    if (written.size() != added.length) {
      throw new InputException("links does not have one row for each link of the network");
    }
    for (int l = 0; l < added.length; l++) {
      Link before = asked.links().get(l);
      Link after = written.get(l);
      double capacity = before.capacity() + added[l];
      faults.compare("new capacity of", before.name(), after.capacity(), capacity, 1e-4 * capacity);
      double left = Math.max(0, before.maxAdded() - added[l]);
      faults.compare("new max_added of", before.name(), after.maxAdded(), left, added[l]);
      if (!after
          .withCapacity(before.capacity())
          .withUpgrade(after.upgradeCost(), before.maxAdded())
          .equals(before)) {
        faults.add(
            Kind.TABLE, "The link '%s' has changed in more than its capacity.", before.name());
      }
    }
  }

  /**
   * Checks that each purchase names a condition with the highest price on it.
   *
   * @param prices by scenario and time
   */
  void checkForcing(Map<List<String>, double[]> prices) {
    for (List<Integer> pair : asked.pairs()) {
      ToDoubleFunction<double[]> worth = own -> pair.stream().mapToDouble(l -> own[l]).sum();
      double highest = prices.values().stream().mapToDouble(worth).max().orElse(0);
      for (int l : pair) {
        double[] named = prices.get(List.of(row(l).forcedBy(), row(l).time()));
        if (added[l] > 0
            && highest > 0
            && (named == null || worth.applyAsDouble(named) < highest * (1 - Faults.ROUNDING))) {
          String sentence =
              "The link '%s' is said to be forced by '%s', but another price on it is higher.";
          faults.add(Kind.TABLE, sentence, row(l).link(), row(l).forcedBy());
        }
      }
    }
  }
}
