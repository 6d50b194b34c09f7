package dev.weir.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Parts;
import dev.weir.io.write.Answers;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.RunRecord;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.model.Routing;
import dev.weir.model.RoutingFigures;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineChart;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.ProgramAnswer.Activity;
import dev.weir.table.answer.ProgramAnswer.Value;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.RoutingAnswer.Load;
import dev.weir.table.answer.RoutingAnswer.Rate;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final double NONE = Double.NaN;
  private static final RunRecord RUN = Answers.run(TableFormat.CSV);

  private final Engine engine = new LocalEngine(1);

  private RoutingAnswer routing(List<Node> nodes, List<Load> loads, Parts<Located<Rate>> rates) {
    return new RoutingAnswer(
        Answers.outcome(Status.OPTIMAL, 12.5, 12.75),
        Routing.fair(),
        nodes,
        loads,
        rates,
        Answers.routing(engine, 0, 0).flowsAt(),
        new RoutingFigures(8, 6, 1.25, 1, 2.1));
  }

  private static String between(String html, String start, String end) {
    int from = html.indexOf(start);
    return html.substring(from, html.indexOf(end, from));
  }

  @Test
  void theVerdictAndTheWarningsComeFirstAndNothingIsLoaded() {
    String html =
        Report.of(
            Answers.run(TableFormat.CSV, Map.of(), Map.of(), "mind the gap"),
            routing(List.of(), List.of(), Answers.routing(engine, 0, 0).rates()));

    assertThat(between(html, "<h1", "<h2"))
        .containsSubsequence("Optimal.", "is 12.5", "more than 0.25", "mind the gap");
    assertThat(html)
        .contains("default-src 'none'", "Chart.js v4.4.3", "MIT License")
        .doesNotContain("sourceMappingURL", " src=", " href=");
  }

  @Test
  void theOperatorsFiguresStandAtTheTop() {
    List<Load> loads = List.of(new Load("ab", "a", "b", 10, 9, 0.9, 0, NONE));
    String html = Report.of(RUN, routing(List.of(), loads, Answers.routing(engine, 0, 0).rates()));

    assertThat(between(html, "<h1", "</dl>"))
        .containsSubsequence(
            "25% of the offered traffic is not carried",
            "75%", "6 of 8 offered", "90%", "shortest paths give 210%", "1.250", "Split demands");
  }

  @Test
  void aDemandsPathsAreOfferedAsNodesOnTheMap() {
    List<Load> loads =
        List.of(
            new Load("ab", "a", "b", 1, 1, 1, 0, NONE), new Load("bc", "b", "c", 1, 1, 1, 0, NONE));
    RoutingAnswer one = Answers.routing(engine, 1, 3);
    String html =
        Report.of(
            RUN,
            new RoutingAnswer(
                one.outcome(),
                one.routing(),
                List.of(),
                loads,
                one.rates(),
                one.flowsAt(),
                one.figures()));

    assertThat(between(html, "data-paths", "<label"))
        .containsSubsequence(
            "[\"a\",[", "[\"b\",[", "[\"c\",[", "\"d0\"", "3.0,null,[[1.0,2.0,[0,1,2]]]");
  }

  @Test
  void namesStayText() {
    String name = "'><script>alert(1)</script>&";
    RunRecord run =
        Answers.run(
            TableFormat.CSV,
            Map.of("network", new InputDigest(name, 0, "")),
            Map.of("x", name),
            name);
    String html =
        Report.of(
            run,
            routing(
                List.of(),
                List.of(new Load(name, name, "<b>", 1, 1, 1, 1, NONE)),
                Answers.dealt(engine, 1, n -> new Rate(name, name, "<b>", 2, 1, 1))));
    String chart =
        new Page(name)
            .figures(new LineChart(name, name, name).line(name, new double[] {1}, new double[] {1}))
            .toHtml();

    assertThat(List.of(html, chart))
        .allSatisfy(
            page ->
                assertThat(between(page, "<title>", "</main>"))
                    .doesNotContain("<script", "<b>")
                    .contains("&#39;&gt;&lt;script&gt;alert(1)&lt;/script&gt;&amp;"));
  }

  @Test
  void linksAreRankedByPriceWithoutThoseThatAreDown() {
    List<Load> loads =
        List.of(
            new Load("cheap", "a", "b", 1, 1, 1, 2, NONE),
            new Load("broken", "b", "c", 0, 0, NONE, 99, NONE),
            new Load("idle", "c", "a", 1, 0, 0, 0, NONE),
            new Load("dear", "a", "c", 1, 1, 1, 3, NONE));
    String html = Report.of(RUN, routing(List.of(), loads, Answers.routing(engine, 0, 0).rates()));

    assertThat(between(html, "worth most", "</table>"))
        .containsSubsequence("dear", "cheap")
        .doesNotContain("broken", "idle");
    assertThat(between(html, "<svg", "</svg>")).contains("broken: b → c, down");
  }

  @Test
  void theWorstServedDemandsAreFoundAcrossPartsOnBothEngines() {
    try (Engine spark = Answers.spark().engine()) {
      for (Engine each : List.of(engine, spark)) {
        Parts<Located<Rate>> rates =
            Answers.dealt(
                each,
                101,
                n -> new Rate("d" + n + ".", "a", "b", 100, 100 - n, n == 100 ? NONE : 1));
        String html = Report.of(RUN, routing(List.of(), List.of(), rates));

        assertThat(between(html, "worst-served", "</table>"))
            .containsSubsequence("volume: 100.", "d100.", "not routed", "d99.", "d98.", "d86.")
            .doesNotContain("d85.");
        assertThat(html).contains("\"counts\":[10,10,10,10,10,10,10,10,10,10,1]");
      }
    }
  }

  @Test
  void coordinatesPutNorthAtTheTop() {
    List<Node> nodes = List.of(new Node("north", 5, 60), new Node("south", 5, 40));
    String html =
        Report.of(
            RUN,
            routing(
                nodes,
                List.of(new Load("l", "north", "south", 1, 1, 1, 1, NONE)),
                Answers.routing(engine, 0, 0).rates()));

    assertThat(html).contains("<path d='M500.0 30.0l0.0 560.0'").doesNotContain("not geographic");
  }

  @Test
  void aHugeNetworkWithLongNamesMakesASmallPage() {
    SplittableRandom random = new SplittableRandom(1);
    String padding = "'".repeat(100);
    List<Load> loads =
        IntStream.range(0, 100_000)
            .mapToObj(
                n ->
                    new Load(
                        padding + n,
                        padding + random.nextInt(3500),
                        padding + random.nextInt(3500),
                        1,
                        1,
                        random.nextDouble(),
                        1,
                        NONE))
            .toList();
    String html =
        Report.of(RUN, routing(List.of(), loads, Answers.routing(engine, 100_000, 1).rates()));

    assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(3_000_000);
    assertThat(between(html, "<svg", "</figure>"))
        .contains("first 15,000 links are drawn")
        .doesNotContain("NaN");
  }

  @Test
  void bindingConstraintsShowTheSideThatBinds() {
    List<Activity> rows =
        List.of(
            new Activity("floor", 1, 9, 1, 2),
            new Activity("loose", 1, 9, 5, 0),
            new Activity("roof", 1, 9, 9, -3));
    ProgramAnswer answer =
        new ProgramAnswer(
            Answers.outcome(Status.TIME_LIMIT, 1, NONE),
            false,
            Answers.dealt(engine, 1, n -> new Value("x", 1, NONE)),
            Answers.dealt(engine, 3, rows::get),
            Answers.dealt(engine, 0, n -> new ProgramAnswer.Bound("x", 0, -1)));
    String html = Report.of(RUN, answer);

    assertThat(html).contains("The time limit came", "No bound says");
    assertThat(between(html, "binding", "</table>"))
        .containsSubsequence("roof", "≤ 9", "floor", "≥ 1")
        .doesNotContain("loose");
  }

  @Test
  void aThinnedLineKeepsItsEndsAndItsSpike() {
    double[] x = IntStream.range(0, 100_000).asDoubleStream().toArray();
    double[] y = Arrays.stream(x).map(at -> at == 77_777 ? 9 : 1).toArray();
    String html = new LineChart("t", "x", "y").logX().line("s", x, y).html();

    assertThat(html)
        .contains("[[1.0,1.0]", "[77777.0,9.0]", "[99999.0,1.0]]")
        .hasSizeLessThan(20_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "0 0",
        "-123456.78 -123,457",
        "1e7 10,000,000",
        "2.5e9 2.5e9",
        "0.00012 1.2e-4",
        "NaN –"
      })
  void numbersAreShort(double number, String shown) {
    assertThat(Display.number(number)).isEqualTo(shown);
  }
}
