package dev.weir.report;

import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.io.write.RunRecord;
import dev.weir.model.Link;
import dev.weir.model.Upgrade;
import dev.weir.report.Page.Tone;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineStyle;
import dev.weir.report.figure.NetworkMap;
import dev.weir.table.answer.UpgradeAnswer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What an upgrade says to its planner: what no purchase protects, and then what to buy, and why.
 */
public final class UpgradeReport {
  private static final int MOST_PURCHASES = 5000;
  private static final int MOST_ROWS = 15;
  private static final List<LineStyle> LEGEND =
      List.of(
          new LineStyle("nothing added", "#aec3da", 0.8, false),
          new LineStyle("up to half as much again", "#f0bd3f", 1.4, false),
          new LineStyle("up to double", "#ee7f2d", 1.4, false),
          new LineStyle("more than double", "#c8251d", 1.4, false),
          new LineStyle("newly built", "#5c0a4e", 1.4, true));

  private final UpgradeAnswer answer;
  private final Progress last;

  /** A link with its reverse, which are bought together; the costliest first. */
  private final List<List<Upgrade.Purchase>> bought;

  public UpgradeReport(UpgradeAnswer answer) {
    this.answer = answer;
    this.last = answer.outcome().last();
    this.bought =
        answer.pairs().stream()
            .map(pair -> pair.stream().map(answer.purchases()::get).toList())
            .filter(pair -> pair.get(0).added() > 0)
            .sorted(Comparator.comparingDouble(pair -> -cost(pair)))
            .toList();
  }

  private static double cost(List<Upgrade.Purchase> pair) {
    return pair.stream().mapToDouble(Upgrade.Purchase::cost).sum();
  }

  /** Returns report.html. */
  public String page(RunRecord run) {
    Report report = new Report(run, answer.outcome(), "Upgrade", "network");
    Page page = report.page();
    cutOff().ifPresent(text -> page.notice(Tone.CAUTION, text));
    addVerdict(page);
    report.addWarningsAnd(headlines());
    addUnprotected(page);
    if (!bought.isEmpty()) {
      addPurchases(page);
      addCases(page);
    }
    if (answer.hasPlan()) {
      report.addConvergence();
    }
    return report.finish();
  }

  /** Returns what the plan cannot do, if some demand is cut off. */
  public Optional<String> cutOff() {
    long scenarios =
        answer.cases().stream()
            .filter(row -> row.cutOff() > 0)
            .map(Upgrade.Case::scenario)
            .distinct()
            .count();
    return answer.cases().stream()
        .filter(row -> row.cutOff() > 0)
        .max(Comparator.comparingDouble(Upgrade.Case::cutOffVolume))
        .map(
            worst ->
                "No purchase protects "
                    + Display.count(answer.unprotected().size(), "demand")
                    + ", cut off in "
                    + Display.count(scenarios, "scenario")
                    + ". The most traffic, "
                    + Display.number(worst.cutOffVolume())
                    + ", is lost in "
                    + nameOf(worst.scenario(), worst.time())
                    + ".");
  }

  /** Returns the cost, the bound and the count of purchases, if there is a plan. */
  public List<Headline> headlines() {
    if (!answer.hasPlan()) {
      return List.of();
    }
    double module = answer.terms().module();
    double added = bought.stream().mapToDouble(pair -> pair.get(0).added()).sum();
    return List.of(
        new Headline(
            "Cost",
            Display.number(last.objective(), 7),
            "carries all that has a route in " + conditions()),
        new Headline(
            "Bound",
            Display.number(last.bound(), 7),
            (module > 0 ? "no plan costs less, in modules or not" : "no plan costs less")
                + "; gap "
                + Display.number(last.gap(), 2)),
        new Headline(
            "Purchases",
            Display.count(bought.size()) + " of " + Display.count(answer.pairs().size()),
            "each a link with its reverse"
                + (module > 0
                    ? "; " + Display.count(Math.round(added / module), "module") + " each way"
                    : "")));
  }

  private String conditions() {
    long scenarios = answer.cases().stream().map(Upgrade.Case::scenario).distinct().count();
    long periods = answer.cases().size() / scenarios;
    return Display.count(scenarios, "scenario")
        + (periods > 1 ? " and " + Display.count(periods, "period") : "");
  }

  /**
   * Returns a table of the costliest purchases under its headings, or nothing if there are none.
   */
  public List<List<String>> largest(int count) {
    double module = answer.terms().module();
    List<List<String>> rows = new ArrayList<>();
    for (List<Upgrade.Purchase> pair : bought.subList(0, Math.min(count, bought.size()))) {
      Upgrade.Purchase first = pair.get(0);
      rows.add(
          List.of(
              Display.name(first.link().name()),
              Display.name(first.link().from())
                  + (pair.size() > 1 ? " ↔ " : " → ")
                  + Display.name(first.link().to()),
              nameOf(first.forcedBy(), first.forcedAt()),
              Display.number(first.link().capacity()),
              module > 0
                  ? Display.count(Math.round(first.added() / module))
                      + " × "
                      + Display.number(module)
                  : Display.number(first.added()),
              Display.number(cost(pair))));
    }
    if (!rows.isEmpty()) {
      rows.add(0, List.of("Link", "Between", "Forced by", "Capacity", "Add", "Cost"));
    }
    return rows;
  }

  private static String nameOf(String scenario, String time) {
    return Display.name(scenario) + (time.isEmpty() ? "" : " at " + Display.name(time));
  }

  private void addVerdict(Page page) {
    String standing =
        " The plan carries all the traffic that has a route, in "
            + conditions()
            + ". It costs "
            + Display.number(last.objective(), 7)
            + ", and no plan can cost less than "
            + Display.number(last.bound(), 7)
            + ".";
    Status status = answer.outcome().status();
    if (!answer.hasPlan()) {
      page.notice(
          Tone.BAD,
          status == Status.INFEASIBLE
              ? "Infeasible. No plan stays within every max_added."
              : "The run ended with no plan.");
    } else if (bought.isEmpty()) {
      page.notice(
          Tone.GOOD,
          "Nothing needs to be bought. The network carries all the traffic that has a route, in "
              + conditions()
              + ".");
    } else if (status == Status.OPTIMAL) {
      page.notice(Tone.GOOD, "Optimal." + standing);
    } else if (status == Status.ROUNDED) {
      page.notice(
          Tone.GOOD,
          "In whole modules."
              + standing
              + " That bound allows parts of modules, so the best plan in whole ones may be well above it.");
    } else {
      page.notice(
          Tone.CAUTION,
          "The run ended before it was finished, so a cheaper plan may exist." + standing);
    }
  }

  private void addUnprotected(Page page) {
    if (answer.unprotected().isEmpty()) {
      return;
    }
    page.heading("Demands that no purchase protects");
    page.paragraph(
        "A scenario leaves these with no route, and they stay out of it. To see what another way would cost, add a link of capacity 0. The largest come first, and the table unprotected has them all.");
    page.table(
        List.of("Demand", "From", "To", "Cut off by", "Volume"),
        4,
        answer.unprotected().stream()
            .limit(MOST_ROWS)
            .map(
                row ->
                    List.of(
                        Display.name(row.demand()),
                        Display.name(row.from()),
                        Display.name(row.to()),
                        Display.name(row.first())
                            + (row.scenarios() > 1
                                ? " and " + Display.count(row.scenarios() - 1, "other")
                                : ""),
                        Display.number(row.volume())))
            .toList());
  }

  private void addPurchases(Page page) {
    page.heading("What to buy");
    double most = answer.purchases().stream().mapToDouble(Upgrade.Purchase::added).max().orElse(1);
    List<NetworkMap.Line> lines =
        answer.purchases().stream()
            .sorted(Comparator.comparingDouble(row -> -row.added()))
            .map(row -> lineOf(row, most))
            .filter(NetworkMap.Line::canBeDrawn)
            .toList();
    page.figures(
        new NetworkMap(
            "Added capacity",
            lines,
            answer.nodes(),
            LEGEND,
            "The wider a link, the more it gains."));
    page.paragraph(
        "A link and its reverse gain the same, and the cost is that of both. The scenario that forces a purchase is the one with the highest price on it; others may need as much."
            + (bought.size() > MOST_PURCHASES
                ? " The table upgrades has the smaller purchases too."
                : ""));
    List<List<String>> rows = largest(MOST_PURCHASES);
    page.table(rows.get(0), 3, rows.subList(1, rows.size()));
  }

  private static NetworkMap.Line lineOf(Upgrade.Purchase row, double most) {
    Link link = row.link();
    double growth = row.added() / link.capacity();
    LineStyle kind =
        LEGEND.get(
            row.added() == 0
                ? 0
                : link.capacity() == 0 ? 4 : growth <= 0.5 ? 1 : growth <= 1 ? 2 : 3);
    return new NetworkMap.Line(
        link.name(),
        link.from(),
        link.to(),
        new LineStyle(
            kind.label(),
            kind.colour(),
            kind.width() + 2.5 * row.added() / most,
            link.capacity() == 0),
        () -> Display.number(link.capacity()) + " + " + Display.number(row.added()));
  }

  private void addCases(Page page) {
    List<List<String>> rows =
        answer.cases().stream()
            .filter(row -> row.forcedCost() > 0)
            .limit(MOST_ROWS)
            .map(
                row ->
                    List.of(
                        nameOf(row.scenario(), row.time()),
                        Display.number(row.forcedCost()),
                        Display.percent(row.forcedCost() / last.objective())))
            .toList();
    if (!rows.isEmpty()) {
      page.heading("The scenarios that cost most");
      page.paragraph(
          "Each is charged its prices on what is added. Leaving one out may save less, as others can need the same capacity.");
      page.table(List.of("Scenario", "Charged", "Share of the cost"), 1, rows);
    }
  }
}
