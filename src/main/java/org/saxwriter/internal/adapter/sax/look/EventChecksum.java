package org.saxwriter.internal.adapter.sax.look;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Arguments;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * A checksum of content events, which does not depend on how their text is cut into pieces. Two of
 * them tell whether a filter has changed the events.
 */
final class EventChecksum extends XMLFilterImpl {
  private long sum;
  private boolean isOn;

  void start() {
    sum = 0;
    isOn = true;
  }

  /** Returns the sum of the events since the start. */
  long stop() {
    isOn = false;
    return sum;
  }

  private void add(int value) {
    sum = Long.rotateLeft((sum + value + 1) * 0x9E3779B97F4A7C15L, 29);
  }

  private void add(@Nullable String... parts) {
    for (String part : parts) {
      add(-2);
      Arguments.orEmpty(part).chars().forEach(this::add);
    }
    add(-3);
  }

  private void add(char[] ch, int start, int length) {
    for (int i = start; isOn && i < start + length; i++) {
      add(ch[i]);
    }
  }

  @Override
  public void declaration(String version, String encoding, String standalone) throws SAXException {
    if (getContentHandler() != null) {
      getContentHandler().declaration(version, encoding, standalone);
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    if (isOn) {
      add("<", uri, localName, qName);
      for (int i = 0; atts != null && i < atts.getLength(); i++) {
        add(atts.getURI(i), atts.getQName(i), atts.getValue(i));
      }
    }
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    if (isOn) {
      add("/");
    }
    super.endElement(uri, localName, qName);
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    add(ch, start, length);
    super.characters(ch, start, length);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    add(ch, start, length);
    super.ignorableWhitespace(ch, start, length);
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    if (isOn) {
      add("?", target, data);
    }
    super.processingInstruction(target, data);
  }
}
