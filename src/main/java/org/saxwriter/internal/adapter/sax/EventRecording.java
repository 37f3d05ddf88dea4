package org.saxwriter.internal.adapter.sax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.Attributes2Impl;
import org.xml.sax.ext.Locator2;
import org.xml.sax.ext.Locator2Impl;
import org.xml.sax.helpers.AttributesImpl;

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
  private static final int OTHER = -3;

  private final FullHandler first;

  // An object for each event would cost as much time as writing it. So the three frequent kinds are
  // spread over these arrays, and only the others are objects.
  private int[] codes;
  private @Nullable Object[] arguments;
  private char[] text;
  private int codeCount;
  private int argumentCount;
  private int textLength;

  /**
   * The producer's locator, and the one that shows its recorded positions when the events are sent
   * again.
   */
  private @Nullable Locator locator;

  private @Nullable Locator2Impl shown;

  /** Takes the number of events to make room for at once. */
  public EventRecording(FullHandler first, int capacity) {
    this.first = first;
    codes = new int[capacity];
    arguments = new Object[3 * capacity];
    text = new char[8 * capacity];
  }

  @SuppressWarnings("NullAway") // each argument is passed as it was given
  public void sendTo(FullHandler handler) throws SAXException {
    Attributes none = new AttributesImpl();
    int at = 0;
    int textAt = 0;
    for (int i = 0; i < codeCount; i++) {
      switch (codes[i]) {
        case START -> {
          none = none.getLength() == 0 ? none : new AttributesImpl();
          handler.startElement(
              (String) arguments[at],
              (String) arguments[at + 1],
              (String) arguments[at + 2],
              arguments[at + 3] == null ? none : (Attributes) arguments[at + 3]);
          at += 4;
        }
        case END -> {
          handler.endElement(
              (String) arguments[at], (String) arguments[at + 1], (String) arguments[at + 2]);
          at += 3;
        }
        case OTHER -> ((Event) arguments[at++]).sendTo(handler);
        default -> {
          handler.characters(text, textAt, codes[i]);
          textAt += codes[i];
        }
      }
    }
  }

  /** Adds a step, without running it now. */
  public void add(Event event) {
    notePosition();
    addOther(event);
  }

  private void addOther(Event event) {
    addCode(OTHER);
    arguments[argumentCount++] = event;
  }

  /** Adds a code, and makes room for its arguments. */
  private void addCode(int code) {
    if (codeCount == codes.length) {
      codes = Arrays.copyOf(codes, Math.multiplyExact(2, codeCount));
    }
    if (argumentCount > arguments.length - 4) {
      arguments = Arrays.copyOf(arguments, Math.multiplyExact(2, arguments.length));
    }
    codes[codeCount++] = code;
  }

  private void addName(int code, String uri, String localName, String qName) {
    notePosition();
    addCode(code);
    arguments[argumentCount] = uri;
    arguments[argumentCount + 1] = localName;
    arguments[argumentCount + 2] = qName;
    argumentCount += 3;
  }

  private void notePosition() {
    if (locator != null && shown != null && locator.getLineNumber() > 0) {
      addPosition(locator, shown);
    }
  }

  private void addPosition(Locator source, Locator2Impl target) {
    int line = source.getLineNumber();
    int column = source.getColumnNumber();
    String systemId = source.getSystemId();
    String publicId = source.getPublicId();
    String version = source instanceof Locator2 more ? more.getXMLVersion() : null;
    String encoding = source instanceof Locator2 more ? more.getEncoding() : null;
    addOther(
        to -> {
          target.setLineNumber(line);
          target.setColumnNumber(column);
          target.setSystemId(systemId);
          target.setPublicId(publicId);
          target.setXMLVersion(version);
          target.setEncoding(encoding);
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
    Locator2Impl copy = given == null ? null : new Locator2Impl();
    addOther(to -> to.setDocumentLocator(copy));
    locator = given;
    shown = copy;
  }

  @Override
  public void startElement(String uri, String localName, String qName, @Nullable Attributes atts)
      throws SAXException {
    first.startElement(uri, localName, qName, atts);
    addName(START, uri, localName, qName);
    if (atts != null && atts.getLength() > 0) {
      arguments[argumentCount] =
          atts instanceof Attributes2 ? new Attributes2Impl(atts) : new AttributesImpl(atts);
    }
    argumentCount++;
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    first.endElement(uri, localName, qName);
    addName(END, uri, localName, qName);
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
    add(to -> to.ignorableWhitespace(copy, 0, length));
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    first.comment(ch, start, length);
    char[] copy = Arrays.copyOfRange(ch, start, start + length);
    add(to -> to.comment(copy, 0, length));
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
    record(to -> to.startPrefixMapping(prefix, uri));
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    record(to -> to.endPrefixMapping(prefix));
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
