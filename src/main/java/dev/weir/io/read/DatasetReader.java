package dev.weir.io.read;

import dev.weir.binary.Codec;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.io.read.demand.DemandTables;
import dev.weir.io.read.demand.Traffic;
import dev.weir.io.read.network.LinkDefaults;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.io.read.series.DemandFiles;
import dev.weir.io.read.series.SeriesReader;
import dev.weir.io.read.series.SeriesSigns;
import dev.weir.io.read.source.SparkTable;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.model.NetworkOptions;
import dev.weir.model.Route;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.ProgramInput;
import dev.weir.table.Rows;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads a caller's Datasets, which have the columns of the files. Each is computed once and kept,
 * since a second run of its query may give other rows, or another order.
 */
public final class DatasetReader {
  private DatasetReader() {}

  public static NetworkInput network(
      SparkEngine spark,
      Dataset<Row> links,
      Dataset<Row> demands,
      @Nullable Dataset<Row> paths,
      NetworkOptions options,
      Consumer<String> warnings) {
    LinkDefaults defaults = defaults(options);
    ParsedNetwork network =
        NetworkTables.network(
            SparkTable.of(spark, links, NetworkTables.LINKS, warnings), defaults, paths != null);
    Links named = Links.of(network, defaults, warnings);
    TableSource wanted =
        SparkTable.of(
            spark, demands, DemandTables.schema(network.nodeNames(), paths != null), warnings);
    SeriesSigns.warnOfTimes(wanted, warnings);
    Traffic traffic =
        new Traffic(
            keep(
                DemandTables.read(spark, wanted, network.nodeNames(), paths != null, warnings),
                Codecs.DEMAND));
    if (paths != null) {
      traffic =
          traffic.along(spark, SparkTable.of(spark, paths, NetworkTables.PATHS, warnings), named);
    }
    NetworkInput input = traffic.over(spark, network, named, options.demandScale());
    Rows<Route> routes = input.routes();
    return input.with(input.demands(), routes == null ? null : keep(routes, Codecs.ROUTE));
  }

  /** Reads a network with a series of demands. Demands without times are one period. */
  public static Series series(
      SparkEngine spark,
      Dataset<Row> links,
      Dataset<Row> demands,
      NetworkOptions options,
      Consumer<String> warnings) {
    LinkDefaults defaults = defaults(options);
    ParsedNetwork network =
        NetworkTables.network(
            SparkTable.of(spark, links, NetworkTables.LINKS, warnings), defaults, false);
    Links named = Links.of(network, defaults, warnings);
    return new SeriesReader(
            new DemandFiles(Workspace.spark(spark), network.nodeNames(), false, warnings),
            "demands",
            options.demandScale())
        .read(
            SparkTable.of(
                spark, demands, DemandTables.schema(network.nodeNames(), false), warnings))
        .on(rows -> new Traffic(rows).over(spark, network, named, 1));
  }

  private static LinkDefaults defaults(NetworkOptions options) {
    return new LinkDefaults(
        options.defaultCapacity(), options.duplex(), options.powerCost(), options.maxPower());
  }

  public static List<Scenario> scenarios(
      SparkEngine spark, Dataset<Row> scenarios, Outages outages, Consumer<String> warnings) {
    return ScenarioReader.read(
        SparkTable.of(spark, scenarios, ScenarioReader.SCENARIOS, warnings), outages);
  }

  public static ProgramInput program(
      SparkEngine spark,
      Dataset<Row> variables,
      @Nullable Dataset<Row> constraints,
      Dataset<Row> terms,
      @Nullable Dataset<Row> blocks,
      boolean maximize,
      Consumer<String> warnings) {
    ProgramInput input =
        ProgramSchemas.read(
            spark,
            SparkTable.of(spark, variables, ProgramSchemas.VARIABLES, warnings),
            constraints == null
                ? null
                : SparkTable.of(spark, constraints, ProgramSchemas.CONSTRAINTS, warnings),
            SparkTable.of(spark, terms, ProgramSchemas.TERMS, warnings),
            blocks == null ? null : SparkTable.of(spark, blocks, ProgramSchemas.BLOCKS, warnings),
            maximize);
    return new ProgramInput(
        keep(input.variables(), Codecs.VARIABLE),
        keep(input.constraints(), Codecs.CONSTRAINT),
        keep(input.terms(), Codecs.TERM),
        keep(input.blocks(), Codecs.BLOCK),
        maximize,
        0);
  }

  private static <T> Rows<T> keep(Rows<T> rows, Codec<T> codec) {
    return new Rows<>(rows.parts().cache(Located.codec(codec)), rows.places());
  }
}
