package dev.weir.table;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/**
 * Names as one input spells them, to be found by another's spelling: with accents stored apart from
 * their letters, as macOS does, or with 7 saved as 7.0, as pandas does.
 */
public final class Names implements Serializable {
  private static final long serialVersionUID = 1;

  /** Text whose characters all lie below this one is in NFC. */
  private static final char FIRST_ACCENT = '\u0300';

  private final HashMap<String, String> spellings = new HashMap<>();

  /** Takes the names; of two that differ only in spelling, each still finds itself. */
  public Names(Collection<String> names) {
    names.forEach(name -> spellings.put(name, name));
    names.forEach(name -> spellings.putIfAbsent(plain(name), name));
  }

  /** Returns a name in Unicode's NFC, as the key of a map or a join. */
  public static String key(String name) {
    for (int at = 0; at < name.length(); at++) {
      if (name.charAt(at) >= FIRST_ACCENT) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  /** Returns a name's {@link #key}, without the .0 after a whole number. */
  public static String plain(String name) {
    boolean whole = (name.endsWith(".0") || name.endsWith(",0")) && name.matches("-?\\d+.0");
    return whole ? name.substring(0, name.length() - 2) : key(name);
  }

  /** Returns whether a name can be spelt in another way. */
  public static boolean hasVariants(String name) {
    return name.endsWith(".0") || name.chars().anyMatch(c -> c > 0x7f);
  }

  /** Returns the name that {@code word} spells, or null. */
  public @Nullable String find(String word) {
    String name = spellings.get(word);
    return name != null ? name : spellings.get(plain(word));
  }

  /** Returns the name that {@code word} spells, or else {@code word}. */
  public String respell(String word) {
    String name = find(word);
    return name == null ? word : name;
  }
}
