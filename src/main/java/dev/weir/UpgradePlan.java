package dev.weir;

import dev.weir.io.write.tables.AnswerTables;
import dev.weir.io.write.tables.UpgradeTables;
import dev.weir.model.Link;
import dev.weir.model.Upgrade;
import dev.weir.table.answer.UpgradeAnswer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The answer to an upgrade. Its objective is the plan's cost, and no plan costs less than its
 * bound. The plan carries all the traffic that has a route, whatever the status; where the
 * objective is NaN, no plan was found within every link's {@code maxAdded}, and it has no rows.
 */
public sealed class UpgradePlan extends Result {
  private final List<Link> links;
  private final List<Upgrade.Purchase> costliestFirst;
  private final Map<String, Upgrade.Purchase> byLink;
  private final List<Upgrade.Case> cases;
  private final List<Upgrade.Unprotected> unprotected;

  UpgradePlan(UpgradeAnswer answer, List<String> warnings) {
    super(answer.outcome(), warnings);
    this.links = answer.purchases().stream().map(Upgrade.Purchase::upgraded).toList();
    this.costliestFirst = answer.costliestFirst();
    this.byLink = byName(costliestFirst, row -> row.link().name());
    this.cases = answer.cases();
    this.unprotected = answer.unprotected();
  }

  /** Returns the upgraded network's links, in the input's order. */
  public final List<Link> links() {
    return links;
  }

  /** Returns a row for each link that gains anything, the costliest first. */
  public final List<Upgrade.Purchase> purchases() {
    return costliestFirst.stream().filter(row -> row.added() > 0).toList();
  }

  /** Returns what a link gains, which may be nothing. */
  public final Upgrade.Purchase purchase(String link) {
    return find(byLink, "link", link);
  }

  /**
   * Returns each scenario in each period, with those that force the most first. If the status is
   * {@link Status#INFEASIBLE}, the first cannot be met.
   */
  public final List<Upgrade.Case> cases() {
    return cases;
  }

  /** Returns the demands that some scenario cuts off, the largest first. */
  public final List<Upgrade.Unprotected> unprotected() {
    return unprotected;
  }

  final UpgradeAnswer.Earlier asStart() {
    Map<String, Double> added = new HashMap<>();
    costliestFirst.forEach(row -> added.put(row.link().name(), row.added()));
    Map<List<String>, Map<String, Double>> prices = new HashMap<>();
    cases.forEach(row -> prices.put(List.of(row.scenario(), row.time()), row.prices()));
    return new UpgradeAnswer.Earlier(added, prices);
  }

  /** An upgrade's answer, also as tables. The driver holds them, so nothing needs closing. */
  public static final class Tables extends UpgradePlan {
    private final SparkSession session;
    private final List<Upgrade.Purchase> inOrder;
    private final List<Upgrade.Purchase> ranked;

    Tables(SparkSession session, UpgradeAnswer answer, List<String> warnings) {
      super(answer, warnings);
      this.session = session;
      this.inOrder = answer.purchases();
      this.ranked = answer.costliestFirst();
    }

    /** Returns the upgraded network, as {@link SparkWeir#routeTables} takes it. */
    public Dataset<Row> linkTable() {
      return AnswerTables.of(
          session,
          UpgradeTables.links(List.of(), inOrder),
          UpgradeTables.linkRows(List.of(), inOrder));
    }

    /** Returns the columns of upgrades.csv. */
    public Dataset<Row> upgradeTable() {
      return AnswerTables.of(session, UpgradeTables.upgrades(), ranked);
    }

    /** Returns the columns of scenarios.csv, with the links as an array. */
    public Dataset<Row> scenarioTable() {
      return AnswerTables.of(session, UpgradeTables.scenarios(), cases());
    }

    /** Returns the columns of prices.csv. */
    public Dataset<Row> priceTable() {
      return AnswerTables.of(session, UpgradeTables.prices(), UpgradeTables.priceRows(cases()));
    }

    /** Returns the columns of unprotected.csv. */
    public Dataset<Row> unprotectedTable() {
      return AnswerTables.of(session, UpgradeTables.unprotected(), unprotected());
    }
  }
}
