package org.saxwriter.internal.document;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.dtd.Declaration;
import org.saxwriter.internal.dtd.Doctype;
import org.saxwriter.internal.dtd.Entities;
import org.saxwriter.internal.html.HtmlNodes;
import org.saxwriter.internal.layout.Layout;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.Parts;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Syntax;
import org.saxwriter.internal.output.XmlChars;
import org.xml.sax.Locator;

/**
 * One output, a document or a fragment, from its first content to its end. It decides what may
 * stand outside all elements, by the table of {@link Position}. In a document, each comment,
 * processing instruction and DOCTYPE there has a line of its own.
 */
public final class Document {
  /** What the caller may have written unchecked ahead of the root. */
  private enum Raw {
    NOTHING,
    DOCTYPE,
    ROOT
  }

  private final Settings settings;
  private final Buffer buffer;
  private final Escaper escaper;
  private final Namespaces namespaces;
  private final Pipeline pipeline;
  private final XmlDeclaration declaration;
  private @Nullable RootWatcher watcher;

  /** Whether the output was started as a document, with or without a declaration. */
  private final boolean isWhole;

  // The first content can still change these two.
  private Method method;
  private boolean isFragment;

  private Position position = Position.PROLOG;
  private Raw raw = Raw.NOTHING;
  private @Nullable Doctype doctype;
  private boolean hasDoctype;

  /** Whether somebody else began the output. */
  private boolean isResumed;

  /** Whether a fragment has top-level characters of any kind. */
  private boolean hasCharacters;

  /** The offset at which a DOCTYPE is being ignored. Any output ends that, like its end does. */
  private long ignoringAt = -1;

  public Document(
      Settings settings,
      ElementStack elements,
      Start start,
      @Nullable Source source,
      @Nullable Locator locator) {
    this.settings = settings;
    Format format = settings.format;
    method = format.method();
    isWhole = start != Start.NONE;
    isFragment = !isWhole || isFragment(format);
    boolean declared = start == Start.DECLARED && !isFragment;
    CharRules rules = settings.rules(Source.isXml11(format, declared, source, locator));
    buffer = settings.destination.open(format, declared || (isWhole && !Methods.isXml(method)));
    escaper = new Escaper(buffer, rules);
    namespaces = new Namespaces(settings.preferences, rules);
    MarkupWriter writer = new MarkupWriter(buffer, escaper, elements, namespaces);
    pipeline = new Pipeline(new Parts(buffer, escaper, elements, namespaces, writer), settings);
    declaration = new XmlDeclaration(settings, buffer, escaper, source);
  }

  /** Whether a format makes a fragment even of output that is started as a document. */
  public static boolean isFragment(Format format) {
    return !format.declaration() || !Methods.isXml(format.method());
  }

  /** Begins the output, and chains the stages. */
  public void open(Start start) throws IOException {
    if (isWhole) {
      declaration.mark();
    }
    if (start == Start.DECLARED) {
      raw = settings.header.contains("<!DOCTYPE") ? Raw.DOCTYPE : Raw.NOTHING;
      declaration.open(!isFragment, RootWatcher.isWanted(settings.format));
    }
    startStages();
  }

  private void startStages() throws IOException {
    pipeline.start(format(), top());
    linkWatcher();
  }

  private void linkWatcher() {
    if (watcher == null && !isResumed && !hasRoot() && RootWatcher.isWanted(settings.format)) {
      watcher = new RootWatcher(this);
    }
    if (watcher != null) {
      watcher.before(pipeline.first());
    }
  }

  /** The format of the settings, with the method of this output. */
  private Format format() {
    Format format = settings.format;
    if (format.method() == method) {
      return format;
    }
    return format.method() == Method.BY_ROOT && method == Method.HTML
        ? Methods.asHtml(format)
        : format.withMethod(method);
  }

  /** Goes on with output that somebody else began, of which nothing is known. */
  public void resume(@Nullable Name openTag) throws IOException {
    raw = Raw.DOCTYPE;
    isResumed = true;
    if (openTag != null) {
      pipeline.writer.resumeTag(openTag);
    }
    startStages();
  }

  /** Follows a change of format. */
  public void reconfigure() throws IOException {
    escaper.setRules(settings.rules(rules().xml11));
    namespaces.setRules(rules());
    pipeline.configure(format(), top());
    linkWatcher();
  }

  private Layout.Top top() {
    if (!isFragment) {
      return Layout.Top.DOCUMENT;
    }
    return hasCharacters
        ? Layout.Top.CHARACTERS
        : hasRoot() ? Layout.Top.ELEMENTS : Layout.Top.NOTHING;
  }

  /** The first of the stages. */
  public Stage stage() {
    return watcher != null ? watcher : pipeline.first();
  }

  public Buffer newBuffer() {
    return buffer.sibling();
  }

  public CharRules rules() {
    return escaper.rules();
  }

  public Namespaces namespaces() {
    return namespaces;
  }

  /** Follows a change of preferences, which an open start tag still heeds. */
  public void respellTag() {
    pipeline.writer.respell();
  }

  /** Whether the text so far ends in the first half of a surrogate pair. */
  public boolean isInPair() {
    return escaper.isInPair();
  }

  public boolean isFragment() {
    return isFragment;
  }

  public boolean hasRoot() {
    return position.isPastRoot();
  }

  public boolean hasDoctype() {
    return hasDoctype;
  }

  public boolean isEnded() {
    return position == Position.ENDED;
  }

  public boolean lacksRoot() {
    return !isFragment && !hasRoot() && raw != Raw.ROOT;
  }

  public void beforeRoot(Name name) throws IOException {
    endDoctype();
    if (hasRoot() && isDocument()) {
      throw new Refusal(
          "a second root element " + Refusal.quote(name.text),
          "a document has one root" + fragmentHint("several"));
    }
    if (watcher == null || !watcher.isWaiting()) {
      enterRoot();
    }
  }

  /** A format's DOCTYPE makes a document even of output that has no declaration. */
  private boolean isDocument() {
    return !isFragment || (isXml() && Methods.hasOwnDoctype(settings.format, method));
  }

  private String fragmentHint(String allowed) {
    return isFragment
        ? ", and the format's DOCTYPE makes this one"
        : "; setXmlDecl(false) or Format.withDeclaration(false) writes a fragment, which may have "
            + allowed;
  }

  private void enterRoot() throws IOException {
    declaration.settle(true);
    position = Position.AFTER_ROOT;
  }

  /** Chooses the method and adds the format's DOCTYPE. Returns whether it added one. */
  boolean beforeFirstElement(String uri, Name name) throws IOException {
    boolean isFirst = position != Position.AFTER_TEXT && raw != Raw.ROOT;
    if (method == Method.BY_ROOT
        && isFirst
        && Methods.isHtmlRoot(uri, name)
        && (isFragment || declaration.isWaiting())) {
      requireNonNull(watcher).checkHtml();
      method = Method.HTML;
      becomeFragment();
    }
    boolean mayAddDefault = isWhole && isFirst && raw == Raw.NOTHING;
    Methods.DoctypeHead head =
        hasDoctype || method == Method.TEXT
            ? null
            : Methods.doctype(format(), uri, name, settings.preferences, mayAddDefault);
    if (head != null) {
      writeDoctype(head.name(), head.publicId(), head.systemId());
      endDoctype();
      buffer.put(isFragment ? settings.lineBreak() : "");
    }
    enterRoot();
    return head != null;
  }

  private void becomeFragment() throws IOException {
    declaration.withdraw();
    isFragment = true;
    startStages();
  }

  /** Gives up the declaration of a result that turns out to be no document, if the format may. */
  private void allowBareText() throws IOException {
    if (position == Position.PROLOG
        && declaration.isWaiting()
        && Methods.allowsBareText(settings.format)) {
      becomeFragment();
    }
  }

  /** Precedes top-level text that is more than white space, a CDATA section or a reference. */
  public void beforeText(String subject) throws IOException {
    endDoctype();
    allowBareText();
    if (isDocument()) {
      throw new Refusal(
          subject + " outside the root element",
          "a document has only white space there" + fragmentHint("text"));
    }
    position = hasRoot() ? position : Position.AFTER_TEXT;
    hasCharacters = true;
  }

  /** Writes characters at the top level. */
  public void text(char[] chars, int start, int to, Syntax syntax, boolean ignorable)
      throws IOException {
    int from = start;
    while (isInDoctype() && from < to && XmlChars.isSpace(chars[from])) {
      from++;
    }
    boolean space = XmlChars.isSpace(chars, from, to);
    boolean isRaw = syntax == Syntax.RAW && !ignorable;
    boolean keepsLines = Layout.keepsLines(settings.format);
    if (space && (isInDoctype() || (!isFragment && pipeline.laysOut() && !isRaw && !keepsLines))) {
      return;
    }
    if (!space && isRaw) {
      endDoctype();
      raw = Raw.ROOT;
      declaration.settle(false);
    } else if (!space) {
      beforeText("the text " + Refusal.quote(new String(chars, from, Math.min(to - from, 80))));
    }
    hasCharacters |= isFragment && !(keepsLines && space && ignorable);
    if (!isFragment) {
      // Outside the root there are no references, not even for a CR.
      escaper.write(chars, from, to, Syntax.RAW);
    } else if (ignorable) {
      stage().whitespace(chars, from, to, syntax);
    } else {
      stage().text(chars, from, to, syntax);
    }
    handOver();
  }

  /** Whether comments and processing instructions belong to a DOCTYPE that is being ignored. */
  public boolean ignoresNodes() {
    return ignoringAt == buffer.offset();
  }

  /** A comment or a processing instruction. */
  public interface Node {
    void sendTo(Stage stage) throws IOException;
  }

  /** Writes a node at the top level. */
  public void node(Node node) throws IOException {
    if (doctype != null && isInDoctype()) {
      if (doctype.startItem()) {
        node.sendTo(pipeline.writer);
      }
      return;
    }
    if (!isFragment && position == Position.AFTER_ROOT) {
      buffer.put(settings.lineBreak());
    }
    node.sendTo(stage());
    afterNode();
  }

  private void afterNode() throws IOException {
    if (!isFragment && position != Position.AFTER_ROOT) {
      buffer.put(settings.lineBreak());
    }
    handOver();
  }

  private boolean isInDoctype() {
    return position == Position.IN_DOCTYPE;
  }

  /** Starts the DOCTYPE. One that is too late is ignored, with all that it holds. */
  public void startDoctype(
      String name, @Nullable String publicId, @Nullable String systemId, boolean inElement)
      throws IOException {
    if (hasRoot()
        || inElement
        || method == Method.TEXT
        || Methods.hasOwnDoctype(settings.format, method)) {
      ignoringAt = buffer.offset();
      return;
    }
    if (hasDoctype) {
      throw new Refusal("a second DOCTYPE " + Refusal.quote(name), "a document has one at most");
    }
    writeDoctype(name, publicId, systemId);
  }

  private void writeDoctype(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    boolean isHtml = method == Method.HTML;
    String head =
        isHtml
            ? HtmlNodes.doctype(name, publicId, systemId, rules())
            : Doctype.head(rules(), name, publicId, systemId);
    if (position == Position.AFTER_TEXT) {
      throw new Refusal("the DOCTYPE", "it cannot follow text");
    }
    declaration.settle(false);
    stage().beforeDoctype();
    hasDoctype = true;
    if (isHtml) {
      // HTML has no internal subset.
      escaper.write(head, Syntax.RAW);
      stage().afterDoctype();
      position = Position.AFTER_DOCTYPE;
      ignoringAt = buffer.offset();
      return;
    }
    position = Position.IN_DOCTYPE;
    doctype = new Doctype(buffer, escaper, settings.format);
    doctype.start(head, publicId != null || systemId != null);
  }

  /** Writes a declaration. Outside the DOCTYPE it is ignored. */
  public void declare(Declaration item) throws IOException {
    if (doctype != null && isInDoctype()) {
      item.writeTo(doctype);
    }
  }

  public void endDoctype() throws IOException {
    ignoringAt = -1;
    if (doctype != null && isInDoctype()) {
      position = Position.AFTER_DOCTYPE;
      doctype.end();
      namespaces.setDefaults(doctype.defaults());
      stage().afterDoctype();
      afterNode();
    }
  }

  /** Refuses a reference to a general entity that a parser could not expand. */
  public void checkReference(String name, String subject) {
    String objection;
    if (doctype != null) {
      objection = doctype.objectionToReference(name, declaration.isStandalone());
    } else {
      boolean mayBeDeclared = isFragment || (raw != Raw.NOTHING && !declaration.isStandalone());
      objection =
          mayBeDeclared || Entities.isPredefined(name)
              ? null
              : "the document has no DOCTYPE that could declare it";
    }
    if (objection != null) {
      throw new Refusal(subject, objection);
    }
  }

  /** Whether the output is XML, in which references mean what they do in a source. */
  public boolean isXml() {
    return Methods.isXml(method);
  }

  /** Whether the DOCTYPE that has been written gives an element this attribute. */
  public boolean givesDefault(String element, String attribute, String value) {
    return doctype != null && doctype.defaults().gives(element, attribute, value);
  }

  /** Whether a parser would expand a reference to a general entity, by what has been written. */
  public boolean declares(String entity) {
    if (doctype == null || Methods.hasOwnDoctype(settings.format, method)) {
      return Entities.isPredefined(entity);
    }
    return doctype.objectionToReference(entity, declaration.isStandalone()) == null;
  }

  /** Gives the destination what is complete, so that a caller who never flushes finds it there. */
  public void handOver() throws IOException {
    declaration.checkBound();
    if (settings.handsOver) {
      stage().handOver();
    }
  }

  /** Gives the destination all that is held back. */
  public void drain() throws IOException {
    declaration.settle(false);
    stage().flush();
  }

  /** Notes that the caller can now write to the destination. */
  public void allowRawOutput() {
    if (!hasRoot() && raw == Raw.NOTHING) {
      raw = Raw.DOCTYPE;
    }
  }

  /** Ends a text or a DOCTYPE that is open at the top level. */
  public void endContent() throws IOException {
    endDoctype();
    pipeline.writer.end();
  }

  /** Ends the output. A last line break would be part of a fragment's text, if it has any. */
  public void end(boolean lastLineBreak) throws IOException {
    endDoctype();
    if (lacksRoot()) {
      allowBareText();
    }
    stage().end();
    if (lacksRoot()) {
      throw new Refusal("the end of the document", "it has no root element" + fragmentHint("none"));
    }
    position = Position.ENDED;
    if (lastLineBreak
        && Methods.isXml(method)
        && !(hasCharacters && pipeline.isInText())
        && buffer.offset() > 0) {
      buffer.put(settings.lineBreak());
    }
    drain();
  }
}
