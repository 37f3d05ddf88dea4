package org.saxwriter.cli;

import java.util.Properties;
import java.util.Set;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Takes from {@code xsl:output} what the XSLT 1.0 processor would refuse or lose, such as the xhtml
 * method. The processor reads an importing file first, so the first value wins.
 */
final class OutputDeclarations {
  private static final Set<String> TAKEN =
      Set.of(
          "method",
          "html-version",
          "include-content-type",
          "escape-uri-attributes",
          "suppress-indentation",
          "byte-order-mark",
          "undeclare-prefixes",
          "normalization-form",
          "use-character-maps");

  private final Properties taken = new Properties();

  Properties taken() {
    return taken;
  }

  XMLReader filter(XMLReader parent) {
    return new XMLFilterImpl(parent) {
      @Override
      public void startElement(String uri, String localName, String qName, Attributes atts)
          throws SAXException {
        boolean isOutput = uri.equals(StylesheetAttributes.XSLT) && localName.equals("output");
        super.startElement(uri, localName, qName, isOutput ? take(atts) : atts);
      }
    };
  }

  private Attributes take(Attributes atts) {
    AttributesImpl left = new AttributesImpl(atts);
    for (int i = atts.getLength() - 1; i >= 0; i--) {
      if (TAKEN.contains(atts.getQName(i))) {
        taken.putIfAbsent(atts.getQName(i), atts.getValue(i));
        left.removeAttribute(i);
      }
    }
    return left;
  }
}
