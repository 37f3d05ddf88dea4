package org.saxwriter.core;

import java.io.IOException;
import org.saxwriter.format.Format;
import org.saxwriter.output.Buffer;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;

/**
 * What may stand outside all elements, and the line breaks between it.
 *
 * <pre>
 *              document                        fragment
 * root         exactly one                     any number
 * text         white space, or raw             any
 * comment, PI  on a line of its own            as it comes
 * DOCTYPE      on a line of its own            as it comes, ahead of all content
 * </pre>
 */
final class Outline {
  private static final String FRAGMENT_HINT =
      "; setXmlDecl(false) or Format.withDeclaration(false) writes a fragment, which may";

  final Prolog prolog;

  private final Buffer buffer;
  private final Caller caller;
  private String lineBreak = "\n";

  private boolean started;
  private boolean opened;
  private boolean ended;
  private boolean document;
  private boolean hasRoot;
  private boolean hasText;

  /** Whether a fragment has top-level characters of any kind. */
  private boolean hasCharacters;

  /** Whether the caller may have written a DOCTYPE of its own, and whether even a root. */
  private boolean hasRaw;

  private boolean hasRawText;

  Outline(Output output, Caller caller) {
    this.buffer = output.buffer;
    this.caller = caller;
    prolog = new Prolog(output);
  }

  void reset() {
    started = false;
    opened = false;
    ended = false;
    document = false;
    hasRoot = false;
    hasText = false;
    hasCharacters = false;
    hasRaw = false;
    hasRawText = false;
    prolog.reset();
  }

  void configure(Format format) {
    boolean breaks = caller != Caller.XMLENC_CALLS || format.indent().isPresent();
    lineBreak = breaks ? format.lineSeparator().text() : "";
  }

  /** Notes a startDocument outside all elements. */
  void start(Format format) {
    if (opened && format.declaration() && (!started || hasRoot)) {
      throw new Refusal(
          "the XML declaration",
          "it must come first, and the content before it was not ended; endDocument or reset does that");
    }
    started = true;
  }

  boolean isStarted() {
    return started;
  }

  /** Whether there has been content, so that the kind of output is decided. */
  boolean isOpened() {
    return opened;
  }

  boolean isEnded() {
    return ended;
  }

  boolean isDocument() {
    return document;
  }

  /** Whether the output gets an XML declaration under this format. */
  boolean isDeclared(Format format) {
    return started && format.declaration();
  }

  boolean hasRoot() {
    return hasRoot;
  }

  boolean hasCharacters() {
    return hasCharacters;
  }

  boolean lacksRoot() {
    return document && !hasRoot && !hasRawText;
  }

  boolean hasRaw() {
    return hasRaw;
  }

  /** Decides between a document and a fragment, ahead of the first content. */
  void open(Format format) throws IOException {
    opened = true;
    document = format.declaration() && (started || caller.callsDirectly());
    if (started) {
      hasRaw |= prolog.hasDoctypeInHeader();
      prolog.open(format, lineBreak);
    }
  }

  /** Goes on with output that somebody else began, of which nothing is known. */
  void resume() {
    opened = true;
    hasRaw = true;
  }

  void beforeRoot(String name) throws IOException {
    if (document && hasRoot) {
      throw new Refusal(
          "a second root element " + Refusal.quote(name),
          "a document has one root" + FRAGMENT_HINT + " have several");
    }
    prolog.settle(true);
  }

  void afterRootStart() {
    hasRoot = true;
  }

  void beforeDoctype() throws IOException {
    if (hasText) {
      throw new Refusal("the DOCTYPE", "it cannot follow text");
    }
    prolog.settle(false);
  }

  /** Precedes a comment or a processing instruction. */
  void beforeNode() throws IOException {
    if (document && hasRoot && !ended) {
      buffer.put(lineBreak);
    }
  }

  /** Follows a comment, a processing instruction or the DOCTYPE. */
  void afterNode() throws IOException {
    if (document && (!hasRoot || ended)) {
      buffer.put(lineBreak);
    }
  }

  /** Precedes text other than white space, a CDATA section or a reference. */
  void beforeText(String subject) {
    if (document) {
      throw new Refusal(
          subject + " outside the root element",
          "a document has only white space there" + FRAGMENT_HINT + " have text");
    }
    hasText = true;
    hasCharacters = true;
  }

  void afterCharacters() {
    hasCharacters = true;
  }

  /** Precedes raw text, or the chance for the caller to write some. */
  void beforeRaw(boolean isText) throws IOException {
    hasRaw = true;
    hasRawText |= isText;
    prolog.settle(false);
  }

  /** Ends the output. A last line break would be part of a fragment's text, if it has any. */
  void end(boolean lastLineBreak) throws IOException {
    if (lacksRoot()) {
      throw new Refusal(
          "the end of the document", "it has no root element" + FRAGMENT_HINT + " have none");
    }
    ended = true;
    if (lastLineBreak && caller != Caller.XMLENC_CALLS && buffer.offset() > 0) {
      buffer.put(lineBreak);
    }
  }
}
