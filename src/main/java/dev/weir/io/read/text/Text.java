package dev.weir.io.read.text;

import dev.weir.table.Names;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Small operations on text that all formats share. */
public final class Text {
  private static final int MOST_SHOWN = 60;

  private Text() {}

  /** Returns whether {@code c} is white space, counting the kinds that a paste brings along. */
  public static boolean isSpace(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  /** Returns {@code text} without white space at its ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Splits a line at white space. */
  public static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || isSpace(line.charAt(at))) {
        if (at > start) {
          words.add(line.substring(start, at));
        }
        start = at + 1;
      }
    }
    return words;
  }

  /** Returns a user's text in quotes, short and on one line, for a message. */
  public static String quote(String text) {
    String shown = text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** Returns the refusal of a value, to which whoever reads the row adds the file and the line. */
  public static IllegalArgumentException refusal(String sentence, Object... gaps) {
    return new IllegalArgumentException(fill(sentence, gaps));
  }

  /** Fills each %s of a sentence. One without gaps may hold a user's text, and stays as it is. */
  public static String fill(String sentence, Object... gaps) {
    return gaps.length == 0 ? sentence : String.format(Locale.ROOT, sentence, gaps);
  }

  /** Returns whether {@code found} is a few slips of the finger away from {@code known}. */
  public static boolean resembles(String found, String known) {
    int allowed = known.length() <= 5 ? 1 : 2;
    if (known.length() < 3 || Math.abs(found.length() - known.length()) > allowed) {
      return false;
    }
    int[][] edits = new int[found.length() + 1][known.length() + 1];
    for (int i = 0; i <= found.length(); i++) {
      for (int j = 0; j <= known.length(); j++) {
        edits[i][j] = i == 0 || j == 0 ? i + j : fewestEdits(edits, found, i, known, j);
      }
    }
    return edits[found.length()][known.length()] <= allowed;
  }

  private static int fewestEdits(int[][] edits, String a, int i, String b, int j) {
    int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
    int fewest = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
    boolean swapped =
        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
    return swapped ? Math.min(fewest, edits[i - 2][j - 2] + 1) : fewest;
  }

  /** Returns the words that {@code text} joins by |, without the blank ones. */
  public static Set<String> words(String text) {
    return text.isEmpty()
        ? Set.of()
        : Arrays.stream(text.split("\\|", -1))
            .map(word -> Names.key(trim(word)))
            .filter(word -> !word.isEmpty())
            .collect(Collectors.toSet());
  }

  /** Orders names as people do, with 2 before 10. */
  public static int compareByNumbers(String one, String other) {
    int a = 0;
    int b = 0;
    while (a < one.length() && b < other.length()) {
      int aEnd = pastDigits(one, a);
      int bEnd = pastDigits(other, b);
      boolean numbers = aEnd > a && bEnd > b;
      int order =
          numbers
              ? new BigInteger(one.substring(a, aEnd))
                  .compareTo(new BigInteger(other.substring(b, bEnd)))
              : Character.compare(one.charAt(a), other.charAt(b));
      if (order != 0) {
        return order;
      }
      a = numbers ? aEnd : a + 1;
      b = numbers ? bEnd : b + 1;
    }
    int rest = Integer.compare(one.length() - a, other.length() - b);
    return rest != 0 ? rest : one.compareTo(other);
  }

  private static int pastDigits(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
