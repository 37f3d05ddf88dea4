package org.saxwriter;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import javax.xml.namespace.QName;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Drops the elements that pass a test, with their content and their namespace declarations. */
final class DroppingFilter extends LexicalFilter {
  private final BiPredicate<QName, Attributes> test;

  /** The mappings of the next element. */
  private final Map<String, String> mappings = new LinkedHashMap<>();

  /** How many dropped elements are open. */
  private int depth;

  /** Whether the last tag was dropped, and so the ends of mappings that follow it are. */
  private boolean droppedTag;

  DroppingFilter(XMLReader parent, BiPredicate<QName, Attributes> test) {
    super(parent);
    this.test = test;
  }

  @Override
  public void startDocument() throws SAXException {
    depth = 0;
    mappings.clear();
    super.startDocument();
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    mappings.put(prefix, uri);
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    if (!droppedTag) {
      super.endPrefixMapping(prefix);
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    if (depth > 0 || test.test(new QName(uri, localName.isEmpty() ? qName : localName), atts)) {
      depth++;
    } else {
      for (Map.Entry<String, String> mapping : mappings.entrySet()) {
        super.startPrefixMapping(mapping.getKey(), mapping.getValue());
      }
      super.startElement(uri, localName, qName, atts);
    }
    mappings.clear();
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    droppedTag = depth > 0;
    if (droppedTag) {
      depth--;
    } else {
      super.endElement(uri, localName, qName);
    }
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    if (depth == 0) {
      super.characters(ch, start, length);
    }
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    if (depth == 0) {
      super.ignorableWhitespace(ch, start, length);
    }
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    if (depth == 0) {
      super.processingInstruction(target, data);
    }
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    if (depth == 0) {
      super.skippedEntity(name);
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    if (depth == 0) {
      super.comment(ch, start, length);
    }
  }

  @Override
  public void startCDATA() throws SAXException {
    if (depth == 0) {
      super.startCDATA();
    }
  }

  @Override
  public void endCDATA() throws SAXException {
    if (depth == 0) {
      super.endCDATA();
    }
  }

  @Override
  public void startEntity(String name) throws SAXException {
    if (depth == 0) {
      super.startEntity(name);
    }
  }

  @Override
  public void endEntity(String name) throws SAXException {
    if (depth == 0) {
      super.endEntity(name);
    }
  }
}
