package org.saxwriter.testing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nu.validator.htmlparser.common.XmlViolationPolicy;
import nu.validator.htmlparser.sax.HtmlParser;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** An HTML5 parser as the judge. */
public final class Html {
  private Html() {}

  /** A parser that reports the tree as it is, also where XML could not hold it. */
  public static XMLReader parser() {
    return new HtmlParser(XmlViolationPolicy.ALLOW);
  }

  /** The elements, attributes, text and comments of a page. */
  public static List<String> read(String page) throws IOException, SAXException {
    List<String> nodes = new ArrayList<>();
    DefaultHandler2 recorder =
        new DefaultHandler2() {
          @Override
          public void startElement(String uri, String local, String qName, Attributes atts) {
            Map<String, String> attributes = new TreeMap<>();
            for (int i = 0; i < atts.getLength(); i++) {
              attributes.put(atts.getURI(i) + ' ' + atts.getLocalName(i), atts.getValue(i));
            }
            nodes.add('<' + local + ' ' + uri + attributes);
          }

          @Override
          public void endElement(String uri, String local, String qName) {
            nodes.add("/" + local);
          }

          @Override
          public void characters(char[] ch, int start, int length) {
            boolean continues = nodes.get(nodes.size() - 1).startsWith("'");
            nodes.add(
                (continues ? nodes.remove(nodes.size() - 1) : "'") + new String(ch, start, length));
          }

          @Override
          public void comment(char[] ch, int start, int length) {
            nodes.add("!" + new String(ch, start, length));
          }
        };
    XMLReader parser = parser();
    parser.setContentHandler(recorder);
    parser.setProperty(Parse.LEXICAL_HANDLER, recorder);
    parser.parse(Parse.source(page));
    return nodes;
  }
}
