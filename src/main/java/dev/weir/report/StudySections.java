package dev.weir.report;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.io.write.KeptScenario;
import dev.weir.table.RoutingAnswer.Load;
import dev.weir.table.StudyAnswer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What a planner asks of a failure study: which failures hurt, how, and what to enlarge. */
public final class StudySections {
  private static final List<String> HEADER =
      List.of("Scenario", "Effect", "Cut off", "Carried", "Objective", "Shortest paths");

  /** A link limits a scenario if its price · capacity is at least this share of the largest. */
  private static final double LIMITING_SHARE = 0.1;

  private final StudyAnswer study;
  private final List<ScenarioResult> worstFirst;
  private final Map<String, Load> links = new LinkedHashMap<>();
  private final Map<Impact, List<ScenarioResult>> byImpact = new EnumMap<>(Impact.class);

  public StudySections(StudyAnswer study) {
    this.study = study;
    study.loads().forEach(link -> links.put(link.link(), link));
    this.worstFirst =
        study.worstFirst().stream()
            .filter(row -> !row.scenario().equals(study.intact().scenario()))
            .toList();
    worstFirst.forEach(
        row -> byImpact.computeIfAbsent(Impact.of(study, row), none -> new ArrayList<>()).add(row));
  }

  /** Returns how many failures there are of each kind that a planner asks about. */
  public List<Headline> headlines() {

    List<Headline> headlines = new ArrayList<>();
    headlines.add(headline("Cut-offs", Impact.CUTS_OFF, "some demands lose every route"));
    headlines.add(headline("Overloads", Impact.OVERLOADS, "no routing carries all the traffic"));
    if (!Double.isNaN(study.figures().baselinePeakUtilization())) {
      headlines.add(
          headline("Avoidable", Impact.SHORTEST_PATHS_ONLY, "only shortest paths overload a link"));
    }
    if (byImpact.containsKey(Impact.NOT_SOLVED)) {
      headlines.add(headline("Unsolved", Impact.NOT_SOLVED, "stopped at a limit, or not reached"));
    }
    return headlines;
  }

  /** Returns a header, the scenario with no failure, and the worst of the others. */
  public List<List<String>> worst(int count) {
    Stream<ScenarioResult> rows =
        Stream.concat(
            Stream.of(study.intact()),
            worstFirst.stream().filter(ScenarioResult::wasReached).limit(count));
    return Stream.concat(Stream.of(HEADER), rows.map(this::cells)).toList();
  }

  /** Returns what the counts would hide, if the network is overloaded to begin with. */
  public List<String> cautions() {
    ScenarioResult intact = study.intact();
    String only = "; only failures that make it worse are counted.";
    if (Impact.of(study, intact) != Impact.NOT_SOLVED && !Impact.fits(study, intact)) {
      return List.of("Even with no failure, no routing carries all the traffic" + only);
    }
    return intact.baselinePeakUtilization() > 1
        ? List.of("Even with no failure, shortest paths overload a link" + only)
        : List.of();
  }

  void addTo(Page page, List<KeptScenario> kept) {
    page.heading("The worst failures");
    page.paragraph(
        "By traffic lost, then by the "
            + ObjectiveWording.of(study.routing()).name()
            + " of the best routing. Demands that are cut off stay out of the objective. The last column is the busiest link under shortest paths.");
    List<List<String>> worst = worst(Ranking.SHOWN);
    page.table(HEADER, 2, worst.subList(1, worst.size()));
    Map<String, String> reports = new LinkedHashMap<>();
    for (KeptScenario each : kept.subList(0, Math.min(kept.size(), Ranking.SHOWN))) {
      String path = KeptScenario.FOLDER + "/" + each.folder() + "/report.html";
      reports.put(Display.name(each.scenario().name()), path);
    }
    page.links("Routed in full:", reports);
    addMap(page);
    addLimits(page);
    addKind(page, Impact.CUTS_OFF, "Failures that cut traffic off", row -> 0);
    addKind(page, Impact.OVERLOADS, "Failures that overload whatever the routing", row -> 0);
    addKind(
        page,
        Impact.SHORTEST_PATHS_ONLY,
        "Failures that overload only shortest paths",
        row -> -row.baselinePeakUtilization());
  }

  private void addKind(
      Page page, Impact impact, String heading, ToDoubleFunction<ScenarioResult> rank) {
    List<ScenarioResult> rows = byImpact.getOrDefault(impact, List.of());
    if (!worstFirst.subList(0, Math.min(Ranking.SHOWN, worstFirst.size())).containsAll(rows)) {
      page.heading(heading + ": " + Display.count(rows.size()));
      page.table(
          HEADER,
          2,
          rows.stream()
              .sorted(Comparator.comparingDouble(rank))
              .limit(Ranking.SHOWN)
              .map(this::cells)
              .toList());
    }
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
            LineStyle style = impact.style(share > 0 ? share : 0);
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
          Stream.concat(Stream.of(Impact.values()).map(each -> each.style(0)), Stream.of(spared))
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
      default -> Impact.loss(study, row);
    };
  }

  private void addLimits(Page page) {

    Map<String, Long> limited = timesLimiting(worstFirst);
    Map<String, Long> overloaded =
        timesLimiting(worstFirst.stream().filter(row -> !Impact.fits(study, row)).toList());
    page.heading("The links to enlarge");
    if (limited.isEmpty()) {
      page.paragraph("No link has a price in any scenario: more capacity would change nothing.");
      return;
    }
    page.paragraph(
        "The prices show which links hold a scenario's objective back. These do so most often, first in the scenarios whose traffic does not fit.");
    page.table(
        List.of("Link", "From", "To", "Capacity", "Limits overloaded scenarios", "Limits any"),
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

  private Headline headline(String label, Impact impact, String note) {
    return new Headline(
        label,
        Display.count(byImpact.getOrDefault(impact, List.of()).size())
            + " of "
            + Display.count(worstFirst.size()),
        note);
  }

  private String describe(ScenarioResult row) {
    return "'%s' %s; carried %s, objective %s"
        .formatted(
            Display.name(row.scenario()),
            Impact.of(study, row).label,
            carried(row),
            objective(row));
  }

  private List<String> cells(ScenarioResult row) {
    boolean intact = row.scenario().equals(study.intact().scenario());
    return List.of(
        nameWithEnds(row),
        intact ? "" : Impact.of(study, row).label,
        Display.count(row.cutOff()),
        carried(row),
        objective(row),
        Display.percent(row.baselinePeakUtilization()));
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
    return offered > 0 && Double.isFinite(offered)
        ? Display.percent(row.carried() / offered)
        : Display.number(row.carried());
  }

  private String objective(ScenarioResult row) {
    if (row.status() == Status.INFEASIBLE) {
      return "infeasible";
    }
    return ObjectiveWording.of(study.routing()).isPeak()
        ? Display.percent(row.objective())
        : Display.number(row.objective());
  }
}
