package org.saxwriter;

import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.XMLReader;

/** Has a reader report all that a writer can keep, for one parse, as far as the reader is able. */
final class ParentSetup {
  static final String LEXICAL_HANDLER = "http://xml.org/sax/properties/lexical-handler";
  static final String DECLARATION_HANDLER = "http://xml.org/sax/properties/declaration-handler";

  /** While it is on, a reader turns the DTD's relative identifiers into absolute ones. */
  private static final String RESOLVE_DTD_URIS = "http://xml.org/sax/features/resolve-dtd-uris";

  private ParentSetup() {}

  /** Registers the writer, and returns whether {@link #restore} has anything to do. */
  static boolean prepare(XMLReader parent, XMLWriter writer) {
    offer(() -> parent.setProperty(LEXICAL_HANDLER, writer));
    offer(() -> parent.setProperty(DECLARATION_HANDLER, writer));
    try {
      boolean resolves = parent.getFeature(RESOLVE_DTD_URIS);
      parent.setFeature(RESOLVE_DTD_URIS, false);
      return resolves;
    } catch (SAXNotRecognizedException | SAXNotSupportedException e) {
      return false;
    }
  }

  static void restore(XMLReader parent) {
    offer(() -> parent.setFeature(RESOLVE_DTD_URIS, true));
  }

  private interface Setting {
    void apply() throws SAXNotRecognizedException, SAXNotSupportedException;
  }

  private static void offer(Setting setting) {
    try {
      setting.apply();
    } catch (SAXNotRecognizedException | SAXNotSupportedException expected) {
      // SAX makes these optional: a reader without them has no such events to send.
    }
  }
}
