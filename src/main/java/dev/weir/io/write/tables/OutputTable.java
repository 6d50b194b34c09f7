package dev.weir.io.write.tables;

import dev.weir.Policy;
import dev.weir.Progress;
import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.io.write.tables.OutputColumn.CellType;
import dev.weir.model.Flow;
import dev.weir.model.RoutingFigures;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.ProgramAnswer.Activity;
import dev.weir.table.answer.ProgramAnswer.Value;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.RoutingAnswer.Load;
import dev.weir.table.answer.RoutingAnswer.Rate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The columns of one table of a result: the one definition behind CSV, Parquet and datasets.
 *
 * @param name the table's name, without a format's ending
 * @param columns its columns, in order
 * @param cells a row's String, Long, Double or List for each column; further ones are not written
 */
public record OutputTable<T>(
    String name, List<OutputColumn> columns, Parts.RowFunction<T, Object[]> cells)
    implements Serializable {

  public static OutputTable<Flow> flows() {
    List<OutputColumn> columns = of(CellType.TEXT, "path", "demand");
    columns.addAll(of(CellType.NAMES, "links"));
    columns.addAll(of(CellType.NUMBER, "rate", "share", "length"));
    return new OutputTable<>(
        "flows",
        columns,
        row ->
            new Object[] {
              row.path(), row.demand(), row.links(), row.rate(), row.share(), row.length()
            });
  }

  public static OutputTable<Policy> policies() {
    List<OutputColumn> columns = of(CellType.TEXT, "demand", "from", "to");
    columns.addAll(of(CellType.NUMBER, "share"));
    columns.addAll(of(CellType.NAMES, "segments"));
    return new OutputTable<>(
        "policies",
        columns,
        row -> new Object[] {row.demand(), row.from(), row.to(), row.share(), row.segments()});
  }

  public static OutputTable<Rate> rates() {
    List<OutputColumn> columns = of(CellType.TEXT, "demand", "from", "to");
    columns.addAll(of(CellType.NUMBER, "volume", "rate", "price"));
    return new OutputTable<>(
        "rates",
        columns,
        row -> {
          double volume = Double.isInfinite(row.volume()) ? Double.NaN : row.volume();
          return new Object[] {row.demand(), row.from(), row.to(), volume, row.rate(), row.price()};
        });
  }

  public static OutputTable<Load> loads(RoutingAnswer answer) {
    List<OutputColumn> columns = of(CellType.TEXT, "link", "from", "to");
    columns.addAll(of(CellType.NUMBER, "capacity", "load", "utilization", "price"));
    if (answer.routing().hasPower()) {
      columns.addAll(of(CellType.NUMBER, "power"));
    }
    boolean series = answer.overTime() != null;
    if (series) {
      columns.addAll(of(CellType.NUMBER, "peak_utilization"));
    }
    return new OutputTable<>(
        "loads",
        columns,
        row ->
            new Object[] {
              row.link(),
              row.from(),
              row.to(),
              row.capacity(),
              row.load(),
              row.utilization(),
              row.price(),
              series ? row.peakUtilization() : row.power()
            });
  }

  public static OutputTable<ScenarioResult> scenarios(List<ScenarioResult> rows) {
    List<String> classes =
        rows.stream().flatMap(row -> row.carriedByClass().keySet().stream()).distinct().toList();
    List<OutputColumn> columns = of(CellType.TEXT, "scenario");
    columns.addAll(of(CellType.NAMES, "links"));
    columns.addAll(of(CellType.TEXT, "status"));
    columns.addAll(of(CellType.COUNT, "cut_off"));
    columns.addAll(of(CellType.NUMBER, "cut_off_volume", "carried", "objective", "bound"));
    columns.addAll(of(CellType.TEXT, "busiest_link"));
    columns.addAll(of(CellType.NUMBER, "baseline_peak_utilization"));
    classes.forEach(name -> columns.addAll(of(CellType.NUMBER, "carried_" + name)));
    return new OutputTable<>(
        "scenarios",
        columns,
        row ->
            Stream.concat(
                    Stream.<Object>of(
                        row.scenario(),
                        row.links(),
                        row.status().name().toLowerCase(Locale.ROOT),
                        row.wasReached() ? (Object) row.cutOff() : (Object) Double.NaN,
                        row.cutOffVolume(),
                        row.carried(),
                        row.objective(),
                        row.bound(),
                        row.busiestLink(),
                        row.baselinePeakUtilization()),
                    classes.stream()
                        .map(name -> row.carriedByClass().getOrDefault(name, Double.NaN)))
                .toArray());
  }

  public static OutputTable<Object[]> prices() {
    return prices("scenario");
  }

  /** Returns the table of each class's prices. */
  public static OutputTable<Object[]> classPrices() {
    return prices("class");
  }

  private static OutputTable<Object[]> prices(String owner) {
    List<OutputColumn> columns = of(CellType.TEXT, owner, "link");
    columns.addAll(of(CellType.NUMBER, "price"));
    return new OutputTable<>("prices", columns, row -> row);
  }

  public static List<Object[]> priceRows(RoutingFigures figures) {
    List<Object[]> rows = new ArrayList<>();
    figures
        .classes()
        .forEach(
            own ->
                own.prices()
                    .forEach((link, price) -> rows.add(new Object[] {own.name(), link, price})));
    return rows;
  }

  public static List<Object[]> priceRows(List<ScenarioResult> scenarios) {
    List<Object[]> rows = new ArrayList<>();
    scenarios.forEach(
        row ->
            row.prices()
                .forEach((link, price) -> rows.add(new Object[] {row.scenario(), link, price})));
    return rows;
  }

  public static OutputTable<Value> variables(ProgramAnswer answer) {
    List<OutputColumn> columns = of(CellType.TEXT, "variable");
    columns.addAll(of(CellType.NUMBER, "value"));
    if (answer.outcome().status() == Status.UNBOUNDED) {
      columns.addAll(of(CellType.NUMBER, "ray"));
    }
    return new OutputTable<>(
        "variables", columns, row -> new Object[] {row.variable(), row.value(), row.ray()});
  }

  public static OutputTable<Activity> constraints() {
    List<OutputColumn> columns = of(CellType.TEXT, "constraint");
    columns.addAll(of(CellType.NUMBER, "activity", "price"));
    return new OutputTable<>(
        "constraints",
        columns,
        row -> new Object[] {row.constraint(), row.activity(), row.price()});
  }

  public static OutputTable<Progress> history() {
    List<OutputColumn> columns = of(CellType.COUNT, "iteration");
    columns.addAll(of(CellType.NUMBER, "seconds", "objective", "bound", "gap", "max_violation"));
    return new OutputTable<>(
        "history",
        columns,
        row ->
            new Object[] {
              row.iteration(), row.seconds(), row.objective(),
              row.bound(), row.gap(), row.maxViolation()
            });
  }

  /** Returns a list of columns of one type, which more may be added to. */
  public static List<OutputColumn> of(CellType type, String... names) {
    List<OutputColumn> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(new OutputColumn(name, type));
    }
    return columns;
  }
}
