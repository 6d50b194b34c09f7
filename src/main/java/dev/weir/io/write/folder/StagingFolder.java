package dev.weir.io.write.folder;

import dev.weir.io.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The hidden folder in which one run writes its output, before that is moved into place. */
public final class StagingFolder {
  private final Storage storage;
  private final String root;
  private final String within;
  private final Set<String> entries = new LinkedHashSet<>();

  StagingFolder(Storage storage, String root) throws IOException {
    this(storage, root, "");
    storage.create(marker()).close();
  }

  private StagingFolder(Storage storage, String root, String within) {
    this.storage = storage;
    this.root = root;
    this.within = within;
  }

  /** Returns a folder within a folder of the output. */
  public StagingFolder folder(String parent, String name) {
    entry(parent);
    return new StagingFolder(storage, root, within + "/" + parent + "/" + name);
  }

  /** Writes a file of the output. */
  public void write(String name, byte[] content) throws IOException {
    try (OutputStream out = storage.create(entry(name))) {
      out.write(content);
    }
  }

  /** Fails if the driver finds less of a table than the tasks wrote. */
  public static void requireAll(String table, long written, long found, String unit)
      throws IOException {
    if (found != written) {
      throw new IOException(
          "tasks wrote "
              + written
              + " "
              + unit
              + " of "
              + table
              + ", and the driver finds "
              + found
              + "; the driver and every executor must share the folder");
    }
  }

  public Storage storage() {
    return storage;
  }

  /** Returns the path of a file or a folder of the output, which the caller must then make. */
  public String entry(String name) {
    entries.add(name);
    return output() + "/" + name;
  }

  /** Returns a path for files that are not part of the output. */
  public String scratch(String name) {
    return root + "/scratch" + within + "/" + name;
  }

  /** Returns the output's folder, after checking that nothing has removed any of it meanwhile. */
  String finish() throws IOException {
    storage.delete(marker());
    if (!storage.list(output()).containsAll(entries)) {
      throw new IOException("another process removed files from " + root);
    }
    return output();
  }

  /** Returns the names of the output's entries, in the order in which they were written. */
  List<String> entries() {
    return List.copyOf(entries);
  }

  private String output() {
    return root + "/new" + within;
  }

  /** Some file systems have no empty folders. */
  private String marker() {
    return output() + "/.draft";
  }
}
