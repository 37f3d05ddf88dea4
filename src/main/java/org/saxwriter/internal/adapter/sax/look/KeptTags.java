package org.saxwriter.internal.adapter.sax.look;

import static java.util.Objects.requireNonNullElse;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.QualifiedNames;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.ext.Attributes2;

/**
 * Keeps {@code <a></a>} and the place of namespace declarations as the source has them, and leaves
 * out the attributes that only its DTD gave.
 */
final class KeptTags extends Relay {
  private final SaxAdapter events;
  private final Serializer serializer;

  /** Where the last start tag ended, or -1 once an element has ended since. */
  private long startTagEnd = -1;

  /** Gives the source's spelling of the attribute at an index, if that is to be kept. */
  IntFunction<@Nullable String> spellings = index -> null;

  KeptTags(SaxAdapter events, Serializer serializer) {
    super(events);
    this.events = events;
    this.serializer = serializer;
  }

  private long place() {
    return sourceLocator == null
        ? -1
        : (long) sourceLocator.getLineNumber() << Integer.SIZE | sourceLocator.getColumnNumber();
  }

  @Override
  public void startElement(
      @Nullable String uri,
      @Nullable String localName,
      @Nullable String qName,
      @Nullable Attributes atts)
      throws SAXException {
    startTagEnd = place();
    if (atts == null || atts.getLength() == 0) {
      events.startElement(uri, localName, qName, atts);
      return;
    }
    boolean omits =
        serializer.format().defaultsOmitted() && keepsName(orEmpty(uri), orEmpty(qName));
    XmlnsOrigin[] origins = new XmlnsOrigin[atts.getLength()];
    // The last mapping is the quickest to find.
    for (int i = origins.length - 1; i >= 0; i--) {
      origins[i] =
          spellings.apply(i) != null || (omits && isDefault(orEmpty(qName), atts, i))
              ? XmlnsOrigin.DEFAULT
              : specified();
      String prefix = QualifiedNames.declaredPrefix(orEmpty(atts.getQName(i)));
      if (prefix != null
          && origins[i] != XmlnsOrigin.ATTRIBUTE
          && events.uri(prefix).equals(atts.getValue(i))) {
        // The attribute takes the place of the mapping.
        events.endPrefixMapping(prefix);
      }
    }
    events.write(
        () -> {
          events.startTag(uri, localName, qName);
          for (int i = 0; i < origins.length; i++) {
            if (origins[i] != XmlnsOrigin.DEFAULT || QualifiedNames.isXmlns(atts.getQName(i))) {
              events.attribute(atts, i, origins[i]);
            }
            String spelling = spellings.apply(i);
            if (spelling != null) {
              serializer.spelledAttribute(atts.getURI(i), atts.getQName(i), spelling);
            }
          }
          serializer.endStartTag();
        });
  }

  private XmlnsOrigin specified() {
    return serializer.format().tagsKept() ? XmlnsOrigin.ATTRIBUTE_IN_PLACE : XmlnsOrigin.ATTRIBUTE;
  }

  /**
   * Whether the element will be written under its qName. Under another prefix, the DTD would not
   * give it its defaults.
   */
  private boolean keepsName(String uri, String qName) {
    String prefix = QualifiedNames.prefix(qName);
    String preferred = requireNonNullElse(serializer.preferredPrefix(uri), prefix);
    return uri.isEmpty()
        || (events.uri(prefix).equals(uri)
            && preferred.equals(prefix)
            && !serializer.format().namespacesAsNeeded());
  }

  /** A filter may have changed the value, and left it marked as a default. */
  private boolean isDefault(String element, Attributes atts, int index) {
    return atts instanceof Attributes2 marked
        && !marked.isSpecified(index)
        && serializer.givesDefault(element, atts.getQName(index), atts.getValue(index));
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    // A parser reports both ends of an empty-element tag from one place.
    if (startTagEnd >= 0 && startTagEnd != place() && serializer.format().tagsKept()) {
      events.write(() -> serializer.text("", Escaping.TEXT));
    }
    startTagEnd = -1;
    super.endElement(uri, localName, qName);
  }
}
