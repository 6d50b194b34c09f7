package dev.weir.io.write;

import dev.weir.Method;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.TestSpark;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.LocalStorage;
import dev.weir.io.Workspace;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.model.Flow;
import dev.weir.model.Routing;
import dev.weir.model.RoutingFigures;
import dev.weir.table.Located;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.RoutingAnswer.Load;
import dev.weir.table.answer.RoutingAnswer.Rate;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Answers that no solver made, for the tests of what writes, shows and checks them. */
public final class Answers {
  private Answers() {}

  public static Workspace local() {
    return Workspace.local(new LocalEngine(2), () -> new SparkEngine(TestSpark.session()));
  }

  public static Workspace spark() {
    return Workspace.spark(new SparkEngine(TestSpark.session()));
  }

  public static RunRecord run(
      TableFormat format,
      Map<String, InputDigest> inputs,
      Map<String, Object> options,
      String... warnings) {
    return new RunRecord(
        "route",
        Method.RESTARTED,
        "local",
        format,
        inputs,
        options,
        List.of(warnings),
        0.25,
        Instant.now());
  }

  public static RunRecord run(TableFormat format) {
    return run(format, Map.of(), Map.of("tolerance", 1e-4));
  }

  public static Outcome outcome(Status status, double objective, double bound) {
    Progress last = new Progress(40, 0.5, objective, bound, Double.NaN, Double.NaN);
    return new Outcome(
        status,
        last,
        new Outcome.Size(3, 2, 5),
        List.of(last),
        List.of(),
        Map.of("bound_kind", "all_routes"));
  }

  /** Deals rows out to three parts, so that no part is in the input's order with the others. */
  public static <T> Parts<Located<T>> dealt(
      Engine engine, int count, Parts.RowFunction<Integer, T> row) {
    List<Engine.Source<Located<T>>> parts = new ArrayList<>();
    for (int part = 0; part < 3; part++) {
      int first = count - 1 - part;
      parts.add(
          out -> {
            for (int place = first; place >= 0; place -= 3) {
              out.accept(new Located<>(row.apply(place), place));
            }
          });
    }
    return engine.parts(parts);
  }

  /** Returns a routing of {@code count} demands, which has {@code mark} in each of its files. */
  public static RoutingAnswer routing(Engine engine, int count, double mark) {
    return new RoutingAnswer(
        outcome(Status.OPTIMAL, mark, mark),
        Routing.fair(),
        List.of(),
        List.of(new Load("ab", "a", "b", 10, mark, 0.5, 0.25, Double.NaN)),
        dealt(
            engine,
            count,
            n -> new Rate("d" + n, "a", "b", Double.POSITIVE_INFINITY, mark, Double.NaN)),
        all ->
            dealt(engine, count, n -> new Flow("p" + n, "d" + n, List.of("ab", "bc"), mark, 1, 2)),
        new RoutingFigures(Double.POSITIVE_INFINITY, count * mark, 1, 0, Double.NaN));
  }

  public static RoutingAnswer withFlows(RoutingAnswer answer, Parts<Located<Flow>> flows) {
    return new RoutingAnswer(
        answer.outcome(),
        answer.routing(),
        answer.nodes(),
        answer.loads(),
        answer.rates(),
        all -> flows,
        answer.figures());
  }

  public static List<String> entries(Path folder) throws IOException {
    return new LocalStorage().list(folder.toString());
  }
}
