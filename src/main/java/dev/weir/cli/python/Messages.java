package dev.weir.cli.python;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What Python and Java send each other: names, each with bytes. Both sides come in one package, so
 * there is no version.
 *
 * <p>A request has {@code command}, {@code out}, the caller's current {@code folder}, a {@code
 * --KEYWORD} for each option, with a NUL after each value, and files under their paths in memory;
 * {@code columns PATH} is a table as {@link PackedColumns}. Any {@code progress} comes back first.
 * The reply has {@code refusal}, {@code failure}, or {@code verdict}, {@code warnings} and the
 * files of the result; with {@code retire}, it asks Python to end this JVM.
 */
final class Messages {
  private Messages() {}

  /** Reads the number of names, and then each name and its bytes after their lengths. */
  static Map<String, byte[]> read(DataInputStream in) throws IOException {
    Map<String, byte[]> message = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      message.put(text(part(in)), part(in));
    }
    return message;
  }

  static void write(Map<String, byte[]> message, DataOutputStream out) throws IOException {
    out.writeInt(message.size());
    for (Map.Entry<String, byte[]> entry : message.entrySet()) {
      for (byte[] part : new byte[][] {bytes(entry.getKey()), entry.getValue()}) {
        out.writeInt(part.length);
        out.write(part);
      }
    }
    out.flush();
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] part(DataInputStream in) throws IOException {
    byte[] part = new byte[in.readInt()];
    in.readFully(part);
    return part;
  }
}
