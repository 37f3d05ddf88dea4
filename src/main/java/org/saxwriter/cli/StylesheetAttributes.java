package org.saxwriter.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.input.FileFailure;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Lists the elements and attributes of a stylesheet's files as the processor reads them. Past a
 * given number, it replaces each expression by one that always compiles.
 */
final class StylesheetAttributes {
  static final String XSLT = "http://www.w3.org/1999/XSL/Transform";

  /** An attribute, or with an empty value an element, and the end of its tag. */
  record Item(String file, int line, int column, String name, String value) {
    FileFailure failure(String cause) {
      return new FileFailure(file, line, column, cause);
    }
  }

  private final int intact;
  private final List<Item> items = new ArrayList<>();

  StylesheetAttributes(int intact) {
    this.intact = intact;
  }

  List<Item> items() {
    return items;
  }

  @Nullable Item last(Predicate<Item> wanted) {
    return items.stream().filter(wanted).reduce((earlier, later) -> later).orElse(null);
  }

  XMLReader filter(XMLReader parent, String file) {
    return new XMLFilterImpl(parent) {
      private @Nullable Locator locator;

      @Override
      public void setDocumentLocator(Locator locator) {
        this.locator = locator;
        super.setDocumentLocator(locator);
      }

      @Override
      public void startElement(String uri, String localName, String qName, Attributes atts)
          throws SAXException {
        int line = requireNonNull(locator).getLineNumber();
        int column = locator.getColumnNumber();
        items.add(new Item(file, line, column, localName, ""));
        AttributesImpl passed = new AttributesImpl(atts);
        for (int i = 0; i < atts.getLength(); i++) {
          items.add(new Item(file, line, column, atts.getQName(i), atts.getValue(i)));
          if (items.size() > intact) {
            boolean isXslt = uri.equals(XSLT) || atts.getURI(i).equals(XSLT);
            passed.setValue(i, harmless(isXslt ? atts.getLocalName(i) : "", atts.getValue(i)));
          }
        }
        super.startElement(uri, localName, qName, passed);
      }
    };
  }

  /**
   * A value for an attribute that always compiles. A node-set converts to every other type, and a
   * value without braces is no template.
   */
  private static String harmless(String xsltName, String value) {
    return switch (xsltName) {
      case "select", "test", "use", "value" -> "*";
      case "match", "count", "from" -> "*";
      case "priority" -> "0";
      case "use-attribute-sets" -> "";
      default -> value.contains("{") || value.contains("}") ? "a" : value;
    };
  }
}
