package org.saxwriter.bench;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;

/** Replays a recording through each API. */
interface Player {
  <H extends ContentHandler & LexicalHandler> void replay(Recording document, H out)
      throws SAXException;

  /** Gives no qName for an element, and text in strings. */
  void replayShortForms(Recording document, XMLWriter out) throws SAXException;

  void replay(Recording document, XMLStreamWriter out, String encoding, boolean strings)
      throws XMLStreamException;

  void replay(Recording document, XMLOutputter out) throws IOException;

  void replay(Recording document, org.znerd.xmlenc.XMLOutputter out) throws IOException;

  <H extends ContentHandler & LexicalHandler> void replayContent(Recording document, H out)
      throws SAXException;

  /**
   * A player with its own copy of the code. In a shared loop, the writers of one API would pay for
   * dispatch by how many of them there are.
   */
  static Player separate() {
    try (InputStream in = Player.class.getResourceAsStream("Loops.class")) {
      Class<?> copy =
          MethodHandles.lookup().defineHiddenClass(in.readAllBytes(), true).lookupClass();
      return copy.asSubclass(Player.class).getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
