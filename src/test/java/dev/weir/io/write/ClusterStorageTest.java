package dev.weir.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.TestSpark;
import dev.weir.io.LocalStorage;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.io.write.checkpoint.CheckpointFolder;
import dev.weir.io.write.folder.OutputFolder;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.model.InputException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** File systems that are not one machine's: some are not shared, and some move file by file. */
class ClusterStorageTest {
  private final Workspace spark = Answers.spark();
  private final Workspace local = Answers.local();

  @TempDir Path home;

  /** At apart://N/, the task of partition N has a disk of its own. */
  public static final class Apart extends RawLocalFileSystem {
    private URI uri = URI.create("apart:///");

    @Override
    public void initialize(URI name, Configuration settings) throws IOException {
      super.initialize(name, settings);
      uri = URI.create("apart://" + name.getAuthority());
    }

    @Override
    public URI getUri() {
      return uri == null ? super.getUri() : uri;
    }

    @Override
    public File pathToFile(org.apache.hadoop.fs.Path path) {
      String file = super.pathToFile(path).getPath();
      boolean apart =
          TaskContext.get() != null && uri.getAuthority().equals("" + TaskContext.getPartitionId());
      return new File(apart ? file.replace("/driver", "/executor") : file);
    }
  }

  /** It is set on the session, not on its context, so these tests also show that those count. */
  @BeforeEach
  void mount() throws IOException {
    TestSpark.session().conf().set("fs.apart.impl", Apart.class.getName());
    Files.createDirectory(home.resolve("driver"));
  }

  @AfterEach
  void close() {
    spark.engine().close();
    local.engine().close();
  }

  @Test
  void foldersThatTheExecutorsDoNotSeeAreRefusedBeforeSolving() {
    String folder = "apart://0" + home + "/driver/out";

    assertThatThrownBy(() -> ResultFolder.check(spark, folder))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--out", "the executors do not see");
    assertThatThrownBy(() -> new CheckpointFolder(spark, folder).latest("any"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--checkpoint-dir", "the executors do not see");
    assertThat(home.resolve("driver")).isEmptyDirectory();
  }

  @ParameterizedTest
  @EnumSource
  void rowsThatALateExecutorKeepsToItselfAreMissed(TableFormat format) {
    String out = "apart://1" + home + "/driver/out";

    assertThatThrownBy(
            () ->
                ResultFolder.write(
                    spark,
                    out,
                    Answers.run(format),
                    Answers.routing(spark.engine(), 9, 1),
                    () -> ""))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(
            format == TableFormat.CSV
                ? "the driver finds 0"
                : "tasks wrote 9 rows of rates, and the driver finds 6");
    assertThat(home.resolve("driver")).isEmptyDirectory();
  }

  @Test
  void aMissingConnectorIsNamed() {
    assertThatThrownBy(() -> ResultFolder.check(spark, "nowhere://bucket/out"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no connector");
  }

  @Test
  void aMissingInputIsNamedWithItsResolvedPath() {
    assertThatThrownBy(() -> InputDigest.of(spark, "network", "absent.csv"))
        .hasMessageContaining("at file:" + Path.of("absent.csv").toAbsolutePath());
  }

  @Test
  void onAnObjectStoreAKillAtAnyStepLeavesOneWholeResultForTheNextRun() throws IOException {
    List<String> earlier = List.of("flows/a", "flows/b", "rates", "summary");
    List<String> later = List.of("flows/b", "flows/c", "rates/a", "weights", "summary");
    boolean killed = true;
    int steps = 0;
    for (; killed; steps++) {
      Path out = home.resolve(steps + "/out");
      write(onObjectStore(out, Integer.MAX_VALUE), earlier, "earlier");
      try {
        write(onObjectStore(out, steps), later, "later");
        killed = false;
      } catch (Killed e) {
        if (Files.exists(out.resolve("summary"))) {
          assertWhole(out, earlier, later);
        }
      }

      onObjectStore(out, Integer.MAX_VALUE).check();

      assertWhole(out, killed ? earlier : later, later);
    }
    assertThat(steps).isGreaterThan(2 * later.size());
  }

  private static void assertWhole(Path out, List<String> earlier, List<String> later)
      throws IOException {
    String which = Files.readString(out.resolve("summary"));
    try (Stream<Path> files = Files.walk(out)) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(file -> assertThat(file).hasContent(which))
          .map(file -> out.relativize(file).toString())
          .containsExactlyInAnyOrderElementsOf(which.equals("later") ? later : earlier);
    }
  }

  private static void write(OutputFolder folder, List<String> files, String content) {
    folder.write(
        staging -> {
          for (String file : files) {
            String[] names = file.split("/");
            String path = staging.entry(names[0]) + file.substring(names[0].length());
            try (OutputStream out = staging.storage().create(path)) {
              out.write(content.getBytes(StandardCharsets.UTF_8));
            }
          }
        });
  }

  private static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  /** Returns a folder on a store that copies and removes one file a step, for so many steps. */
  private OutputFolder onObjectStore(Path out, int steps) {
    AtomicInteger left = new AtomicInteger(steps);
    Object store =
        Proxy.newProxyInstance(
            Storage.class.getClassLoader(),
            new Class<?>[] {Storage.class},
            (proxy, method, values) -> {
              if (method.getName().equals("renamesAtomically")) {
                return false;
              }
              if (method.getName().matches("rename|delete")) {
                Path from = Path.of((String) values[0]);
                for (Path file : filesOf(from)) {
                  if (values.length == 2) {
                    step(left);
                    Path copy = Path.of((String) values[1]).resolve(from.relativize(file));
                    Files.copy(
                        file,
                        Files.createDirectories(copy.getParent()).resolve(copy.getFileName()));
                  }
                  step(left);
                  Files.delete(file);
                }
                step(left);
                new LocalStorage().delete(from.toString());
                return null;
              }
              try {
                return method.invoke(new LocalStorage(), values);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
    return new OutputFolder(
        local.engine(),
        (Storage) store,
        out.toString(),
        (folder, entries) ->
            entries.contains("summary") ? Optional.empty() : Optional.of(entries.get(0)));
  }

  private static List<Path> filesOf(Path entry) throws IOException {
    try (Stream<Path> files = Files.exists(entry) ? Files.walk(entry) : Stream.empty()) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static void step(AtomicInteger left) {
    if (left.getAndDecrement() <= 0) {
      throw new Killed();
    }
  }
}
