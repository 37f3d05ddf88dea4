package org.saxwriter.internal.sax;

import org.jspecify.annotations.Nullable;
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

  /** Sets a handler. SAX makes these optional: a reader may have no such events. */
  public static void set(XMLReader parent, String property, Object handler) {
    try {
      parent.setProperty(property, handler);
    } catch (SAXNotRecognizedException | SAXNotSupportedException expected) {
      // The content events come all the same.
    }
  }

  static @Nullable Object lexicalHandler(@Nullable XMLReader reader) {
    try {
      return reader == null ? null : reader.getProperty(LEXICAL_HANDLER);
    } catch (SAXNotRecognizedException | SAXNotSupportedException e) {
      return null;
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
