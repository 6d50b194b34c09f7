package dev.weir.report;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.io.write.KeptScenario;
import dev.weir.model.RoutingFigures;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineStyle;
import dev.weir.report.figure.NetworkMap;
import dev.weir.table.answer.RoutingAnswer.Load;
import dev.weir.table.answer.StudyAnswer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a planner asks of a failure study: which failures hurt, how, and what to enlarge. */
public final class StudySections {

  /** A link limits a scenario if its price · capacity is at least this share of the largest. */
  private static final double LIMITING_SHARE = 0.1;

  private final StudyAnswer study;
  private final Impacts impacts;
  private final boolean allRoutes;
  private final List<ScenarioResult> overloads;
  private final List<ScenarioResult> worstFirst;
  private final Map<String, Load> links = new LinkedHashMap<>();
  private final Map<Impact, List<ScenarioResult>> byImpact = new EnumMap<>(Impact.class);

  public StudySections(StudyAnswer study) {
    this.study = study;
    this.impacts = new Impacts(study);
    this.allRoutes = impacts.coverAllRoutes();
    study.loads().forEach(link -> links.put(link.link(), link));
    this.worstFirst =
        study.worstFirst().stream()
            .filter(row -> !row.scenario().equals(study.intact().scenario()))
            .toList();
    worstFirst.forEach(
        row -> byImpact.computeIfAbsent(impacts.of(row), none -> new ArrayList<>()).add(row));
    this.overloads = worstFirst.stream().filter(impacts::addsOverload).toList();
  }

  /** Returns how many failures there are of each kind that a planner asks about. */
  public List<Headline> headlines() {

    List<Headline> headlines = new ArrayList<>();
    headlines.add(headline("Cut-offs", those(Impact.CUTS_OFF), "some demands lose every route"));
    String none = allRoutes ? "no routing carries" : "the paths allowed cannot carry";
    String more =
        impacts.isOverloaded(study.intact()) ? ", and it is worse than with no failure" : "";
    headlines.add(headline("Overloads", overloads, none + " all the traffic" + more));
    if (byImpact.containsKey(Impact.DOES_NOT_FIT)) {
      headlines.add(
          headline(
              "Unproven",
              those(Impact.DOES_NOT_FIT),
              "the routing found does not fit; another might do better"));
    }
    if (!Double.isNaN(study.figures().baselinePeakUtilization())) {
      headlines.add(
          headline(
              "Avoidable",
              those(Impact.SHORTEST_PATHS_ONLY),
              "only shortest paths overload a link"));
    }
    if (byImpact.containsKey(Impact.NOT_SOLVED)) {
      headlines.add(
          headline("Unsolved", those(Impact.NOT_SOLVED), "stopped short, or not reached"));
    }
    return headlines;
  }

  /** Returns a header, the scenario with no failure, and the worst of the others. */
  public List<List<String>> worst(int count) {
    Stream<ScenarioResult> rows =
        Stream.concat(
            Stream.of(study.intact()),
            worstFirst.stream().filter(ScenarioResult::wasReached).limit(count));
    return Stream.concat(Stream.of(header()), rows.map(this::cells)).toList();
  }

  /** Returns what the counts would hide. */
  public List<String> cautions() {
    ScenarioResult intact = study.intact();
    List<String> cautions = new ArrayList<>();
    String only = "; only failures that make it worse are counted.";
    if (impacts.isOverloaded(intact)) {
      String none = allRoutes ? "no routing carries" : "the paths allowed cannot carry";
      cautions.add("Even with no failure, " + none + " all the traffic" + only);
    } else if (Impacts.isSolved(intact) && !impacts.fits(intact)) {
      cautions.add("Even with no failure, the routing found does not fit" + only);
    } else if (intact.baselinePeakUtilization() > 1) {
      cautions.add("Even with no failure, shortest paths overload a link" + only);
    }
    if (study.routing().headroom() > 0) {
      cautions.add(
          "Traffic fits only if it leaves the headroom of "
              + Display.percent(study.routing().headroom())
              + " free; shortest paths are held against the full capacities.");
    }
    return cautions;
  }

  /** Returns what to do about overloads, if there are any. */
  public Optional<String> advice() {
    return study.scenarios().stream().anyMatch(impacts::isOverloaded)
            && Double.isFinite(study.figures().offered())
        ? Optional.of(
            "weir upgrade finds the cheapest capacity to add, so that all traffic with a route fits in every scenario.")
        : Optional.empty();
  }

  boolean isSolved() {
    return study.outcome().status() == Status.OPTIMAL || study.outcome().status() == Status.ROUNDED;
  }

  /** Returns what the study as a whole proves. */
  String verdict() {
    String best =
        "the best that any routing " + (allRoutes ? "" : "on the paths allowed ") + "can do";
    if (!isSolved()) {
      return "Not every scenario was solved; scenarios.csv has the status of each.";
    }
    return study.outcome().status() == Status.OPTIMAL
        ? "Each scenario shows " + best + ", and its prices prove it."
        : "Each scenario is rounded to the limits on paths and shares; its bound limits "
            + best
            + ".";
  }

  void addTo(Page page, List<KeptScenario> kept) {
    List<ScenarioResult> shown =
        worstFirst.stream().filter(ScenarioResult::wasReached).limit(Ranking.SHOWN).toList();
    page.heading("The worst failures");
    page.paragraph(
        (shown.size() < worstFirst.size()
                ? "%d of %s, by".formatted(shown.size(), Display.count(worstFirst.size()))
                : "By")
            + " traffic lost, then by the "
            + ObjectiveWording.of(study.routing()).name()
            + " of the routing found. Demands that are cut off stay out of the objective. The last column is the busiest link under shortest paths.");
    page.table(
        header(),
        2,
        Stream.concat(Stream.of(study.intact()), shown.stream()).map(this::cells).toList());
    Map<String, String> reports = new LinkedHashMap<>();
    for (KeptScenario each : kept.subList(0, Math.min(kept.size(), Ranking.SHOWN))) {
      String path = KeptScenario.FOLDER + "/" + each.folder() + "/report.html";
      reports.put(Display.name(each.scenario().name()), path);
    }
    page.links("Routed in full:", reports);
    addMap(page);
    addLimits(page);
    addRest(page, "cut traffic off", those(Impact.CUTS_OFF), shown);
    addRest(
        page,
        allRoutes ? "overload whatever the routing" : "overload on the paths allowed",
        overloads,
        shown);
    addRest(page, "do not fit as routed", those(Impact.DOES_NOT_FIT), shown);
    addRest(
        page,
        "overload only shortest paths",
        those(Impact.SHORTEST_PATHS_ONLY).stream()
            .sorted(Comparator.comparingDouble(row -> -row.baselinePeakUtilization()))
            .toList(),
        shown);
  }

  /** Lists the failures of one kind that the first table leaves out. */
  private void addRest(
      Page page, String what, List<ScenarioResult> rows, List<ScenarioResult> shown) {
    List<ScenarioResult> rest = rows.stream().filter(row -> !shown.contains(row)).toList();
    if (rest.isEmpty()) {
      return;
    }
    int above = rows.size() - rest.size();
    int here = Math.min(rest.size(), Ranking.SHOWN);
    page.heading((above > 0 ? "More failures that " : "Failures that ") + what);
    page.paragraph(
        Display.count(rows.size())
            + " in all: "
            + (above > 0 ? above + " among the worst above, " : "")
            + here
            + " here"
            + (here < rest.size()
                ? ", and " + Display.count(rest.size() - here) + " more in scenarios.csv."
                : "."));
    page.table(header(), 2, rest.stream().limit(here).map(this::cells).toList());
  }

  private List<ScenarioResult> those(Impact impact) {
    return byImpact.getOrDefault(impact, List.of());
  }

  /** Each link is drawn after the gravest scenario that takes it out. */
  private void addMap(Page page) {
    Map<String, Load> left = new LinkedHashMap<>(links);
    List<NetworkMap.Line> lines = new ArrayList<>();
    byImpact.forEach(
        (impact, rows) -> {
          double most = rows.stream().mapToDouble(row -> cost(impact, row)).max().orElse(0);
          for (ScenarioResult row : rows) {
            double share = cost(impact, row) / most;
            LineStyle style = impact.style(allRoutes, share > 0 ? share : 0);
            row.links().stream()
                .map(left::remove)
                .filter(Objects::nonNull)
                .forEach(link -> lines.add(NetworkMap.Line.of(link, style, () -> describe(row))));
          }
        });
    LineStyle spared = new LineStyle("never fails", "#d5d9e0", 0.8, false);
    left.values().forEach(link -> lines.add(NetworkMap.Line.of(link, spared, spared::label)));
    lines.removeIf(line -> !line.canBeDrawn());
    if (!lines.isEmpty()) {
      List<LineStyle> legend =
          Stream.concat(
                  Stream.of(Impact.values()).map(each -> each.style(allRoutes, 0)),
                  Stream.of(spared))
              .toList();
      String note =
          "A link shows the gravest scenario that takes it out. Of one colour, the wider cost more.";
      page.figures(
          new NetworkMap("What each link's failure costs", lines, study.nodes(), legend, note));
    }
  }

  private double cost(Impact impact, ScenarioResult row) {
    return switch (impact) {
      case CUTS_OFF -> study.intact().carried() - row.carried();
      case SHORTEST_PATHS_ONLY -> row.baselinePeakUtilization() - 1;
      default -> impacts.loss(row);
    };
  }

  private void addLimits(Page page) {

    // Where demands may be cut and none is, a price is noise or a tie.
    boolean carriesAll = study.routing().objective().carriesAll();
    Map<String, Long> limited =
        timesLimiting(worstFirst.stream().filter(row -> carriesAll || !impacts.fits(row)).toList());
    Map<String, Long> overloaded = timesLimiting(overloads);
    page.heading("The links to enlarge");
    advice().ifPresent(page::paragraph);
    if (limited.isEmpty()) {
      page.paragraph("No link holds the objective back in any failure that was solved.");
      return;
    }
    page.paragraph(
        "The prices show which links hold a scenario's objective back. These do so most often, first in the failures that are counted as overloads.");
    page.table(
        List.of(
            "Link",
            "From",
            "To",
            "Capacity",
            "In " + Display.count(overloads.size(), "overload"),
            "In " + Display.count(worstFirst.size(), "failure")),
        3,
        study.loads().stream()
            .filter(link -> limited.containsKey(link.link()))
            .sorted(
                Comparator.comparingLong((Load link) -> -overloaded.getOrDefault(link.link(), 0L))
                    .thenComparingLong(link -> -limited.getOrDefault(link.link(), 0L)))
            .limit(Ranking.SHOWN)
            .map(
                link ->
                    List.of(
                        Display.name(link.link()),
                        Display.name(link.from()),
                        Display.name(link.to()),
                        Display.number(link.capacity()),
                        Display.count(overloaded.getOrDefault(link.link(), 0L)),
                        Display.count(limited.getOrDefault(link.link(), 0L))))
            .toList());
  }

  private Map<String, Long> timesLimiting(List<ScenarioResult> rows) {
    Map<String, Long> times = new HashMap<>();
    for (ScenarioResult row : rows) {
      Map<String, Double> worth = new HashMap<>(row.prices());
      worth.replaceAll((link, price) -> price * Objects.requireNonNull(links.get(link)).capacity());
      double least = LIMITING_SHARE * worth.values().stream().reduce(0.0, Math::max);
      worth.values().removeIf(value -> value < least);
      worth.keySet().forEach(link -> times.merge(link, 1L, Long::sum));
    }
    return times;
  }

  private Headline headline(String label, List<ScenarioResult> rows, String note) {
    return new Headline(
        label, Display.count(rows.size()) + " of " + Display.count(worstFirst.size()), note);
  }

  private String describe(ScenarioResult row) {
    return "'%s' %s; %s %s, %s %s"
        .formatted(
            Display.name(row.scenario()),
            impacts.label(row),
            isPeak() ? "routed" : "carried",
            carried(row),
            isPeak() ? "peak" : "objective",
            objective(row));
  }

  /** Under a peak all traffic with a route is sent, whether or not the links can carry it. */
  private List<String> header() {
    List<String> header = new ArrayList<>(List.of("Scenario", "Effect", "Cut off"));
    header.addAll(isPeak() ? List.of("Has a route", "Peak") : List.of("Carried", "Objective"));
    study.routing().classes().forEach(name -> header.add(Display.name(name)));
    header.add("Shortest paths");
    return header;
  }

  private List<String> cells(ScenarioResult row) {
    boolean intact = row.scenario().equals(study.intact().scenario());
    List<String> cells =
        new ArrayList<>(
            List.of(
                nameWithEnds(row),
                intact ? "" : impacts.label(row),
                Display.count(row.cutOff()),
                carried(row),
                objective(row)));
    for (RoutingFigures.ClassFigures each : study.figures().classes()) {
      double carried = row.carriedByClass().getOrDefault(each.name(), Double.NaN);
      cells.add(
          Double.isFinite(each.offered())
              ? Display.percent(carried / each.offered())
              : Display.number(carried));
    }
    cells.add(Display.percent(row.baselinePeakUtilization()));
    return cells;
  }

  private boolean isPeak() {
    return ObjectiveWording.of(study.routing()).isPeak();
  }

  /** A name such as edge_7 does not say where the link is. */
  private String nameWithEnds(ScenarioResult row) {
    String name = row.scenario();
    Load link = row.links().size() <= 2 && row.links().contains(name) ? links.get(name) : null;
    return link == null || (name.contains(link.from()) && name.contains(link.to()))
        ? Display.name(name)
        : Display.name(name + " (" + link.from() + " - " + link.to() + ")");
  }

  private String carried(ScenarioResult row) {
    double offered = study.figures().offered();
    if (!(offered > 0 && Double.isFinite(offered))) {
      return Display.number(row.carried());
    }
    String share = Display.percent(row.carried() / offered);
    // The loss of a small demand must not be rounded away.
    return share.equals("100%") && (row.cutOff() > 0 || !(isPeak() || impacts.fits(row)))
        ? "<100%"
        : share;
  }

  private String objective(ScenarioResult row) {
    if (row.status() == Status.INFEASIBLE) {
      return "infeasible";
    }
    return isPeak() ? Display.percent(row.objective()) : Display.number(row.objective());
  }
}
