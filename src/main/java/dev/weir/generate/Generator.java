package dev.weir.generate;

import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.io.write.folder.OutputFolder;
import dev.weir.io.write.tables.InputTable;
import dev.weir.io.write.tables.TableFormat;
import dev.weir.model.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a problem as a folder that appears whole, and replaces only an earlier generated one. */
public final class Generator {
  private static final String NOTE = "generated.txt";
  private static final String TABLE =
      "(nodes|links|demands|paths|variables|blocks|constraints|terms)\\.(csv|parquet)";
  private static final String PART = "part-\\d+.*\\.(csv|parquet)|_SUCCESS|\\..*\\.crc";

  private Generator() {}

  /** Writes the tables, and a note of the command that makes them. Returns the tables' names. */
  public static List<String> write(
      Workspace workspace, RandomProblem problem, TableFormat format, String out) {
    Storage storage = workspace.storage(out);
    List<String> written = new ArrayList<>();
    new OutputFolder(
            workspace.engine(),
            storage,
            out,
            (folder, entries) -> stranger(storage, folder, entries))
        .write(
            draft -> {
              for (InputTable table : problem.tables(workspace.engine())) {
                written.add(table.write(workspace, draft, format));
              }
              String note = "weir generate " + problem.arguments() + "\n";
              draft.write(NOTE, note.getBytes(StandardCharsets.UTF_8));
            });
    return written;
  }

  static void requireWithin(String option, long value, long least, long most) {
    if (value < least || value > most) {
      throw new InputException(
          option + " is " + value + "; it must be from " + least + " to " + most);
    }
  }

  private static Optional<String> stranger(Storage storage, String folder, List<String> entries)
      throws IOException {
    for (String name : entries) {
      // Without the note, tables of these names are the user's own.
      if (!entries.contains(NOTE) || !(name.equals(NOTE) || name.matches(TABLE))) {
        return Optional.of(name);
      }
      if (storage.isFolder(folder + "/" + name)) {
        for (String part : storage.list(folder + "/" + name)) {
          if (!part.matches(PART)) {
            return Optional.of(name + "/" + part);
          }
        }
      }
    }
    return Optional.empty();
  }
}
