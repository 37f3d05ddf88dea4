package org.saxwriter.internal.adapter.xslt;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** Forgives the events that the JDK's serializer forgives, and repairs those that it repairs. */
final class EngineHabits extends Relay {
  private static final char[] NO_CHARS = {};

  private final StreamOutput output;
  private final Serializer serializer;

  /** The URIs that the next element declares, by their prefixes. */
  private Map<String, String> nextMappings = new HashMap<>();

  /** Whether no element or text has come since the last start tag. */
  private boolean isEmpty;

  /** Whether a CDATA section has started, and has had no text yet. */
  private boolean isCdataWaiting;

  private boolean hasDoctype;

  EngineHabits(StreamOutput output, FullHandler next) {
    super(next);
    this.output = output;
    serializer = output.serializer;
  }

  /** A comment as the JDK writes it, with its line ends as a parser would read them. */
  static String repairComment(String text, Format format) {
    String lines = XmlChars.withLineFeeds(text);
    return format.illegalContent() == IllegalContent.REFUSE && lines.indexOf('-') >= 0
        ? lines.replaceAll("-(?=-|\\z)", "- ")
        : lines;
  }

  /** The same for the data of a processing instruction. */
  static String repairInstruction(String data, Format format) {
    String lines = XmlChars.withLineFeeds(data);
    return format.illegalContent() == IllegalContent.REFUSE ? lines.replace("?>", "? >") : lines;
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    nextMappings.put(orEmpty(prefix), orEmpty(uri));
    super.startPrefixMapping(prefix, uri);
  }

  /**
   * The JDK declares a prefix even if its mapping ends before the element starts, as in JGraphT.
   */
  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    if (!nextMappings.containsKey(orEmpty(prefix))) {
      super.endPrefixMapping(prefix);
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, @Nullable Attributes atts)
      throws SAXException {
    String inScope = nextMappings.getOrDefault("", serializer.scope().uri(""));
    // The JDK writes the qName and the mappings, so a name without a URI is in the default
    // namespace.
    boolean takesDefault =
        !inScope.isEmpty()
            && orEmpty(uri).isEmpty()
            && !orEmpty(qName).isEmpty()
            && qName.indexOf(':') < 0
            && output.kind != EngineKind.SAXON
            && (atts == null || atts.getIndex(XMLNS_ATTRIBUTE) < 0);
    // Clearing a map that was once large would cost its whole capacity each time.
    nextMappings = nextMappings.isEmpty() ? nextMappings : new HashMap<>();
    isCdataWaiting = false;
    isEmpty = true;
    super.startElement(
        takesDefault ? inScope : uri,
        localNameOf(localName, qName),
        qName,
        atts == null ? null : byQualifiedNames(atts));
  }

  /** The local name, which the qName decides where the two disagree. */
  private static String localNameOf(String localName, String qName) {
    if (orEmpty(localName).isEmpty() || orEmpty(qName).isEmpty() || qName.equals(localName)) {
      return localName;
    }
    boolean agrees =
        qName.endsWith(localName) && qName.charAt(qName.length() - localName.length() - 1) == ':';
    return agrees ? localName : QualifiedNames.localName(qName);
  }

  private static Attributes byQualifiedNames(Attributes atts) {
    AttributesImpl changed = null;
    for (int i = 0; i < atts.getLength(); i++) {
      String localName = localNameOf(atts.getLocalName(i), atts.getQName(i));
      boolean isNameOnly =
          orEmpty(localName).isEmpty()
              && !orEmpty(atts.getURI(i)).isEmpty()
              && !orEmpty(atts.getQName(i)).contains(":");
      if (isNameOnly || !Objects.equals(localName, atts.getLocalName(i))) {
        changed = changed != null ? changed : new AttributesImpl(atts);
        changed.setLocalName(i, localName);
        changed.setURI(i, isNameOnly ? "" : atts.getURI(i));
      }
    }
    return changed != null ? changed : atts;
  }

  /** The JDK writes the qName in an end tag, and no name at all for an empty element. */
  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    boolean needsName = !isEmpty;
    isEmpty = false;
    super.endElement(uri, needsName ? localNameOf(localName, qName) : "", needsName ? qName : "");
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    isEmpty &= length == 0;
    if (isCdataWaiting && length > 0) {
      isCdataWaiting = false;
      super.startCDATA();
    }
    if (ch != null && length > ch.length - start) {
      // Tika does this on purpose, and catches the exception, to get <title></title>.
      super.characters(NO_CHARS, 0, 0);
      throw new ArrayIndexOutOfBoundsException("The text's range is not within its array");
    }
    super.characters(ch, start, length);
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    String text = repairComment(new String(ch, start, length), serializer.format());
    super.comment(text.toCharArray(), 0, text.length());
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    super.processingInstruction(target, repairInstruction(orEmpty(data), serializer.format()));
  }

  /**
   * An engine's filter passes on the marks of its input's sections, even ahead of the root. So an
   * empty section is left out.
   */
  @Override
  public void startCDATA() {
    isCdataWaiting = true;
  }

  @Override
  public void endCDATA() throws SAXException {
    isCdataWaiting = false;
    super.endCDATA();
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    hasDoctype = true;
    super.startDTD(name, publicId, systemId);
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    if (!hasDoctype
        && serializer.format().doctypeSystem().isEmpty()
        && !XmlChars.PREDEFINED.containsKey(name)) {
      throw output.adapter.fail(SaxAdapter.withoutDoctype(name));
    }
    super.skippedEntity(name);
  }
}
