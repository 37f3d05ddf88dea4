package org.saxwriter.cli;

import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Sets up the JDK's parser. Every limit is set here, since the defaults differ between JDKs. */
final class Parsers {
  private static final String TOTAL_ENTITY_SIZE = "jdk.xml.totalEntitySizeLimit";

  /** Zero means no limit. The writer limits the depth. */
  private static final Map<String, Integer> LIMITS =
      Map.ofEntries(
          Map.entry("jdk.xml.entityExpansionLimit", 500_000),
          Map.entry(TOTAL_ENTITY_SIZE, 10_000_000),
          Map.entry("jdk.xml.maxGeneralEntitySizeLimit", 0),
          Map.entry("jdk.xml.maxParameterEntitySizeLimit", 1_000_000),
          Map.entry("jdk.xml.entityReplacementLimit", 3_000_000),
          Map.entry("jdk.xml.elementAttributeLimit", 10_000),
          Map.entry("jdk.xml.maxXMLNameLimit", 10_000),
          Map.entry("jdk.xml.maxElementDepth", 0),
          Map.entry("jdk.xml.cdataChunkSize", 8192));

  private Parsers() {}

  static XMLReader create(boolean localEntities) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      XMLReader parser = factory.newSAXParser().getXMLReader();
      parser.setFeature("http://xml.org/sax/features/external-general-entities", localEntities);
      parser.setFeature("http://xml.org/sax/features/external-parameter-entities", localEntities);
      parser.setFeature(
          "http://apache.org/xml/features/nonvalidating/load-external-dtd", localEntities);
      for (Map.Entry<String, Integer> limit : LIMITS.entrySet()) {
        parser.setProperty(limit.getKey(), limit.getValue().toString());
      }
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's parser lacks a setting: " + e.getMessage(), e);
    }
  }

  /**
   * Lifts the limit on entity text, for a document that declares no entity. The parser counts each
   * escaped ampersand against it, and so would refuse a large document that expands nothing.
   */
  static void allowAnyLength(XMLReader parser) throws SAXException {
    parser.setProperty(TOTAL_ENTITY_SIZE, "0");
  }
}
