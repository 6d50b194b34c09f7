package dev.weir.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.engine.Parts;
import dev.weir.io.LocalStorage;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.model.Flow;
import dev.weir.table.Located;
import dev.weir.table.answer.RoutingAnswer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFaultTest {
  private static final Path FULL_DEVICE = Path.of("/dev/full");

  private final Workspace workspace = Answers.local();
  @TempDir Path home;

  @BeforeEach
  void writeEarlierResult() {
    write(workspace, home, 111, () -> "111.0");
  }

  @AfterEach
  void closeEngine() {
    workspace.engine().close();
  }

  private static void write(Workspace workspace, Path home, double mark, Supplier<String> report) {
    ResultFolder.write(
        workspace,
        home + "/out",
        Answers.run(TableFormat.CSV),
        Answers.routing(workspace.engine(), 5, mark),
        report);
  }

  private void assertOnlyResultIs(String mark) throws IOException {
    assertThat(Answers.entries(home)).containsExactly("out");
    assertThat(Answers.entries(home.resolve("out")))
        .hasSize(6)
        .allSatisfy(name -> assertThat(home.resolve("out/" + name)).content().contains(mark));
  }

  @ParameterizedTest
  @ValueSource(strings = {"flows.csv", "summary.json"})
  void aFullDiskLeavesTheEarlierResult(String victim) throws IOException {
    assumeTrue(Files.isWritable(FULL_DEVICE));
    RoutingAnswer answer = Answers.routing(workspace.engine(), 1, 222);
    Parts<Located<Flow>> flows =
        answer
            .flows()
            .map(
                row -> {
                  try {
                    Files.createSymbolicLink(
                        home.resolve(Answers.entries(home).get(0) + "/new/" + victim), FULL_DEVICE);
                  } catch (IOException e) {
                    throw new IllegalStateException(e);
                  }
                  return row;
                });

    assertThatThrownBy(
            () ->
                ResultFolder.write(
                    workspace,
                    home + "/out",
                    Answers.run(TableFormat.CSV),
                    Answers.withFlows(answer, flows),
                    () -> ""))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("No space left")
        .hasMessageContaining("an earlier result is kept");
    assertOnlyResultIs("111.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"writing", "moving"})
  void aKilledRunLeavesTheEarlierResultAndTheNextTidiesUp(String moment) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process victim =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                home.toString(),
                moment)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      assertThat(victim.getInputStream().read()).isEqualTo('!');
      assertThat(Files.exists(home.resolve("out"))).isEqualTo(moment.equals("writing"));
      if (moment.equals("writing")) {
        ResultFolder.check(workspace, home + "/out");
        assertThat(Answers.entries(home)).as("a live run's draft is left alone").hasSize(2);
      }
    } finally {
      victim.destroyForcibly().waitFor();
    }

    ResultFolder.check(workspace, home + "/out");
    assertOnlyResultIs("111.0");
  }

  @Test
  void runsAimedAtOneFolderDoNotMix() throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (int round = 0; round < 15; round++) {
        java.util.concurrent.Phaser together = new java.util.concurrent.Phaser(4);
        CompletableFuture.allOf(
                IntStream.of(222, 333, 444, 555)
                    .mapToObj(
                        mark -> CompletableFuture.runAsync(() -> race(mark, together), threads))
                    .toArray(CompletableFuture<?>[]::new))
            .join();
        String winner = Files.readString(home.resolve("out/report.html"));
        assertThat(winner).isNotEqualTo("111.0");
        assertOnlyResultIs(winner);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private void race(double mark, java.util.concurrent.Phaser together) {
    Workspace own = Answers.local();
    try {
      write(
          own,
          home,
          mark,
          () -> {
            together.arriveAndAwaitAdvance();
            return Double.toString(mark);
          });
    } finally {
      together.forceTermination();
      own.engine().close();
    }
  }

  @Test
  void aDraftThatLostFilesIsNotPublished() throws IOException {
    Supplier<String> vandal =
        () -> {
          try {
            Files.delete(home.resolve(Answers.entries(home).get(0)).resolve("new/history.csv"));
          } catch (IOException e) {
            throw new IllegalStateException(e);
          }
          return "";
        };

    assertThatThrownBy(() -> write(workspace, home, 222, vandal))
        .hasMessageContaining("removed files");
    assertOnlyResultIs("111.0");
  }

  /** A run that stops at a chosen moment, says so, and waits to be killed. */
  static final class Victim {
    private Victim() {}

    public static void main(String[] arguments) {
      if (arguments[1].equals("writing")) {
        write(Answers.local(), Path.of(arguments[0]), 222, Victim::await);
      }
      Object stopsAfterFirstMove =
          Proxy.newProxyInstance(
              Storage.class.getClassLoader(),
              new Class<?>[] {Storage.class},
              (proxy, method, values) -> {
                try {
                  Object result = method.invoke(new LocalStorage(), values);
                  return method.getName().equals("rename") ? await() : result;
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              });
      ResultFolder.at(
              Answers.local().engine(), (Storage) stopsAfterFirstMove, arguments[0] + "/out")
          .write(draft -> draft.write("report.html", new byte[1]));
    }

    private static String await() {
      System.out.print('!');
      System.out.flush();
      try {
        return String.valueOf(System.in.read());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
