package dev.weir.io.read.text;

import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The column and the value that a folder's name gives to all rows below it, as in {@code
 * from=Bonn}.
 */
public record Partition(String column, String value) implements Serializable {
  /** Returns what a folder's name says, or null if it is an ordinary name. */
  public static @Nullable Partition of(String name) {
    int sign = name.indexOf('=');
    if (sign <= 0) {
      return null;
    }
    String value = unescape(name.substring(sign + 1));
    return new Partition(
        unescape(name.substring(0, sign)), value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : value);
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
