package dev.weir.engine;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;

/** SHA-256 digests of packed values. */
public final class Digest {
  private Digest() {}

  public static String of(Packer packed) {
    java.security.MessageDigest digest = start();
    add(packed, digest);
    return finish(digest);
  }

  /** Returns a digest of all the rows, and of how they are parted. */
  public static <T> String of(Parts<T> parts, Codec<T> codec) {
    Parts<String> each =
        parts.mapParts(
            (index, rows, out) -> {
              java.security.MessageDigest digest = start();
              Packer packed = new Packer();
              rows.forEach(
                  row -> {
                    codec.write(row, packed);
                    add(packed, digest);
                    packed.clear();
                  });
              out.accept(finish(digest));
            });
    Packer all = new Packer();
    each.collect().forEach(all::text);
    return of(all);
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
