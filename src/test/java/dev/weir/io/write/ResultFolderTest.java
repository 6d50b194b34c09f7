package dev.weir.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Status;
import dev.weir.TestSpark;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.LocalStorage;
import dev.weir.io.Workspace;
import dev.weir.io.read.ResultReader;
import dev.weir.io.write.tables.AnswerTables;
import dev.weir.io.write.tables.SortedRows;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.model.Flow;
import dev.weir.model.InputException;
import dev.weir.table.Located;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.ProgramAnswer.Activity;
import dev.weir.table.answer.ProgramAnswer.Value;
import dev.weir.table.answer.RoutingAnswer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  private final Workspace workspace = Answers.local();
  @TempDir Path home;

  @AfterEach
  void closeEngine() {
    workspace.engine().close();
  }

  private Path write(Workspace where, TableFormat format, RoutingAnswer answer) {
    Path out = home.resolve("out");
    ResultFolder.write(where, out.toString(), Answers.run(format), answer, () -> "page");
    return out;
  }

  private Path write(int demands, double mark) {
    return write(workspace, TableFormat.CSV, Answers.routing(workspace.engine(), demands, mark));
  }

  @Test
  void tablesKeepEveryDigitAndLeaveUnknownsBlank() throws IOException {
    Path out = write(2, 0.1 + 0.2);

    assertThat(Answers.entries(out))
        .containsExactly(
            "flows.csv", "history.csv", "loads.csv", "rates.csv", "report.html", "summary.json");
    assertThat(out.resolve("flows.csv"))
        .hasContent(
            "path,demand,links,rate,share,length\np0,d0,ab|bc,0.30000000000000004,1.0,2.0\np1,d1,ab|bc,0.30000000000000004,1.0,2.0");
    assertThat(out.resolve("rates.csv"))
        .content()
        .contains("demand,from,to,volume,rate,price\nd0,a,b,,0.30000000000000004,\n");
    assertThat(out.resolve("loads.csv"))
        .content()
        .startsWith("link,from,to,capacity,load,utilization,price\n");
    assertThat(out.resolve("history.csv"))
        .content()
        .startsWith("iteration,seconds,objective,bound,gap,max_violation\n40,0.5,");
    assertThat(out.resolve("summary.json"))
        .content()
        .contains(
            "\"format\" : 1",
            "\"status\" : \"optimal\"",
            "\"gap\" : null",
            "\"bound_kind\" : \"all_routes\"");
    assertThat(Answers.entries(home)).containsExactly("out");
  }

  @Test
  void rowsThatSpillToDiskStillComeInTheInputsOrder() throws IOException {
    int count = 600;
    SortedRows sorted =
        SortedRows.of(
            Answers.dealt(workspace.engine(), count, n -> n),
            out -> n -> out.write(ByteBuffer.allocate(100_000 + n).putInt(n).array()),
            new LocalStorage(),
            home.toString(),
            0);
    List<Integer> order = new ArrayList<>();
    sorted.iterator().forEachRemaining(row -> order.add(ByteBuffer.wrap(row).getInt()));

    assertThat(order).isEqualTo(IntStream.range(0, count).boxed().toList());
    assertThat(Answers.entries(home)).as("two spills for each of three parts").hasSize(6);
  }

  @Test
  void theFlowsOfOneDemandKeepTheirOrder() {
    Engine.Source<Located<Flow>> part =
        out ->
            IntStream.range(0, 50)
                .forEach(
                    n ->
                        out.accept(
                            new Located<>(new Flow("p" + n, "d", List.of("ab"), 1, 1), n % 2)));
    Path out =
        write(
            workspace,
            TableFormat.CSV,
            Answers.withFlows(
                Answers.routing(workspace.engine(), 1, 1),
                workspace.engine().parts(List.of(part))));

    assertThat(Located.inOrder(ResultReader.flows(workspace, out.toString()).parts()))
        .extracting(Flow::path)
        .startsWith("p0", "p2", "p4")
        .endsWith("p47", "p49");
  }

  @ParameterizedTest
  @EnumSource(TableFormat.class)
  void awkwardNamesComeBackAsTheyWere(TableFormat format) {
    List<String> names =
        List.of("=1+1", "'=x", "007", "a,\"b\"\nc", "#x", " padded ", "Zürich;東京", "-x");
    Parts<Located<Flow>> flows =
        Answers.dealt(
            workspace.engine(),
            names.size(),
            n -> new Flow(names.get(n), names.get(n), List.of(names.get(n), "ab"), n, 1));
    Path out =
        write(
            workspace, format, Answers.withFlows(Answers.routing(workspace.engine(), 1, 1), flows));

    assertThat(Located.inOrder(ResultReader.flows(workspace, out.toString()).parts()))
        .isEqualTo(Located.inOrder(flows));
    assertThat(out.resolve(format.fileName("flows"))).isRegularFile();
    if (format == TableFormat.CSV) {
      assertThat(out.resolve("flows.csv")).content().contains("\n'=1+1,'=1+1,'=1+1|ab,");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OPTIMAL", "UNBOUNDED"})
  void onlyAnUnboundedProgramHasARay(Status status) {
    Engine engine = workspace.engine();
    ProgramAnswer answer =
        new ProgramAnswer(
            Answers.outcome(status, 1, 1),
            false,
            Answers.dealt(engine, 1, n -> new Value("x", -0.0, 2)),
            Answers.dealt(engine, 0, n -> new Activity("c", 0, 1, 1, 1)),
            Answers.dealt(engine, 0, n -> new ProgramAnswer.Bound("x", 0, -1)));
    ResultFolder.write(workspace, home + "/out", Answers.run(TableFormat.CSV), answer, () -> "");

    assertThat(home.resolve("out/variables.csv"))
        .hasContent(
            status == Status.OPTIMAL ? "variable,value\nx,0.0" : "variable,value,ray\nx,0.0,2.0");
    assertThat(home.resolve("out/constraints.csv")).hasContent("constraint,activity,price");
  }

  @ParameterizedTest
  @EnumSource(TableFormat.class)
  void tasksThatFailMidwayOrRunTwiceWriteEachRowOnce(TableFormat format) throws IOException {
    Workspace spark = Answers.spark();
    RoutingAnswer answer = Answers.routing(spark.engine(), 30, 1);
    Parts<Located<Flow>> flaky =
        answer
            .flows()
            .map(
                row -> {
                  TaskContext task = TaskContext.get();
                  if (task.attemptNumber() == 0 && row.place() == 10) {
                    throw new IllegalStateException("lost midway");
                  }
                  if (task.attemptNumber() == 0 && row.place() == 11) {
                    task.addTaskCompletionListener(
                        (TaskCompletionListener)
                            done -> {
                              throw new IllegalStateException("lost after its file was written");
                            });
                  }
                  return row;
                });
    Path out = write(spark, format, Answers.withFlows(answer, flaky));

    assertThat(
            ResultReader.flows(spark, out.toString())
                .parts()
                .map(row -> row.value().path())
                .collect())
        .hasSize(30)
        .doesNotHaveDuplicates();
    assertThat(Answers.entries(out.resolve(format.fileName("flows"))))
        .filteredOn(name -> name.startsWith("part-"))
        .hasSize(3);
    assertThat(write(1, 2).resolve("flows.csv")).isRegularFile();
    assertThat(Answers.entries(home)).containsExactly("out");
  }

  @Test
  void datasetsHaveTheColumnsOfTheFiles() {
    try (SparkEngine spark = new SparkEngine(TestSpark.session())) {
      RoutingAnswer answer = Answers.routing(spark, 1, 2);
      Row flow = AnswerTables.flows(spark, answer).first();
      Row rate = AnswerTables.rates(spark, answer).first();

      assertThat(flow.schema().fieldNames())
          .containsExactly("path", "demand", "links", "rate", "share", "length");
      assertThat(flow.<String>getList(2)).containsExactly("ab", "bc");
      assertThat(rate.isNullAt(rate.fieldIndex("volume"))).isTrue();
      assertThat(AnswerTables.loads(spark, answer).first().<Double>getAs("price")).isEqualTo(0.25);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", ".git/HEAD", "summary.json", "variables.csv/mine.txt"})
  void aResultWithAnythingElseInItIsNotReplaced(String stranger) throws IOException {
    Path file = write(1, 1).resolve(stranger);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "{\"mine\": 1}");

    assertThatThrownBy(() -> write(1, 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(stranger.split("/", -1)[0])
        .hasMessageContaining("--out");
    assertThat(file).hasContent("{\"mine\": 1}");
    assertThat(Answers.entries(home)).containsExactly("out");
  }

  @Test
  void aProgramsOwnTablesAreNotMistakenForAResult() throws IOException {
    Files.writeString(
        Files.createDirectory(home.resolve("out")).resolve("variables.csv"), "variable\nx");

    assertThatThrownBy(() -> ResultFolder.check(workspace, home + "/out"))
        .hasMessageContaining("'variables.csv'");
  }

  @Test
  void theCheckRefusesImpossiblePlacesAndLeavesNothing() throws IOException {
    Files.writeString(home.resolve("file"), "");
    ResultFolder.check(workspace, home + "/deep/er/out");

    for (String out : List.of(home + "/file", home + "/file/out", ".")) {
      assertThatThrownBy(() -> ResultFolder.check(workspace, out))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("--out");
    }
    assertThat(Answers.entries(home)).containsExactly("file");
  }

  @Test
  void aSymbolicLinkStaysAndItsFolderIsReplaced() throws IOException {
    Files.createSymbolicLink(
        home.resolve("out"), Files.createDirectory(home.resolve("real")).getFileName());

    assertThat(write(1, 1)).isSymbolicLink();
    assertThat(home.resolve("real/summary.json")).exists();
  }

  @Test
  void aDigestChangesWithTheContentOnly() throws IOException {
    byte[] bytes = new byte[20_000_000];
    Path file =
        Files.write(Files.createDirectory(home.resolve("program")).resolve("terms.csv"), bytes);
    InputDigest before = InputDigest.of(workspace, "program", home + "/program");
    Files.writeString(home.resolve("program/notes.txt"), "not part of it");

    assertThat(InputDigest.of(Answers.spark(), "program", home + "/program").digest())
        .isEqualTo(before.digest());
    bytes[bytes.length - 1] = 1;
    Files.write(file, bytes);
    InputDigest after = InputDigest.of(workspace, "program", home + "/program");
    assertThat(after.size()).isEqualTo(before.size()).isEqualTo(bytes.length);
    assertThat(after.digest()).isNotEqualTo(before.digest());
  }
}
