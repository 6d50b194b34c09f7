package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.SourceFile;
import dev.weir.model.InputException;
import dev.weir.table.Located;
import dev.weir.table.Places;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;

/**
 * A node of an XML or GML document.
 *
 * @param name its name, without a prefix
 * @param text its own text, trimmed
 * @param children its attributes, as elements that hold only text, and then its elements
 */
public record Element(String name, String text, List<Element> children, long line) {
  /** The deepest that elements can nest. */
  static final int MAX_DEPTH = 100;

  /** The most bytes in a file that is read whole. */
  static final int MAX_LENGTH = 1 << 28;

  static String wholeText(SourceFile file) {
    String text = file.start(MAX_LENGTH + 1);
    if (text.length() > MAX_LENGTH / 4
        && text.getBytes(StandardCharsets.UTF_8).length > MAX_LENGTH) {
      throw file.error("it has over %s bytes; give so large a network as tables", MAX_LENGTH);
    }
    return text;
  }

  static InputException tooDeep(SourceFile file, long line) {
    return file.error(
        line, "the file nests more than %s deep; export the network again", MAX_DEPTH);
  }

  /**
   * Returns the children of a name, in any case unless some have it exactly: ID may be a user's
   * own.
   */
  List<Element> all(String childName) {
    List<Element> alike =
        children.stream().filter(child -> child.name.equalsIgnoreCase(childName)).toList();
    return alike.size() > 1 && alike.stream().anyMatch(child -> child.name.equals(childName))
        ? alike.stream().filter(child -> child.name.equals(childName)).toList()
        : alike;
  }

  /** Returns the elements at the end of a path of names. */
  List<Element> under(String... path) {
    List<Element> found = List.of(this);
    for (String step : path) {
      found = found.stream().flatMap(element -> element.all(step).stream()).toList();
    }
    return found;
  }

  /** Returns the text at the end of a path of names, or an empty one. */
  String value(String... path) {
    List<Element> found = under(path);
    return found.isEmpty() ? "" : found.get(0).text;
  }

  String required(String childName) {
    String value = value(childName);
    if (value.isEmpty()) {
      throw refusal("the %s has no %s; add it", name, childName);
    }
    return value;
  }

  /** Makes a row at this element's line, or refuses it there. */
  <T> Located<T> locate(SourceFile file, Supplier<T> maker) {
    try {
      return new Located<>(maker.get(), Places.of(0, line, 0));
    } catch (IllegalArgumentException fault) {
      throw file.error(line, String.valueOf(fault.getMessage()));
    }
  }
}
