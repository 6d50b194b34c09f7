package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.Lines;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Text;

/** The numbers, names and signs of an LP file. Line breaks between them count as spaces. */
final class LpScanner {
  /** Writers may put a whole objective on one line. */
  static final int MAX_LINE = 1 << 28;

  private static final String OPERATORS = "+-*^<>=:]";

  private final Lines lines;
  private final ParsedProgram program;
  private String text = "";
  private int at;

  LpScanner(Lines lines, ParsedProgram program) {
    this.lines = lines;
    this.program = program;
  }

  /** Returns the next character that is no space or comment, or 0 at the end of the file. */
  char peek() {
    while (isAtLineEnd()) {
      String line = lines.next();
      if (line == null) {
        return 0;
      }
      int comment = line.indexOf('\\');
      text = Text.trim(comment < 0 ? line : line.substring(0, comment));
      at = 0;
      program.moveTo(lines.number());
    }
    return text.charAt(at);
  }

  /** Returns whether nothing more is on the line of the last token. */
  boolean isAtLineEnd() {
    at = skipSpaces(at);
    return at == text.length();
  }

  /** Returns whether a line ends between the last token and the next. */
  boolean isAtLineBreak() {
    return at == 0 || isAtLineEnd();
  }

  boolean take(char sign) {
    boolean found = peek() == sign;
    at += found ? 1 : 0;
    return found;
  }

  /** Passes any signs, and returns their product. */
  int sign() {
    int sign = 1;
    for (char c = peek(); c == '+' || c == '-'; c = peek()) {
      sign = c == '-' ? -sign : sign;
      at++;
    }
    return sign;
  }

  boolean isAtComparison() {
    return "<>=".indexOf(peek()) >= 0;
  }

  /** Passes a comparison, and returns its one sign that counts. */
  char comparison() {
    if (!isAtComparison()) {
      throw unexpected("+, -, <=, >= or =");
    }
    char first = peek();
    char second = ++at < text.length() ? text.charAt(at) : 0;
    boolean turned = first == '=' && (second == '<' || second == '>');
    at += turned || second == '=' ? 1 : 0;
    return turned ? second : first;
  }

  /** Passes a number without a sign, or returns NaN. In 3e1 the e is an exponent; in 3e, a name. */
  double number() {
    peek();
    int end = Numbers.skipDigits(text, at);
    end = text.startsWith(".", end) ? Numbers.skipDigits(text, end + 1) : end;
    if (end == at || (end == at + 1 && text.charAt(at) == '.')) {
      return Double.NaN;
    }
    return Numbers.parse(pass(Numbers.skipExponent(text, end)));
  }

  /** Passes an infinity in words, if one follows. */
  boolean takeInfinity() {
    return takeWord("inf") || takeWord("infinity");
  }

  boolean takeWord(String word) {
    peek();
    boolean found =
        text.regionMatches(true, at, word, 0, word.length())
            && nameEnd(OPERATORS) == at + word.length();
    at += found ? word.length() : 0;
    return found;
  }

  /** Returns whether a variable's name may start here. */
  boolean isAtName() {
    char c = peek();
    int digit = c == '.' ? at + 1 : at;
    return c != 0
        && c != '['
        && OPERATORS.indexOf(c) < 0
        && Numbers.skipDigits(text, digit) == digit;
  }

  String name() {
    if (!isAtName()) {
      throw unexpected("a variable");
    }
    return pass(nameEnd(OPERATORS));
  }

  /** Passes a name and its colon, or returns an empty name. */
  String label() {
    peek();
    int end = nameEnd(":<>=");
    int colon = skipSpaces(end);
    if (!text.startsWith(":", colon)) {
      return "";
    }
    String name = pass(end);
    at = colon + 1;
    return name;
  }

  /** Returns the line that the next token starts, or an empty one if it starts none. */
  String wholeLine() {
    return peek() != 0 && at == 0 ? text : "";
  }

  String pass(int end) {
    String passed = text.substring(at, end);
    at = end;
    return passed;
  }

  IllegalArgumentException unexpected(String wanted) {
    if (peek() == ':') {
      return refusal(
          "a colon stands before %s, and in an LP file no name may hold one; rename it, or write the model as MPS",
          quote(text.substring(at + 1)));
    }
    return peek() == 0
        ? refusal(
            "the file ends without End, where %s should follow, so it may be cut short; copy it again",
            wanted)
        : refusal("expected %s, but found %s; correct the line", wanted, quote(text.substring(at)));
  }

  /** Brackets that open inside a name belong to it, with all that they hold, as in x[a,-1]. */
  private int nameEnd(String stops) {
    int end = at;
    for (int depth = 0; end < text.length() && !Text.isSpace(text.charAt(end)); end++) {
      char c = text.charAt(end);
      if (depth == 0 && stops.indexOf(c) >= 0) {
        break;
      }
      depth += c == '[' || c == '(' ? 1 : depth > 0 && (c == ']' || c == ')') ? -1 : 0;
    }
    return end;
  }

  private int skipSpaces(int from) {
    int end = from;
    while (end < text.length() && Text.isSpace(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
