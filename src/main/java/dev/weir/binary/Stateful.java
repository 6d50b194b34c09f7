package dev.weir.binary;

/** Something whose changing state can be saved, and put back into a freshly built twin. */
public interface Stateful {
  /**
   * Raised by a release in which any {@link #save} writes something else. Each {@link #restore}
   * goes on reading the earlier versions, which it tells apart by {@link Unpacker#version}.
   */
  int VERSION = 3;

  /** Writes all that has changed since it was built. */
  void save(Packer out);

  /** Takes on the state that {@link #save} wrote, in this release or an earlier one. */
  void restore(Unpacker in);

  /** Returns the version and the saved state, as bytes. */
  default byte[] saved() {
    Packer out = new Packer().count(VERSION);
    save(out);
    return out.toBytes();
  }

  /** Takes on the state that {@link #saved} returned. */
  default void load(byte[] saved) {
    restore(Unpacker.ofState(saved));
  }
}
