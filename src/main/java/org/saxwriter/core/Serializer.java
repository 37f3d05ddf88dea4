package org.saxwriter.core;

import static javax.xml.transform.Result.PI_DISABLE_OUTPUT_ESCAPING;
import static javax.xml.transform.Result.PI_ENABLE_OUTPUT_ESCAPING;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.output.CharRules;
import org.saxwriter.output.Destination;
import org.saxwriter.output.Escaper;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;

/**
 * The engine under every writer. It sends what stands inside an element straight to {@link
 * Content}, and the rest past the {@link TopLevel} first.
 *
 * <p>Its methods throw a {@link Refusal} for what cannot be written. Whether the writer can go on
 * after that is for the caller to say.
 */
public final class Serializer {
  private static final String TARGET = "the processing instruction's target";

  private final Output output;
  private final Content content;
  private final ElementStack elements;
  private final TopLevel top;
  private final Tag tag = new Tag();

  public Serializer(Caller caller, Destination destination, Format format) {
    output = new Output(destination);
    content = new Content(output, caller == Caller.XMLENC_CALLS);
    elements = content.elements;
    top = new TopLevel(output, content, caller, format);
  }

  /** The settings, and the start and end of the output. */
  public TopLevel top() {
    return top;
  }

  public Content content() {
    return content;
  }

  public Prefixes prefixes() {
    return content.namespaces.prefixes;
  }

  public ElementStack elements() {
    return elements;
  }

  /** The rules for characters, for a caller that checks them ahead and reports no source. */
  public CharRules rules() {
    top.prepare();
    return output.rules();
  }

  /** The message of a refusal, with the place where it happened. */
  public String explain(Refusal refusal) {
    Locator locator = top.locator();
    int line = locator == null ? -1 : locator.getLineNumber();
    String place = "at " + elements.path(refusal.tag()) + (line > 0 ? ", line " + line : "");
    return refusal.getMessage() + " (" + place + ")";
  }

  public void startPrefixMapping(String prefix, String uri) {
    content.namespaces.startMapping(prefix, uri);
  }

  public void endPrefixMapping(String prefix) {
    content.namespaces.mappings.end(prefix, elements.depth() == 0);
  }

  public void startElement(String uri, String localName, String qName, Attributes attributes)
      throws IOException {
    Name name = Name.of(localName, qName, Tag.ELEMENT_NAME);
    try {
      if (!content.startIfUsual(name, uri, attributes)) {
        tag.start(uri, name, !qName.isEmpty());
        tag.addAll(attributes);
        startElement(tag);
      }
    } catch (Refusal refusal) {
      throw refusal.inTag(name.text);
    }
  }

  /** Starts an element. If its names are refused, nothing of it is written. */
  public void startElement(Tag tag) throws IOException {
    boolean root = elements.depth() == 0;
    if (root) {
      top.beforeRoot(tag.name);
    }
    try {
      content.start(tag, top.isDocument());
    } catch (Refusal refusal) {
      throw refusal.inTag(tag.name.text);
    }
    if (root) {
      top.afterRootStart();
    }
  }

  /** Writes as much of a start tag as there is, and leaves it open for more attributes. */
  public void beginStartTag(Tag tag) throws IOException {
    if (elements.depth() == 0) {
      top.beforeRoot(tag.name);
    }
    content.write(tag, false);
  }

  /** Refuses now an element that would stand below this many. */
  public void checkDepth(int ancestors) {
    Content.checkDepth(ancestors, top.format().maxDepth());
  }

  /** Ends the innermost element, which must have this name or local name unless it is empty. */
  public void endElement(String name) throws IOException {
    elements.checkEnd(name);
    endElement();
  }

  public void endElement() throws IOException {
    content.end();
    if (elements.depth() == 0) {
      top.handOver();
    }
  }

  public void characters(char[] chars, int from, int to, Syntax syntax, boolean ignorable)
      throws IOException {
    if (elements.depth() > 0) {
      content.characters(chars, from, to, syntax, ignorable);
    } else if (from < to) {
      top.characters(chars, from, to, syntax, ignorable);
    }
  }

  public void characters(String text, Syntax syntax, boolean ignorable) throws IOException {
    if (syntax == Syntax.TEXT && content.charactersIfUsual(text)) {
      return;
    }
    int from = 0;
    do {
      int length = Escaper.sliceLength(text, from);
      characters(output.escaper.slice(text, from), 0, length, syntax, ignorable);
      from += length;
    } while (from < text.length());
  }

  /** Whether characters would now be written as plain, escaped text. */
  public boolean isInPlainText() throws IOException {
    top.open();
    return content.text.syntax(Syntax.TEXT) == Syntax.TEXT
        && (elements.depth() > 0 || !top.isDocument());
  }

  /** The first half of a surrogate pair that the text so far ends in, or zero. */
  public char unpairedSurrogate() {
    return output.escaper.unpairedSurrogate();
  }

  /** Keeps what follows on the line of what came before. */
  public void beforeInline() throws IOException {
    if (elements.depth() > 0) {
      content.beforeInline();
    }
  }

  public void startCdata() throws IOException {
    if (elements.depth() == 0) {
      top.beforeText("a CDATA section");
    }
    content.startCdata();
  }

  public void endCdata() throws IOException {
    if (content.text.isInSection()) {
      content.text.endSection();
      handOverAtTopLevel();
    }
  }

  public void comment(char[] chars, int from, int length) throws IOException {
    if (top.takesNodes() && !content.commentIfUsual(chars, from, from + length)) {
      comment(new String(chars, from, length));
    }
  }

  public void comment(String text) throws IOException {
    if (top.takesNodes()) {
      top.open();
      node("<!--", output.rules().comment(text), "-->");
    }
  }

  /** Writes a processing instruction. A space follows the target if there is data, even empty. */
  public void instruction(String target, @Nullable String data) throws IOException {
    boolean disables = target.equals(PI_DISABLE_OUTPUT_ESCAPING);
    if (disables || target.equals(PI_ENABLE_OUTPUT_ESCAPING)) {
      content.text.setEscapingDisabled(disables && top.format().outputEscapingPIs());
    } else if (top.takesNodes()) {
      top.open();
      node("<?", checkInstruction(target, data), "?>");
    }
  }

  /** Refuses a processing instruction, or returns what stands between its delimiters. */
  public String checkInstruction(String target, @Nullable String data) {
    rules().checkName(Name.withoutColon(target, TARGET), TARGET);
    if (target.equalsIgnoreCase("xml")) {
      throw new Refusal(
          TARGET + " " + Refusal.quote(target), "it is reserved for the XML declaration");
    }
    return data == null ? target : target + ' ' + rules().instruction(data);
  }

  private void node(String start, String body, String end) throws IOException {
    if (elements.depth() > 0) {
      content.node(start, body, end);
    } else {
      top.node(start, body, end);
    }
  }

  /** Writes a reference to an entity that was not expanded. */
  public void reference(String name) throws IOException {
    if (name.startsWith("%") || name.equals("[dtd]")) {
      Doctype doctype = top.openDoctype();
      if (doctype != null && name.startsWith("%")) {
        doctype.skippedEntity(name);
      }
      return;
    }
    top.open();
    output.rules().checkName(Name.withoutColon(name, Doctype.ENTITY_NAME), Doctype.ENTITY_NAME);
    String subject = "the entity reference &" + Refusal.shorten(name) + ";";
    if (elements.depth() == 0) {
      top.beforeText(subject);
    }
    String objection = top.objectionToReference(name);
    if (objection != null) {
      throw new Refusal(subject, objection);
    }
    content.beforeInline();
    output.literal("&", name, ";");
    handOverAtTopLevel();
  }

  private void handOverAtTopLevel() throws IOException {
    if (elements.depth() == 0) {
      top.handOver();
    }
  }

  /** Goes on with output that somebody else began, inside these elements and this start tag. */
  public void resume(List<Name> open, @Nullable Tag begun) throws IOException {
    top.resume();
    open.forEach(content::adopt);
    if (begun != null) {
      begun.begun = true;
    }
  }

  /** Writes all that is held back, and flushes the destination. */
  public void flush() throws IOException {
    top.drain();
    output.destination().flush();
  }

  /** A Writer for raw output. */
  public Writer rawWriter() {
    Writer writer = output.destination().writer();
    return writer != null ? writer : new RawWriter();
  }

  /** Raw output to a stream. It goes through the sink, which knows the charset's state. */
  private final class RawWriter extends Writer {
    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      try {
        top.writeThrough(chars, offset, offset + length);
      } catch (Refusal refusal) {
        throw new IOException(explain(refusal), refusal);
      }
    }

    @Override
    public void flush() throws IOException {
      Serializer.this.flush();
    }

    @Override
    public void close() throws IOException {
      flush();
      output.destination().close();
    }
  }
}
