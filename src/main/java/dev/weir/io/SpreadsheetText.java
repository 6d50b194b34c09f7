package dev.weir.io;

/**
 * Keeps a name from being run as a formula when a result is opened in a spreadsheet, by an
 * apostrophe in front of it. All other names are written as they are, so that scripts can match
 * them.
 */
public final class SpreadsheetText {
  private SpreadsheetText() {}

  /** Returns the cell to write for {@code text}. */
  public static String escape(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  /** Returns the text that {@link #escape} turned into {@code cell}. */
  public static String unescape(String cell) {
    return cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell;
  }

  /**
   * Looks past apostrophes: a name that looks escaped is escaped again, and so comes back whole.
   */
  private static boolean isFormula(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    if (at == text.length()) {
      return false;
    }
    return switch (text.charAt(at)) {
      case '=', '@', '\t', '\r' -> true;
      // Signed numbers, alone or joined into a path, can call nothing and refer to nothing.
      case '+', '-' -> text.chars().skip(at + 1L).anyMatch(c -> "0123456789.|-_".indexOf(c) < 0);
      default -> false;
    };
  }
}
