package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.io.read.text.XmlInput;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML into elements. It reads no DTD, and so resolves no entity of the file's own. */
public final class Xml {
  private static final Pattern ENCODING =
      Pattern.compile("<\\?xml[^>]{0,100}encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private final SourceFile file;
  private final long linesBefore;

  private Xml(SourceFile file, long linesBefore) {
    this.file = file;
    this.linesBefore = linesBefore;
  }

  public static Element read(SourceFile file) {
    String text = decode(file);
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    int start = Math.max(0, text.indexOf('<'));
    Xml xml = new Xml(file, (text.substring(0, start) + "<").lines().count() - 1);
    XMLInputFactory factory = XmlInput.factory();
    try {
      return xml.document(factory.createXMLStreamReader(new StringReader(text.substring(start))));
    } catch (XMLStreamException failure) {
      String message = String.valueOf(failure.getMessage());
      throw file.error(
          xml.linesBefore
              + (failure.getLocation() == null
                  ? 1
                  : Math.max(1, failure.getLocation().getLineNumber())),
          "the XML is not well formed; correct it, or export it again. "
              + message.substring(message.lastIndexOf('\n') + 1));
    } catch (MissingResourceException failure) {
      // The JDK's parser lacks the text of some of its own errors in a DOCTYPE.
      throw file.error(xml.linesBefore + 1, "the XML's DOCTYPE is not well formed; remove it");
    }
  }

  /** Editors save UTF-8 under any declaration, so Western encodings go by the bytes instead. */
  private static String decode(SourceFile file) {
    String text = Element.wholeText(file);
    Matcher declared = ENCODING.matcher(new String(file.bytes(200), StandardCharsets.ISO_8859_1));
    if (!declared.lookingAt()
        || declared.group(1).matches("(?i)utf.*|iso-8859-1|.*ascii|.*1252|latin-?1")) {
      return text;
    }
    if (!Charset.isSupported(declared.group(1))) {
      throw file.error(
          1, "the encoding %s is unknown; save the file as UTF-8", quote(declared.group(1)));
    }
    return new String(file.bytes(Integer.MAX_VALUE), Charset.forName(declared.group(1)));
  }

  private Element document(XMLStreamReader in) throws XMLStreamException {
    Element root = new Element("", "", List.of(), 1);
    while (in.hasNext()) {
      if (in.next() == XMLStreamConstants.START_ELEMENT) {
        root = element(in, 1);
      }
    }
    return root;
  }

  private Element element(XMLStreamReader in, int depth) throws XMLStreamException {
    long line = linesBefore + in.getLocation().getLineNumber();
    if (depth > Element.MAX_DEPTH) {
      throw Element.tooDeep(file, line);
    }
    String name = in.getLocalName();
    List<Element> children = new ArrayList<>();
    for (int index = 0; index < in.getAttributeCount(); index++) {
      children.add(
          new Element(
              in.getAttributeLocalName(index),
              Text.trim(in.getAttributeValue(index)),
              List.of(),
              line));
    }
    StringBuilder text = new StringBuilder();
    for (int event = in.next(); event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        children.add(element(in, depth + 1));
      } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw file.error(
            line,
            "the entity %s is never resolved; write its text in its place",
            quote(in.getLocalName()));
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(in.getText());
      }
    }
    return new Element(name, Text.trim(text.toString()), List.copyOf(children), line);
  }
}
