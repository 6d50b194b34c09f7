package dev.weir.io.write;

import dev.weir.Progress;
import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.model.Flow;
import dev.weir.table.ProgramAnswer;
import dev.weir.table.ProgramAnswer.Activity;
import dev.weir.table.ProgramAnswer.Value;
import dev.weir.table.RoutingAnswer;
import dev.weir.table.RoutingAnswer.Load;
import dev.weir.table.RoutingAnswer.Rate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The columns of one table of a result: the one definition behind CSV, Parquet and datasets.
 *
 * @param name the table's name, without a format's ending
 * @param columns its columns, in order
 * @param cells a row's String, Long, Double or List for each column; further ones are not written
 */
record OutputTable<T>(String name, List<Column> columns, Parts.RowFunction<T, Object[]> cells)
    implements Serializable {
  /** What a column holds. A number that is NaN is written as missing. */
  enum Type {
    TEXT,
    NAMES,
    COUNT,
    NUMBER
  }

  record Column(String name, Type type) implements Serializable {}

  static OutputTable<Flow> flows() {
    List<Column> columns = of(Type.TEXT, "path", "demand");
    columns.addAll(of(Type.NAMES, "links"));
    columns.addAll(of(Type.NUMBER, "rate", "share", "length"));
    return new OutputTable<>(
        "flows",
        columns,
        row ->
            new Object[] {
              row.path(), row.demand(), row.links(), row.rate(), row.share(), row.length()
            });
  }

  static OutputTable<Rate> rates() {
    List<Column> columns = of(Type.TEXT, "demand", "from", "to");
    columns.addAll(of(Type.NUMBER, "volume", "rate", "price"));
    return new OutputTable<>(
        "rates",
        columns,
        row -> {
          double volume = Double.isInfinite(row.volume()) ? Double.NaN : row.volume();
          return new Object[] {row.demand(), row.from(), row.to(), volume, row.rate(), row.price()};
        });
  }

  static OutputTable<Load> loads(RoutingAnswer answer) {
    List<Column> columns = of(Type.TEXT, "link", "from", "to");
    columns.addAll(of(Type.NUMBER, "capacity", "load", "utilization", "price"));
    if (answer.routing().hasPower()) {
      columns.addAll(of(Type.NUMBER, "power"));
    }
    return new OutputTable<>(
        "loads",
        columns,
        row ->
            new Object[] {
              row.link(), row.from(), row.to(), row.capacity(),
              row.load(), row.utilization(), row.price(), row.power()
            });
  }

  static OutputTable<ScenarioResult> scenarios() {
    List<Column> columns = of(Type.TEXT, "scenario");
    columns.addAll(of(Type.NAMES, "links"));
    columns.addAll(of(Type.TEXT, "status"));
    columns.addAll(of(Type.COUNT, "cut_off"));
    columns.addAll(of(Type.NUMBER, "cut_off_volume", "carried", "objective", "bound"));
    columns.addAll(of(Type.TEXT, "busiest_link"));
    columns.addAll(of(Type.NUMBER, "baseline_peak_utilization"));
    return new OutputTable<>(
        "scenarios",
        columns,
        row ->
            new Object[] {
              row.scenario(),
              row.links(),
              row.status().name().toLowerCase(Locale.ROOT),
              row.wasReached() ? (Object) row.cutOff() : (Object) Double.NaN,
              row.cutOffVolume(),
              row.carried(),
              row.objective(),
              row.bound(),
              row.busiestLink(),
              row.baselinePeakUtilization()
            });
  }

  static OutputTable<Object[]> prices() {
    List<Column> columns = of(Type.TEXT, "scenario", "link");
    columns.addAll(of(Type.NUMBER, "price"));
    return new OutputTable<>("prices", columns, row -> row);
  }

  static List<Object[]> priceRows(List<ScenarioResult> scenarios) {
    List<Object[]> rows = new ArrayList<>();
    scenarios.forEach(
        row ->
            row.prices()
                .forEach((link, price) -> rows.add(new Object[] {row.scenario(), link, price})));
    return rows;
  }

  static OutputTable<Value> variables(ProgramAnswer answer) {
    List<Column> columns = of(Type.TEXT, "variable");
    columns.addAll(of(Type.NUMBER, "value"));
    if (answer.outcome().status() == Status.UNBOUNDED) {
      columns.addAll(of(Type.NUMBER, "ray"));
    }
    return new OutputTable<>(
        "variables", columns, row -> new Object[] {row.variable(), row.value(), row.ray()});
  }

  static OutputTable<Activity> constraints() {
    List<Column> columns = of(Type.TEXT, "constraint");
    columns.addAll(of(Type.NUMBER, "activity", "price"));
    return new OutputTable<>(
        "constraints",
        columns,
        row -> new Object[] {row.constraint(), row.activity(), row.price()});
  }

  static OutputTable<Progress> history() {
    List<Column> columns = of(Type.COUNT, "iteration");
    columns.addAll(of(Type.NUMBER, "seconds", "objective", "bound", "gap", "max_violation"));
    return new OutputTable<>(
        "history",
        columns,
        row ->
            new Object[] {
              row.iteration(), row.seconds(), row.objective(),
              row.bound(), row.gap(), row.maxViolation()
            });
  }

  private static List<Column> of(Type type, String... names) {
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(new Column(name, type));
    }
    return columns;
  }
}
