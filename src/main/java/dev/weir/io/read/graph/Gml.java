package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GML: keys with a number, a string or a list in square brackets. */
public final class Gml {
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(amp|quot|lt|gt|apos));");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

  private Gml() {}

  public static AttributedGraph read(SourceFile file) {
    Tokens tokens = new Tokens(file, "[]", "");
    List<Element> top = new ArrayList<>();
    while (tokens.hasNext()) {
      top.add(entry(file, tokens, 1));
    }
    Element graph = AttributedGraph.only(file, new Element("", "", top, 1));
    return AttributedGraph.of(file, graph, graph.all("node"), graph.all("edge"));
  }

  private static Element entry(SourceFile file, Tokens tokens, int depth) {
    long line = tokens.line();
    if (depth > Element.MAX_DEPTH) {
      throw Element.tooDeep(file, line);
    }
    // A key that is no word means that a value before it is missing, or has an unquoted space.
    boolean quoted = tokens.isAt('"');
    String key = tokens.word("a key or ']'");
    if (quoted || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
      throw file.error(
          line,
          "expected a key, but found %s; give each key one value, with text in quotes",
          quote(key));
    }
    if (!tokens.take('[')) {
      return new Element(
          key, Text.trim(unescape(tokens.word("the value of " + quote(key)))), List.of(), line);
    }
    List<Element> children = new ArrayList<>();
    while (!tokens.take(']')) {
      children.add(entry(file, tokens, depth + 1));
    }
    return new Element(key, "", children, line);
  }

  private static String unescape(String text) {
    if (text.indexOf('&') < 0) {
      return text;
    }
    return ENTITY
        .matcher(text)
        .replaceAll(
            entity -> {
              if (entity.group(3) != null) {
                return NAMED.getOrDefault(entity.group(3), "");
              }
              int code =
                  entity.group(1) != null
                      ? Integer.parseInt(entity.group(1))
                      : Integer.parseInt(entity.group(2), 16);
              return Matcher.quoteReplacement(Character.toString(code));
            });
  }
}
