package dev.weir.table.answer;

import dev.weir.engine.Parts;
import dev.weir.model.Upgrade;
import dev.weir.table.Located;
import dev.weir.table.Node;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A plan of purchases.
 *
 * @param nodes the declared nodes, with their coordinates
 * @param purchases a row for each link in the input's order; empty if no plan was found
 * @param pairs the numbers of each link and its reverse, which gain the same; empty likewise
 * @param cases the conditions, those that force the most first; if no plan exists, the first is one
 *     that cannot be met, and has the prices that prove it
 * @param unprotected the demands that a scenario cuts off, the largest first
 * @param flows gives the flows of so many of the first cases
 */
public record UpgradeAnswer(
    Outcome outcome,
    Upgrade terms,
    List<Node> nodes,
    List<Upgrade.Purchase> purchases,
    List<List<Integer>> pairs,
    List<Upgrade.Case> cases,
    List<Upgrade.Unprotected> unprotected,
    IntFunction<Parts<Located<CaseFlow>>> flows) {
  /** The share of a demand that takes one path in one condition. */
  public record CaseFlow(
      String scenario, String time, String demand, List<String> links, double rate)
      implements Serializable {}

  /**
   * An earlier plan, to start from.
   *
   * @param added each link's gain, by name
   * @param prices the links' prices by name, for a scenario and a time
   */
  public record Earlier(Map<String, Double> added, Map<List<String>, Map<String, Double>> prices) {}

  /**
   * A column of the table that the links were read from.
   *
   * @param meaning the title of the field that it was read as, or the empty text if it was not read
   * @param cells its text for each link
   */
  public record Column(String label, String meaning, List<String> cells) {}

  /** Returns whether there is a plan, though it may buy nothing. */
  public boolean hasPlan() {
    return !Double.isNaN(outcome.last().objective());
  }

  /** Returns the purchases with the costliest first, and those of nothing last. */
  public List<Upgrade.Purchase> costliestFirst() {
    return purchases.stream()
        .sorted(
            Comparator.comparingDouble((Upgrade.Purchase row) -> -row.cost())
                .thenComparingDouble(row -> -row.added()))
        .toList();
  }
}
