package org.saxwriter.internal.sax;

import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.XMLReader;

/** Has a reader report all that a writer can keep, for one parse, as far as the reader is able. */
public final class ParentSetup {
  public static final String LEXICAL_HANDLER = "http://xml.org/sax/properties/lexical-handler";
  public static final String DECLARATION_HANDLER =
      "http://xml.org/sax/properties/declaration-handler";

  /** While it is on, a reader turns the DTD's relative identifiers into absolute ones. */
  private static final String RESOLVE_DTD_URIS = "http://xml.org/sax/features/resolve-dtd-uris";

  private ParentSetup() {}

  /** Registers the writer. SAX makes these handlers optional: a reader may have no such events. */
  public static void register(XMLReader parent, Object writer) {
    for (String property : new String[] {LEXICAL_HANDLER, DECLARATION_HANDLER}) {
      try {
        parent.setProperty(property, writer);
      } catch (SAXNotRecognizedException | SAXNotSupportedException expected) {
        // The content events are written all the same.
      }
    }
  }

  /** Sets whether the reader resolves identifiers, and returns whether that changed anything. */
  public static boolean setResolving(XMLReader parent, boolean resolving) {
    try {
      boolean changes = parent.getFeature(RESOLVE_DTD_URIS) != resolving;
      parent.setFeature(RESOLVE_DTD_URIS, resolving);
      return changes;
    } catch (SAXNotRecognizedException | SAXNotSupportedException e) {
      return false;
    }
  }
}
