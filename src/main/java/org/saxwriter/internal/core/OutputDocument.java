package org.saxwriter.internal.core;

import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Standalone;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.dtd.Doctype;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.Preferences;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.stage.html.HtmlNodes;
import org.saxwriter.internal.stage.html.HtmlVersion;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.stage.namespaces.NamespacesAsNeeded;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Locator;

/**
 * One output, a document or a fragment, from its first content to its end. It writes what stands
 * outside all elements. In a document, each comment, processing instruction and DOCTYPE there has a
 * line of its own.
 */
final class OutputDocument {
  /**
   * What the caller may have written as raw output, which the writer cannot see: possibly a
   * DOCTYPE, or even the root.
   */
  private enum Raw {
    NOTHING,
    DOCTYPE,
    ROOT
  }

  final Buffer buffer;
  final Escaper escaper;

  /**
   * The namespaces as the caller sees them. Unless they are declared as needed, the output has the
   * same.
   */
  final Namespaces namespaces;

  final @Nullable NamespacesAsNeeded asNeeded;

  private final Settings settings;
  private final @Nullable Locator locator;
  private final StageContext context;
  private final XmlDeclaration xmlDeclaration;

  private final OutputStart start;

  /** Whether the output was started as a document, with or without a declaration. */
  private final boolean isWhole;

  // The first content can still change these three.
  OutputMethod method;
  boolean isFragment;
  Pipeline pipeline;

  Position position = Position.PROLOG;
  private Raw raw = Raw.NOTHING;
  private @Nullable Doctype doctype;

  /** Whether somebody else began the output. */
  private boolean isResumed;

  /** Whether a fragment has top-level characters of any kind. */
  private boolean hasCharacters;

  /**
   * The offset of the output at which an ignored DOCTYPE began. Comments and instructions at this
   * offset belong to that DOCTYPE, and are ignored too.
   */
  private long ignoringAt = -1;

  /**
   * Why the comments and instructions so far cannot stand in HTML, or null. It is thrown if the
   * root then chooses the html method.
   */
  private @Nullable Refusal objectionToHtml;

  /** Begins a new output, or with {@code real} a trial of how that one could go on. */
  OutputDocument(
      Settings settings,
      ElementStack elements,
      Bindings scope,
      Prose prose,
      OutputStart start,
      @Nullable SourceXmlDeclaration source,
      @Nullable Locator locator,
      @Nullable OutputDocument real) {
    this.settings = settings;
    this.locator = locator;
    this.start = start;
    Format format = settings.format;
    method = real != null ? real.method : OutputMethod.of(format);
    isWhole = start != OutputStart.NONE;
    isFragment = !isWhole || SerializerState.makesFragments(format);
    boolean declared = start == OutputStart.DECLARED && !isFragment;
    CharRules rules =
        real != null
            ? real.escaper.rules()
            : settings.rules(
                SourceXmlDeclaration.isXml11(format, declared, source, locator), start);
    buffer = Buffer.open(settings.destination, format, declared || (isWhole && !method.isXml()));
    escaper = new Escaper(buffer, rules);
    namespaces = new Namespaces(scope, settings.preferences, rules);
    boolean dropsUnneeded =
        real != null ? real.asNeeded != null : format.namespacesAsNeeded() && method.hasMarkup();
    Namespaces written =
        dropsUnneeded
            ? new Namespaces(
                real != null ? real.writtenScope() : new Bindings(), new Preferences(), rules)
            : namespaces;
    MarkupWriter writer = new MarkupWriter(buffer, escaper, elements, written);
    context = new StageContext(buffer, escaper, elements, written, writer, prose);
    asNeeded =
        dropsUnneeded ? new NamespacesAsNeeded(context, namespaces, settings.preferences) : null;
    pipeline =
        new Pipeline(
            context, settings, method, asNeeded, real == null ? null : real.pipeline.trialChecks());
    xmlDeclaration = new XmlDeclaration(settings, buffer, escaper, source);
  }

  /** Begins the output, and chains the stages. */
  void open() throws IOException {
    if (isWhole) {
      xmlDeclaration.mark(method.isForBrowser());
    }
    if (start == OutputStart.DECLARED) {
      raw = settings.header.contains("<!DOCTYPE") ? Raw.DOCTYPE : Raw.NOTHING;
      xmlDeclaration.open(!isFragment);
    }
    pipeline.configure(top());
  }

  /** Goes on with output that somebody else began, of which nothing is known. */
  void resume(@Nullable Name openTag) throws IOException {
    raw = Raw.DOCTYPE;
    isResumed = true;
    if (openTag != null) {
      context.writer().resumeTag(openTag);
      if (asNeeded != null) {
        asNeeded.resumeTag(openTag);
      }
    }
  }

  /** Copies all that decides what the real output would refuse. */
  void continueFrom(OutputDocument real) throws IOException {
    isFragment = real.isFragment;
    // The DOCTYPE writes to the real output, so it must not be open here.
    position = real.position == Position.IN_DOCTYPE ? Position.AFTER_DOCTYPE : real.position;
    raw = real.raw;
    doctype = real.doctype;
    objectionToHtml = real.objectionToHtml;
    xmlDeclaration.standalone = real.xmlDeclaration.standalone;
    if (doctype != null) {
      context.namespaces().setDefaults(doctype.defaults());
    }
    if (asNeeded != null && real.asNeeded != null) {
      asNeeded.continueFrom(real.asNeeded);
    }
    buffer.continueFrom(real.buffer);
    ignoringAt = real.ignoringAt;
    pipeline.continueFrom(real.pipeline, top());
  }

  void followFormat() throws IOException {
    if (asNeeded != null) {
      asNeeded.sendAll();
    }
    escaper.setRules(settings.rules(escaper.rules().xml11, start));
    namespaces.setRules(escaper.rules());
    context.namespaces().setRules(escaper.rules());
    pipeline.configure(top());
  }

  private Layout.Top top() {
    if (!isFragment) {
      return Layout.Top.DOCUMENT;
    }
    return hasCharacters
        ? Layout.Top.CHARACTERS
        : position.isPastRoot() ? Layout.Top.ELEMENTS : Layout.Top.NOTHING;
  }

  /** The declarations that are in scope in the output. A trial shares them. */
  Bindings writtenScope() {
    return context.namespaces().scope();
  }

  /** The first of the stages. */
  Stage chain() {
    return pipeline.first();
  }

  private TopLevelRules topLevelRules() {
    if (!isFragment) {
      return TopLevelRules.DOCUMENT;
    }
    return method.isXml() && hasOwnDoctype()
        ? TopLevelRules.DOCUMENT_BY_DOCTYPE
        : TopLevelRules.FRAGMENT;
  }

  private boolean hasOwnDoctype() {
    return method.hasOwnDoctype(settings.format);
  }

  boolean lacksRoot() {
    return !isFragment && !position.isPastRoot() && raw != Raw.ROOT;
  }

  // Roots

  void checkRoot(Name name) throws IOException {
    endDoctype();
    if (position.isPastRoot() && mayBeEntity()) {
      becomeEntity();
    }
    position.afterRoot(name, topLevelRules());
  }

  void startRoot(String uri, Name name, Naming naming) throws IOException {
    // If the format's DOCTYPE has just named the root, the root must not get a generated prefix.
    boolean isNamed = !position.isPastRoot() && !isResumed && beforeFirstRoot(uri, name);
    xmlDeclaration.settle(true);
    position = position.afterRoot(name, topLevelRules());
    chain().startTag(uri, name, isNamed && naming == Naming.LOCAL ? Naming.QUALIFIED : naming);
  }

  /** Chooses the method and adds the format's DOCTYPE. Returns whether it added one. */
  private boolean beforeFirstRoot(String uri, Name name) throws IOException {
    boolean isFirst = position != Position.AFTER_TEXT && raw != Raw.ROOT;
    if (method == OutputMethod.BY_ROOT
        && isFirst
        && uri.isEmpty()
        && name.text.equalsIgnoreCase("html")
        && (isFragment || xmlDeclaration.isWaiting())) {
      if (objectionToHtml != null) {
        throw objectionToHtml;
      }
      becomeHtml();
    }
    Format format = settings.format;
    boolean isOwn = hasOwnDoctype();
    // Among output properties, XSLT says to ignore it.
    if (!isOwn
        && method.isXml()
        && format.doctypePublic().isPresent()
        && format.xsltOptions().isEmpty()) {
      throw new Refusal(
          "the format's DOCTYPE", "in XML, a public identifier needs a system identifier");
    }
    boolean isDefault =
        method.isForBrowser()
            && isWhole
            && isFirst
            && raw == Raw.NOTHING
            && HtmlVersion.needsDoctype(format, uri, name);
    if (position == Position.AFTER_DOCTYPE || !method.hasMarkup() || !(isOwn || isDefault)) {
      return false;
    }
    context.prose().noteDoctype(format.doctypePublic().orElse(null));
    writeDoctype(
        method.doctypeName(format, uri, name, settings.preferences),
        isOwn ? format.doctypePublic().orElse(null) : null,
        format.doctypeSystem().orElse(null));
    endDoctype();
    buffer.put(isFragment ? settings.lineBreak() : "");
    return true;
  }

  private void becomeHtml() throws IOException {
    method = OutputMethod.HTML;
    xmlDeclaration.withdraw(isWhole);
    isFragment = true;
    pipeline.endLayout();
    pipeline = new Pipeline(context, settings, method, asNeeded, null);
    pipeline.configure(top());
  }

  // Text

  /**
   * Whether the document may still become a fragment. XSLT allows a result with several roots or
   * top-level text, which it calls an external entity, unless it has a DOCTYPE or a standalone
   * declaration.
   */
  private boolean mayBeEntity() {
    Format format = settings.format;
    return !isFragment
        && position != Position.ENDED
        && format.xsltOptions().isPresent()
        && format.standalone() == Standalone.AS_SOURCE
        && !xmlDeclaration.saysStandalone()
        && !hasOwnDoctype()
        && doctype == null
        && raw != Raw.DOCTYPE;
  }

  private void becomeEntity() throws IOException {
    xmlDeclaration.settleForEntity();
    isFragment = true;
    pipeline.endLayout();
    pipeline.configure(top());
  }

  /** Precedes top-level text that is more than white space, a CDATA section or a reference. */
  void beforeText(String subject) throws IOException {
    endDoctype();
    if (mayBeEntity()) {
      becomeEntity();
    }
    position = position.afterText(subject, topLevelRules());
    hasCharacters = true;
  }

  void text(char[] chars, int first, int to, Escaping escaping) throws IOException {
    boolean inDoctype = position == Position.IN_DOCTYPE;
    int from = first;
    while (inDoctype && from < to && XmlChars.isSpace(chars[from])) {
      from++;
    }
    boolean space = XmlChars.isSpace(chars, from, to);
    boolean isRaw = escaping == Escaping.RAW;

    if (space && (inDoctype || (!isFragment && pipeline.laysOut() && !isRaw))) {
      return;
    }
    if (!space && isRaw) {
      endDoctype();
      raw = Raw.ROOT;
      xmlDeclaration.settle(false);
    } else if (!space) {
      beforeText("the text " + Refusal.quote(new String(chars, from, Math.min(to - from, 80))));
    }
    hasCharacters |= isFragment;
    if (isFragment) {
      chain().text(chars, from, to, escaping);
    } else {
      // Outside the root there are no references, not even for a CR.
      escaper.write(chars, from, to, Escaping.RAW);
    }
    deliverComplete();
  }

  // Comments and processing instructions

  /** Whether a comment or an instruction would now belong to a DOCTYPE that is being ignored. */
  boolean ignoresNodes() {
    return ignoringAt == buffer.offset();
  }

  void comment(char[] chars, int from, int to) throws IOException {
    String text = new String(chars, from, to - from);
    if (node(stage -> stage.comment(chars, from, to), () -> escaper.rules().comment(text))) {
      objectionToHtml = HtmlNodes.objectionToComment(escaper.rules().comment(text));
    }
  }

  void instruction(String target, @Nullable String data) throws IOException {
    Supplier<String> text = () -> escaper.rules().instruction(target, data);
    if (node(stage -> stage.instruction(target, data), text)
        && (!HtmlVersion.hasInstructions(settings.format) || text.get().contains(">"))) {
      objectionToHtml =
          HtmlNodes.objectionToInstruction(
              target, "; the xml method and HTML version 4.0 write it");
    }
  }

  private interface Node {
    void sendTo(Stage stage) throws IOException;
  }

  /** Writes a node, and returns whether the output could still turn out to be HTML. */
  private boolean node(Node node, Supplier<String> text) throws IOException {
    if (ignoresNodes()) {
      return false;
    }
    if (doctype != null && position == Position.IN_DOCTYPE) {
      if (doctype.startItem()) {
        HtmlNodes.checkInDoctype(method.isForBrowser() ? text.get() : "");
        node.sendTo(context.writer());
      }
      return false;
    }
    if (hasLineForEachNode() && position == Position.AFTER_ROOT) {
      buffer.put(settings.lineBreak());
    }
    node.sendTo(chain());
    afterNode();
    return method == OutputMethod.BY_ROOT && objectionToHtml == null;
  }

  /** A file that keeps its lines is laid out as a document, even if it has no declaration. */
  private boolean hasLineForEachNode() {
    return !isFragment
        || (isWhole && !hasCharacters && method.isXml() && settings.format.linesKept());
  }

  private void afterNode() throws IOException {
    if (hasLineForEachNode() && position != Position.AFTER_ROOT) {
      buffer.put(settings.lineBreak());
    }
    deliverComplete();
  }

  // The DOCTYPE

  /** Starts the DOCTYPE. One that is too late is ignored, with all that it holds. */
  void startDoctype(
      String name, @Nullable String publicId, @Nullable String systemId, boolean inElement)
      throws IOException {
    context.prose().noteDoctype(publicId);
    if (position.isPastRoot() || inElement || !method.hasMarkup() || hasOwnDoctype()) {
      ignoringAt = buffer.offset();
    } else {
      writeDoctype(name, publicId, systemId);
    }
  }

  private void writeDoctype(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    Position inside = position.afterDoctypeStart(name);
    String head =
        method.isXml()
            ? Doctype.head(escaper.rules(), name, publicId, systemId)
            : HtmlNodes.doctype(name, publicId, systemId, escaper.rules());
    xmlDeclaration.settle(false);
    chain().beforeDoctype();
    if (method.isXml()) {
      Doctype started =
          method.isForBrowser()
              ? new Doctype(
                  buffer,
                  escaper,
                  settings.format,
                  Escaping.ENTITY_VALUE_IN_XHTML,
                  HtmlNodes::checkInDoctype)
              : new Doctype(buffer, escaper, settings.format, Escaping.ENTITY_VALUE, part -> {});
      started.start(head, publicId != null || systemId != null, locator);
      position = inside;
      doctype = started;
    } else {
      // HTML has no internal subset.
      escaper.write(head, Escaping.RAW);
      chain().afterDoctype();
      position = Position.AFTER_DOCTYPE;
      ignoringAt = buffer.offset();
    }
  }

  /** Writes an item of the internal subset. Outside the DOCTYPE it is ignored. */
  void doctypeItem(Doctype.Item item) throws IOException {
    if (doctype != null && position == Position.IN_DOCTYPE) {
      item.writeTo(doctype);
    }
  }

  void endDoctype() throws IOException {
    ignoringAt = -1;
    if (doctype != null && position == Position.IN_DOCTYPE) {
      position = Position.AFTER_DOCTYPE;
      doctype.end();
      context.namespaces().setDefaults(doctype.defaults());
      chain().afterDoctype();
      afterNode();
    }
  }

  /** Refuses a reference to a general entity that a parser could not expand. */
  void checkReference(String name, String subject) throws IOException {
    escaper.rules().checkName(Name.withoutColon(name, Name.OF_ENTITY), Name.OF_ENTITY);
    if (context.elements().depth() == 0) {
      beforeText(subject);
    }
    boolean isStandalone = xmlDeclaration.standalone;
    String objection = doctype == null ? null : doctype.objectionToReference(name, isStandalone);
    if (objection != null) {
      throw new Refusal(subject, objection);
    }
    if (mayNeedNamespaces(name)) {
      throw new Refusal(
          subject,
          "its elements may need namespace declarations that are left out as not needed; let the parser read it");
    }
    // A fragment may go into a document that declares the entity. A parsed one has lost its
    // DOCTYPE.
    boolean isParsedXml = locator != null && locator.getLineNumber() > 0 && method.isXml();
    boolean mayBeDeclared =
        doctype != null || (isFragment && !isParsedXml) || (raw != Raw.NOTHING && !isStandalone);
    if (!mayBeDeclared && !XmlChars.PREDEFINED.containsKey(name)) {
      throw new Refusal(subject, "the document has no DOCTYPE that could declare it");
    }
  }

  /** Whether an entity may hold elements that rely on declarations which have not been written. */
  private boolean mayNeedNamespaces(String entity) {
    return asNeeded != null
        && !namespaces.scope().isEmpty()
        && doctype != null
        && doctype.mayHoldMarkup(entity);
  }

  boolean givesDefault(String element, String attribute, String value) {
    return doctype != null && doctype.defaults().gives(element, attribute, value);
  }

  /** Whether a parser would expand a reference to a general entity, by what has been written. */
  boolean expands(String entity) {
    if (!method.isXml() || !escaper.rules().isWritable(entity) || mayNeedNamespaces(entity)) {
      return false;
    }
    return (doctype == null || hasOwnDoctype())
        ? XmlChars.PREDEFINED.containsKey(entity)
        : doctype.objectionToReference(entity, xmlDeclaration.standalone) == null;
  }

  // Delivery and the end

  /** Gives the destination what is complete, so that a caller who never flushes finds it there. */
  void deliverComplete() throws IOException {
    xmlDeclaration.checkBound();
    if (settings.kind.deliversEarly()) {
      chain().deliverComplete();
    }
  }

  /** Gives the destination all that is held back. */
  void deliverAll() throws IOException {
    xmlDeclaration.settle(false);
    chain().deliverAll();
  }

  /** Notes that the caller has got the destination, and may write a DOCTYPE to it. */
  void allowRawOutput() {
    if (!position.isPastRoot() && raw == Raw.NOTHING) {
      raw = Raw.DOCTYPE;
    }
  }

  /** Ends a text or a DOCTYPE that is open at the top level. */
  void endContent() throws IOException {
    endDoctype();
    chain().endHeldText();
  }

  /**
   * Ends the output. A fragment that has top-level text gets no last line break, which would become
   * part of that text.
   */
  void end(boolean lastLineBreak) throws IOException {
    endDoctype();
    if (lacksRoot() && mayBeEntity()) {
      xmlDeclaration.withdraw(false);
      becomeEntity();
    }
    chain().end();
    if (lacksRoot()) {
      topLevelRules().check("the end of the document", "it has no root element", "none");
    }
    position = Position.ENDED;
    if (lastLineBreak
        && method.isXml()
        && !(hasCharacters && pipeline.isInText())
        && buffer.offset() > 0) {
      buffer.put(settings.lineBreak());
    }
    deliverAll();
    buffer.end();
  }
}
