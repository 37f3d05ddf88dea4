package org.saxwriter.internal;

import static javax.xml.transform.Result.PI_DISABLE_OUTPUT_ESCAPING;
import static javax.xml.transform.Result.PI_ENABLE_OUTPUT_ESCAPING;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.internal.document.Document;
import org.saxwriter.internal.document.Settings;
import org.saxwriter.internal.document.Source;
import org.saxwriter.internal.document.Start;
import org.saxwriter.internal.dtd.Declaration;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.namespaces.Rehearsal;
import org.saxwriter.internal.output.Aside;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Destination;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Slicer;
import org.saxwriter.internal.output.Syntax;
import org.xml.sax.Locator;

/**
 * The one entrance to the core, with a method for each event. What stands inside an element goes
 * straight to the first {@link Stage}; the rest goes past the {@link Document} first.
 *
 * <p>Settings take hold at the first content, so they can still change after the document's start.
 * The methods throw a {@link Refusal} for what cannot be written. Whether the writer can go on
 * after that is for the adapter to say.
 */
public final class Serializer {
  private static final char[] NO_CHARS = {};

  /** Stands in until the first content, which is always at the top level. */
  private static final Stage NO_STAGE = new Stage() {};

  private final Settings settings;
  private final ElementStack elements = new ElementStack();
  private final Slicer slicer = new Slicer();
  private Start start = Start.NONE;
  private @Nullable Source source;
  private @Nullable Locator locator;
  private @Nullable Document document;
  private Stage stage = NO_STAGE;
  private Syntax valueSyntax = Syntax.QUOTED;
  private int maxDepth;

  /** CDATA inside a section, and otherwise what the output-escaping instructions ask for. */
  private Syntax textSyntax = Syntax.TEXT;

  private boolean escapingDisabled;

  public Serializer(Settings settings) {
    this.settings = settings;
  }

  // The settings

  /** Changes the format. Once there is content, its encoding and version must stay. */
  public void setFormat(Format changed) throws IOException {
    Destination destination = settings.destination;
    Format format = settings.format;
    destination.checkAgrees(changed);
    if (document == null || document.isEnded()) {
      settings.format = changed;
    } else if (!changed.equals(format)) {
      if (!destination.keepsCharset(format, changed) || changed.version() != format.version()) {
        throw new IllegalStateException(
            "The encoding and the XML version cannot change once output has begun");
      }
      settings.format = changed;
      document.reconfigure();
      follow(document);
    }
  }

  private void follow(Document opened) {
    stage = opened.stage();
    valueSyntax = Syntax.attribute(settings.format.quote());
    maxDepth = settings.format.maxDepth();
  }

  /** Prefers a prefix for a namespace, also in a start tag that is open. */
  public void setPrefix(String uri, String prefix) {
    settings.preferences.prefer(uri, prefix);
    if (document != null) {
      document.respellTag();
    }
  }

  public void setLocator(@Nullable Locator locator) {
    this.locator = locator;
  }

  /** Notes what the source's XML declaration says, unless it is too late. */
  public void setSource(String version, @Nullable String standalone) {
    if (document == null) {
      source = new Source(version, standalone);
    }
  }

  // Where the output stands

  /** How many elements are open, counting one whose start tag is. */
  public int depth() {
    return elements.depth();
  }

  /** The open element at a level, where the outermost is at zero. */
  public Name element(int level) {
    return elements.get(level);
  }

  /** Whether there has been content since the last reset. */
  public boolean isOpened() {
    return document != null;
  }

  public boolean isInProgress() {
    return document != null && !document.isEnded();
  }

  public boolean isFragment() {
    return document != null && document.isFragment();
  }

  public boolean hasRoot() {
    return document != null && document.hasRoot();
  }

  public boolean hasDoctype() {
    return document != null && document.hasDoctype();
  }

  /** Whether the text so far ends in the first half of a surrogate pair. */
  public boolean isInPair() {
    return document != null && document.isInPair();
  }

  /** The URI that a prefix has been declared for, which is empty if there is none. */
  public String uri(String prefix) {
    return document == null ? "" : document.namespaces().uri(prefix);
  }

  /** The depth of the element that declares a prefix, or zero if none does. */
  public int declarationDepth(String prefix) {
    return document == null ? 0 : document.namespaces().declarationDepth(prefix);
  }

  /** The innermost prefix, not the default, that is declared for a URI and passes a test. */
  public @Nullable String prefix(String uri, Predicate<String> test) {
    return document == null ? null : document.namespaces().prefix(uri, test);
  }

  /** Whether the output is XML, and a parser would expand a reference to this entity in it. */
  public boolean expands(String entity) {
    return document != null
        && document.isXml()
        && document.declares(entity)
        && rules().isWritable(entity);
  }

  public boolean isXml() {
    return document != null && document.isXml();
  }

  /** Whether the output's DOCTYPE gives an element of this qName an attribute with this value. */
  public boolean givesDefault(String element, String attribute, String value) {
    return document != null && document.givesDefault(element, attribute, value);
  }

  /** The path of the open elements, for a message. */
  public String path() {
    return elements.path(null);
  }

  /** The message of a refusal, with the place where it happened. */
  public String explain(Refusal refusal) {
    int line = locator == null ? -1 : locator.getLineNumber();
    String place = "at " + elements.path(refusal.tag()) + (line > 0 ? ", line " + line : "");
    return refusal.getMessage() + " (" + place + ")";
  }

  // Checks that write nothing, for a caller that has to outlive a refusal

  /** The rules for characters. Before the first content, they are those without a source. */
  public CharRules rules() {
    return document != null
        ? document.rules()
        : settings.rules(settings.format.version() == XmlVersion.V1_1);
  }

  /** Refuses an element that would be nested too deep. */
  public void checkDepth() {
    if (elements.depth() >= settings.format.maxDepth()) {
      throw new Refusal(
          "the element",
          "it is nested deeper than "
              + settings.format.maxDepth()
              + " levels; Format.withMaxDepth raises the limit");
    }
  }

  /** Refuses an attribute that the open start tag has. */
  public void checkNew(String uri, Name name) throws IOException {
    open().namespaces().checkNew(uri, name);
  }

  /**
   * Refuses a start tag whose prefixes would not resolve, if it came next and after some more
   * declarations.
   */
  public void checkTag(
      String uri, Name name, Map<String, String> attributes, Map<String, String> declared)
      throws IOException {
    Namespaces around = elements.depth() == 0 ? null : open().namespaces();
    UnaryOperator<String> scope =
        around == null
            ? null
            : prefix -> declared.getOrDefault(prefix, around.uriOnceResolved(prefix));
    boolean isFragment = document != null ? isFragment() : Document.isFragment(settings.format);
    new Rehearsal(settings.preferences, rules(), scope).run(uri, name, attributes, !isFragment);
  }

  // The life of an output

  /** Starts a document. No element may be open. */
  public void startDocument(Start how) {
    if (document != null && document.isEnded()) {
      reset();
    }
    if (document != null && settings.format.declaration() && (start == Start.NONE || hasRoot())) {
      throw new Refusal(
          "the XML declaration",
          "it must come first, and the content before it was not ended; endDocument or reset does that");
    }
    start = how;
  }

  /** Fixes the settings ahead of the first content. An ended fragment makes way for another. */
  private Document open() throws IOException {
    if (document != null && document.isEnded() && document.isFragment()) {
      forgetDocument();
    }
    if (document == null) {
      document = new Document(settings, elements, start, source, locator);
      document.open(start);
      follow(document);
    }
    return document;
  }

  /** Goes on with output that somebody else began, inside these elements and this start tag. */
  public void resume(List<Name> open, @Nullable Name openTag) throws IOException {
    reset();
    open.forEach(elements::push);
    document = new Document(settings, elements, start, null, null);
    document.resume(openTag);
    follow(document);
  }

  /** Ends the output, and flushes the destination. A second call does nothing. */
  public void endDocument(boolean lastLineBreak) throws IOException {
    if (elements.depth() > 0) {
      throw new Refusal("the end of the document", "an element is still open");
    }
    settings.destination.checkSound();
    if (document == null || !document.isEnded()) {
      open().end(lastLineBreak);
      locator = null;
      settings.destination.flush();
    }
  }

  /** Forgets the output so far, along with what has not reached the destination. */
  public void reset() {
    forgetDocument();
    settings.destination.forgetFailure();
  }

  private void forgetDocument() {
    elements.clear();
    start = Start.NONE;
    source = null;
    document = null;
    stage = NO_STAGE;
    textSyntax = Syntax.TEXT;
    escapingDisabled = false;
  }

  /**
   * Begins the output if it has not begun, and gives the destination what is complete. No element
   * may be open.
   */
  public void handOver() throws IOException {
    open().handOver();
  }

  /** A buffer for raw output, in the charset of the output that is in progress or comes next. */
  Buffer newBuffer() {
    return document != null && !document.isEnded()
        ? document.newBuffer()
        : settings.destination.open(settings.format, false);
  }

  /** Gives the destination all that is held back. An open start tag leaves without its end. */
  public void drain() throws IOException {
    Document begun = document == null && start != Start.NONE ? open() : document;
    if (begun != null) {
      begun.drain();
    }
  }

  /** The same, for a caller that may now write to the destination. */
  public void beforeRawOutput() throws IOException {
    drain();
    if (document != null) {
      document.allowRawOutput();
    }
  }

  public void flush() throws IOException {
    drain();
    settings.destination.flush();
  }

  /** Flushes the output for the last time, and refuses to call it complete if it is not. */
  public void close() throws IOException {
    if (document != null && elements.depth() == 0) {
      document.endContent();
    }
    flush();
    if (elements.depth() > 0 || (document != null && document.lacksRoot())) {
      throw new Refusal(
          "the end of the output",
          elements.depth() > 0 ? "an element is still open" : "it has no root element");
    }
  }

  // Elements

  /** Opens a start tag, which takes declarations and attributes until {@link #endStartTag}. */
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    if (elements.depth() == 0 || elements.depth() >= maxDepth) {
      Aside.run(Serializer::beforeOuterOrDeepest, this, name);
    }
    leaveSection();
    stage.startTag(uri, name, naming);
  }

  private void beforeOuterOrDeepest(Name name) throws IOException {
    try {
      checkDepth();
      open().beforeRoot(name);
    } catch (Refusal refusal) {
      throw refusal.inTag(name.text);
    }
  }

  /** Declares a prefix on the open start tag. */
  public void mapping(String prefix, String uri) throws IOException {
    stage.declaration(prefix, uri, Origin.MAPPING, valueSyntax);
  }

  /** The same, but a declaration that contradicts the tag is refused. */
  public void namespace(String prefix, String uri) throws IOException {
    stage.declaration(prefix, uri, Origin.CALL, valueSyntax);
  }

  /** Declares what the names in the open start tag need so far, ahead of its end. */
  public void bindNames() {
    if (document != null) {
      document.namespaces().bindNames();
    }
  }

  /** Adds an attribute, which may be a declaration, to the open start tag. */
  public void attribute(String uri, Name name, String value) throws IOException {
    attribute(uri, name, value, valueSyntax, Origin.ATTRIBUTE);
  }

  /** The same, with a say in where a declaration stands. */
  public void attribute(String uri, Name name, String value, Origin origin) throws IOException {
    attribute(uri, name, value, valueSyntax, origin);
  }

  /** The same in a syntax. */
  public void attribute(String uri, Name name, String value, Syntax syntax, Origin origin)
      throws IOException {
    if (Namespaces.isDeclaration(uri, name)) {
      stage.declaration(Namespaces.declaredPrefix(name), value, origin, syntax);
    } else {
      stage.attribute(uri, name, value, syntax);
    }
  }

  /** Completes the start tag. If that is refused, the tag stays open. */
  public void endStartTag() throws IOException {
    stage.endStartTag();
  }

  /** Ends the innermost element, which must have this name or local name unless it is empty. */
  public void endElement(String name) throws IOException {
    elements.checkEnd(name);
    endElement();
  }

  /** Ends the innermost element. There must be one. */
  public void endElement() throws IOException {
    leaveSection();
    stage.endElement();
    handOverAtTopLevel();
  }

  private void handOverAtTopLevel() throws IOException {
    if (elements.depth() == 0) {
      Aside.run(Serializer::handOver, this);
    }
  }

  // Text

  /** Writes part of a text. In the syntax {@code TEXT}, it may turn out as CDATA or raw. */
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (elements.depth() > 0) {
      stage.text(chars, from, to, present(syntax));
    } else if (from < to) {
      open().text(chars, from, to, present(syntax), false);
    }
  }

  public void text(String text, Syntax syntax) throws IOException {
    if (elements.depth() > 0) {
      stage.text(text, present(syntax), slicer);
    } else {
      slicer.send(text, 0, text.length(), syntax, this, Serializer::text);
    }
  }

  /** Writes text that its producer calls ignorable. */
  public void whitespace(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (elements.depth() > 0) {
      stage.whitespace(chars, from, to, present(syntax));
    } else if (from < to) {
      open().text(chars, from, to, present(syntax), true);
    }
  }

  public void whitespace(String text, Syntax syntax) throws IOException {
    slicer.send(text, 0, text.length(), syntax, this, Serializer::whitespace);
  }

  private Syntax present(Syntax asked) {
    return asked == Syntax.TEXT ? textSyntax : asked;
  }

  /** Keeps what follows on the line of what came before. */
  public void inline() throws IOException {
    if (elements.depth() > 0) {
      leaveSection();
      stage.inline();
    }
  }

  /** Starts a section, in one of the syntaxes for CDATA. Markup ends it, as its end does. */
  public void startCdata(Syntax syntax) throws IOException {
    if (elements.depth() == 0) {
      open().beforeText("a CDATA section");
    }
    if (!textSyntax.isCdata) {
      stage.inline();
      stage.text(NO_CHARS, 0, 0, syntax);
      textSyntax = syntax;
    }
  }

  public void endCdata() throws IOException {
    if (textSyntax.isCdata) {
      leaveSection();
      stage.inline();
      handOverAtTopLevel();
    }
  }

  private void leaveSection() {
    if (textSyntax != Syntax.TEXT) {
      textSyntax = escapingDisabled ? Syntax.RAW : Syntax.TEXT;
    }
  }

  /** Writes a reference to a general entity. */
  public void reference(String name) throws IOException {
    Document opened = open();
    rules().checkName(Name.withoutColon(name, Name.OF_ENTITY), Name.OF_ENTITY);
    String subject = "the entity reference &" + Refusal.shorten(name) + ";";
    if (elements.depth() == 0) {
      opened.beforeText(subject);
    }
    opened.checkReference(name, subject);
    leaveSection();
    stage.inline();
    stage.reference(name);
    handOverAtTopLevel();
  }

  // Other nodes

  public void comment(char[] chars, int from, int to) throws IOException {
    if (document != null && document.ignoresNodes()) {
      return;
    }
    leaveSection();
    if (elements.depth() > 0) {
      stage.comment(chars, from, to);
    } else {
      open().node(first -> first.comment(chars, from, to));
    }
  }

  public void comment(String text) throws IOException {
    comment(slicer.whole(text), 0, text.length());
  }

  /** Writes a processing instruction. A space follows the target if there is data, even empty. */
  public void instruction(String target, @Nullable String data) throws IOException {
    boolean disables = target.equals(PI_DISABLE_OUTPUT_ESCAPING);
    if (disables || target.equals(PI_ENABLE_OUTPUT_ESCAPING)) {
      setEscapingDisabled(disables && settings.format.outputEscapingPIs());
    } else if (document == null || !document.ignoresNodes()) {
      leaveSection();
      if (elements.depth() > 0) {
        stage.instruction(target, data);
      } else {
        open().node(first -> first.instruction(target, data));
      }
    }
  }

  private void setEscapingDisabled(boolean disabled) {
    escapingDisabled = disabled;
    if (!textSyntax.isCdata) {
      textSyntax = disabled ? Syntax.RAW : Syntax.TEXT;
    }
  }

  public void startDoctype(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    open().startDoctype(name, publicId, systemId, elements.depth() > 0);
  }

  /** Writes an item of the DOCTYPE, if one is open. */
  public void declare(Declaration item) throws IOException {
    if (document != null) {
      document.declare(item);
    }
  }

  public void endDoctype() throws IOException {
    if (document != null) {
      document.endDoctype();
    }
  }

  /** Ends all that events can leave open, short of elements. */
  public void endModes() throws IOException {
    endDoctype();
    setEscapingDisabled(false);
    endCdata();
  }
}
