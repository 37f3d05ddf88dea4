package org.saxwriter.internal.markup.dtd;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Locale;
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

  /**
   * How many entities may refer to others. The parser has no such limit itself, but takes quadratic
   * time over nested entities, and a buffer and a stack frame for each.
   */
  public static final int NESTING_ENTITIES = 2_000;

  private static final boolean HAS_DTD_SUPPORT = Runtime.version().feature() >= 22;

  private JdkParser() {}

  /**
   * The JDK's own limits vary with its version and its settings. Only what entities expand to needs
   * a bound.
   */
  private static Map<String, Integer> limits(long references, long characters) {
    return Map.of(
        "maxGeneralEntitySizeLimit", Integer.MAX_VALUE,
        "maxParameterEntitySizeLimit", Integer.MAX_VALUE,
        "maxXMLNameLimit", Integer.MAX_VALUE,
        "maxElementDepth", Integer.MAX_VALUE,
        "elementAttributeLimit", Integer.MAX_VALUE,
        "entityExpansionLimit", atMostInt(64_000 + references),
        "entityReplacementLimit", atMostInt(characters / 10 + 3 * references),
        "totalEntitySizeLimit", atMostInt(characters));
  }

  /** The limits for a text of this length that is in memory. */
  private static Map<String, Integer> limits(int length) {
    return limits(length / 3, 10_000_000L + length);
  }

  private static int atMostInt(long limit) {
    return (int) Math.min(Integer.MAX_VALUE, limit);
  }

  /**
   * Sets how many references a reader may expand, and into how many characters. It may be at work.
   */
  public static void limit(XMLReader reader, long references, long characters) {
    try {
      for (var limit : limits(references, characters).entrySet()) {
        reader.setProperty(LIMITS + limit.getKey(), limit.getValue().toString());
      }
    } catch (SAXException e) {
      throw lacksFeature(e);
    }
  }

  private static IllegalStateException lacksFeature(Exception cause) {
    return new IllegalStateException("The JDK's parser lacks a standard feature", cause);
  }

  /** A reader for a text of this length, which throws at the first error. */
  public static XMLReader reader(boolean namespaces, int length) {
    XMLReader reader = newReader(namespaces, false);
    limit(reader, length / 3, 10_000_000L + length);
    return reader;
  }

  /**
   * A reader that skips external entities, and calls its handler's {@code error}, in English, for
   * each entity that is not declared. The JDK's parser does that only while it validates, which is
   * slow. So it is told to validate by XML Schema instead of the DTD, and then not to use XML
   * Schema. The caller sets its limits, and its handler must throw to stop it at a fatal error.
   */
  public static XMLReader readerThatReportsUndeclared() {
    XMLReader reader = newReader(true, true);
    try {
      reader.setProperty(
          "http://java.sun.com/xml/jaxp/properties/schemaLanguage",
          XMLConstants.W3C_XML_SCHEMA_NS_URI);
      reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      reader.setFeature("http://apache.org/xml/features/validation/schema", false);
      reader.setFeature("http://apache.org/xml/features/continue-after-fatal-error", true);
      reader.setFeature(FEATURES + "external-general-entities", false);
      reader.setFeature(FEATURES + "external-parameter-entities", false);
    } catch (SAXException e) {
      throw lacksFeature(e);
    }
    return reader;
  }

  private static XMLReader newReader(boolean namespaces, boolean validates) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(namespaces);
      factory.setValidating(validates);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      reader.setFeature(FEATURES + "resolve-dtd-uris", false);
      if (HAS_DTD_SUPPORT) {
        reader.setProperty(DTD_SUPPORT, "allow");
      }
      reader.setEntityResolver(NOTHING);
      reader.setErrorHandler(new DefaultHandler());
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw lacksFeature(e);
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
      throw lacksFeature(e);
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
