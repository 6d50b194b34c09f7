package dev.weir;

import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.write.tables.AnswerTables;
import dev.weir.io.write.tables.SeriesTables;
import dev.weir.model.RoutingFigures;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.replay.InstalledRouting;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The answer to a network, as tables that the executors hold until it is closed. */
public final class RoutingTables extends Result implements AutoCloseable {
  private final SparkEngine engine;
  private final RoutingAnswer answer;

  RoutingTables(SparkEngine engine, RoutingAnswer answer, List<String> warnings) {
    super(answer.outcome(), warnings);
    this.engine = engine;
    this.answer = answer;
  }

  /** Returns the traffic carried, the stretch, the demands split, and the baseline. */
  public RoutingFigures figures() {
    return answer.figures();
  }

  /**
   * Returns the share of the traffic that fits, if {@code cost} or {@code delay} could not carry it
   * all.
   */
  public OptionalDouble shareThatFits() {
    return detail("share_that_fits");
  }

  /** Returns the columns of flows.csv, with the links as an array. */
  public Dataset<Row> flows() {
    return AnswerTables.flows(engine, answer);
  }

  /**
   * Returns the columns of policies.csv, with the segments as an array; no rows unless policies
   * were asked for.
   */
  public Dataset<Row> policies() {
    return AnswerTables.policies(engine, answer);
  }

  /** Returns the least objective that was found with each of some numbers of policies. */
  public SortedMap<Integer, Double> peakByPolicies() {
    return answer.steering() == null
        ? Collections.emptySortedMap()
        : answer.steering().peakByCount();
  }

  /** Returns the columns of rates.csv. */
  public Dataset<Row> rates() {
    return AnswerTables.rates(engine, answer);
  }

  /** Returns the columns of loads.csv. */
  public Dataset<Row> loads() {
    return AnswerTables.loads(engine, answer);
  }

  /** Returns the columns of periods.csv; no rows unless a series was routed. */
  public Dataset<Row> periods() {
    return AnswerTables.of(engine.session(), SeriesTables.periods(), overTime().periods());
  }

  /** Returns the columns of prices.csv; no rows unless a series was routed. */
  public Dataset<Row> periodPrices() {
    return AnswerTables.of(engine.session(), SeriesTables.prices(), overTime().prices());
  }

  private RoutingAnswer.OverTime overTime() {
    return Objects.requireNonNullElse(answer.overTime(), RoutingAnswer.OverTime.NONE);
  }

  InstalledRouting asInstalled() {
    return InstalledRouting.of(answer);
  }

  /** Frees the executors' memory. The tables cannot be read afterwards. */
  @Override
  public void close() {
    engine.close();
  }

  EarlierRouting asStart(SparkEngine next) {
    return EarlierRouting.of(
            answer.loads(),
            next.copy(answer.flows().map(Located::value), Codecs.FLOW),
            status(),
            gap().orElse(0))
        .with(answer.steering() == null ? null : answer.policies())
        .over(overTime());
  }
}
