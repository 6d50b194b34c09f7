package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.TestSpark;
import dev.weir.cli.process.ExitCode;
import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fault between the end of the solve and the end of the writing loses no solve. */
class LostResultTest {
  private static final AtomicReference<Fault> FAULT = new AtomicReference<>();
  private static final String ROUTE =
      "route --network %1$s/links.csv --demands %1$s/demands.csv --paths %1$s/paths.csv"
              .formatted(Path.of("sample-data/paper-network").toAbsolutePath())
          + " --master local[2] --partitions 1 --tolerance 1e-6 --raw --checkpoint-every 10";

  @TempDir Path folder;

  private interface Fault {
    void strike() throws IOException;
  }

  /** Sets off the fault as a result begins to be written. */
  public static final class Faulty extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("faulty:///");
    }

    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path path,
        boolean overwrite,
        int buffer,
        short copies,
        long block,
        Progressable progress)
        throws IOException {
      if (path.getName().equals(".draft") && FAULT.get() != null) {
        FAULT.getAndSet(null).strike();
      }
      return super.create(path, overwrite, buffer, copies, block, progress);
    }
  }

  @BeforeEach
  void mount() {
    TestSpark.session().conf().set("fs.faulty.impl", Faulty.class.getName());
  }

  private Run route(String options) {
    return Run.weir(
        ROUTE + options,
        "--checkpoint-dir",
        folder.resolve("saved"),
        "--out",
        "faulty://" + folder.resolve("out"));
  }

  private void assertResumedToTheOptimum(Run run) {
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(FAULT).hasValue(null);
    assertThat(Summary.read(new LocalStorage(), folder + "/out").number("resumed_from"))
        .isGreaterThan(10);
    assertThat(folder.resolve("saved")).isEmptyDirectory();
  }

  @Test
  void aFailedWriteKeepsTheCheckpointsAndShowsNoServersStackTrace() {
    FAULT.set(
        () -> {
          throw new IOException(
              "planted fault\n\tat org.apache.hadoop.hdfs.server.namenode.NameNode.create");
        });

    Run failed = route("");

    assertThat(failed.code()).isEqualTo(ExitCode.FAILURE);
    assertThat(failed.err()).contains("planted fault").doesNotContain("NameNode");
    assertResumedToTheOptimum(route(""));
  }

  @Test
  void losingEveryExecutorWhileWritingResumesFromTheLastCheckpoint() {
    // A resumed run has a snapshot to lose.
    assertThat(route(" --max-iterations 5").code()).isEqualTo(ExitCode.LIMIT);
    FAULT.set(
        () ->
            JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext())
                .getPersistentRDDs()
                .values()
                .forEach(rdd -> rdd.unpersist(true)));

    assertResumedToTheOptimum(route(""));
  }
}
