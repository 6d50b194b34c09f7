package dev.weir.solver;

import dev.weir.Options;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Digest;
import dev.weir.engine.Parts;
import dev.weir.model.InputException;
import dev.weir.table.CheckpointStore;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a run is saved, and what it is a run of.
 *
 * @param store the place
 * @param identity a digest of the input, the shards and every option that steers the iteration
 */
public record Checkpoints(CheckpointStore store, String identity) {
  /** Returns checkpoints of a run on an input with the given digest, or null without a store. */
  public static @Nullable Checkpoints of(
      @Nullable CheckpointStore store, String inputDigest, Options options) {
    if (store == null) {
      return null;
    }
    // The limits are left out, so that a run which reached one can go on with a higher one.
    Packer steering =
        new Packer()
            .text(inputDigest)
            .text(options.method().name())
            .number(options.tolerance())
            .number(options.alpha().orElse(0))
            .number(options.step());
    return new Checkpoints(store, Digest.of(steering));
  }

  public void save(long iteration, Stateful driver, Parts<byte[]> shards) {
    store.save(identity, iteration, new CheckpointStore.State(driver.saved(), shards));
  }

  /** Resumes a run whose whole state is on the driver; false if there is no checkpoint. */
  public boolean resume(Stateful driver) {
    return resume(driver, none -> {});
  }

  /** Puts the newest checkpoint, of any release so far, into a run; false if there is none. */
  boolean resume(Stateful driver, Consumer<Parts<byte[]>> shards) {
    CheckpointStore.State state = store.latest(identity).orElse(null);
    if (state == null) {
      return false;
    }
    int version = Unpacker.ofState(state.driver()).version();
    if (version > Stateful.VERSION) {
      throw new InputException(
          "the checkpoint holds solver state of version "
              + version
              + ", and this release reads up to version "
              + Stateful.VERSION
              + "; resume it with the release that wrote it");
    }
    driver.load(state.driver());
    shards.accept(version == 1 ? state.shards().map(Checkpoints::withVersionOne) : state.shards());
    return true;
  }

  /** In version 1, only the driver's state began with its version. */
  private static byte[] withVersionOne(byte[] state) {
    return ByteBuffer.allocate(state.length + 1).put((byte) 1).put(state).array();
  }
}
