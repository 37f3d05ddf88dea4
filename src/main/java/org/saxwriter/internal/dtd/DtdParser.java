package org.saxwriter.internal.dtd;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.DefaultHandler;

/** Reads declarations that only exist as text, with the JDK's parser. It opens nothing external. */
public final class DtdParser {
  private static final String FEATURES = "http://xml.org/sax/features/";
  private static final String PROPERTIES = "http://xml.org/sax/properties/";
  private static final String LIMITS = "http://www.oracle.com/xml/jaxp/properties/";
  private static final List<String> SIZE_LIMITS =
      List.of(
          "maxGeneralEntitySizeLimit",
          "maxParameterEntitySizeLimit",
          "maxXMLNameLimit",
          "maxElementDepth",
          "elementAttributeLimit");

  private DtdParser() {}

  /**
   * Reports the events of a small document with this XML declaration, internal subset and root
   * content. With an external subset, it is no error that an entity is not declared.
   */
  public static <H extends DTDHandler & LexicalHandler & DeclHandler> void parse(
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
    XMLReader reader = newReader();
    setLimits(reader, document.length());
    reader.setContentHandler(contentHandler);
    reader.setDTDHandler(handler);
    reader.setErrorHandler(new DefaultHandler());
    reader.setProperty(PROPERTIES + "lexical-handler", handler);
    reader.setProperty(PROPERTIES + "declaration-handler", handler);
    reader.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
    try {
      reader.parse(new InputSource(new StringReader(document)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Replaces the JDK's limits, which vary with its version and its settings. The text is in memory
   * already, so only what its entities expand to needs a bound.
   */
  private static void setLimits(XMLReader reader, int length) throws SAXException {
    for (String limit : SIZE_LIMITS) {
      reader.setProperty(LIMITS + limit, String.valueOf(Integer.MAX_VALUE));
    }
    reader.setProperty(LIMITS + "entityExpansionLimit", String.valueOf(64_000 + length));
    reader.setProperty(LIMITS + "entityReplacementLimit", String.valueOf(3_000_000 + length));
    reader.setProperty(LIMITS + "totalEntitySizeLimit", String.valueOf(50_000_000 + length));
  }

  private static XMLReader newReader() throws SAXException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature(FEATURES + "resolve-dtd-uris", false);
      return factory.newSAXParser().getXMLReader();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's parser lacks a standard feature", e);
    }
  }
}
