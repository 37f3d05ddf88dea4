package org.saxwriter.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.xerces.jaxp.DocumentBuilderFactoryImpl;
import org.apache.xerces.jaxp.SAXParserFactoryImpl;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** The two parsers, set to read nothing external. Xerces is the judge. */
public enum Parse {
  XERCES,
  JDK;

  public static final String LEXICAL_HANDLER = "http://xml.org/sax/properties/lexical-handler";
  public static final String DECLARATION_HANDLER =
      "http://xml.org/sax/properties/declaration-handler";
  private static final String[] EXTERNAL = {
    "http://xml.org/sax/features/external-general-entities",
    "http://xml.org/sax/features/external-parameter-entities",
    "http://apache.org/xml/features/nonvalidating/load-external-dtd"
  };

  public XMLReader reader() throws SAXException {
    return reader(true, false);
  }

  public XMLReader reader(boolean namespaces, boolean external) throws SAXException {
    SAXParserFactory factory =
        this == JDK ? SAXParserFactory.newDefaultInstance() : new SAXParserFactoryImpl();
    factory.setNamespaceAware(namespaces);
    try {
      XMLReader reader = factory.newSAXParser().getXMLReader();
      for (String feature : EXTERNAL) {
        reader.setFeature(feature, external);
      }
      reader.setErrorHandler(new DefaultHandler());
      return reader;
    } catch (ParserConfigurationException e) {
      throw new SAXException(e);
    }
  }

  public DocumentBuilderFactory domFactory(boolean namespaces) throws ParserConfigurationException {
    DocumentBuilderFactory factory =
        this == JDK
            ? DocumentBuilderFactory.newDefaultInstance()
            : new DocumentBuilderFactoryImpl();
    factory.setNamespaceAware(namespaces);
    for (String feature : EXTERNAL) {
      factory.setFeature(feature, false);
    }
    return factory;
  }

  public Document dom(InputSource source, boolean namespaces)
      throws ParserConfigurationException, SAXException, IOException {
    return domFactory(namespaces).newDocumentBuilder().parse(source);
  }

  public static InputSource source(String xml) {
    return new InputSource(new StringReader(xml));
  }

  public static InputSource source(byte[] xml) {
    return new InputSource(new ByteArrayInputStream(xml));
  }

  public static InputSource source(Path file) {
    return new InputSource(file.toUri().toString());
  }
}
