package org.saxwriter.internal.markup.dtd;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;

/** Reads declarations that only exist as text, with the JDK's parser. It opens nothing external. */
public final class DtdParser {

  private static final String PROPERTIES = "http://xml.org/sax/properties/";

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
    XMLReader reader = JdkParser.reader(false, document.length());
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
