package dev.weir.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopStorageTest {
  @TempDir Path folder;

  @Test
  void aFileIsWrittenMovedReadAndRemovedWithNoLitter() throws IOException {
    Storage storage = new HadoopStorage(new Configuration());
    String first = folder.toUri() + "a b/12:00.csv";
    try (OutputStream out = storage.create(first)) {
      out.write(new byte[] {1, 2, 3});
    }
    storage.rename(folder + "/a b", folder + "/c");
    assertThat(storage.list(folder + "/c")).containsExactly("12:00.csv");
    String moved = storage.absolute(folder + "/c/12:00.csv");
    assertThat(storage.size(moved)).isEqualTo(3);
    try (InputStream in = storage.open(moved, 1)) {
      assertThat(in.readAllBytes()).containsExactly(2, 3);
    }
    storage.delete(folder + "/c");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderIsNeverMovedIntoOneThatIsThere() throws IOException {
    Files.createDirectories(folder.resolve("a"));
    Files.createDirectories(folder.resolve("b"));
    assertThatThrownBy(
            () -> new HadoopStorage(new Configuration()).rename(folder + "/a", folder + "/b"))
        .isInstanceOf(IOException.class);
    assertThat(folder.resolve("a")).exists();
  }

  @Test
  void aLocalWorkspaceStartsNoSparkForLocalFiles() {
    try (Engine engine = new LocalEngine(1)) {
      Workspace workspace =
          Workspace.local(
              engine,
              () -> {
                throw new AssertionError("Spark was started");
              });
      assertThat(List.of("a.csv", "12:00/a.csv", "file:///a.csv", "C:/a.csv"))
          .allMatch(path -> workspace.storage(path) instanceof LocalStorage);
    }
  }
}
