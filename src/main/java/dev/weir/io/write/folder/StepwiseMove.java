package dev.weir.io.write.folder;

import dev.weir.io.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts an output in place on an object store, where a folder moves file by file. The steps are
 * written down first and can be repeated, so the next run finishes what a killed one began. The
 * entry that was written last, such as summary.json, leaves first and arrives last: a folder that
 * has it is whole.
 *
 * @param root the run's hidden folder, with its output in {@code new}
 * @param target the output's place
 */
record StepwiseMove(Storage storage, String root, String target) {
  private static final String TO_REMOVE = "/to-remove";
  private static final String TO_MOVE = "/to-move";

  /** Writes down the steps, for an output whose entries were written in the given order. */
  void plan(List<String> entries) throws IOException {
    List<String> earlier = new ArrayList<>(List.of(entries.get(entries.size() - 1)));
    if (storage.exists(target)) {
      earlier.addAll(storage.list(target));
    }
    write(TO_REMOVE, earlier);
    write(TO_MOVE, entries);
  }

  boolean isPending() throws IOException {
    return storage.exists(root + TO_MOVE);
  }

  /** Takes the steps that are left. */
  void finish() throws IOException {
    if (storage.exists(root + TO_REMOVE)) {
      for (String name : read(TO_REMOVE)) {
        storage.delete(target + "/" + name);
      }
      storage.delete(root + TO_REMOVE);
    }
    for (String name : read(TO_MOVE)) {
      move(root + "/new/" + name, target + "/" + name);
    }
    storage.delete(root + TO_MOVE);
  }

  private void move(String from, String to) throws IOException {
    if (!storage.exists(from)) {
      return;
    }
    if (storage.isFolder(from) && storage.exists(to)) {
      for (String name : storage.list(from)) {
        move(from + "/" + name, to + "/" + name);
      }
    } else {
      // A file is removed only after it has been copied, so the one at the source is whole.
      storage.delete(to);
      storage.rename(from, to);
    }
  }

  private void write(String steps, List<String> names) throws IOException {
    try (OutputStream out = storage.create(root + steps)) {
      out.write(String.join("\n", names).getBytes(StandardCharsets.UTF_8));
    }
  }

  private List<String> read(String steps) throws IOException {
    try (InputStream in = storage.open(root + steps, 0)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
