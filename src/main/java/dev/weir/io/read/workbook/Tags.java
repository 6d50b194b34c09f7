package dev.weir.io.read.workbook;

import dev.weir.io.read.text.XmlInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The elements of one of a workbook's documents, in order. Names are taken without their
 * namespaces, which are all that sets strict OOXML apart.
 */
final class Tags implements AutoCloseable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream bytes;
  private final XMLStreamReader in;

  Tags(InputStream bytes) throws IOException, XMLStreamException {
    this.bytes = bytes;
    // Given bytes, the parser would print its own complaint of bad ones.
    this.in =
        XmlInput.factory()
            .createXMLStreamReader(XmlStreamReader.builder().setInputStream(bytes).get());
  }

  /**
   * Moves to the next element, and returns false where an element called {@code parent}, or the
   * document, ends first.
   */
  boolean nextIn(String parent) throws XMLStreamException {
    while (in.hasNext()) {
      int event = in.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && in.getLocalName().equals(parent)) {
        return false;
      }
    }
    return false;
  }

  boolean next() throws XMLStreamException {
    return nextIn("");
  }

  String name() {
    return in.getLocalName();
  }

  /** Returns an attribute, or an empty text. */
  String attribute(String name) {
    return Objects.requireNonNullElse(in.getAttributeValue(null, name), "");
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  String text() throws XMLStreamException {
    return in.getElementText();
  }

  /** Passes a string, which may come in runs of several fonts, and with a guide to its sounds. */
  String richText() throws XMLStreamException {
    String parent = name();
    StringBuilder text = new StringBuilder();
    boolean sounds = false;
    while (nextIn(parent)) {
      sounds |= name().equals("rPh");
      if (name().equals("t") && !sounds) {
        text.append(text());
      }
    }
    return text.indexOf("_x") < 0
        ? text.toString()
        : ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
