package dev.weir.io.write.checkpoint;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.Storage;
import dev.weir.io.Workspace;
import dev.weir.io.write.folder.Owner;
import dev.weir.io.write.folder.Probe;
import dev.weir.model.InputException;
import dev.weir.table.CheckpointStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checkpoints in a folder. Each is a folder {@code checkpoint-ITERATION-TAG} of shard files, which
 * the tasks write, and a manifest that names them. The manifest is written last, and every file is
 * sealed with a checksum, so a checkpoint counts either whole or not at all.
 */
public final class CheckpointFolder implements CheckpointStore {
  /** The version of the stored format; it covers the solver's bytes too. */
  static final int VERSION = 1;

  private static final String MANIFEST = "manifest";
  private static final String NAME = "checkpoint-\\d{19}-";
  private static final String OWN_FILE = "\\.?(manifest|shard-\\d+-[0-9a-f-]+)(\\.crc)?";

  /** YARN and Kubernetes kill with too little notice to save, so time brings checkpoints too. */
  private static final long LEAST_PAUSE_NANOS = 10_000_000_000L;

  /** The pause is also this many times what the last save took. */
  private static final int PAUSE_FACTOR = 20;

  private final Engine engine;
  private final Storage storage;
  private final String folder;
  // The newest checkpoint that is known to be whole, which the next save leaves in place.
  private @Nullable String lastWhole;
  private long dueNanos = System.nanoTime() + LEAST_PAUSE_NANOS;

  public CheckpointFolder(Workspace workspace, String folder) {
    this.engine = workspace.engine();
    this.storage = workspace.storage(folder);
    this.folder = storage.absolute(folder);
  }

  @Override
  public void save(String identity, long iteration, State state) {
    String name = String.format(Locale.ROOT, "checkpoint-%019d-%s", iteration, Owner.newTag());
    String path = folder + "/" + name;
    long start = System.nanoTime();
    engine.describe("saving a checkpoint");
    try {
      List<String> shards = writeShards(state.shards(), storage, path);
      Packer manifest = new Packer().text(identity).count(iteration).bytes(state.driver());
      shards.forEach(manifest::text);
      SealedFile.write(storage, path + "/" + MANIFEST, VERSION, manifest.toBytes());
      List<String> others = new ArrayList<>(checkpoints());
      others.remove(name);
      if (!others.isEmpty()) {
        others.remove(lastWhole == null ? others.get(0) : lastWhole);
      }
      lastWhole = name;
      for (String old : others) {
        remove(old);
      }
      long end = System.nanoTime();
      dueNanos = end + Math.max(LEAST_PAUSE_NANOS, PAUSE_FACTOR * (end - start));
    } catch (IOException | UncheckedIOException e) {
      IOException failure = e instanceof IOException checked ? checked : new IOException(e);
      try {
        if (!name.equals(lastWhole)) {
          remove(name);
        }
      } catch (IOException again) {
        failure.addSuppressed(again);
      }
      throw new UncheckedIOException(
          folder + ": a checkpoint could not be saved (" + e.getMessage() + ")", failure);
    }
  }

  @Override
  public Optional<State> latest(String identity) {
    try {
      if (storage.exists(folder) && !storage.isFolder(folder)) {
        throw new InputException(folder + ": it is a file; give --checkpoint-dir a folder");
      }
      if (engine.isDistributed()) {
        Probe.check(engine, storage, folder, ".weir-", "--checkpoint-dir " + folder);
      }
      for (String name : checkpoints()) {
        Optional<State> state = read(folder + "/" + name, identity);
        if (state.isPresent()) {
          lastWhole = name;
          return state;
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(
          folder + ": the checkpoints cannot be read (" + e.getMessage() + ")", e);
    }
  }

  @Override
  public boolean isOverdue() {
    return System.nanoTime() - dueNanos > 0;
  }

  @Override
  public void finish(Status status) {
    if (status == Status.ITERATION_LIMIT
        || status == Status.TIME_LIMIT
        || status == Status.STOPPED) {
      return;
    }
    try {
      for (String name : checkpoints()) {
        remove(name);
      }
      lastWhole = null;
    } catch (IOException e) {
      throw new UncheckedIOException(folder + ": the checkpoints cannot be removed", e);
    }
  }

  /**
   * Each attempt at a task writes a file of its own, and the manifest names the one that counts.
   */
  private static List<String> writeShards(Parts<byte[]> shards, Storage storage, String path) {
    Parts<String> names =
        shards.mapParts(
            (index, part, out) ->
                part.forEach(
                    bytes -> {
                      String name = "shard-" + index + "-" + Owner.newTag();
                      try {
                        SealedFile.write(storage, path + "/" + name, VERSION, bytes);
                      } catch (IOException e) {
                        throw new UncheckedIOException(e);
                      }
                      out.accept(name);
                    }));
    return names.collect();
  }

  private Optional<State> read(String path, String identity) throws IOException {
    Optional<byte[]> manifest = SealedFile.read(storage, path + "/" + MANIFEST, VERSION);
    if (manifest.isEmpty()) {
      return Optional.empty();
    }
    Unpacker in = new Unpacker(manifest.get());
    String found = in.text();
    long iteration = in.longCount();
    if (!found.equals(identity)) {
      throw new InputException(
          folder
              + ": its checkpoint, of iteration "
              + iteration
              + ", comes from other input or options; run that command again, remove "
              + "the checkpoint-* folders, or choose another --checkpoint-dir");
    }
    byte[] driver = in.bytes();
    List<ShardFile> files = new ArrayList<>();
    while (in.hasMore()) {
      files.add(new ShardFile(storage, path + "/" + in.text()));
    }
    Parts<byte[]> shards = engine.parts(files);
    boolean whole = shards.map(bytes -> 1).collect().size() == files.size();
    return whole ? Optional.of(new State(driver, shards)) : Optional.empty();
  }

  /** Returns the names of the checkpoints, whole or not, with the newest first. */
  private List<String> checkpoints() throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : storage.isFolder(folder) ? storage.list(folder) : List.<String>of()) {
      String tag = name.replaceFirst("^" + NAME, "");
      if (!tag.equals(name) && Owner.isTag(tag) && storage.isFolder(folder + "/" + name)) {
        names.add(0, name);
      }
    }
    return names;
  }

  private void remove(String name) throws IOException {
    String path = folder + "/" + name;
    if (!storage.isFolder(path)) {
      return;
    }
    for (String file : storage.list(path)) {
      if (file.matches(OWN_FILE)) {
        storage.delete(path + "/" + file);
      }
    }
    if (storage.list(path).isEmpty()) {
      storage.delete(path);
    }
  }

  /** A part that has the shard's bytes, or nothing if its file is torn. */
  private record ShardFile(Storage storage, String path) implements Engine.Source<byte[]> {
    @Override
    public void forEach(Consumer<byte[]> sink) {
      try {
        SealedFile.read(storage, path, VERSION).ifPresent(sink);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
