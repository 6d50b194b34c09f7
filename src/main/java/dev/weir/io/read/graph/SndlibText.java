package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** SNDlib's native format, read into the elements that its XML form has. */
public final class SndlibText {
  private final Tokens tokens;

  private SndlibText(Tokens tokens) {
    this.tokens = tokens;
  }

  public static Element read(SourceFile file) {
    return new SndlibText(new Tokens(file, "()", ",")).network();
  }

  private Element network() {
    if (tokens.isAt('?')) {
      tokens.skipLine();
    }
    List<Element> structure = new ArrayList<>();
    List<Element> top = new ArrayList<>();
    while (tokens.hasNext()) {
      long line = tokens.line();
      String name = tokens.word("a section");
      switch (name.toUpperCase(Locale.ROOT)) {
        case "META" -> skipMeta();
        case "NODES" -> structure.add(list("nodes", line, this::node));
        case "LINKS" -> structure.add(list("links", line, this::link));
        case "DEMANDS" -> top.add(list("demands", line, this::demand));
        case "ADMISSIBLE_PATHS" -> top.add(list("admissiblePaths", line, this::paths));
        default ->
            throw tokens.error(
                "the section %s is unknown; a network has META, NODES, LINKS, DEMANDS and ADMISSIBLE_PATHS",
                quote(name));
      }
    }
    top.add(new Element("networkStructure", "", structure, 1));
    return new Element("network", "", top, 1);
  }

  /** Passes free text, in which brackets may nest. */
  private void skipMeta() {
    tokens.expect('(');
    for (int depth = 1; depth > 0; ) {
      if (tokens.take('(')) {
        depth++;
      } else if (tokens.take(')')) {
        depth--;
      } else {
        tokens.word("')'");
      }
    }
  }

  private Element node() {
    Element id = field("id", "a node or ')'");
    if (!tokens.take('(') || tokens.take(')')) {
      return group("node", id);
    }
    Element coordinates = group("coordinates", field("x", "a longitude"), field("y", "a latitude"));
    tokens.expect(')');
    return group("node", id, coordinates);
  }

  private Element link() {
    List<Element> parts = idAndEnds("a link or ')'");
    parts.add(group("preInstalledModule", field("capacity", "the link's capacity")));
    for (String cost : List.of("the capacity's cost", "the routing cost", "the set-up cost")) {
      tokens.word(cost);
    }
    list("additionalModules", tokens.line(), () -> field("module", "a module or ')'"));
    return new Element("link", "", parts, parts.get(0).line());
  }

  private Element demand() {
    List<Element> parts = idAndEnds("a demand or ')'");
    tokens.word("the routing unit");
    parts.add(field("demandValue", "the demand's value"));
    parts.add(field("maxPathLength", "the longest path, or UNLIMITED"));
    return new Element("demand", "", parts, parts.get(0).line());
  }

  private Element paths() {
    Element id = field("id", "a demand or ')'");
    return group("demand", id, list("admissiblePaths", id.line(), this::path));
  }

  private Element path() {
    Element id = field("id", "a path or ')'");
    List<Element> parts = new ArrayList<>(List.of(id));
    parts.addAll(list("links", id.line(), () -> field("linkId", "a link or ')'")).children());
    return new Element("admissiblePath", "", parts, id.line());
  }

  private List<Element> idAndEnds(String what) {
    List<Element> parts = new ArrayList<>(List.of(field("id", what)));
    tokens.expect('(');
    parts.add(field("source", "the source"));
    parts.add(field("target", "the target"));
    tokens.expect(')');
    return parts;
  }

  private Element list(String name, long line, Supplier<Element> item) {
    List<Element> items = new ArrayList<>();
    tokens.expect('(');
    while (!tokens.take(')')) {
      items.add(item.get());
    }
    return new Element(name, "", items, line);
  }

  private Element field(String name, String what) {
    long line = tokens.line();
    return new Element(name, tokens.word(what), List.of(), line);
  }

  private static Element group(String name, Element... children) {
    return new Element(name, "", List.of(children), children[0].line());
  }
}
