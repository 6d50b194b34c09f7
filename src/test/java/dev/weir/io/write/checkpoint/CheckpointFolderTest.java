package dev.weir.io.write.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.LocalStorage;
import dev.weir.io.Workspace;
import dev.weir.io.write.Answers;
import dev.weir.model.InputException;
import dev.weir.table.CheckpointStore.State;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointFolderTest {
  private Workspace workspace = Answers.local();
  @TempDir Path home;

  @AfterEach
  void closeEngine() {
    workspace.engine().close();
  }

  private CheckpointFolder store() {
    return new CheckpointFolder(workspace, home.toString());
  }

  private State state(int mark) {
    List<Engine.Source<byte[]>> shards =
        List.of(
            out -> out.accept(new byte[] {(byte) mark, 0}),
            out -> out.accept(new byte[] {(byte) mark, 1}));
    return new State(new byte[] {(byte) mark}, workspace.engine().parts(shards));
  }

  private void assertResumesFrom(CheckpointFolder store, int mark) {
    State state = store.latest("run").orElseThrow();
    assertThat(state.driver()).containsExactly(mark);
    assertThat(state.shards().count()).isEqualTo(2);
    assertThat(state.shards().collect())
        .containsExactly(new byte[] {(byte) mark, 0}, new byte[] {(byte) mark, 1});
  }

  private Path newest(String file) throws IOException {
    List<String> folders = Answers.entries(home);
    Path folder = home.resolve(folders.get(folders.size() - 1));
    return folder.resolve(
        Answers.entries(folder).stream()
            .filter(name -> name.startsWith(file))
            .findFirst()
            .orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theNewestStateComesBackAndOnlyTwoAreKept(boolean onSpark) throws IOException {
    workspace = onSpark ? Answers.spark() : workspace;
    CheckpointFolder store = store();
    assertThat(store.latest("run")).isEmpty();
    IntStream.of(8, 9, 10, 11).forEach(mark -> store.save("run", mark, state(mark)));

    assertResumesFrom(store(), 11);
    assertThat(Answers.entries(home)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest", "shard-1"})
  void anyDamageFallsBackToTheOneBefore(String file) throws IOException {
    store().save("run", 1, state(1));
    store().save("run", 2, state(2));
    Path victim = newest(file);
    byte[] whole = Files.readAllBytes(victim);

    for (int at = 0; at < whole.length; at++) {
      Files.write(victim, Arrays.copyOf(whole, at));
      assertResumesFrom(store(), 1);
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      Files.write(victim, flipped);
      assertResumesFrom(store(), 1);
    }
    Files.delete(victim);
    assertResumesFrom(store(), 1);
  }

  @Test
  void theNextSaveKeepsTheWholeOneAndDropsTheTornOne() throws IOException {
    store().save("run", 1, state(1));
    store().save("run", 2, state(2));
    Files.delete(newest("shard-0"));
    CheckpointFolder resumed = store();
    assertResumesFrom(resumed, 1);
    resumed.save("run", 3, state(3));
    Files.delete(newest("manifest"));

    assertResumesFrom(store(), 1);
    assertThat(Answers.entries(home)).hasSize(2);
  }

  @Test
  void aFailedSaveLeavesWhatWasThere() throws IOException {
    store().save("run", 1, state(1));
    Parts<byte[]> failing =
        state(2)
            .shards()
            .map(
                bytes -> {
                  if (bytes[1] == 1) {
                    throw new UncheckedIOException(new IOException("No space left on device"));
                  }
                  return bytes;
                });

    assertThatThrownBy(() -> store().save("run", 2, new State(new byte[0], failing)))
        .hasMessageContaining("No space left");
    assertResumesFrom(store(), 1);
    assertThat(Answers.entries(home)).hasSize(1);
  }

  @Test
  void anotherRunsStateOrANewerFormatIsRefused() throws IOException {
    store().save("other", 1, state(1));
    assertThatThrownBy(() -> store().latest("run"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("other input or options");

    SealedFile.write(
        new LocalStorage(),
        newest("manifest").toString(),
        CheckpointFolder.VERSION + 1,
        new byte[0]);
    assertThatThrownBy(() -> store().latest("other"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("version 2");
  }

  @Test
  void clearingRemovesNothingButItsOwnFiles() throws IOException {
    store().save("run", 1, state(1));
    store().save("run", 2, state(2));
    Path note = Files.writeString(newest("manifest").resolveSibling("note.txt"), "mine");
    Path lookalike =
        Files.writeString(
            Files.createDirectory(home.resolve("checkpoint-1")).resolve("manifest"), "mine");
    store().finish(Status.OPTIMAL);

    try (Stream<Path> left = Files.walk(home)) {
      assertThat(left.filter(Files::isRegularFile)).containsExactlyInAnyOrder(note, lookalike);
    }
    assertThat(store().latest("run")).isEmpty();
  }
}
