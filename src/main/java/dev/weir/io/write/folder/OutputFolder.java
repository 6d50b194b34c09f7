package dev.weir.io.write.folder;

import dev.weir.engine.Engine;
import dev.weir.io.Storage;
import dev.weir.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A folder that appears whole or not at all, and that replaces only an earlier one of its kind.
 *
 * <p>A run writes into {@code .NAME.weir-TAG/new} beside the folder, moves the earlier one to
 * {@code .NAME.weir-TAG/old}, and then moves its own into place. If it is killed between the two
 * moves, the next run puts the earlier one back. An object store takes a {@link StepwiseMove}
 * instead.
 */
public final class OutputFolder {
  private static final int MAX_ATTEMPTS = 50;

  /** Another run may move the earlier output, or its own, between a look and a renaming. */
  private static final int DISCARD_ATTEMPTS = 4;

  private final Engine engine;
  private final Storage storage;
  private final String given;
  private final String path;
  private final String parent;
  private final String prefix;
  private final Kind kind;

  /** Knows an earlier output from anything else. */
  public interface Kind {
    /**
     * Returns the first of a folder's entries, at least one, that an earlier output cannot hold.
     */
    Optional<String> stranger(String folder, List<String> entries) throws IOException;
  }

  /** Writes an output. */
  public interface Content {
    void writeTo(StagingFolder draft) throws IOException;
  }

  public OutputFolder(Engine engine, Storage storage, String folder, Kind kind) {
    this.engine = engine;
    this.storage = storage;
    this.given = folder;
    this.path = followLinks(storage.absolute(folder));
    this.parent = path.substring(0, Math.max(0, path.lastIndexOf('/')));
    this.prefix = "." + path.substring(path.lastIndexOf('/') + 1) + ".weir-";
    this.kind = kind;
  }

  /** Tidies up after killed runs, and refuses a folder that cannot or must not be replaced. */
  public void check() {
    try {
      refuseImmovable();
      Probe.check(engine, storage, parent, prefix, "--out " + given);
      tidy();
      refuseStrangers();
    } catch (IOException e) {
      throw new InputException(
          given + ": no folder can be made there (" + describe(e) + "); choose another --out", e);
    }
  }

  /** Writes the folder. If that fails, an earlier one stays as it was. */
  public void write(Content content) {
    check();
    String root = parent + "/" + prefix + Owner.newTag();
    try {
      StagingFolder draft = new StagingFolder(storage, root);
      content.writeTo(draft);
      String output = draft.finish();
      if (storage.renamesAtomically(path)) {
        moveIn(output, root);
      } else {
        moveInSteps(draft.entries(), root);
      }
    } catch (UncheckedIOException e) {
      throw failure(e.getCause(), root);
    } catch (IOException e) {
      throw failure(e, root);
    } finally {
      discard(root);
    }
  }

  private void moveIn(String output, String root) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        if (storage.exists(path)) {
          refuseStrangers();
          removeOld(root);
          storage.rename(path, root + "/old");
        }
        storage.rename(output, path);
        return;
      } catch (IOException e) {
        // Another run may have moved its own folder in or out just now.
        if (attempt == MAX_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private void moveInSteps(List<String> entries, String root) throws IOException {
    refuseStrangers();
    StepwiseMove move = new StepwiseMove(storage, root, path);
    move.plan(entries);
    move.finish();
  }

  private void tidy() throws IOException {
    if (!storage.isFolder(parent + "/")) {
      return;
    }
    List<String> names = new ArrayList<>(storage.list(parent + "/"));
    names.sort(Comparator.reverseOrder());
    for (String name : names) {
      if (name.startsWith(prefix) && Owner.isTag(name.substring(prefix.length()))) {
        StepwiseMove move = new StepwiseMove(storage, parent + "/" + name, path);
        boolean killedWhileMoving = !storage.renamesAtomically(path) && move.isPending();
        if (killedWhileMoving) {
          move.finish();
        }
        if (killedWhileMoving || Owner.isGone(name.substring(prefix.length()))) {
          discard(parent + "/" + name);
        } else {
          // Its process may be another machine's, and dead. A live one just moves it aside again.
          putBack(parent + "/" + name);
        }
      }
    }
  }

  /** Removes a run's hidden folder, unless it holds the only copy of an output. */
  private void discard(String root) {
    for (int attempt = 1; attempt <= DISCARD_ATTEMPTS; attempt++) {
      try {
        if (putBack(root) && !new StepwiseMove(storage, root, path).isPending()) {
          removeOld(root);
          storage.delete(root);
          return;
        }
      } catch (IOException e) {
        // If it stays, it is hidden, and the next run tries again.
      }
    }
  }

  /** Returns false if an earlier output is stranded in {@code root} and cannot be moved back. */
  private boolean putBack(String root) {
    try {
      if (storage.isFolder(root) && storage.exists(root + "/old") && !storage.exists(path)) {
        storage.rename(root + "/old", path);
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Renames it first, so that a half-removed folder is never put back. */
  private void removeOld(String root) throws IOException {
    if (storage.isFolder(root) && storage.exists(root + "/old")) {
      storage.delete(root + "/trash");
      storage.rename(root + "/old", root + "/trash");
    }
  }

  private void refuseStrangers() throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        Optional<String> objection = objection();
        if (objection.isEmpty()) {
          return;
        }
        if (attempt == MAX_ATTEMPTS) {
          throw new InputException(given + ": " + objection.get() + "; choose another --out");
        }
      } catch (IOException e) {
        // Another run may be swapping the folder under this look, so one look does not settle it.
        if (attempt == MAX_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private Optional<String> objection() throws IOException {
    if (!storage.exists(path)) {
      return Optional.empty();
    }
    if (!storage.isFolder(path)) {
      return Optional.of("it is a file, and the output is a folder");
    }
    List<String> entries = entries(storage, path);
    return entries.isEmpty()
        ? Optional.empty()
        : kind.stranger(path, entries)
            .map(name -> "it holds '" + name + "', which is not part of an earlier result");
  }

  /** Returns what a folder holds, without litter. */
  public static List<String> entries(Storage storage, String folder) throws IOException {
    return storage.list(folder).stream().filter(name -> !isLitter(name)).toList();
  }

  /** Returns whether a file is one that Hadoop or a desktop leaves in any folder. */
  public static boolean isLitter(String name) {
    return name.matches("\\..*\\.crc|\\.DS_Store|Thumbs\\.db|desktop\\.ini|\\.~lock\\..*#|~\\$.*");
  }

  private void refuseImmovable() throws IOException {
    Path local = localPath(path);
    if (local == null || !Files.isDirectory(local)) {
      return;
    }
    Path above = local.getParent();
    boolean current = Files.isSameFile(local, Path.of("").toAbsolutePath());
    if (current || above == null || !Files.getFileStore(local).equals(Files.getFileStore(above))) {
      throw new InputException(
          given
              + (current ? ": it is the current folder" : ": it is a mount point")
              + ", which cannot be replaced; give --out a folder inside it");
    }
  }

  /** A symbolic link stays, and the folder that it points to is replaced. */
  private static String followLinks(String path) {
    Path local = localPath(path);
    try {
      for (int hops = 0; local != null && Files.isSymbolicLink(local) && hops < 40; hops++) {
        local = local.resolveSibling(Files.readSymbolicLink(local)).normalize();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return local == null ? path : path.substring(0, path.indexOf('/')) + local;
  }

  private static @Nullable Path localPath(String path) {
    return path.matches("(?s)(file:)?/.*") ? Path.of(path.substring(path.indexOf('/'))) : null;
  }

  private UncheckedIOException failure(@Nullable IOException cause, String root) {
    IOException known = cause == null ? new IOException("unknown") : cause;
    String state = "an earlier result is kept";
    try {
      if (new StepwiseMove(storage, root, path).isPending()) {
        state = "the next run with this --out first finishes moving it into place";
      }
    } catch (IOException e) {
      known.addSuppressed(e);
    }
    return new UncheckedIOException(
        given + ": it could not be written (" + describe(known) + "); " + state, known);
  }

  private static String describe(IOException e) {
    if (e instanceof java.nio.file.AccessDeniedException) {
      return "no permission for " + e.getMessage();
    }
    return e instanceof java.nio.file.FileAlreadyExistsException
        ? e.getMessage() + " is a file"
        : String.valueOf(e.getMessage()).lines().findFirst().orElse("");
  }
}
