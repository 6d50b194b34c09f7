package dev.weir.solver;

import dev.weir.Options;
import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.table.CheckpointStore;
import org.jspecify.annotations.Nullable;

/**
 * Where a run is saved, and what it is a run of.
 *
 * @param store the place
 * @param identity a digest of the input, the shards and every option that steers the iteration
 */
public record Checkpoints(CheckpointStore store, String identity) {
  /** Raised whenever the saved state of the solver or of a shard changes its layout or meaning. */
  static final int STATE_VERSION = 1;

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
}
