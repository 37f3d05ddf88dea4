package org.saxwriter.internal.sax;

import static org.saxwriter.internal.output.Name.orEmpty;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.Action;
import org.saxwriter.internal.Serializer;
import org.saxwriter.internal.document.Start;
import org.saxwriter.internal.dtd.Declaration;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.namespaces.Tag;
import org.saxwriter.internal.output.Aside;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Syntax;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Turns SAX events into calls on a serializer. It absorbs the nulls that producers send, reports
 * failures as SAX does, and after one takes no more events.
 */
public final class SaxAdapter extends DefaultHandler2 implements Events, Nesting {
  private final Serializer serializer;
  private final Mappings mappings = new Mappings();

  /** Whether the events stand inside other output, whose start and end they cannot touch. */
  private final boolean embedded;

  /** How many elements were open when the first event came. */
  private int floor;

  /** How many documents have been started inside an element. Their bounds are ignored. */
  private int nested;

  /** How many elements were open when the present producer took over from another. */
  private int takenOverAt;

  private @Nullable Exception failure;
  private @Nullable Runnable resetListener;

  private SaxAdapter(Serializer serializer, boolean embedded) {
    this.serializer = serializer;
    this.embedded = embedded;
    floor = serializer.depth();
  }

  public static SaxAdapter of(Serializer serializer) {
    return new SaxAdapter(serializer, false);
  }

  public static SaxAdapter embeddedIn(Serializer serializer) {
    return new SaxAdapter(serializer, true);
  }

  /** The same for the events of another producer, whose names owe nothing to those around them. */
  public static SaxAdapter guestIn(Serializer serializer) {
    SaxAdapter guest = embeddedIn(serializer);
    guest.takenOverAt = serializer.depth();
    return guest;
  }

  @Override
  public int depth() {
    return serializer.depth();
  }

  @Override
  public String localName(int level) {
    return serializer.element(level).local;
  }

  public boolean hasFailed() {
    return failure != null;
  }

  /** Takes no more events, because of something that went wrong elsewhere. */
  public void abandon(Exception cause) {
    if (failure == null) {
      failure = cause;
      serializer.setLocator(null);
    }
  }

  public void reset() {
    failure = null;
    nested = 0;
    takenOverAt = 0;
    mappings.clear();
    serializer.reset();
    if (resetListener != null) {
      resetListener.run();
    }
  }

  void onReset(Runnable listener) {
    resetListener = listener;
  }

  /** The URI that a prefix will stand for on the next element, by the mappings so far. */
  String uri(String prefix) {
    String waiting = mappings.uri(prefix);
    return waiting != null ? waiting : serializer.uri(prefix);
  }

  /** Lets embedded events go on at the serializer's present position. */
  public void reposition() {
    floor = serializer.depth();
  }

  /** Whether no event has failed, and none has left an element open. */
  public boolean isBalanced() {
    return failure == null && serializer.depth() == floor;
  }

  /**
   * Throws if the events failed, even where their producer caught that, or left an element open.
   */
  public void checkComplete() throws SAXException {
    write(
        () -> {
          mappings.clear();
          serializer.endModes();
          if (serializer.depth() > floor) {
            throw new Refusal("the embedded events", "they leave an element open");
          }
        });
  }

  /** Declares the mappings that wait on the start tag that has just been opened. */
  public void declareMappings() throws IOException {
    if (!mappings.isEmpty()) {
      Aside.run(Mappings::declare, mappings, serializer);
    }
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
  public SAXException fail(Exception cause) {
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
  void write(Action event) throws SAXException {
    checkUsable();
    try {
      event.run();
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  private void declare(Declaration item) throws SAXException {
    write(() -> serializer.declare(item));
  }

  @Override
  public void setDocumentLocator(@Nullable Locator locator) {
    // Inside an element it belongs to a nested document, unless the writer waits for a new start.
    if (!embedded && (failure != null || serializer.depth() == 0)) {
      serializer.setLocator(locator);
    }
  }

  @Override
  public void startDocument() throws SAXException {
    if (embedded) {
      return;
    }
    if (failure != null) {
      reset();
    }
    if (serializer.depth() > 0) {
      nested++;
      takenOverAt = serializer.depth();
    } else {
      write(() -> serializer.startDocument(Start.DECLARED));
    }
  }

  @Override
  public void declaration(
      @Nullable String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    if (!embedded) {
      write(() -> serializer.setSource(Objects.requireNonNullElse(version, "1.0"), standalone));
    }
  }

  @Override
  public void endDocument() throws SAXException {
    if (embedded) {
      return;
    }
    checkUsable();
    if (nested > 0 && serializer.depth() > 0) {
      nested--;
      takenOverAt = nested > 0 ? takenOverAt : 0;
    } else {
      nested = 0;
      takenOverAt = 0;
      mappings.clear();
      write(() -> serializer.endDocument(true));
    }
  }

  @Override
  public void startPrefixMapping(@Nullable String prefix, @Nullable String uri)
      throws SAXException {
    checkUsable();
    mappings.start(orEmpty(prefix), orEmpty(uri));
  }

  @Override
  public void endPrefixMapping(@Nullable String prefix) throws SAXException {
    checkUsable();
    mappings.end(orEmpty(prefix), serializer.depth() == 0);
  }

  @Override
  public void startElement(
      @Nullable String uri,
      @Nullable String localName,
      @Nullable String qName,
      @Nullable Attributes atts)
      throws SAXException {
    checkUsable();
    try {
      startTag(uri, localName, qName);
      for (int i = 0, count = atts == null ? 0 : atts.getLength(); atts != null && i < count; i++) {
        attribute(atts, i, Origin.ATTRIBUTE);
      }
      serializer.endStartTag();
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  void startTag(@Nullable String uri, @Nullable String localName, @Nullable String qName)
      throws IOException {
    Name name = Name.of(orEmpty(localName), orEmpty(qName), Name.OF_ELEMENT);
    serializer.startTag(
        orEmpty(uri), name, orEmpty(qName).isEmpty() ? Naming.LOCAL : qualified(localName));
    declareMappings();
  }

  /** A producer that gives local names knows namespaces, and means no default that another set. */
  private Naming qualified(@Nullable String localName) {
    return takenOverAt > 0
            && !orEmpty(localName).isEmpty()
            && serializer.declarationDepth("") <= takenOverAt
        ? Naming.EXACT
        : Naming.QUALIFIED;
  }

  void attribute(Attributes atts, int index, Origin origin) throws IOException {
    String qName = orEmpty(atts.getQName(index));
    Name name = Name.of(orEmpty(atts.getLocalName(index)), qName, Name.OF_ATTRIBUTE);
    String value = atts.getValue(index);
    if (value == null) {
      throw new Refusal(Tag.describe(name), "its value is null");
    }
    // Producers disagree on the URI of a declaration, but not on its qName.
    serializer.attribute(
        name.isXmlns && !qName.isEmpty() ? "" : orEmpty(atts.getURI(index)), name, value, origin);
  }

  @Override
  public void endElement(@Nullable String uri, @Nullable String localName, @Nullable String qName)
      throws SAXException {
    checkUsable();
    try {
      if (embedded && serializer.depth() == floor) {
        throw new Refusal("an end tag", "the embedded events did not start its element");
      }
      serializer.endElement(localName == null || localName.isEmpty() ? orEmpty(qName) : localName);
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    checkUsable();
    try {
      serializer.text(ch, start, end(ch, start, length, "the text"), Syntax.TEXT);
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    checkUsable();
    try {
      serializer.whitespace(ch, start, end(ch, start, length, "the text"), Syntax.TEXT);
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    checkUsable();
    try {
      serializer.comment(ch, start, end(ch, start, length, "the comment"));
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  private static int end(char @Nullable [] ch, int start, int length, String construct) {
    if (ch == null) {
      throw new Refusal(construct, "it is null");
    }
    return Objects.checkFromIndexSize(start, length, ch.length) + length;
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    write(
        () ->
            serializer.instruction(
                Refusal.required(target, Name.OF_TARGET), orEmpty(data).isEmpty() ? null : data));
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    checkUsable();
    if (orEmpty(name).startsWith("%")) {
      declare(Declaration.skippedEntity(name));
    } else if (!orEmpty(name).equals("[dtd]")) {
      write(() -> serializer.reference(orEmpty(name)));
    }
  }

  @Override
  public void startCDATA() throws SAXException {
    write(() -> serializer.startCdata(Syntax.CDATA));
  }

  @Override
  public void endCDATA() throws SAXException {
    write(serializer::endCdata);
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    write(() -> serializer.startDoctype(orEmpty(name), publicId, systemId));
  }

  @Override
  public void endDTD() throws SAXException {
    write(serializer::endDoctype);
  }

  @Override
  public void startEntity(String name) throws SAXException {
    declare(Declaration.entityStart(orEmpty(name)));
  }

  @Override
  public void endEntity(String name) throws SAXException {
    declare(Declaration.entityEnd(orEmpty(name)));
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    declare(Declaration.element(orEmpty(name), orEmpty(model)));
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    declare(Declaration.attribute(orEmpty(eName), orEmpty(aName), orEmpty(type), mode, value));
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    declare(Declaration.internalEntity(orEmpty(name), value));
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    declare(Declaration.externalEntity(orEmpty(name), publicId, systemId, null));
  }

  @Override
  public void unparsedEntityDecl(
      String name, @Nullable String publicId, String systemId, String notationName)
      throws SAXException {
    declare(Declaration.externalEntity(orEmpty(name), publicId, systemId, orEmpty(notationName)));
  }

  @Override
  public void notationDecl(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    declare(Declaration.notation(orEmpty(name), publicId, systemId));
  }
}
