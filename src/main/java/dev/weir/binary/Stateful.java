package dev.weir.binary;

/** Something whose changing state can be saved, and put back into a freshly built twin. */
public interface Stateful {
  /** Writes all that has changed since it was built. */
  void save(Packer out);

  /** Takes on the state that {@link #save} wrote. */
  void restore(Unpacker in);

  /** Returns the saved state as bytes. */
  default byte[] saved() {
    Packer out = new Packer();
    save(out);
    return out.toBytes();
  }
}
