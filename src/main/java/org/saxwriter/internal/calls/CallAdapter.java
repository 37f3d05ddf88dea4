package org.saxwriter.internal.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.saxwriter.internal.calls.States.AFTER_ROOT_ELEMENT;
import static org.saxwriter.internal.calls.States.BEFORE_DTD_DECLARATION;
import static org.saxwriter.internal.calls.States.BEFORE_ROOT_ELEMENT;
import static org.saxwriter.internal.calls.States.BEFORE_XML_DECLARATION;
import static org.saxwriter.internal.calls.States.DOCUMENT_ENDED;
import static org.saxwriter.internal.calls.States.ERROR_STATE;
import static org.saxwriter.internal.calls.States.START_TAG_OPEN;
import static org.saxwriter.internal.calls.States.WITHIN_ELEMENT;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.RawWriter;
import org.saxwriter.internal.Serializer;
import org.saxwriter.internal.document.Settings;
import org.saxwriter.internal.document.Start;
import org.saxwriter.internal.dom.TreeWalker;
import org.saxwriter.internal.dtd.Doctype;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Destination;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Slicer;
import org.saxwriter.internal.output.Syntax;
import org.saxwriter.internal.output.XmlChars;
import org.saxwriter.internal.sax.SaxAdapter;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Turns direct calls into calls on a serializer, and follows xmlenc's states through one output.
 * Each method checks all that it was given before it writes, so a refused call changes nothing.
 */
public final class CallAdapter {
  /** Sends events to a handler. */
  public interface Producer {
    void sendTo(DefaultHandler2 handler) throws SAXException, IOException;
  }

  public final AttributeCalls attributes;

  private final Settings settings;
  private final Serializer serializer;
  private final CharRules rules;

  /**
   * xmlenc's look has no line break unless indentation is on, and none at the end. Its namespace
   * declarations stand where the caller put them, and its CDATA sections are whole.
   */
  private final boolean xmlencLook;

  private final Slicer slicer = new Slicer();

  private int state = BEFORE_XML_DECLARATION;

  /** Whether the text so far ends in the first half of a surrogate pair. */
  private boolean inPair;

  private boolean flushedRootTag;

  public CallAdapter(Destination destination, Format format, boolean xmlencLook) {
    this.xmlencLook = xmlencLook;
    settings = new Settings(destination, format);
    settings.breaksLines = !xmlencLook;
    serializer = new Serializer(settings);
    rules = serializer.rules();
    destination.onFailure(thrown -> state = ERROR_STATE);
    attributes =
        new AttributeCalls(
            serializer, rules, xmlencLook ? Origin.ATTRIBUTE_IN_PLACE : Origin.ATTRIBUTE);
  }

  /** One of the {@link States}. */
  public int state() {
    return state;
  }

  /** Escapes a string as a value in quotation marks, for the charset of the output. */
  public String escapeValue(String value) {
    Charset charset = requireNonNullElse(settings.destination.charset(settings.format), UTF_8);
    return Escaper.escape(value, Syntax.QUOTED, settings.format.withEncoding(charset.name()));
  }

  public String explain(Refusal refusal) {
    return serializer.explain(refusal);
  }

  public String path() {
    return serializer.path();
  }

  public int depth() {
    return serializer.depth();
  }

  /** The open element at a level, where the outermost is at zero. */
  public Name element(int level) {
    return serializer.element(level);
  }

  public void setFormat(Format format) throws IOException {
    serializer.setFormat(format);
  }

  public void setPrefix(String uri, String prefix) {
    serializer.setPrefix(uri, prefix);
  }

  /** Whether the root's start tag is open, and none of it has been flushed. */
  public boolean isInRootTag() {
    return state == START_TAG_OPEN && depth() == 1 && !flushedRootTag;
  }

  public void forceDeclaration(String uri) {
    settings.preferences.force(uri);
  }

  public void declaration() throws IOException {
    serializer.startDocument(Start.DECLARED);
    serializer.handOver();
    state = BEFORE_DTD_DECLARATION;
  }

  /** Completes what must come before more content. */
  private void beforeContent() throws IOException {
    if (state == START_TAG_OPEN) {
      attributes.endNamed();
      serializer.endStartTag();
      state = WITHIN_ELEMENT;
    } else if (state == BEFORE_XML_DECLARATION) {
      startDocument();
    } else if (inPair && !rules.repairs()) {
      // Refuses the half before anything else is written, and only once.
      inPair = false;
      serializer.inline();
    }
  }

  private void startDocument() {
    boolean needed = rules.xml11 || settings.destination.needsLabel(settings.format);
    serializer.startDocument(needed ? Start.DECLARED : Start.UNDECLARED);
    state = BEFORE_DTD_DECLARATION;
  }

  public void dtd(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    Doctype.head(rules, name, publicId, systemId);
    beforeContent();
    serializer.startDoctype(name, publicId, systemId);
    serializer.endDoctype();
    state = BEFORE_ROOT_ELEMENT;
  }

  public void startTag(String uri, String name, Naming naming, Syntax valueSyntax)
      throws IOException {
    Name checked = checkElement(uri, name);
    beforeContent();
    openTag(uri, checked, naming, valueSyntax);
  }

  private void openTag(String uri, Name name, Naming naming, Syntax valueSyntax)
      throws IOException {
    serializer.startTag(uri, name, naming);
    state = START_TAG_OPEN;
    attributes.addAhead(valueSyntax);
  }

  private Name checkElement(String uri, String text) {
    Name name = Name.of(text, Name.OF_ELEMENT);
    rules.checkName(name, Name.OF_ELEMENT);
    checkUri(uri, name, serializer, rules);
    Namespaces.checkElement(uri, name);
    serializer.checkDepth();
    return name;
  }

  /** A URI that has been declared has been checked. */
  static void checkUri(String uri, Name name, Serializer serializer, CharRules rules) {
    if (!uri.isEmpty() && !uri.equals(serializer.uri(name.prefix))) {
      rules.checkUri(uri);
    }
  }

  public void leaf(
      String uri, String name, String text, Syntax syntax, Syntax valueSyntax, boolean inline)
      throws IOException {
    Name checked = checkElement(uri, name);
    rules.checkText(text, syntax);
    // No later call can declare a leaf's prefixes, so its tag must not be left open.
    if ((checked.hasPrefix && serializer.uri(checked.prefix).isEmpty())
        || attributes.hasPrefixAhead()) {
      serializer.checkTag(uri, checked, attributes.ahead(), attributes.pendingDeclaration());
    }
    beforeContent();
    if (inline) {
      serializer.inline();
    }
    openTag(uri, checked, Naming.LOCAL, valueSyntax);
    beforeContent();
    if (!text.isEmpty()) {
      serializer.text(text, syntax);
    }
    endTag();
  }

  public void endTag() throws IOException {
    beforeContent();
    serializer.endElement();
    state = depth() > 0 ? WITHIN_ELEMENT : AFTER_ROOT_ELEMENT;
  }

  /** Writes part of a text, so a surrogate pair may be split at either end. */
  public void text(String text, Syntax syntax) throws IOException {
    if (text.length() <= Slicer.LARGEST_KEPT) {
      text(slicer.whole(text), 0, text.length(), syntax);
    } else {
      longText(text, syntax);
    }
  }

  /** Checks all slices before it writes the first. */
  private void longText(String text, Syntax syntax) throws IOException {
    int first = inPair && Character.isLowSurrogate(text.charAt(0)) ? 1 : 0;
    int open = Character.isHighSurrogate(text.charAt(text.length() - 1)) ? 1 : 0;
    rules.checkText(text, first, text.length() - open, syntax);
    slicer.send(text, 0, text.length(), syntax, this, CallAdapter::text);
  }

  /** The same for a range. */
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (!inPair && CharRules.isSurelyLegal(chars, from, to)) {
      beforeContent();
      serializer.text(chars, from, to, syntax);
    } else {
      unusualText(chars, from, to, syntax);
    }
  }

  private void unusualText(char[] chars, int from, int to, Syntax syntax) throws IOException {
    boolean completes = from < to && Character.isLowSurrogate(chars[from]) && inPair;
    int first = completes ? from + 1 : from;
    int last = first < to && Character.isHighSurrogate(chars[to - 1]) ? to - 1 : to;
    rules.checkText(chars, first, last, syntax);
    if (!completes && (from < to || state == START_TAG_OPEN)) {
      beforeContent();
    }
    serializer.text(chars, from, to, syntax);
    inPair = from < to ? last < to : inPair;
  }

  public void whitespace(String space) throws IOException {
    for (int i = 0; i < space.length(); i++) {
      if (!XmlChars.isSpace(space.charAt(i))) {
        throw new Refusal(
            "the white space " + Refusal.quote(space),
            Refusal.codePoint(space.codePointAt(i)) + " is not white space");
      }
    }
    beforeContent();
    serializer.whitespace(space, Syntax.RAW);
  }

  public void cdata(String text) throws IOException {
    rules.checkText(text, Syntax.CDATA);
    beforeContent();
    serializer.startCdata(xmlencLook ? Syntax.WHOLE_CDATA : Syntax.CDATA);
    serializer.text(text, Syntax.TEXT);
    serializer.endCdata();
  }

  public void comment(String text) throws IOException {
    String checked = rules.comment(text);
    beforeContent();
    serializer.comment(checked);
  }

  public void instruction(String target, @Nullable String data) throws IOException {
    rules.instruction(target, data);
    beforeContent();
    serializer.instruction(target, data);
  }

  /** Writes a node of a tree. */
  public void embed(Node node) throws IOException, SAXException {
    embed(
        events ->
            new TreeWalker(serializer, settings.format, (n, out) -> false).write(List.of(node)));
  }

  /** Writes what a source sends. It cannot be checked ahead, so a failure part-way is final. */
  public void embed(Producer source) throws IOException, SAXException {
    beforeContent();
    state = ERROR_STATE;
    SaxAdapter events = SaxAdapter.guestIn(serializer);
    source.sendTo(events);
    events.checkComplete();
    inPair = serializer.isInPair();
    if (depth() > 0) {
      state = WITHIN_ELEMENT;
    } else if (serializer.hasRoot()) {
      state = AFTER_ROOT_ELEMENT;
    } else {
      state = serializer.hasDoctype() ? BEFORE_ROOT_ELEMENT : BEFORE_DTD_DECLARATION;
    }
  }

  public void endAllTags() throws IOException {
    while (depth() > 0) {
      endTag();
    }
  }

  public void endDocument() throws IOException {
    endAllTags();
    serializer.endDocument(!xmlencLook);
    state = DOCUMENT_ENDED;
  }

  /** Gives the destination all that has been accepted. An open start tag stays open. */
  public void drain() throws IOException {
    if (state != ERROR_STATE) {
      attributes.endNamed();
      serializer.drain();
      flushedRootTag |= depth() > 0;
    }
  }

  public void flush() throws IOException {
    drain();
    settings.destination.flush();
  }

  public Writer rawWriter() {
    return RawWriter.of(serializer, settings, this::drain);
  }

  /** Goes on as if the output so far had led to this state and these open elements. */
  public void setState(int newState, List<String> stack) throws IOException {
    List<Name> open = new ArrayList<>();
    for (String text : stack) {
      Name name = Name.of(text, Name.OF_ELEMENT);
      rules.checkName(name, Name.OF_ELEMENT);
      open.add(name);
    }
    drain();
    if (newState == BEFORE_XML_DECLARATION) {
      serializer.reset();
    } else {
      Name openTag = newState == START_TAG_OPEN ? open.remove(open.size() - 1) : null;
      serializer.resume(open, openTag);
    }
    flushedRootTag = newState == START_TAG_OPEN;
    inPair = false;
    state = newState;
  }
}
