package dev.weir.io.write.checkpoint;

import dev.weir.io.Storage;
import dev.weir.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Files that know their format and whether they are whole: "WEIR", a version, bytes, a CRC-32C. */
final class SealedFile {
  private static final int MAGIC = 0x57454952;
  private static final int HEAD_BYTES = 2 * Integer.BYTES;

  private SealedFile() {}

  static void write(Storage storage, String path, int version, byte[] content) throws IOException {
    byte[] head = ByteBuffer.allocate(HEAD_BYTES).putInt(MAGIC).putInt(version).array();
    try (OutputStream out = storage.create(path)) {
      out.write(head);
      out.write(content);
      out.write(seal(head, content));
    }
  }

  /**
   * Returns a file's content, or nothing if it is missing or torn.
   *
   * @throws InputException if it is whole and of another version
   */
  static Optional<byte[]> read(Storage storage, String path, int version) throws IOException {
    long length = storage.exists(path) ? storage.size(path) - HEAD_BYTES - Integer.BYTES : -1;
    if (length < 0 || length > Integer.MAX_VALUE - 8) {
      return Optional.empty();
    }
    byte[] head;
    byte[] content = new byte[(int) length];
    try (InputStream in = storage.open(path, 0)) {
      head = in.readNBytes(HEAD_BYTES);
      if (in.readNBytes(content, 0, content.length) < content.length
          || !Arrays.equals(in.readNBytes(Integer.BYTES), seal(head, content))) {
        return Optional.empty();
      }
    } catch (IOException e) {
      // Hadoop keeps checksums of its own, and its class must not be loaded here.
      if (e.getClass().getSimpleName().equals("ChecksumException")) {
        return Optional.empty();
      }
      throw e;
    }
    int found = ByteBuffer.wrap(head).getInt(Integer.BYTES);
    if (found != version) {
      throw new InputException(
          path
              + ": its format is version "
              + found
              + ", and this Weir reads version "
              + version
              + "; resume with the release that wrote it, or choose another --checkpoint-dir");
    }
    return Optional.of(content);
  }

  private static byte[] seal(byte[] head, byte[] content) {
    CRC32C checksum = new CRC32C();
    checksum.update(head);
    checksum.update(content);
    return ByteBuffer.allocate(Integer.BYTES).putInt((int) checksum.getValue()).array();
  }
}
