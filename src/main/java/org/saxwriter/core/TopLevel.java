package org.saxwriter.core;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.output.Destination;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.saxwriter.output.XmlChars;
import org.xml.sax.Locator;

/**
 * The life of one output, from its settings to its end, and all that happens outside elements.
 * Settings take hold at the first content, so they can still change after the document's start.
 */
public final class TopLevel {
  private final Output output;
  private final Content content;
  private final Outline outline;
  private final Caller caller;
  private Format format;
  private @Nullable Locator locator;

  /** How many documents have been started inside an element. Their bounds are ignored. */
  private int nested;

  private @Nullable Doctype doctype;
  private boolean inDoctype;

  /** The offset at which a DOCTYPE is being ignored. Any output ends that, like its end does. */
  private long ignoringAt = -1;

  TopLevel(Output output, Content content, Caller caller, Format format) {
    this.output = output;
    this.content = content;
    this.caller = caller;
    this.format = format;
    outline = new Outline(output, caller);
    output.destination().checkAgrees(format);
  }

  public Format format() {
    return format;
  }

  /** Changes the format. Once there is content, its encoding and version must stay. */
  public void setFormat(Format changed) throws IOException {
    output.destination().checkAgrees(changed);
    if (!isInProgress()) {
      format = changed;
    } else if (!changed.equals(format)) {
      if (!output.keepsCharset(changed) || changed.version() != format.version()) {
        throw new IllegalStateException(
            "The encoding and the XML version cannot change once output has begun");
      }
      format = changed;
      configure(output.rules().xml11);
    }
  }

  public Destination destination() {
    return output.destination();
  }

  /** Changes the destination and the format together. No output may be in progress. */
  public void setDestination(Destination destination, Format changed) {
    output.setDestination(destination);
    format = changed;
  }

  public void setHeader(String header) {
    outline.prolog.setHeader(header);
  }

  public void setLocator(@Nullable Locator locator) {
    this.locator = locator;
  }

  @Nullable Locator locator() {
    return locator;
  }

  /** Notes what the source's XML declaration says. */
  public void setSource(String version, @Nullable String standalone) {
    if (!outline.isOpened()) {
      outline.prolog.setSource(version, standalone);
    }
  }

  /** Whether there has been content since the last reset. */
  public boolean isOpened() {
    return outline.isOpened();
  }

  public boolean isInProgress() {
    return outline.isOpened() && !outline.isEnded();
  }

  public boolean hasRoot() {
    return outline.hasRoot();
  }

  public boolean hasDoctype() {
    return doctype != null;
  }

  boolean isDocument() {
    return outline.isDocument();
  }

  /** Ends what embedded events left open, short of elements. */
  public void endEmbedded() throws IOException {
    endDoctype();
    content.namespaces.mappings.clear();
    content.text.setEscapingDisabled(false);
    if (content.text.isInSection()) {
      content.text.endSection();
    }
  }

  /** Forgets the output so far, along with what has not reached the destination. */
  public void reset() {
    content.namespaces.mappings.clear();
    restart();
  }

  private void restart() {
    output.clear();
    content.reset();
    outline.reset();
    nested = 0;
    doctype = null;
    inDoctype = false;
    ignoringAt = -1;
  }

  public void startDocument() {
    if (content.elements.depth() > 0) {
      nested++;
      return;
    }
    if (outline.isEnded()) {
      restart();
    }
    outline.start(format);
  }

  public void endDocument() throws IOException {
    if (nested > 0) {
      nested--;
    } else if (!outline.isEnded()) {
      end(true);
    }
  }

  /** Ends the output, and flushes the destination. */
  public void end(boolean lastLineBreak) throws IOException {
    if (content.elements.depth() > 0) {
      throw new Refusal("the end of the document", "an element is still open");
    }
    open();
    endDoctype();
    skipLayout();
    Layout layout = content.layout();
    boolean hasText = layout != null ? layout.isInText() : outline.hasCharacters();
    content.finish();
    outline.end(lastLineBreak && !hasText);
    content.namespaces.mappings.clear();
    drain();
    locator = null;
    output.destination().flush();
  }

  /** Flushes the output for the last time, and refuses to call it complete if it is not. */
  public void close() throws IOException {
    if (content.elements.depth() == 0) {
      content.text.end();
      endDoctype();
    }
    drain();
    output.destination().flush();
    if (content.elements.depth() > 0 || outline.lacksRoot()) {
      throw new Refusal(
          "the end of the output",
          content.elements.depth() > 0 ? "an element is still open" : "it has no root element");
    }
  }

  /** Sets the rules for characters without fixing anything. */
  void prepare() {
    if (!outline.isOpened()) {
      output.open(
          format, outline.prolog.isXml11(format, false, null), caller == Caller.XMLENC_CALLS);
    }
  }

  /** Fixes the settings ahead of the first content. */
  public void open() throws IOException {
    if (!outline.isOpened() || (outline.isEnded() && !isDocument())) {
      if (outline.isEnded()) {
        restart();
      }
      if (outline.isDeclared(format)) {
        output.destination().startDocument();
      }
      configure(outline.prolog.isXml11(format, outline.isDeclared(format), locator));
      outline.open(format);
      content.skipTopLevel();
    }
  }

  private void configure(boolean xml11) throws IOException {
    output.open(format, xml11, caller == Caller.XMLENC_CALLS);
    outline.configure(format);
    content.configure(format, outline);
  }

  void resume() throws IOException {
    reset();
    configure(outline.prolog.isXml11(format, false, null));
    outline.resume();
  }

  void beforeRoot(Name name) throws IOException {
    open();
    endDoctype();
    outline.beforeRoot(name.text);
    if (isDocument()) {
      skipLayout();
    } else {
      content.namespaces.mappings.spanRoots();
    }
  }

  void afterRootStart() {
    outline.afterRootStart();
  }

  /** Precedes text that is more than white space, a CDATA section or a reference. */
  void beforeText(String subject) throws IOException {
    open();
    endDoctype();
    outline.beforeText(subject);
  }

  void characters(char[] chars, int start, int to, Syntax asked, boolean ignorable)
      throws IOException {
    open();
    int from = start;
    while (inDoctype && from < to && XmlChars.isSpace(chars[from])) {
      from++;
    }
    boolean space = XmlChars.isSpace(chars, from, to);
    boolean raw = content.text.syntax(asked) == Syntax.RAW && !ignorable;
    if (space && (inDoctype || (isDocument() && content.layout() != null && !raw))) {
      return;
    }
    if (!space && raw) {
      endDoctype();
      outline.beforeRaw(true);
    } else if (!space) {
      beforeText("the text " + Refusal.quote(new String(chars, from, Math.min(to - from, 80))));
    }
    if (isDocument()) {
      // Outside the root there are no references, not even for a CR.
      output.escaper.write(chars, from, to, Syntax.RAW);
    } else {
      outline.afterCharacters();
      content.characters(chars, from, to, asked, ignorable);
    }
    handOver();
  }

  /** Whether a comment or a processing instruction is written, or belongs to what is not. */
  boolean takesNodes() {
    Doctype open = openDoctype();
    return open != null ? open.takesItems() : ignoringAt != output.buffer.offset();
  }

  void node(String start, String body, String end) throws IOException {
    Doctype open = openDoctype();
    if (open == null && !isDocument()) {
      content.node(start, body, end);
      handOver();
    } else if (open == null) {
      outline.beforeNode();
      output.literal(start, body, end);
      outline.afterNode();
      handOver();
    } else if (open.startItem()) {
      output.literal(start, body, end);
    }
  }

  /** Starts the DOCTYPE. One that comes after the root's start is ignored, with all it holds. */
  public void startDoctype(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    open();
    if (outline.hasRoot() || content.elements.depth() > 0) {
      ignoringAt = output.buffer.offset();
      return;
    }
    if (doctype != null) {
      throw new Refusal("a second DOCTYPE " + Refusal.quote(name), "a document has one at most");
    }
    String head = Doctype.head(output.rules(), name, publicId, systemId);
    outline.beforeDoctype();
    skipLayout();
    content.beforeNode();
    doctype = new Doctype(output, format);
    inDoctype = true;
    doctype.start(head, publicId != null || systemId != null);
  }

  /** The DOCTYPE, while it takes declarations. */
  public @Nullable Doctype openDoctype() {
    return inDoctype ? doctype : null;
  }

  public void endDoctype() throws IOException {
    ignoringAt = -1;
    if (inDoctype && doctype != null) {
      inDoctype = false;
      doctype.end();
      content.afterNode();
      outline.afterNode();
      handOver();
    }
  }

  /** Returns the rule against a reference to a general entity, or null if there is none. */
  @Nullable String objectionToReference(String name) {
    if (doctype != null) {
      return doctype.entities.objection(name, outline.prolog.isStandalone());
    }
    return Entities.isPredefined(name)
            || !isDocument()
            || (outline.hasRaw() && !outline.prolog.isStandalone())
        ? null
        : "the document has no DOCTYPE that could declare it";
  }

  private void skipLayout() {
    if (isDocument() && content.elements.depth() == 0) {
      content.skipTopLevel();
    }
  }

  /** Gives the destination what is complete, so that a caller who never flushes finds it there. */
  public void handOver() throws IOException {
    outline.prolog.checkBound();
    skipLayout();
    if (caller != Caller.TREE) {
      Layout layout = content.layout();
      if (layout != null) {
        layout.commit();
      }
      output.buffer.drain();
    }
  }

  /** Gives the destination all that is held back. */
  public void drain() throws IOException {
    if (outline.isStarted() && !outline.isOpened()) {
      open();
    }
    if (outline.isOpened()) {
      outline.prolog.settle(false);
      content.drain();
    }
  }

  /** Gives the destination all that is held back, since the caller may now write there. */
  public void beforeRawOutput() throws IOException {
    drain();
    if (outline.isOpened() && !outline.hasRoot()) {
      outline.beforeRaw(false);
    }
  }

  /** Writes raw output past all the rules of structure. */
  void writeThrough(char[] chars, int from, int to) throws IOException {
    prepare();
    drain();
    output.escaper.write(chars, from, to, Syntax.RAW);
    content.drain();
  }
}
