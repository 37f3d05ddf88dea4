package org.saxwriter.internal.adapter.sax;

import static org.saxwriter.internal.xml.Arguments.orEmpty;
import static org.saxwriter.internal.xml.Arguments.required;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.core.OutputStart;
import org.saxwriter.internal.core.Position;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.markup.dtd.Doctype;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.Tag;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Action;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Turns SAX events into calls on a serializer. It accepts the nulls that producers send, and
 * reports each failure as a SAXException.
 */
public final class SaxAdapter extends DefaultHandler2 implements FullHandler, Nesting {
  public final Serializer serializer;
  private final Mappings mappings = new Mappings();

  /**
   * Whether the events are embedded in another writer's output. Then the start and end of their
   * document are ignored.
   */
  private final boolean embedded;

  /** How many elements were open when the first event came. */
  private int floor;

  /**
   * How many documents have been started inside an element and not ended. Their start and end are
   * ignored.
   */
  private int nested;

  /** How many elements were open when the present producer took over from another. */
  private int takenOverAt;

  /**
   * Whether the failure was in a document inside an element. Starting afresh would then silently
   * drop the outer document.
   */
  private boolean hasNestedFailure;

  /**
   * How far the output had got when the present source was started, or -1 once the source has sent
   * startDocument or has ended.
   */
  private long progressAtSource = -1;

  /**
   * Whether the destination was changed after startDocument and before any content. A second
   * startDocument then forgets the first one's XML version and mappings.
   */
  private boolean hasStaleStart;

  /** Whether the present producer's DOCTYPE came too late to be written. */
  private boolean hasDroppedDoctype;

  /** A failure that left a cut document in the destination, before another one was started. */
  public @Nullable Throwable earlierFailure;

  private @Nullable Runnable resetListener;

  /** The recording of the last part that was written, whose arrays the next one can use. */
  @Nullable EventRecording spentRecording;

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

  /**
   * An adapter for embedded events from another producer. Its elements without a namespace stay out
   * of a default namespace that is declared around them.
   */
  public static SaxAdapter guestIn(Serializer serializer) {
    SaxAdapter guest = embeddedIn(serializer);
    guest.takenOverAt = serializer.depth();
    return guest;
  }

  /**
   * An adapter that refuses what this one would refuse next, and writes nothing. A failure in it is
   * final.
   */
  SaxAdapter trial() throws SAXException {
    checkUsable();
    try {
      SaxAdapter trial = of(serializer.startTrial());
      trial.mappings.copyFrom(mappings, serializer.depth() == 0);
      trial.nested = nested;
      trial.hasDroppedDoctype = hasDroppedDoctype;
      trial.takenOverAt = takenOverAt;
      trial.hasNestedFailure = true;
      return trial;
    } catch (IOException | Refusal e) {
      throw fail(e);
    }
  }

  @Override
  public int depth() {
    return serializer.depth();
  }

  @Override
  public String localName(int level) {
    return serializer.element(level).local;
  }

  public void reset() {
    earlierFailure = null;
    nested = 0;
    takenOverAt = 0;
    hasNestedFailure = false;
    hasStaleStart = false;
    hasDroppedDoctype = false;
    mappings.clear();
    serializer.reset();
    if (resetListener != null) {
      resetListener.run();
    }
  }

  /** Whether there was a failure, and not in a nested document. */
  public boolean canStartAfresh() {
    return serializer.hasFailed() && !hasNestedFailure && nested == 0;
  }

  private void resetIfFailed() throws SAXException {
    if (canStartAfresh()) {
      Throwable cut = serializer.hasDelivered() ? serializer.failure() : earlierFailure;
      reset();
      earlierFailure = cut;
    }
    checkUsable();
  }

  /** Precedes a {@code parse} or a transformation. Returns the depth to give {@link #endSource}. */
  public int startSource() throws SAXException {
    resetIfFailed();
    progressAtSource = serializer.progress();
    return serializer.depth();
  }

  /**
   * Stops the output because its source has failed. A source that has sent nothing yet does no
   * harm.
   */
  public void failSource(Throwable cause) {
    if (progressAtSource != serializer.progress()) {
      serializer.abandon(cause);
    }
  }

  public void endSource(int depth) {
    serializer.setNestedLocator(null);
    progressAtSource = -1;
    hasNestedFailure |= depth > 0 && serializer.hasFailed();
  }

  /** Whether the events are those of a document that was started inside an element. */
  public boolean isInNestedDocument() {
    return nested > 0 && serializer.depth() > 0;
  }

  /**
   * Follows a change of the destination before any content. A document that has been started may go
   * on there, so what has been reported of it is only forgotten if another one starts.
   */
  public void afterNewOutput() {
    if (serializer.isStarted()) {
      hasStaleStart = true;
    } else {
      reset();
    }
  }

  public void onReset(Runnable listener) {
    resetListener = listener;
  }

  /** The URI that a prefix will stand for on the next element, by the mappings so far. */
  public String uri(String prefix) {
    String waiting = mappings.uri(prefix);
    return waiting != null ? waiting : serializer.scope().uri(prefix);
  }

  /**
   * Moves the start of the embedded events to the serializer's present depth. They may not end an
   * element that is open now.
   */
  public void reposition() {
    floor = serializer.depth();
  }

  /** Whether no event has failed, and none has left an element open. */
  public boolean isBalanced() {
    return !serializer.hasFailed() && serializer.depth() == floor;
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
    if (!mappings.isEmpty(serializer.depth() == 1)) {
      mappings.declare(serializer);
    }
  }

  /** A failure of any kind as a SAXException. */
  public static SAXException asSaxException(Throwable failure) {
    return failure instanceof SAXException own
        ? own
        : (SAXException) new SAXException(failure.toString()).initCause(failure);
  }

  public SAXException fail(Throwable thrown) {
    return serializer.fail(thrown, SAXException::new, "events until it is reset");
  }

  /**
   * Runs an event, and turns its failure into a SAXException. The frequent events do that
   * themselves, to avoid allocating a lambda.
   */
  public void write(Action event) throws SAXException {
    try {
      serializer.checkUsable();
      event.run();
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  private void doctypeItem(Doctype.Item item) throws SAXException {
    write(() -> serializer.doctypeItem(item));
  }

  /** Writes a string, without a copy where it can. */
  public void characters(String text) throws SAXException {
    try {
      serializer.text(text, Escaping.TEXT);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  private void checkUsable() throws SAXException {
    if (serializer.hasFailed()) {
      write(() -> {});
    }
  }

  @Override
  public void setDocumentLocator(@Nullable Locator locator) {
    if (embedded) {
      return;
    }
    // After a failure, the locator is that of the next document, even if elements are still open.
    if (serializer.hasFailed() || serializer.depth() == 0) {
      serializer.setLocator(locator);
    } else {
      serializer.setNestedLocator(locator);
    }
  }

  @Override
  public void startDocument() throws SAXException {
    if (embedded) {
      serializer.prose().expectRoot();
      return;
    }
    if (hasStaleStart && serializer.position() == Position.UNOPENED) {
      reset();
    }
    resetIfFailed();
    progressAtSource = -1;
    if (serializer.depth() > 0) {
      nested++;
      serializer.prose().expectRoot();
      takenOverAt = serializer.depth();
      return;
    }
    try {
      serializer.startDocument(OutputStart.DECLARED);
    } catch (Throwable thrown) {
      throw fail(thrown);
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
    serializer.setNestedLocator(null);
    hasDroppedDoctype = false;
    if (isInNestedDocument()) {
      nested--;
      takenOverAt = nested > 0 ? takenOverAt : 0;
      return;
    }
    nested = 0;
    takenOverAt = 0;
    mappings.clear();
    try {
      serializer.endDocument(true);
    } catch (Throwable thrown) {
      throw fail(thrown);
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
    try {
      mappings.end(orEmpty(prefix), serializer.depth() == 0);
    } catch (Refusal refusal) {
      throw fail(refusal);
    }
  }

  @Override
  public void startElement(
      @Nullable String uri,
      @Nullable String localName,
      @Nullable String qName,
      @Nullable Attributes atts)
      throws SAXException {
    try {
      Name name = Name.of(orEmpty(localName), orEmpty(qName), Name.OF_ELEMENT);
      if (atts != null
          && mappings.isEmpty(false)
          && serializer.tryStartTag(orEmpty(uri), name, naming(uri, localName, qName), atts)) {
        return;
      }
      startTag(uri, localName, qName);
      for (int i = 0; atts != null && i < atts.getLength(); i++) {
        attribute(atts, i, XmlnsOrigin.ATTRIBUTE);
      }
      serializer.endStartTag();
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  public void startTag(@Nullable String uri, @Nullable String localName, @Nullable String qName)
      throws IOException {
    Name name = Name.of(orEmpty(localName), orEmpty(qName), Name.OF_ELEMENT);
    if (serializer.depth() == takenOverAt
        && (name.hasPrefix || orEmpty(localName).isEmpty())
        && serializer.scope().uri("").isEmpty()
        && "".equals(mappings.uri(""))
        && !serializer.mayTakeParsedDefault()) {
      // A record says that it has no default namespace, and there is none here to keep it out of.
      mappings.end("", false);
    }
    serializer.startTag(orEmpty(uri), name, naming(uri, localName, qName));
    declareMappings();
  }

  /**
   * How to understand an element's name. A nested producer that gives local names knows namespaces,
   * so its empty URI means none, whatever default namespace was declared outside its events.
   */
  private Naming naming(@Nullable String uri, @Nullable String localName, @Nullable String qName) {
    if (orEmpty(qName).isEmpty()) {
      return Naming.LOCAL;
    }
    if (orEmpty(localName).isEmpty()) {
      return orEmpty(uri).isEmpty() ? Naming.QNAME_ONLY : Naming.QUALIFIED;
    }
    return takenOverAt > 0 && serializer.scope().depth("") <= takenOverAt
        ? Naming.EXACT
        : Naming.QUALIFIED;
  }

  public void attribute(Attributes atts, int index, XmlnsOrigin origin) throws IOException {
    String qName = orEmpty(atts.getQName(index));
    Name name = serializer.attributeName(orEmpty(atts.getLocalName(index)), qName);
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
    try {
      if (serializer.depth() == floor && (embedded || floor > 0)) {
        throw new Refusal(
            "an end tag",
            (embedded ? "the embedded events" : "the part") + " did not start its element");
      }
      serializer.checkEnd(localName == null || localName.isEmpty() ? orEmpty(qName) : localName);
      serializer.endElement();
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    text(ch, start, length, Escaping.TEXT);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    text(ch, start, length, Escaping.IGNORABLE);
  }

  private void text(char[] ch, int start, int length, Escaping escaping) throws SAXException {
    try {
      serializer.text(ch, start, end(ch, start, length, "the text"), escaping);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    try {
      serializer.comment(ch, start, end(ch, start, length, "the comment"));
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  private static int end(char @Nullable [] ch, int start, int length, String construct) {
    return Objects.checkFromIndexSize(start, length, required(ch, construct).length) + length;
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    write(
        () ->
            serializer.instruction(
                required(target, Name.OF_TARGET), orEmpty(data).isEmpty() ? null : data));
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    checkUsable();
    if (orEmpty(name).startsWith("%")) {
      doctypeItem(dtd -> dtd.skippedEntity(name));
    } else if (!orEmpty(name).equals("[dtd]")) {
      if ((hasDroppedDoctype || nested > 0) && !XmlChars.PREDEFINED.containsKey(orEmpty(name))) {
        throw fail(withoutDoctype(orEmpty(name)));
      }
      write(() -> serializer.reference(orEmpty(name)));
    }
  }

  /** The refusal of a reference that has been separated from its DOCTYPE. */
  public static Refusal withoutDoctype(String entity) {
    return new Refusal(
        "the entity reference &" + Refusal.shorten(entity) + ";",
        "the parser has not read the entity, and its DOCTYPE is not written; use a parser that reads the DTD");
  }

  /** Whether a comment or an instruction would now belong to the DTD of a nested document. */
  public boolean isInDroppedDoctype() {
    return hasDroppedDoctype && serializer.ignoresNodes();
  }

  @Override
  public void startCDATA() throws SAXException {
    write(() -> serializer.startCdata(Escaping.CDATA));
  }

  @Override
  public void endCDATA() throws SAXException {
    write(serializer::endCdata);
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    hasDroppedDoctype =
        serializer.depth() > 0
            || (serializer.position().isPastRoot() && serializer.position() != Position.ENDED);
    write(() -> serializer.startDoctype(orEmpty(name), publicId, systemId));
  }

  @Override
  public void endDTD() throws SAXException {
    write(serializer::endDoctype);
  }

  @Override
  public void startEntity(String name) throws SAXException {
    doctypeItem(dtd -> dtd.startEntity(orEmpty(name)));
  }

  @Override
  public void endEntity(String name) throws SAXException {
    doctypeItem(dtd -> dtd.endEntity(orEmpty(name)));
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    doctypeItem(dtd -> dtd.element(orEmpty(name), orEmpty(model)));
    serializer.prose().declare(orEmpty(name), orEmpty(model));
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    doctypeItem(dtd -> dtd.attribute(orEmpty(eName), orEmpty(aName), orEmpty(type), mode, value));
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    doctypeItem(dtd -> dtd.internalEntity(orEmpty(name), value));
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    doctypeItem(dtd -> dtd.externalEntity(orEmpty(name), publicId, systemId, null));
  }

  @Override
  public void unparsedEntityDecl(
      String name, @Nullable String publicId, String systemId, String notationName)
      throws SAXException {
    doctypeItem(
        dtd -> dtd.externalEntity(orEmpty(name), publicId, systemId, orEmpty(notationName)));
  }

  @Override
  public void notationDecl(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    doctypeItem(dtd -> dtd.notation(orEmpty(name), publicId, systemId));
  }
}
