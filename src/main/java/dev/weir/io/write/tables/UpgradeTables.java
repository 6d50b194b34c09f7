package dev.weir.io.write.tables;

import dev.weir.io.write.tables.OutputColumn.CellType;
import dev.weir.model.Link;
import dev.weir.model.Upgrade;
import dev.weir.table.answer.UpgradeAnswer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The tables of an upgrade. */
public final class UpgradeTables {
  /** A link that has only what every link has. */
  private static final Link BARE = Link.of("link", "from", "to", 0);

  private static final Set<String> NEEDED = Set.of("link", "from", "to", "capacity");

  private UpgradeTables() {}

  /** Writes them all, with the flows of so many conditions. */
  public static void write(
      TableWriter writer, UpgradeAnswer answer, List<UpgradeAnswer.Column> input, int kept)
      throws IOException {
    writer.write(upgrades(), answer.costliestFirst());
    writer.write(scenarios(), answer.cases());
    writer.write(prices(), priceRows(answer.cases()));
    writer.write(unprotected(), answer.unprotected());
    if (answer.hasPlan()) {
      writer.write(links(input, answer.purchases()), linkRows(input, answer.purchases()));
      writer.write(flows(), answer.flows().apply(kept));
    }
  }

  public static OutputTable<Upgrade.Purchase> upgrades() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "link", "from", "to");
    columns.addAll(OutputTable.of(CellType.NUMBER, "capacity", "added", "cost"));
    columns.addAll(OutputTable.of(CellType.TEXT, "forced_by", "time"));
    return new OutputTable<>(
        "upgrades",
        columns,
        row ->
            new Object[] {
              row.link().name(), row.link().from(), row.link().to(), row.link().capacity(),
              row.added(), row.cost(), row.forcedBy(), row.forcedAt()
            });
  }

  public static OutputTable<Upgrade.Case> scenarios() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "scenario", "time");
    columns.addAll(OutputTable.of(CellType.NAMES, "links"));
    columns.addAll(OutputTable.of(CellType.COUNT, "cut_off"));
    columns.addAll(OutputTable.of(CellType.NUMBER, "cut_off_volume", "forced_cost"));
    return new OutputTable<>(
        "scenarios",
        columns,
        row ->
            new Object[] {
              row.scenario(),
              row.time(),
              row.links(),
              row.cutOff(),
              row.cutOffVolume(),
              row.forcedCost()
            });
  }

  public static OutputTable<Object[]> prices() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "scenario", "time", "link");
    columns.addAll(OutputTable.of(CellType.NUMBER, "price"));
    return new OutputTable<>("prices", columns, row -> row);
  }

  public static List<Object[]> priceRows(List<Upgrade.Case> cases) {
    List<Object[]> rows = new ArrayList<>();
    for (Upgrade.Case row : cases) {
      row.prices()
          .forEach(
              (link, price) -> rows.add(new Object[] {row.scenario(), row.time(), link, price}));
    }
    return rows;
  }

  public static OutputTable<Upgrade.Unprotected> unprotected() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "demand", "from", "to");
    columns.addAll(OutputTable.of(CellType.NUMBER, "volume"));
    columns.addAll(OutputTable.of(CellType.COUNT, "scenarios"));
    columns.addAll(OutputTable.of(CellType.TEXT, "scenario"));
    return new OutputTable<>(
        "unprotected",
        columns,
        row ->
            new Object[] {
              row.demand(), row.from(), row.to(), row.volume(), row.scenarios(), row.first()
            });
  }

  private static OutputTable<UpgradeAnswer.CaseFlow> flows() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "scenario", "time", "demand");
    columns.addAll(OutputTable.of(CellType.NAMES, "links"));
    columns.addAll(OutputTable.of(CellType.NUMBER, "rate"));
    return new OutputTable<>(
        "flows",
        columns,
        row -> new Object[] {row.scenario(), row.time(), row.demand(), row.links(), row.rate()});
  }

  /** Returns the upgraded network's table, given the input's columns, which may be none. */
  public static OutputTable<Object[]> links(
      List<UpgradeAnswer.Column> input, List<Upgrade.Purchase> purchases) {
    return new OutputTable<>(
        "links",
        completed(input, purchases).stream()
            .map(column -> new OutputColumn(column.label(), typeOf(column)))
            .toList(),
        row -> row);
  }

  public static List<Object[]> linkRows(
      List<UpgradeAnswer.Column> input, List<Upgrade.Purchase> purchases) {
    List<UpgradeAnswer.Column> columns = completed(input, purchases);
    List<Object[]> rows = new ArrayList<>();
    for (Upgrade.Purchase purchase : purchases) {
      Map<String, Object> own = cellsOf(purchase.upgraded());
      rows.add(
          columns.stream()
              .map(
                  column ->
                      column.meaning().isEmpty()
                          ? column.cells().get(rows.size())
                          : own.get(column.meaning()))
              .toArray());
    }
    return rows;
  }

  /** Adds the columns that the input lacks, where the links would not read back without them. */
  private static List<UpgradeAnswer.Column> completed(
      List<UpgradeAnswer.Column> input, List<Upgrade.Purchase> purchases) {
    List<UpgradeAnswer.Column> columns = new ArrayList<>(input);
    List<Map<String, Object>> rows =
        purchases.stream().map(row -> cellsOf(row.upgraded())).toList();
    cellsOf(BARE)
        .forEach(
            (title, usual) -> {
              if (input.stream().noneMatch(column -> column.meaning().equals(title))
                  && (NEEDED.contains(title)
                      || rows.stream().anyMatch(row -> !usual.equals(row.get(title))))) {
                columns.add(new UpgradeAnswer.Column(title, title, List.of()));
              }
            });
    return columns;
  }

  private static CellType typeOf(UpgradeAnswer.Column column) {
    return cellsOf(BARE).get(column.meaning()) instanceof Double ? CellType.NUMBER : CellType.TEXT;
  }

  private static Map<String, Object> cellsOf(Link link) {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("link", link.name());
    cells.put("from", link.from());
    cells.put("to", link.to());
    cells.put("capacity", link.capacity());
    cells.put("weight", link.weight());
    cells.put("latency", link.latency());
    cells.put("tags", String.join("|", new TreeSet<>(link.tags())));
    cells.put("upgrade_cost", link.upgradeCost());
    cells.put("max_added", Double.isFinite(link.maxAdded()) ? link.maxAdded() : Double.NaN);
    cells.put("power_cost", link.powerCost());
    cells.put("power_cost2", link.powerCost2());
    cells.put("max_power", link.maxPower());
    return cells;
  }
}
