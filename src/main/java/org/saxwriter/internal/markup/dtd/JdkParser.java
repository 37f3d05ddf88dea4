package org.saxwriter.internal.markup.dtd;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.EntityResolver;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.DefaultHandler;

/** The JDK's parser, set to open nothing external, and to the same limits on every JDK. */
public final class JdkParser {
  private static final String PROPERTIES = "http://xml.org/sax/properties/";
  private static final String FEATURES = "http://xml.org/sax/features/";
  private static final String LIMITS = "http://www.oracle.com/xml/jaxp/properties/";
  private static final EntityResolver NOTHING =
      (publicId, systemId) -> new InputSource(new StringReader(""));

  /** From JDK 22 on, this setting can make every parser in the JVM ignore or deny a DTD. */
  public static final String DTD_SUPPORT = "jdk.xml.dtd.support";

  private static final boolean HAS_DTD_SUPPORT = Runtime.version().feature() >= 22;

  private JdkParser() {}

  /**
   * The JDK's own limits vary with its version and its settings. The text is in memory already, so
   * only what its entities expand to needs a bound.
   */
  private static Map<String, Integer> limits(int length) {
    return Map.of(
        "maxGeneralEntitySizeLimit", Integer.MAX_VALUE,
        "maxParameterEntitySizeLimit", Integer.MAX_VALUE,
        "maxXMLNameLimit", Integer.MAX_VALUE,
        "maxElementDepth", Integer.MAX_VALUE,
        "elementAttributeLimit", Integer.MAX_VALUE,
        "entityExpansionLimit", plus(64_000, length / 3),
        "entityReplacementLimit", plus(1_000_000, length),
        "totalEntitySizeLimit", plus(10_000_000, length));
  }

  private static int plus(int least, int length) {
    return (int) Math.min(Integer.MAX_VALUE, (long) least + length);
  }

  /** A reader for a text of this length, which throws at the first error. */
  public static XMLReader reader(boolean namespaces, int length) throws SAXException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(namespaces);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature(FEATURES + "resolve-dtd-uris", false);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      for (Map.Entry<String, Integer> limit : limits(length).entrySet()) {
        reader.setProperty(LIMITS + limit.getKey(), limit.getValue().toString());
      }
      if (HAS_DTD_SUPPORT) {
        reader.setProperty(DTD_SUPPORT, "allow");
      }
      reader.setEntityResolver(NOTHING);
      reader.setErrorHandler(new DefaultHandler());
      return reader;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's parser lacks a standard feature", e);
    }
  }

  /**
   * The same for a tree that knows namespaces. If it reads a user's input, it obeys {@link
   * #DTD_SUPPORT}. What the program itself has written does not depend on that.
   */
  public static DocumentBuilder builder(int length, boolean readsInput) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // Otherwise the parser joins the parts of a text in quadratic time, and can lose one of them.
      factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", true);
      limits(length)
          .forEach((name, limit) -> factory.setAttribute(LIMITS + name, limit.toString()));
      if (HAS_DTD_SUPPORT && !readsInput) {
        factory.setAttribute(DTD_SUPPORT, "allow");
      }
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setEntityResolver(NOTHING);
      builder.setErrorHandler(new DefaultHandler());
      return builder;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's parser lacks a standard feature", e);
    }
  }

  /**
   * Reports the events of a small document with this XML declaration, internal subset and root
   * content. With an external subset, it is no error that an entity is not declared.
   */
  public static <H extends DTDHandler & LexicalHandler & DeclHandler> void parseSubset(
      String declaration,
      boolean hasExternalSubset,
      String subset,
      String content,
      H handler,
      ContentHandler contentHandler)
      throws SAXException {
    String externalId = hasExternalSubset ? "SYSTEM 'unread'" : "";
    String document =
        declaration + "<!DOCTYPE r " + externalId + " [" + subset + "]><r>" + content + "</r>";
    XMLReader reader = reader(false, document.length());
    reader.setContentHandler(contentHandler);
    reader.setDTDHandler(handler);

    reader.setProperty(PROPERTIES + "lexical-handler", handler);
    reader.setProperty(PROPERTIES + "declaration-handler", handler);

    try {
      reader.parse(new InputSource(new StringReader(document)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
