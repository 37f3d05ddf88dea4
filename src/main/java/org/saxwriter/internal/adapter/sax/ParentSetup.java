package org.saxwriter.internal.adapter.sax;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;

/** Has a reader report all that a writer can keep, for one parse, as far as the reader is able. */
public final class ParentSetup {
  public static final String LEXICAL_HANDLER = "http://xml.org/sax/properties/lexical-handler";
  public static final String DECLARATION_HANDLER =
      "http://xml.org/sax/properties/declaration-handler";

  /** While it is on, a reader turns the DTD's relative identifiers into absolute ones. */
  private static final String RESOLVE_DTD_URIS = "http://xml.org/sax/features/resolve-dtd-uris";

  /**
   * While it is off, a reader does not tell where the external subset and parameter entities start.
   */
  private static final String PARAMETER_ENTITIES =
      "http://xml.org/sax/features/lexical-handler/parameter-entities";

  private static final String CHARACTER_REFERENCES =
      "http://apache.org/xml/features/scanner/notify-char-refs";
  private static final String PREDEFINED_REFERENCES =
      "http://apache.org/xml/features/scanner/notify-builtin-refs";

  private ParentSetup() {}

  /**
   * Parses, and sends all that the reader reports to one handler. The DTD's identifiers stay as
   * they are spelled.
   */
  public static void parse(XMLReader reader, @Nullable InputSource input, FullHandler handler)
      throws SAXException, IOException {
    reader.setContentHandler(handler);
    reader.setDTDHandler(handler);
    set(reader, LEXICAL_HANDLER, handler);
    set(reader, DECLARATION_HANDLER, handler);
    DtdAsWritten features = new DtdAsWritten(reader);
    try {
      reader.parse(input);
    } finally {
      features.undo();
    }
  }

  /**
   * Sets a property, and returns whether the reader took it. SAX makes them all optional, the
   * handlers too.
   */
  public static boolean set(XMLReader parent, String property, @Nullable Object value) {
    try {
      parent.setProperty(property, value);
      return true;
    } catch (SAXNotRecognizedException | SAXNotSupportedException e) {
      return false;
    }
  }

  /** A property's value, or null if the reader does not have it. */
  public static @Nullable Object get(@Nullable XMLReader reader, String property) {
    try {
      return reader == null ? null : reader.getProperty(property);
    } catch (SAXNotRecognizedException
        | SAXNotSupportedException
        | UnsupportedOperationException e) {
      return null;
    }
  }

  /** Has a reader report the DTD as it is written, for one parse, and remembers what that took. */
  public static final class DtdAsWritten {
    /** Whether the reader's owner expects absolute identifiers. */
    private final boolean stoppedResolving;

    /** Whether the reader's owner expects no events for the bounds of entities in the DTD. */
    public final boolean addedEntityBounds;

    private final XMLReader reader;

    public DtdAsWritten(XMLReader reader) {
      this.reader = reader;
      stoppedResolving = setFeature(reader, RESOLVE_DTD_URIS, false);
      addedEntityBounds = setFeature(reader, PARAMETER_ENTITIES, true);
    }

    /** An identifier as the reader's owner expects it. One that is no URL stays as it is. */
    public String resolve(String systemId, @Nullable Locator locator) {
      String base = locator == null ? null : locator.getSystemId();
      try {
        return stoppedResolving
            ? new URL(base != null ? new URL(base) : Path.of("").toUri().toURL(), systemId)
                .toString()
            : systemId;
      } catch (MalformedURLException e) {
        return systemId;
      }
    }

    public void undo() {
      if (stoppedResolving) {
        setFeature(reader, RESOLVE_DTD_URIS, true);
      }
      if (addedEntityBounds) {
        setFeature(reader, PARAMETER_ENTITIES, false);
      }
    }
  }

  /**
   * Has the reader report character references and the predefined entities. Returns what undoes
   * that.
   */
  public static Runnable reportReferences(XMLReader parent) {
    List<String> changed =
        Stream.of(CHARACTER_REFERENCES, PREDEFINED_REFERENCES)
            .filter(feature -> setFeature(parent, feature, true))
            .toList();
    return () -> changed.forEach(feature -> setFeature(parent, feature, false));
  }

  public static boolean reportsReferences(XMLReader parent) {
    return hasFeature(parent, PREDEFINED_REFERENCES);
  }

  static boolean hasFeature(XMLReader reader, String feature) {
    try {
      return reader.getFeature(feature);
    } catch (SAXNotRecognizedException | SAXNotSupportedException e) {
      return false;
    }
  }

  /**
   * The parser at the head of a chain, if it is Xerces. The JDK's copy of it reports an entity's
   * last text after the entity's end.
   */
  public static @Nullable XMLReader exactParser(XMLReader parent) {
    XMLReader parser = parent;
    while (parser instanceof XMLFilter filter && filter.getParent() != null) {
      parser = filter.getParent();
    }
    for (Class<?> type = parser.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().startsWith("org.apache.xerces.")) {
        return parser;
      }
    }
    return null;
  }

  /** Sets a feature if the reader has it, and returns whether that changed anything. */
  public static boolean setFeature(XMLReader parent, String feature, boolean value) {
    try {
      boolean changes = parent.getFeature(feature) != value;
      parent.setFeature(feature, value);
      return changes;
    } catch (SAXNotRecognizedException | SAXNotSupportedException e) {
      return false;
    }
  }
}
