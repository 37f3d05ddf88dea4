package org.saxwriter;

import static org.saxwriter.core.Tag.orEmpty;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.core.Content;
import org.saxwriter.core.Doctype;
import org.saxwriter.core.Serializer;
import org.saxwriter.core.TopLevel;
import org.saxwriter.output.Name;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Turns SAX events into calls on a serializer. It absorbs the nulls that producers send, reports
 * failures as SAX does, and after one takes no more events.
 */
final class SaxAdapter extends DefaultHandler2 {
  /** Only ever read: a subclass or a downstream handler gets attributes of its own. */
  private static final Attributes NO_ATTRIBUTES = new AttributesImpl();

  private interface Declaration {
    void write(Doctype doctype) throws IOException;
  }

  private final Serializer serializer;
  private final TopLevel top;
  private final @Nullable CustomEscaping custom;

  /** Whether the events stand inside other output, whose start and end they cannot touch. */
  private final boolean embedded;

  /** How many elements were open when the first event came. */
  private int floor;

  private @Nullable Exception failure;

  /** The shortest way for the usual events, unless each needs a look from this class first. */
  private @Nullable Content shortcut;

  private SaxAdapter(Serializer serializer, @Nullable CustomEscaping custom, boolean embedded) {
    this.serializer = serializer;
    this.top = serializer.top();
    this.custom = custom;
    this.embedded = embedded;
    floor = serializer.elements().depth();
    openShortcut();
  }

  private void openShortcut() {
    shortcut = custom == null && !embedded ? serializer.content() : null;
  }

  static SaxAdapter of(Serializer serializer, @Nullable CharacterEscapeHandler handler) {
    return new SaxAdapter(
        serializer, handler == null ? null : new CustomEscaping(handler, serializer), false);
  }

  static SaxAdapter embeddedIn(Serializer serializer) {
    return new SaxAdapter(serializer, null, true);
  }

  /** Throws what a SAXException of an adapter stands for, or returns one for anything else. */
  static InvalidXMLException unwrap(SAXException e) throws IOException {
    if (e.getCause() instanceof IOException cause) {
      throw cause;
    }
    return new InvalidXMLException(String.valueOf(e.getMessage()), e);
  }

  boolean hasFailed() {
    return failure != null;
  }

  /** Takes no more events, because of something that went wrong elsewhere. */
  void abandon(Exception cause) {
    if (failure == null) {
      failure = cause;
      shortcut = null;
      top.setLocator(null);
    }
  }

  void reset() {
    failure = null;
    openShortcut();
    top.reset();
  }

  /** Lets embedded events go on at the serializer's present position. */
  void reposition() {
    floor = serializer.elements().depth();
  }

  /** Whether no event has failed, and none has left an element open. */
  boolean isBalanced() {
    return failure == null && serializer.elements().depth() == floor;
  }

  /**
   * Throws if the events failed, even where their producer caught that, or left an element open.
   */
  void checkComplete() throws SAXException {
    write(
        () -> {
          top.endEmbedded();
          if (serializer.elements().depth() > floor) {
            throw new Refusal("the embedded events", "they leave an element open");
          }
        });
  }

  private void checkUsable() throws SAXException {
    if (failure != null) {
      throw refuseAfter(failure);
    }
  }

  private static SAXException refuseAfter(Exception failure) {
    return new SAXException(
        "The writer takes no more events until it is reset, because it failed earlier: "
            + failure.getMessage(),
        failure.getCause() instanceof IOException cause ? cause : failure);
  }

  /** Notes a failure, and returns it as SAX reports it. Any other exception is thrown as it is. */
  SAXException fail(Exception cause) {
    if (cause instanceof RuntimeException unexpected && !(cause instanceof Refusal)) {
      abandon(unexpected);
      throw unexpected;
    }
    SAXException reported =
        cause instanceof Refusal refusal
            ? new SAXException(serializer.explain(refusal))
            : new SAXException("Cannot write to the destination: " + cause, cause);
    abandon(reported);
    return reported;
  }

  /** Writes one of the rarer events. The frequent ones spell this out, and so allocate nothing. */
  private void write(Step event) throws SAXException {
    checkUsable();
    try {
      event.run();
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  private void declare(Declaration declaration) throws SAXException {
    checkUsable();
    Doctype doctype = top.openDoctype();
    if (doctype != null) {
      write(() -> declaration.write(doctype));
    }
  }

  private static <T> T required(@Nullable T value, String construct) {
    if (value == null) {
      throw new Refusal(construct, "it is null");
    }
    return value;
  }

  @Override
  public void setDocumentLocator(@Nullable Locator locator) {
    // Inside an element it belongs to a nested document, unless the writer waits for a new start.
    if (!embedded && (failure != null || serializer.elements().depth() == 0)) {
      top.setLocator(locator);
    }
  }

  @Override
  public void startDocument() throws SAXException {
    if (!embedded) {
      if (failure != null) {
        reset();
      }
      write(top::startDocument);
    }
  }

  @Override
  public void declaration(
      @Nullable String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    if (!embedded) {
      write(() -> top.setSource(Objects.requireNonNullElse(version, "1.0"), standalone));
    }
  }

  @Override
  public void endDocument() throws SAXException {
    if (!embedded) {
      write(top::endDocument);
    }
  }

  @Override
  public void startPrefixMapping(@Nullable String prefix, @Nullable String uri)
      throws SAXException {
    checkUsable();
    serializer.startPrefixMapping(orEmpty(prefix), orEmpty(uri));
  }

  @Override
  public void endPrefixMapping(@Nullable String prefix) throws SAXException {
    checkUsable();
    serializer.endPrefixMapping(orEmpty(prefix));
  }

  @Override
  public void startElement(
      @Nullable String uri,
      @Nullable String localName,
      @Nullable String qName,
      @Nullable Attributes atts)
      throws SAXException {
    Name name = localName == null || qName == null ? null : Name.frequent(localName, qName);
    try {
      if (shortcut != null
          && name != null
          && uri != null
          && atts != null
          && shortcut.startIfUsual(name, uri, atts)) {
        return;
      }
    } catch (IOException | RuntimeException e) {
      throw fail(e instanceof Refusal refusal ? refusal.inTag(orEmpty(qName)) : e);
    }
    startAnyElement(uri, localName, qName, atts);
  }

  private void startAnyElement(
      @Nullable String uri,
      @Nullable String localName,
      @Nullable String qName,
      @Nullable Attributes atts)
      throws SAXException {
    checkUsable();
    Attributes attributes = atts == null ? NO_ATTRIBUTES : atts;
    try {
      if (custom == null) {
        serializer.startElement(orEmpty(uri), orEmpty(localName), orEmpty(qName), attributes);
      } else {
        custom.startElement(orEmpty(uri), orEmpty(localName), orEmpty(qName), attributes);
      }
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  @Override
  public void endElement(@Nullable String uri, @Nullable String localName, @Nullable String qName)
      throws SAXException {
    try {
      if (shortcut != null && shortcut.endIfUsual(localName)) {
        return;
      }
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
    endAnyElement(orEmpty(localName).isEmpty() ? orEmpty(qName) : orEmpty(localName));
  }

  private void endAnyElement(String name) throws SAXException {
    checkUsable();
    try {
      if (embedded && serializer.elements().depth() == floor) {
        throw new Refusal("an end tag", "the embedded events did not start its element");
      }
      serializer.endElement(name);
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    try {
      if (shortcut != null && ch != null && shortcut.charactersIfUsual(ch, start, start + length)) {
        return;
      }
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
    text(ch, start, length, false);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    text(ch, start, length, true);
  }

  private void text(char[] ch, int start, int length, boolean ignorable) throws SAXException {
    checkUsable();
    try {
      Objects.checkFromIndexSize(start, length, required(ch, "the text").length);
      if (custom == null || ignorable) {
        serializer.characters(ch, start, start + length, Syntax.TEXT, ignorable);
      } else {
        custom.characters(ch, start, length);
      }
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    write(
        () ->
            serializer.instruction(
                required(target, "the processing instruction's target"),
                orEmpty(data).isEmpty() ? null : data));
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    checkUsable();
    try {
      serializer.comment(required(ch, "the comment"), start, length);
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    write(() -> serializer.reference(orEmpty(name)));
  }

  @Override
  public void startCDATA() throws SAXException {
    write(serializer::startCdata);
  }

  @Override
  public void endCDATA() throws SAXException {
    write(serializer::endCdata);
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    write(() -> top.startDoctype(orEmpty(name), publicId, systemId));
  }

  @Override
  public void endDTD() throws SAXException {
    write(top::endDoctype);
  }

  @Override
  public void startEntity(String name) throws SAXException {
    declare(doctype -> doctype.startEntity(orEmpty(name)));
  }

  @Override
  public void endEntity(String name) throws SAXException {
    declare(doctype -> doctype.endEntity(orEmpty(name)));
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    declare(doctype -> doctype.element(orEmpty(name), orEmpty(model)));
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    declare(
        doctype -> doctype.attribute(orEmpty(eName), orEmpty(aName), orEmpty(type), mode, value));
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    declare(
        doctype -> doctype.internalEntity(orEmpty(name), required(value, "the entity's value")));
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    declare(doctype -> doctype.externalEntity(orEmpty(name), publicId, systemId, null));
  }

  @Override
  public void unparsedEntityDecl(
      String name, @Nullable String publicId, String systemId, String notationName)
      throws SAXException {
    declare(
        doctype ->
            doctype.externalEntity(orEmpty(name), publicId, systemId, orEmpty(notationName)));
  }

  @Override
  public void notationDecl(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    declare(doctype -> doctype.notation(orEmpty(name), publicId, systemId));
  }
}
