package org.saxwriter.internal.sax;

import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/** Passes content events to its content handler, and lexical events to another. */
public class Relay extends XMLFilterImpl implements Events {
  private final LexicalHandler lexical;

  Relay(LexicalHandler lexical) {
    this.lexical = lexical;
  }

  /** Passes both to one handler. */
  Relay(Events next) {
    lexical = next;
    super.setContentHandler(next);
  }

  @Override
  public void declaration(String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    getContentHandler().declaration(version, encoding, standalone);
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    lexical.comment(ch, start, length);
  }

  @Override
  public void startCDATA() throws SAXException {
    lexical.startCDATA();
  }

  @Override
  public void endCDATA() throws SAXException {
    lexical.endCDATA();
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    lexical.startDTD(name, publicId, systemId);
  }

  @Override
  public void endDTD() throws SAXException {
    lexical.endDTD();
  }

  @Override
  public void startEntity(String name) throws SAXException {
    lexical.startEntity(name);
  }

  @Override
  public void endEntity(String name) throws SAXException {
    lexical.endEntity(name);
  }
}
