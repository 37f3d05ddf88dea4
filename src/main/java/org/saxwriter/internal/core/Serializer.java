package org.saxwriter.internal.core;

import static java.util.Objects.requireNonNull;
import static javax.xml.transform.Result.PI_DISABLE_OUTPUT_ESCAPING;
import static javax.xml.transform.Result.PI_ENABLE_OUTPUT_ESCAPING;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.CharBuffer;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.TextStage;
import org.saxwriter.internal.markup.dtd.Doctype;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.Preferences;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.Slicer;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.output.files.DraftStream;
import org.saxwriter.internal.stage.text.CustomEscaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;

/**
 * The one entrance to the core, with a method for each event. Each method hands its event to the
 * current {@link #stage}. Any content first completes an open start tag.
 *
 * <p>The methods throw a {@link Refusal} for what cannot be written. The output can go on after
 * that, unless the adapter calls {@link #fail}.
 */
public final class Serializer extends SerializerState
    implements Destination.FailureListener, DraftStream.Source {
  private static final char[] NO_CHARS = {};

  /** Made in advance, because a writer may fail for lack of memory. */
  private static final Stage FAILED = new FailedStage();

  private final Slicer slicer = new Slicer();

  /** Gets the next event. {@link #route} chooses it. */
  private Stage stage = top;

  /** How text is written: CDATA inside a section, else as the output-escaping instructions ask. */
  private Escaping textEscaping = Escaping.TEXT;

  /** Whether JAXP's instruction has asked for raw text. The format may not allow it. */
  private boolean escapingDisabled;

  private @Nullable Stage reescaper;
  private Escaping valueEscaping = Escaping.QUOTED;
  private int maxDepth;

  /** A trial that can serve the next part too, as long as the document and the format stay. */
  private @Nullable Serializer spareTrial;

  /**
   * Throws an IllegalArgumentException if the format's charset conflicts with that of an
   * OutputStreamWriter.
   */
  public Serializer(Destination destination, Format format, WriterKind kind) {
    super(
        new Settings(destination, format, kind, new Preferences()),
        new ElementStack(),
        new Bindings());
    setOutput(destination, format);
  }

  private Serializer(Serializer real) {
    super(real.settings.forTrial(), real.elements, real.scope());
    follow(settings.format);
  }

  /**
   * Starts a trial: a serializer that refuses what this one would refuse next, and throws its
   * output away. It works on this one's open elements and scope, so that starting it takes constant
   * time. It must not end those elements, and this one must get no event until {@link #endTrial}.
   */
  public Serializer startTrial() throws IOException {
    Serializer trial =
        spareTrial != null && elements.depth() > 0 ? spareTrial : new Serializer(this);
    spareTrial = null;
    trial.top.continueFrom(top);
    trial.textEscaping = textEscaping;
    trial.escapingDisabled = escapingDisabled;
    trial.route();
    return trial;
  }

  /** Refuses what a trial's stages have held back, such as half a surrogate pair. */
  public void checkHeldText() throws IOException {
    if (top.document != null) {
      top.document.chain().endHeldText();
    }
  }

  /**
   * Takes what a trial has left open off the elements and the scope. {@code isWhole} says that it
   * has accepted its part.
   */
  public void endTrial(Serializer trial, int depth, boolean isWhole) {
    scope().endElementsBelow(depth);
    elements.truncate(depth);
    OutputDocument tried = trial.top.document;
    if (tried == null) {
      return;
    }
    tried.writtenScope().endElementsBelow(depth);
    // The checks of HTML follow the open elements, so its trial is made anew each time.
    if (isWhole && depth > 0 && !tried.method.isForBrowser()) {
      spareTrial = trial;
    } else {
      tried.buffer.end();
    }
  }

  private void route() {
    Stage target = elements.depth() == 0 || top.document == null ? top : top.document.chain();
    if (failure != null) {
      stage = FAILED;
    } else if (textEscaping == Escaping.TEXT && !escapingDisabled) {
      stage = target;
    } else {
      reescaper = reescaper != null ? reescaper : new Reescaper();
      stage = reescaper.before(target);
    }
  }

  /**
   * Changes the escaping of text inside a CDATA section, or while escaping is disabled. It stands
   * ahead of the other stages for that time. Any markup ends a section. If the format does not let
   * escaping be disabled, it refuses the text for which that matters.
   */
  private final class Reescaper extends TextStage {
    @Override
    public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
      for (int i = from;
          textEscaping == Escaping.TEXT && escaping == Escaping.TEXT && i < to;
          i++) {
        if (chars[i] == '<' || chars[i] == '&') {
          throw new Refusal(
                  "the text " + Refusal.quote(CharBuffer.wrap(chars, i, to - i)),
                  "disable-output-escaping makes it markup, and a parsed document can ask for that too")
              .withRemedy(Setting.ESCAPING_PIS, "allows it");
        }
      }
      next.text(chars, from, to, escaping.within(textEscaping));
    }

    @Override
    protected void endText() {
      leaveSection();
    }
  }

  // The settings

  /** Changes the destination and the format. No output may be in progress. */
  public void setOutput(Destination destination, Format format) {
    destination.checkAgrees(format);
    destination.onFailure(this);
    settings.destination = destination;
    follow(format);
  }

  /** Changes the format. Once there is content, its encoding and version must stay. */
  public void setFormat(Format changed) throws IOException {
    Format format = settings.format;
    settings.destination.checkAgrees(changed);
    if (failure != null || !position().isInProgress()) {
      follow(changed);
    } else if (!changed.equals(format)) {
      if (!destination().keepsCharset(format, changed) || changed.version() != format.version()) {
        throw new IllegalStateException(
            "The encoding and the XML version cannot change once output has begun");
      }
      follow(changed);
      top.open().followFormat();
      route();
    }
  }

  private void follow(Format format) {
    settings.format = format;
    spareTrial = null;
    valueEscaping = Escaping.attribute(format.quote());
    maxDepth = format.maxDepth();
  }

  public void setHeader(String header) {
    settings.header = header;
  }

  public void setEscapeHandler(CustomEscaping.Handler handler) {
    settings.escapeHandler = handler;
  }

  /** Prefers a prefix for a namespace, also in a start tag that is open. */
  public void setPrefix(String uri, String prefix) {
    settings.preferences.prefer(uri, prefix);
    if (top.document != null && isInTag()) {
      top.document.namespaces.tag().rewrite();
    }
  }

  /** Has a namespace declared on each root. */
  public void forceNamespace(String uri) {
    settings.preferences.force(uri);
  }

  /** Says that a tree is being written, whose elements a layout may look through whole. */
  public void setInTree(boolean isInTree) {
    settings.isInTree = isInTree;
  }

  public void setLocator(@Nullable Locator locator) {
    top.locator = locator;
  }

  public void setNestedLocator(@Nullable Locator locator) {
    top.nestedLocator = locator;
  }

  /** Notes what the source's XML declaration says, unless it is too late. */
  public void setSource(String version, @Nullable String standalone) {
    if (top.document == null) {
      top.source = new SourceXmlDeclaration(version, standalone);
    }
  }

  // The life of an output

  /** Starts a document. No element may be open. */
  public void startDocument(OutputStart how) {
    if (position() == Position.ENDED) {
      reset();
    }
    if (top.document != null
        && settings.format.declaration()
        && (top.start == OutputStart.NONE || position().isPastRoot())) {
      throw new Refusal(
          "the XML declaration",
          "it must come first, and the content before it was not ended; endDocument or reset does that");
    }
    top.start = how;
    tellDraft();
  }

  /**
   * Continues output that somebody else began, inside these open elements and, unless it is null,
   * this open start tag.
   */
  public void resume(List<Name> open, @Nullable Name openTag) throws IOException {
    reset();
    open.forEach(elements::push);
    top.open().resume(openTag);
    elements.setInTag(openTag != null);
    route();
  }

  /** Ends the output, and flushes the destination. A second call does nothing. */
  public void endDocument(boolean lastLineBreak) throws IOException {
    checkUsable();
    if (elements.depth() > 0) {
      throw new Refusal("the end of the document", "an element is still open");
    }
    if (position() != Position.ENDED) {
      top.open().end(lastLineBreak);
      top.locator = null;
      escapingDisabled = false;
      leaveSection();
      route();
      settings.destination.flush();
    }
  }

  /** Forgets any failure and the output so far, along with what has not reached the destination. */
  public void reset() {
    if (settings.destination.stream() instanceof DraftStream draft && hasDelivered()) {
      String objection = objection(draft);
      // Starting afresh does not take back what has been delivered.
      draft.watch(stream -> objection);
    }
    failure = null;
    isClosed = false;
    spareTrial = null;
    top.forget();
    settings.destination.forgetFailure();
    escapingDisabled = false;
    textEscaping = Escaping.TEXT;
    route();
  }

  /** Takes no more events until it is reset, so that broken output never gets its end tags. */
  @Override
  public void abandon(Throwable cause) {
    if (failure == null) {
      failure = cause;
      top.locator = null;
      route();
      tellDraft();
    }
  }

  /** Has a file that is being replaced ask whether this output is complete. */
  private void tellDraft() {
    if (settings.destination.stream() instanceof DraftStream draft) {
      draft.watch(this);
    }
  }

  @Override
  public @Nullable String objection(OutputStream stream) {
    Throwable cause = failure();
    if (stream != settings.destination.stream()) {
      return null;
    } else if (cause != null) {
      return "a writer has failed: " + cause.getMessage();
    } else if (elements.depth() > 0) {
      return "a writer has an element open, at " + path();
    }
    return (top.document != null ? top.document.lacksRoot() : isStarted())
        ? "a writer's document has no root element"
        : null;
  }

  /** Takes no more events, because the writer has been closed. */
  public void markClosed() {
    isClosed = true;
    abandon(new ClosedException());
  }

  /**
   * Abandons the output for what an event has thrown, and returns the exception for the caller.
   * What is neither a refusal nor a checked exception is thrown as it is.
   *
   * @param kind makes the exception of a message and a cause
   * @param refused what the writer no longer takes, for the message after an earlier failure
   */
  public <E extends Exception> E fail(
      Throwable thrown, BiFunction<String, @Nullable Exception, E> kind, String refused) {
    Throwable first = failure != null ? failure : thrown;
    String message = thrown instanceof Refusal refusal ? explain(refusal) : null;
    abandon(thrown);
    if (thrown instanceof Error error) {
      throw error;
    }
    if (first != thrown) {
      return kind.apply(
          "The writer takes no more "
              + refused
              + ", because it failed earlier: "
              + first.getMessage(),
          first.getCause() instanceof IOException cause ? cause : asException(first));
    }
    if (message == null && thrown instanceof RuntimeException unexpected) {
      throw unexpected;
    }
    E reported =
        thrown instanceof IOException cause
            ? kind.apply("Cannot write to the destination: " + cause, cause)
            : kind.apply(
                message != null ? message : String.valueOf(thrown.getMessage()),
                asException(thrown.getCause()));
    failure = reported;
    return reported;
  }

  private static @Nullable Exception asException(@Nullable Throwable thrown) {
    return thrown instanceof Exception exception ? exception : null;
  }

  /** Opens the output, and gives the destination what is complete. No element may be open. */
  public void deliverComplete() throws IOException {
    top.open().deliverComplete();
  }

  /**
   * Gives the destination all that is held back. An open start tag is sent without its {@code >}.
   */
  public void deliverAll() throws IOException {
    if (top.document != null || top.start != OutputStart.NONE) {
      (top.document != null ? top.document : top.open()).deliverAll();
    }
  }

  /** The same, for a caller that may now write to the destination. */
  public void beforeRawOutput() throws IOException {
    deliverAll();
    if (top.document != null) {
      top.document.allowRawOutput();
    }
  }

  public void flush() throws IOException {
    deliverAll();
    settings.destination.flush();
  }

  /**
   * Flushes the output for the last time. It is refused if an element is still open, or a document
   * has no root.
   */
  public void close() throws IOException {
    if (top.document != null && elements.depth() == 0) {
      top.document.endContent();
    }
    flush();
    if (elements.depth() > 0 || (top.document != null && top.document.lacksRoot())) {
      throw new Refusal(
          "the end of the output",
          elements.depth() > 0 ? "an element is still open" : "it has no root element");
    }
  }

  // Elements. Each frequent event tests for an open start tag itself, though endStartTag does so
  // too. That gives the JIT compiler a separate profile of the test for each event.

  /** Opens a start tag, which takes declarations and attributes until it is complete. */
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    if (elements.isInTag()) {
      endStartTag();
    }
    if (elements.depth() > 0 && elements.depth() < maxDepth) {
      stage.startTag(uri, name, naming);
    } else {
      checkRootAndDepth(name).startRoot(uri, name, naming);
      spareTrial = null;
      leaveSection();
      route();
    }
    elements.setInTag(true);
  }

  /** Writes a whole start tag in one pass if nothing about it is unusual, or else nothing. */
  public boolean tryStartTag(String uri, Name name, Naming naming, Attributes atts)
      throws IOException {
    return elements.depth() < maxDepth && stage.tryStartTag(uri, name, naming, atts);
  }

  private OutputDocument checkRootAndDepth(Name name) throws IOException {
    checkUsable();
    try {
      checkDepth();
      OutputDocument document = top.open();
      document.checkRoot(name);
      tellDraft();
      return document;
    } catch (Refusal refusal) {
      throw refusal.inTag(name.text);
    }
  }

  /** Declares a prefix on the open start tag. */
  public void xmlns(String prefix, String uri, XmlnsOrigin origin) throws IOException {
    stage.xmlns(prefix, uri, origin, valueEscaping);
  }

  /** Declares what the names in the open start tag need so far, ahead of its end. */
  public void bindNames() {
    requireNonNull(top.document).namespaces.bindNames();
  }

  /** Adds an attribute, which may be a declaration, to the open start tag. */
  public void attribute(String uri, Name name, String value, XmlnsOrigin origin)
      throws IOException {
    attribute(uri, name, value, valueEscaping, origin);
  }

  /** The same with another escaping than the format's. */
  public void attribute(String uri, Name name, String value, Escaping escaping, XmlnsOrigin origin)
      throws IOException {
    if (!Namespaces.isXmlns(uri, name)) {
      stage.attribute(uri, name, value, escaping);
    } else {
      stage.xmlns(Namespaces.declaredPrefix(name), value, origin, escaping);
    }
  }

  /**
   * Adds an attribute whose value has entity references. A declaration must have been put in scope
   * before.
   */
  public void spelledAttribute(String uri, String qName, String spelling) throws IOException {
    Name name = Name.of(qName, Name.OF_ATTRIBUTE);
    stage.attribute(name.isXmlns ? "" : uri, name, spelling, valueEscaping.withReferences());
  }

  /** Completes the start tag, if one is open. If that is refused, the tag stays open. */
  public void endStartTag() throws IOException {
    if (elements.isInTag()) {
      stage.endStartTag();
      elements.setInTag(false);
    }
  }

  public void endElement() throws IOException {
    if (elements.isInTag()) {
      endStartTag();
    }
    stage.endElement();
    if (elements.depth() == 0) {
      route();
      deliverComplete();
    }
  }

  public void endAllElements() throws IOException {
    while (elements.depth() > 0) {
      endElement();
    }
  }

  // Text

  /** Writes part of a text. */
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (elements.isInTag()) {
      endStartTag();
    }
    stage.text(chars, from, to, escaping);
  }

  public void text(String text, Escaping escaping) throws IOException {
    if (escaping != Escaping.TEXT || text.length() > Buffer.SHORT_TEXT || !tryText(text)) {
      slicer.send(text, 0, text.length(), escaping, this, Serializer::text);
    }
  }

  /** Writes a text in one pass if nothing about it is unusual. Otherwise it changes nothing. */
  public boolean tryText(String text) throws IOException {
    return completesTag(stage.tryText(text));
  }

  public boolean tryText(char[] chars, int from, int to) {
    return completesTag(stage.tryText(chars, from, to));
  }

  private boolean completesTag(boolean written) {
    if (written) {
      elements.setInTag(false);
    }
    return written;
  }

  /** Makes the innermost element one that holds text, so that it is not laid out. */
  public void markAsText() throws IOException {
    endStartTag();
    leaveSection();
    stage.markAsText();
  }

  /** Keeps the innermost element from being laid out. Unlike text, that is never refused. */
  public void leaveAlone() throws IOException {
    endStartTag();
    top.open().pipeline.leaveAlone();
  }

  /** Writes a whole section, in one of the escapings for CDATA. */
  public void cdata(String text, Escaping escaping) throws IOException {
    startCdata(escaping);
    text(text, Escaping.TEXT);
    endCdata();
  }

  /** Starts a section. Markup ends it, as its end does. */
  public void startCdata(Escaping escaping) throws IOException {
    if (!textEscaping.isCdata) {
      beforeText("a CDATA section").text(NO_CHARS, 0, 0, escaping);
      textEscaping = escaping;
      route();
    }
  }

  public void endCdata() throws IOException {
    if (textEscaping.isCdata) {
      leaveSection();
      top.open().chain().markAsText();
      afterText();
    }
  }

  private void leaveSection() {
    Escaping outside =
        escapingDisabled && settings.format.outputEscapingPIs() ? Escaping.RAW : Escaping.TEXT;
    if (textEscaping != outside) {
      textEscaping = outside;
      route();
    }
  }

  /** Writes a reference to a general entity. */
  public void reference(String name) throws IOException {
    String subject = "the entity reference &" + Refusal.shorten(name) + ";";
    endStartTag();
    top.open().checkReference(name, subject);
    leaveSection();
    beforeText(subject).reference(name);
    afterText();
  }

  /** Writes a character that was given as a reference. Layout never takes it for white space. */
  public void characterReference(int c) throws IOException {
    markAsText();
    text(Character.toString(c), Escaping.TEXT);
    markAsText();
  }

  /** Precedes what counts as text whatever its characters are, and returns the stage for it. */
  private Stage beforeText(String subject) throws IOException {
    checkUsable();
    endStartTag();
    OutputDocument document = top.open();
    if (elements.depth() == 0) {
      document.beforeText(subject);
    }
    document.chain().markAsText();
    return document.chain();
  }

  private void afterText() throws IOException {
    if (elements.depth() == 0) {
      deliverComplete();
    }
  }

  // Other nodes

  public void comment(char[] chars, int from, int to) throws IOException {
    nodeStage().comment(chars, from, to);
  }

  public void comment(String text) throws IOException {
    comment(slicer.whole(text), 0, text.length());
  }

  /** Writes a processing instruction. A space follows the target if there is data, even empty. */
  public void instruction(String target, @Nullable String data) throws IOException {
    boolean disables = target.equals(PI_DISABLE_OUTPUT_ESCAPING);
    if (!disables && !target.equals(PI_ENABLE_OUTPUT_ESCAPING)) {
      nodeStage().instruction(target, data);
      return;
    }
    endStartTag();
    escapingDisabled = disables;
    if (!textEscaping.isCdata) {
      leaveSection();
    }
    route();
  }

  /**
   * The stage for a comment or an instruction. Inside a DOCTYPE that is being ignored, that is the
   * top level, which drops them.
   */
  private Stage nodeStage() throws IOException {
    endStartTag();
    return failure == null && ignoresNodes() ? top : stage;
  }

  public void startDoctype(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    top.open().startDoctype(name, publicId, systemId, elements.depth() > 0);
  }

  /** Writes an item of the DOCTYPE, if one is open. */
  public void doctypeItem(Doctype.Item item) throws IOException {
    if (top.document != null) {
      top.document.doctypeItem(item);
    }
  }

  public void endDoctype() throws IOException {
    if (top.document != null) {
      top.document.endDoctype();
    }
  }

  /** Ends an open DOCTYPE or CDATA section, and turns escaping back on. */
  public void endModes() throws IOException {
    endDoctype();
    escapingDisabled = false;
    endCdata();
    leaveSection();
    route();
  }
}
