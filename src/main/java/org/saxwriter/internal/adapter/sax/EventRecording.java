package org.saxwriter.internal.adapter.sax;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.Attributes2Impl;
import org.xml.sax.ext.Locator2Impl;

/**
 * Records SAX events, so that they can be sent again. Each one first goes to another handler, and
 * is not recorded if that throws.
 */
public final class EventRecording implements FullHandler {
  /** One recorded event, or other step. */
  public interface Event {
    void sendTo(FullHandler handler) throws SAXException;
  }

  // The codes of the events. A code from zero up stands for that many characters of text.
  private static final int START = -1;
  private static final int END = -2;
  private static final int MAPPING = -3;
  private static final int END_MAPPING = -4;
  private static final int POSITION = -5;
  private static final int OTHER = -6;

  // The flags of an attribute.
  private static final int SPECIFIED = 1;
  private static final int DECLARED = 2;

  private final FullHandler first;

  // An object for each event would cost as much time as writing it. So the frequent kinds are
  // spread over these arrays, and only the others are objects.
  private int[] codes = new int[16];
  private @Nullable String[] strings = new String[16];
  private char[] text = new char[32];
  private final List<Event> others = new ArrayList<>();
  private int codeCount;
  private int stringCount;
  private int textLength;

  /**
   * The producer's locator, and the one that shows its recorded positions when the events are sent
   * again.
   */
  private @Nullable Locator locator;

  private @Nullable Locator2Impl shown;

  /**
   * The system identifier of the last position, or null if none has been recorded for this locator.
   */
  private @Nullable String file;

  private boolean hasElement;

  public EventRecording(FullHandler first) {
    this.first = first;
  }

  /** Whether it is small enough to be kept for the sake of its arrays. */
  boolean isSmall() {
    return codes.length + strings.length + text.length < 65_536;
  }

  /** Starts on the arrays of a recording that is no longer needed, so that none has to grow. */
  void reuse(EventRecording spent) {
    codes = spent.codes;
    strings = spent.strings;
    text = spent.text;
  }

  public void sendTo(FullHandler handler) throws SAXException {
    sendTo(handler, handler);
  }

  /**
   * Sends the frequent events to one handler and the others to another. They get copies, which a
   * filter may change.
   */
  @SuppressWarnings("NullAway") // each argument is passed as it was given
  public void sendTo(ContentHandler content, FullHandler rest) throws SAXException {
    Attributes2Impl atts = new Attributes2Impl();
    char[] copy = {};
    int at = 0;
    int textAt = 0;
    int other = 0;
    for (int i = 0; i < codeCount; ) {
      int code = codes[i++];
      switch (code) {
        case START -> {
          int count = codes[i++];
          fill(atts, count, i, at + 3);
          content.startElement(strings[at], strings[at + 1], strings[at + 2], atts);
          i += count;
          at += 3 + 5 * count;
        }
        case END -> content.endElement(strings[at++], strings[at++], strings[at++]);
        case MAPPING -> content.startPrefixMapping(strings[at++], strings[at++]);
        case END_MAPPING -> content.endPrefixMapping(strings[at++]);
        case POSITION -> {
          shown.setLineNumber(codes[i++]);
          shown.setColumnNumber(codes[i++]);
        }
        case OTHER -> others.get(other++).sendTo(rest);
        default -> {
          copy = code <= copy.length ? copy : new char[Math.max(code, 2 * copy.length)];
          System.arraycopy(text, textAt, copy, 0, code);
          content.characters(copy, 0, code);
          textAt += code;
        }
      }
    }
  }

  private void fill(Attributes2Impl atts, int count, int firstCode, int firstString) {
    atts.clear();
    for (int i = 0, at = firstString; i < count; i++, at += 5) {
      atts.addAttribute(
          strings[at], strings[at + 1], strings[at + 2], strings[at + 3], strings[at + 4]);
      atts.setSpecified(i, (codes[firstCode + i] & SPECIFIED) != 0);
      atts.setDeclared(i, (codes[firstCode + i] & DECLARED) != 0);
    }
  }

  /** Adds a step, without running it now. */
  public void add(Event event) {
    notePosition();
    addOther(event);
  }

  private void addOther(Event event) {
    addCode(OTHER);
    others.add(event);
  }

  private void addCode(int code) {
    if (codeCount == codes.length) {
      codes = Arrays.copyOf(codes, Math.multiplyExact(2, codeCount));
    }
    codes[codeCount++] = code;
  }

  private void addString(@Nullable String string) {
    if (stringCount == strings.length) {
      strings = Arrays.copyOf(strings, Math.multiplyExact(2, stringCount));
    }
    strings[stringCount++] = string;
  }

  private void addName(String uri, String localName, String qName) {
    addString(uri);
    addString(localName);
    addString(qName);
  }

  private void notePosition() {
    if (locator != null && locator.getLineNumber() > 0) {
      if (!orEmpty(locator.getSystemId()).equals(file)) {
        addFile(locator, requireNonNull(shown));
      }
      addCode(POSITION);
      addCode(locator.getLineNumber());
      addCode(locator.getColumnNumber());
    }
  }

  private void addFile(Locator source, Locator2Impl target) {
    Locator2Impl now = new Locator2Impl(source);
    file = orEmpty(now.getSystemId());
    addOther(
        to -> {
          target.setSystemId(now.getSystemId());
          target.setPublicId(now.getPublicId());
          target.setXMLVersion(now.getXMLVersion());
          target.setEncoding(now.getEncoding());
        });
  }

  private void record(Event event) throws SAXException {
    event.sendTo(first);
    add(event);
  }

  @Override
  public void setDocumentLocator(@Nullable Locator given) {
    first.setDocumentLocator(given);
    // Aalto has no place to tell yet, and throws if it is asked.
    shown = shown != null ? shown : new Locator2Impl();
    Locator copy = given == null ? null : shown;
    addOther(to -> to.setDocumentLocator(copy));
    locator = given;
    file = null;
    hasElement = false;
  }

  @Override
  public void startElement(String uri, String localName, String qName, @Nullable Attributes atts)
      throws SAXException {
    first.startElement(uri, localName, qName, atts);
    // A parser knows the XML version only once it has read the declaration.
    file = hasElement ? file : null;
    hasElement = true;
    notePosition();
    addCode(START);
    addName(uri, localName, qName);
    addCode(atts == null ? 0 : atts.getLength());
    for (int i = 0; atts != null && i < atts.getLength(); i++) {
      addName(atts.getURI(i), atts.getLocalName(i), atts.getQName(i));
      addString(atts.getType(i));
      addString(atts.getValue(i));
      addCode(
          atts instanceof Attributes2 more
              ? (more.isSpecified(i) ? SPECIFIED : 0) | (more.isDeclared(i) ? DECLARED : 0)
              : SPECIFIED);
    }
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    first.endElement(uri, localName, qName);
    notePosition();
    addCode(END);
    addName(uri, localName, qName);
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    first.characters(ch, start, length);
    if (length > text.length - textLength) {
      text = Arrays.copyOf(text, Math.addExact(textLength, Math.max(textLength, length)));
    }
    System.arraycopy(ch, start, text, textLength, length);
    textLength += length;
    addCode(length);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    first.ignorableWhitespace(ch, start, length);
    char[] copy = Arrays.copyOfRange(ch, start, start + length);
    add(to -> to.ignorableWhitespace(copy.clone(), 0, length));
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    first.comment(ch, start, length);
    char[] copy = Arrays.copyOfRange(ch, start, start + length);
    add(to -> to.comment(copy.clone(), 0, length));
  }

  @Override
  public void startDocument() throws SAXException {
    record(to -> to.startDocument());
  }

  @Override
  public void declaration(String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    record(to -> to.declaration(version, encoding, standalone));
  }

  @Override
  public void endDocument() throws SAXException {
    record(to -> to.endDocument());
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    first.startPrefixMapping(prefix, uri);
    addCode(MAPPING);
    addString(prefix);
    addString(uri);
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    first.endPrefixMapping(prefix);
    addCode(END_MAPPING);
    addString(prefix);
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    record(to -> to.processingInstruction(target, data));
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    record(to -> to.skippedEntity(name));
  }

  @Override
  public void startCDATA() throws SAXException {
    record(to -> to.startCDATA());
  }

  @Override
  public void endCDATA() throws SAXException {
    record(to -> to.endCDATA());
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    record(to -> to.startDTD(name, publicId, systemId));
  }

  @Override
  public void endDTD() throws SAXException {
    record(to -> to.endDTD());
  }

  @Override
  public void startEntity(String name) throws SAXException {
    record(to -> to.startEntity(name));
  }

  @Override
  public void endEntity(String name) throws SAXException {
    record(to -> to.endEntity(name));
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    record(to -> to.elementDecl(name, model));
  }

  @Override
  public void attributeDecl(
      String element, String name, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    record(to -> to.attributeDecl(element, name, type, mode, value));
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    record(to -> to.internalEntityDecl(name, value));
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    record(to -> to.externalEntityDecl(name, publicId, systemId));
  }

  @Override
  public void unparsedEntityDecl(
      String name, @Nullable String publicId, String systemId, String notation)
      throws SAXException {
    record(to -> to.unparsedEntityDecl(name, publicId, systemId, notation));
  }

  @Override
  public void notationDecl(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    record(to -> to.notationDecl(name, publicId, systemId));
  }
}
