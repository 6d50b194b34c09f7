package dev.weir.io.read;

import dev.weir.Policy;
import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.binary.Codec;
import dev.weir.engine.Parts;
import dev.weir.io.Workspace;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.write.Summary;
import dev.weir.model.Flow;
import dev.weir.model.InputException;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Named;
import dev.weir.table.Rows;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.EarlierSolution;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.RoutingAnswer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tables of a result folder back. A blank number is NaN, and a blank volume unlimited.
 */
public final class ResultReader {
  private static final double NONE = Double.NaN;

  private ResultReader() {}

  public static Rows<Flow> flows(Workspace workspace, String folder) {
    return open(
            workspace,
            folder,
            "flows",
            List.of(Field.PATH, Field.PATH_DEMAND, Field.LINKS, Field.RATE),
            Field.SHARE,
            Field.LENGTH)
        .rows(
            cells ->
                new Flow(
                    cells.text(Field.PATH),
                    cells.text(Field.PATH_DEMAND),
                    cells.names(Field.LINKS, name -> name),
                    cells.number(Field.RATE, NONE),
                    cells.number(Field.SHARE, NONE),
                    cells.number(Field.LENGTH, NONE)));
  }

  /** Returns the segment policies of a result, or null if it has no such table. */
  public static @Nullable List<Policy> policies(Workspace workspace, String folder) {
    List<Field> columns = List.of(Field.DEMAND, Field.FROM, Field.TO, Field.SHARE, Field.SEGMENTS);
    TableSource table =
        TableFolder.open(workspace, folder, warning -> {})
            .optional(Schema.of("policies", columns).asResult());
    return table == null
        ? null
        : Located.inOrder(
            table
                .rows(
                    cells ->
                        new Policy(
                            cells.text(Field.DEMAND),
                            cells.text(Field.FROM),
                            cells.text(Field.TO),
                            cells.number(Field.SHARE),
                            cells.names(Field.SEGMENTS, name -> name)))
                .parts());
  }

  public static Rows<RoutingAnswer.Rate> rates(Workspace workspace, String folder) {
    return open(
            workspace,
            folder,
            "rates",
            List.of(Field.DEMAND, Field.RATE),
            Field.FROM,
            Field.TO,
            Field.VOLUME,
            Field.PRICE)
        .rows(
            cells ->
                new RoutingAnswer.Rate(
                    cells.text(Field.DEMAND),
                    cells.text(Field.FROM),
                    cells.text(Field.TO),
                    cells.number(Field.VOLUME, Double.POSITIVE_INFINITY),
                    cells.number(Field.RATE, NONE),
                    cells.number(Field.PRICE, NONE)));
  }

  public static List<RoutingAnswer.Load> loads(Workspace workspace, String folder) {
    TableSource table =
        open(
            workspace,
            folder,
            "loads",
            List.of(Field.LINK, Field.PRICE),
            Field.FROM,
            Field.TO,
            Field.CAPACITY,
            Field.LOAD,
            Field.UTILIZATION,
            Field.POWER);
    return loads(table, Field.UTILIZATION);
  }

  /** Returns the rows of a table of loads, with each link's highest utilization from a column. */
  static List<RoutingAnswer.Load> loads(TableSource table, Field peak) {
    return Located.inOrder(
        table
            .rows(
                cells ->
                    new RoutingAnswer.Load(
                        cells.text(Field.LINK),
                        cells.text(Field.FROM),
                        cells.text(Field.TO),
                        cells.number(Field.CAPACITY, Double.POSITIVE_INFINITY),
                        cells.number(Field.LOAD, NONE),
                        cells.number(Field.UTILIZATION, NONE),
                        cells.number(Field.PRICE, NONE),
                        cells.number(Field.POWER, NONE),
                        cells.number(peak, NONE),
                        NONE))
            .parts());
  }

  public static Rows<ProgramAnswer.Value> values(Workspace workspace, String folder) {
    return open(workspace, folder, "variables", List.of(Field.VARIABLE, Field.VALUE), Field.RAY)
        .rows(
            cells ->
                new ProgramAnswer.Value(
                    cells.text(Field.VARIABLE),
                    cells.number(Field.VALUE, NONE),
                    cells.number(Field.RAY, NONE)));
  }

  /** Returns the constraints' rows, whose bounds are NaN, as the table does not hold them. */
  public static Rows<ProgramAnswer.Activity> activities(Workspace workspace, String folder) {
    return open(
            workspace,
            folder,
            "constraints",
            List.of(Field.CONSTRAINT, Field.ACTIVITY, Field.PRICE))
        .rows(
            cells ->
                new ProgramAnswer.Activity(
                    cells.text(Field.CONSTRAINT),
                    NONE,
                    NONE,
                    cells.number(Field.ACTIVITY, NONE),
                    cells.number(Field.PRICE, NONE)));
  }

  /** Returns each class's prices above 0, by the names of the class and the link. */
  public static Map<String, Map<String, Double>> classPrices(Workspace workspace, String folder) {
    return prices(workspace, folder, Field.CLASS);
  }

  private static Map<String, Map<String, Double>> prices(
      Workspace workspace, String folder, Field owner) {
    Map<String, Map<String, Double>> prices = new HashMap<>();
    open(workspace, folder, "prices", List.of(owner, Field.LINK, Field.PRICE))
        .rows(
            cells ->
                new Price(
                    cells.text(owner), cells.text(Field.LINK), cells.number(Field.PRICE, NONE)))
        .parts()
        .map(Located::value)
        .collect()
        .forEach(
            row ->
                prices
                    .computeIfAbsent(row.owner(), name -> new HashMap<>())
                    .put(row.link(), row.price()));
    return prices;
  }

  /** Returns a study's scenarios, each with its prices. */
  public static List<ScenarioResult> scenarios(Workspace workspace, String folder) {
    Map<String, Map<String, Double>> prices = prices(workspace, folder, Field.SCENARIO);
    List<Field> columns =
        List.of(
            Field.SCENARIO,
            Field.LINKS,
            Field.STATUS,
            Field.CUT_OFF,
            Field.CUT_OFF_VOLUME,
            Field.CARRIED,
            Field.OBJECTIVE,
            Field.BOUND,
            Field.BUSIEST_LINK,
            Field.BASELINE);
    return Located.inOrder(
        open(workspace, folder, "scenarios", columns)
            .rows(
                cells ->
                    new ScenarioResult(
                        cells.text(Field.SCENARIO),
                        cells.names(Field.LINKS, name -> name),
                        Status.valueOf(cells.text(Field.STATUS).toUpperCase(Locale.ROOT)),
                        count(cells.number(Field.CUT_OFF, 0)),
                        cells.number(Field.CUT_OFF_VOLUME, NONE),
                        cells.number(Field.CARRIED, NONE),
                        cells.number(Field.OBJECTIVE, NONE),
                        cells.number(Field.BOUND, NONE),
                        cells.text(Field.BUSIEST_LINK),
                        cells.number(Field.BASELINE, NONE),
                        prices.getOrDefault(cells.text(Field.SCENARIO), Map.of())))
            .parts());
  }

  static long count(double number) {
    if (number != Math.rint(number)) {
      throw new IllegalArgumentException("a count is " + number + ", which is not a whole number");
    }
    return (long) number;
  }

  private record Price(String owner, String link, double price) implements Serializable {}

  /** Returns a routing to start from, without the numbers that it lacks. */
  public static EarlierRouting earlierRouting(Workspace workspace, String folder) {
    Optional<Summary> summary = summary(workspace, folder);
    summary.ifPresent(known -> requireRouting(known, folder));
    List<RoutingAnswer.Load> loads =
        loads(workspace, folder).stream()
            .filter(load -> Double.isFinite(load.price()) && load.price() >= 0)
            .toList();
    List<Policy> policies = policies(workspace, folder);
    Parts<Flow> flows =
        policies == null
            ? flows(workspace, folder).parts().map(Located::value)
            : workspace.engine().of(List.of(), Codecs.FLOW);
    return EarlierRouting.of(
            loads,
            keep(flows, flow -> Double.isFinite(flow.rate()) && flow.rate() >= 0, Codecs.FLOW),
            summary.map(ResultReader::statusOf).orElse(Status.OPTIMAL),
            summary.map(known -> known.number("gap")).orElse(0.0))
        .with(policies)
        .over(
            summary
                .filter(known -> known.object("options").flag("series"))
                .map(known -> SeriesResults.overTime(workspace, folder))
                .orElse(RoutingAnswer.OverTime.NONE));
  }

  /** Refuses the result of a command that writes no routing. */
  public static void requireRouting(Summary summary, String folder) {
    if (!summary.text("command").equals("route")) {
      throw new InputException(
          folder
              + ": it is the result of "
              + summary.text("command")
              + ", and holds no routing; name a route command's --out folder");
    }
  }

  private static Optional<Summary> summary(Workspace workspace, String folder) {
    try {
      return Optional.of(Summary.read(workspace.storage(folder), folder));
    } catch (InputException e) {
      // The tables alone make a start.
      return Optional.empty();
    }
  }

  private static Status statusOf(Summary summary) {
    return Arrays.stream(Status.values())
        .filter(status -> status.name().equalsIgnoreCase(summary.text("status")))
        .findFirst()
        .orElse(Status.OPTIMAL);
  }

  /** Returns a solution to start from, without the numbers that it lacks. */
  public static EarlierSolution earlierSolution(Workspace workspace, String folder) {
    Parts<Named> values =
        values(workspace, folder)
            .parts()
            .map(row -> new Named(row.value().variable(), row.value().value()));
    Parts<Named> prices =
        activities(workspace, folder)
            .parts()
            .map(row -> new Named(row.value().constraint(), row.value().price()));
    Parts.RowFunction<Named, Boolean> known = row -> Double.isFinite(row.number());
    // An infeasible result's prices are a proof, whose scale means nothing.
    boolean priced =
        summary(workspace, folder).filter(own -> statusOf(own) == Status.INFEASIBLE).isEmpty();
    return new EarlierSolution(
        keep(values, known, Codecs.NAMED),
        keep(prices, row -> priced && known.apply(row), Codecs.NAMED));
  }

  /** Reads the rows now, since the new result may replace their folder. */
  private static <T> Parts<T> keep(
      Parts<T> rows, Parts.RowFunction<T, Boolean> wanted, Codec<T> codec) {
    Parts<T> kept =
        rows.<T>mapParts(
                (index, part, out) ->
                    part.forEach(
                        row -> {
                          if (wanted.apply(row)) {
                            out.accept(row);
                          }
                        }))
            .cache(codec);
    kept.mapParts((index, part, none) -> part.forEach(row -> {})).collect();
    return kept;
  }

  static TableSource open(
      Workspace workspace, String folder, String name, List<Field> required, Field... optional) {
    return TableFolder.open(workspace, folder, warning -> {})
        .required(Schema.of(name, required, optional).asResult());
  }
}
