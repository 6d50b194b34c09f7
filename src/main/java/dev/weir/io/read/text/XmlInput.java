package dev.weir.io.read.text;

import java.util.List;
import javax.xml.stream.XMLInputFactory;

/** The settings under which all XML is read. */
public final class XmlInput {
  private XmlInput() {}

  /** Returns a factory of parsers that read no DTD, and so resolve no entity of the file's own. */
  public static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Java 24 lowered these limits, and counts each &amp; against them. Callers limit size and
    // depth.
    for (String limit :
        List.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit", "maxElementDepth")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    return factory;
  }
}
