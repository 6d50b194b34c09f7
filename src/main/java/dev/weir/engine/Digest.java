package dev.weir.engine;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.model.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.IdentityHashMap;

/** SHA-256 digests of packed values. */
public final class Digest {
  private Digest() {}

  public static String of(Packer packed) {
    java.security.MessageDigest digest = start();
    add(packed, digest);
    return finish(digest);
  }

  /** Returns a digest of what the codec writes of all the rows, and of how they are parted. */
  public static <T> String of(Parts<T> parts, Codec.Writer<T> codec) {
    Parts<String> each =
        parts.mapParts(
            (index, rows, out) -> {
              java.security.MessageDigest digest = start();
              Packer packed = new Packer();
              IdentityHashMap<Serializable, byte[]> known = new IdentityHashMap<>();
              rows.forEach(
                  row -> {
                    codec.write(row, packed);
                    add(packed, digest);
                    packed
                        .attachments()
                        .forEach(
                            function ->
                                digest.update(known.computeIfAbsent(function, Digest::fields)));
                    packed.clear();
                  });
              out.accept(finish(digest));
            });
    Packer all = new Packer();
    each.collect().forEach(all::text);
    return of(all);
  }

  /** Returns bytes that tell a caller's function from another, as far as its fields do. */
  private static byte[] fields(Serializable function) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(function);
      out.flush();
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new InputException(
          "with checkpoints, your own functions must be serializable: " + e, e);
    }
  }

  private static void add(Packer packed, java.security.MessageDigest digest) {
    digest.update(packed.toBytes());
  }

  private static java.security.MessageDigest start() {
    try {
      return java.security.MessageDigest.getInstance("SHA-256");
    } catch (java.security.NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  private static String finish(java.security.MessageDigest digest) {
    return java.util.HexFormat.of().formatHex(digest.digest());
  }
}
