package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.InputException;

/** The words, brackets and quoted strings of GML or native SNDlib. A # starts a comment. */
final class Tokens {
  private final SourceFile file;
  private final String text;
  private final String brackets;
  private final String separators;
  private int at;
  private long line = 1;

  /** {@code separators} count as white space. */
  Tokens(SourceFile file, String brackets, String separators) {
    this.file = file;
    this.text = Element.wholeText(file);
    this.brackets = brackets;
    this.separators = separators;
  }

  boolean hasNext() {
    while (at < text.length() && (isGap(text.charAt(at)) || text.charAt(at) == '#')) {
      if (text.charAt(at) == '#') {
        skipLine();
      } else {
        advance();
      }
    }
    return at < text.length();
  }

  /** Returns whether the next token starts with {@code c}. */
  boolean isAt(char c) {
    return hasNext() && text.charAt(at) == c;
  }

  /** Passes the next token if it is {@code bracket}. */
  boolean take(char bracket) {
    boolean found = isAt(bracket);
    at += found ? 1 : 0;
    return found;
  }

  void expect(char bracket) {
    if (!take(bracket)) {
      throw unexpected("'" + bracket + "'");
    }
  }

  /** Returns the next word or quoted string, which is {@code what}. */
  String word(String what) {
    if (!hasNext() || brackets.indexOf(text.charAt(at)) >= 0) {
      throw unexpected(what);
    }
    int start = at;
    if (text.charAt(at) != '"') {
      while (at < text.length()
          && !isGap(text.charAt(at))
          && brackets.indexOf(text.charAt(at)) < 0) {
        at++;
      }
      return text.substring(start, at);
    }
    int end = text.indexOf('"', start + 1);
    if (end < 0) {
      throw error("a quote is never closed; close it");
    }
    while (at <= end) {
      advance();
    }
    return text.substring(start + 1, end);
  }

  void skipLine() {
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
  }

  /** Returns the line of the next token. */
  long line() {
    hasNext();
    return line;
  }

  InputException error(String cause, Object... gaps) {
    return file.error(line, cause, gaps);
  }

  private InputException unexpected(String wanted) {
    if (!hasNext()) {
      return error(
          "the file ends where %s should follow, so it may be cut short; copy it again", wanted);
    }
    int start = at;
    skipLine();
    return error(
        "expected %s, but found %s; correct the line", wanted, quote(text.substring(start, at)));
  }

  private boolean isGap(char c) {
    return Text.isSpace(c) || separators.indexOf(c) >= 0;
  }

  private void advance() {
    char c = text.charAt(at++);
    if (c == '\n' || (c == '\r' && !text.startsWith("\n", at))) {
      line++;
    }
  }
}
