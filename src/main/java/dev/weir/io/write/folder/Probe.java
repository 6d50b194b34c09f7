package dev.weir.io.write.folder;

import dev.weir.engine.Engine;
import dev.weir.io.Storage;
import dev.weir.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/**
 * A file that shows, before a long solve, that a folder can be written and that tasks see it too.
 */
public record Probe(Storage storage, String file) implements Engine.Source<Boolean> {
  /**
   * Tries a folder, or the nearest one above it that exists.
   *
   * @param option the option and the path that the user gave, for the refusal
   */
  public static void check(
      Engine engine, Storage storage, String folder, String prefix, String option)
      throws IOException {
    String existing = folder;
    while (existing.contains("/") && !storage.exists(existing + "/")) {
      existing = existing.substring(0, existing.lastIndexOf('/'));
    }
    String file = existing + "/" + prefix + Owner.newTag();
    storage.create(file).close();
    try {
      if (engine.onEveryWorker(new Probe(storage, file)).contains(false)) {
        throw new InputException(
            option
                + ": the executors do not see the driver's "
                + existing
                + "/; give a folder that all of them share, such as hdfs://..., s3a://... or a network mount");
      }
    } finally {
      storage.delete(file);
    }
  }

  @Override
  public void forEach(Consumer<Boolean> seen) {
    try {
      seen.accept(storage.exists(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
