package dev.weir.io.read;

import dev.weir.io.Workspace;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.source.TableFiles;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.model.Link;
import dev.weir.model.Upgrade;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Rows;
import dev.weir.table.answer.UpgradeAnswer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads an upgrade's result back, and the columns of the network that its links are written in. */
public final class UpgradeReader {
  private UpgradeReader() {}

  /** A row of upgrades.csv. */
  public record Bought(
      String link,
      String from,
      String to,
      double capacity,
      double added,
      double cost,
      String forcedBy,
      String time)
      implements Serializable {}

  /** Returns the columns of a network's file, or none if it is not a table with headings. */
  public static List<UpgradeAnswer.Column> columns(
      Workspace workspace, String network, NetworkInput input) {
    SourceFile file = SourceFile.of(workspace, network);
    Format format = Format.of(file);
    if (!EnumSet.of(Format.CSV, Format.PARQUET, Format.WORKBOOK).contains(format)) {
      return List.of();
    }
    TableSource table =
        TableFiles.open(workspace, file, NetworkReader.linksOf(file), warning -> {});
    Header header = table.header();
    int width = header.labels().size();
    Map<Long, List<String>> rows = new HashMap<>();
    table
        .rows(cells -> IntStream.range(0, width).mapToObj(cells::text).toList())
        .parts()
        .collect()
        .forEach(row -> rows.put(row.place(), row.value()));
    List<UpgradeAnswer.Column> columns = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (int at = 0; at < width; at++) {
      int position = at;
      String meaning =
          NetworkTables.LINKS.optional().stream()
              .filter(field -> header.position(field) == position)
              .map(Field::title)
              .findFirst()
              .orElse("");
      String label = header.labels().get(at);
      if (!label.isBlank() && labels.add(label)) {
        columns.add(
            new UpgradeAnswer.Column(
                label,
                meaning,
                input.links().stream()
                    .map(
                        link ->
                            rows.containsKey(link.place())
                                ? rows.get(link.place()).get(position)
                                : "")
                    .toList()));
      }
    }
    return columns;
  }

  public static List<Bought> upgrades(Workspace workspace, String folder) {
    return Located.inOrder(
        ResultReader.open(
                workspace,
                folder,
                "upgrades",
                List.of(Field.LINK, Field.ADDED),
                Field.FROM,
                Field.TO,
                Field.CAPACITY,
                Field.COST,
                Field.FORCED_BY,
                Field.TIME)
            .rows(
                cells ->
                    new Bought(
                        cells.text(Field.LINK),
                        cells.text(Field.FROM),
                        cells.text(Field.TO),
                        cells.number(Field.CAPACITY, Double.POSITIVE_INFINITY),
                        cells.number(Field.ADDED, Double.NaN),
                        cells.number(Field.COST, Double.NaN),
                        cells.text(Field.FORCED_BY),
                        cells.text(Field.TIME)))
            .parts());
  }

  /** Returns the upgraded network's links, as a command that is given their table reads them. */
  public static List<Link> links(Workspace workspace, String folder, String format) {
    NetworkFiles files =
        new NetworkFiles(
            folder + "/links." + format,
            NetworkFiles.ALL_PAIRS,
            null,
            null,
            1,
            Double.NaN,
            false,
            Link.DEFAULT_POWER_COST,
            Link.DEFAULT_MAX_POWER);
    return NetworkReader.read(workspace, files, warning -> {}).links().stream()
        .map(Located::value)
        .toList();
  }

  /** Returns the rows of prices.csv, which here must name their scenario. */
  public static List<SeriesResults.Price> prices(Workspace workspace, String folder) {
    List<Field> columns = List.of(Field.SCENARIO, Field.TIME, Field.LINK, Field.PRICE);
    return SeriesResults.prices(ResultReader.open(workspace, folder, "prices", columns));
  }

  /** Returns the rows of scenarios.csv, without their prices. */
  public static List<Upgrade.Case> cases(Workspace workspace, String folder) {
    List<Field> columns =
        List.of(
            Field.SCENARIO,
            Field.TIME,
            Field.LINKS,
            Field.CUT_OFF,
            Field.CUT_OFF_VOLUME,
            Field.FORCED_COST);
    return Located.inOrder(
        ResultReader.open(workspace, folder, "scenarios", columns)
            .rows(
                cells ->
                    new Upgrade.Case(
                        cells.text(Field.SCENARIO),
                        cells.text(Field.TIME),
                        cells.names(Field.LINKS, name -> name),
                        ResultReader.count(cells.number(Field.CUT_OFF, -1)),
                        cells.number(Field.CUT_OFF_VOLUME, Double.NaN),
                        cells.number(Field.FORCED_COST, Double.NaN),
                        Map.of()))
            .parts());
  }

  public static List<Upgrade.Unprotected> unprotected(Workspace workspace, String folder) {
    List<Field> columns =
        List.of(Field.DEMAND, Field.FROM, Field.TO, Field.VOLUME, Field.SCENARIOS, Field.SCENARIO);
    return Located.inOrder(
        ResultReader.open(workspace, folder, "unprotected", columns)
            .rows(
                cells ->
                    new Upgrade.Unprotected(
                        cells.text(Field.DEMAND),
                        cells.text(Field.FROM),
                        cells.text(Field.TO),
                        cells.number(Field.VOLUME, Double.NaN),
                        ResultReader.count(cells.number(Field.SCENARIOS, -1)),
                        cells.text(Field.SCENARIO)))
            .parts());
  }

  public static Rows<UpgradeAnswer.CaseFlow> flows(Workspace workspace, String folder) {
    List<Field> columns =
        List.of(Field.SCENARIO, Field.TIME, Field.PATH_DEMAND, Field.LINKS, Field.RATE);
    return ResultReader.open(workspace, folder, "flows", columns)
        .rows(
            cells ->
                new UpgradeAnswer.CaseFlow(
                    cells.text(Field.SCENARIO),
                    cells.text(Field.TIME),
                    cells.text(Field.PATH_DEMAND),
                    cells.names(Field.LINKS, name -> name),
                    cells.number(Field.RATE, Double.NaN)));
  }

  /** Returns a plan to start from, without the numbers that it lacks. */
  public static UpgradeAnswer.Earlier earlier(Workspace workspace, String folder) {
    Map<String, Double> added = new HashMap<>();
    upgrades(workspace, folder).stream()
        .filter(row -> Double.isFinite(row.added()) && row.added() >= 0)
        .forEach(row -> added.put(row.link(), row.added()));
    Map<List<String>, Map<String, Double>> prices = new HashMap<>();
    for (SeriesResults.Price row : prices(workspace, folder)) {
      if (Double.isFinite(row.price()) && row.price() > 0) {
        prices
            .computeIfAbsent(List.of(row.scenario(), row.time()), first -> new HashMap<>())
            .put(row.link(), row.price());
      }
    }
    return new UpgradeAnswer.Earlier(added, prices);
  }
}
