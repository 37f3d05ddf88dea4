package org.saxwriter;

import static org.saxwriter.XMLEventListenerState.AFTER_ROOT_ELEMENT;
import static org.saxwriter.XMLEventListenerState.BEFORE_DTD_DECLARATION;
import static org.saxwriter.XMLEventListenerState.BEFORE_ROOT_ELEMENT;
import static org.saxwriter.XMLEventListenerState.BEFORE_XML_DECLARATION;
import static org.saxwriter.XMLEventListenerState.DOCUMENT_ENDED;
import static org.saxwriter.XMLEventListenerState.ERROR_STATE;
import static org.saxwriter.XMLEventListenerState.START_TAG_OPEN;
import static org.saxwriter.XMLEventListenerState.WITHIN_ELEMENT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.core.Content;
import org.saxwriter.core.Doctype;
import org.saxwriter.core.ElementStack;
import org.saxwriter.core.Serializer;
import org.saxwriter.core.Tag;
import org.saxwriter.core.TopLevel;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.output.CharRules;
import org.saxwriter.output.Name;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.saxwriter.output.XmlChars;
import org.xml.sax.SAXException;

/**
 * Turns direct calls into calls on a serializer, and follows xmlenc's states through one output.
 * Each method checks all that it was given before it writes, so a refused call changes nothing.
 */
final class CallAdapter {
  final Serializer serializer;
  final OpenTag tag;

  private final Content content;
  private final TopLevel top;
  private final ElementStack elements;
  private final CharRules rules;
  private XMLEventListenerState state = BEFORE_XML_DECLARATION;

  CallAdapter(Serializer serializer) {
    this.serializer = serializer;
    top = serializer.top();
    elements = serializer.elements();
    rules = serializer.rules();
    content = serializer.content();
    tag = new OpenTag(rules, content.quick);
  }

  XMLEventListenerState state() {
    return state;
  }

  /** Notes an I/O failure, and returns it. */
  IOException fail(IOException e) {
    state = ERROR_STATE;
    return e;
  }

  /** Returns a refusal as direct callers expect it. */
  InvalidXMLException invalid(Refusal refusal) {
    return new InvalidXMLException(
        serializer.explain(state == START_TAG_OPEN ? refusal.inTag(tag.name().text) : refusal));
  }

  /** The path of the open elements, for a message. */
  String path() {
    return elements.path(state == START_TAG_OPEN ? tag.name().text : null);
  }

  int depth() {
    return elements.depth() + (state == START_TAG_OPEN ? 1 : 0);
  }

  /** The open element at a level, where the outermost is at zero. */
  Name element(int level) {
    return level < elements.depth() ? elements.get(level) : tag.name();
  }

  void setPrefix(String uri, String prefix) {
    serializer.prefixes().prefer(uri, prefix);
    content.quick.cancel();
  }

  void declaration() throws IOException {
    top.startDocument();
    top.open();
    top.handOver();
    state = BEFORE_DTD_DECLARATION;
  }

  /** Completes what must come before more content. */
  private void beforeContent() throws IOException {
    if (state == START_TAG_OPEN) {
      if (!content.finishIfUsual(tag.name())) {
        serializer.startElement(tag.finish());
      }
      state = WITHIN_ELEMENT;
    } else if (state == BEFORE_XML_DECLARATION) {
      Format format = top.format();
      if (format.version() == XmlVersion.V1_1 || top.destination().needsLabel(format)) {
        declaration();
      }
      state = BEFORE_DTD_DECLARATION;
    } else if (serializer.unpairedSurrogate() != 0) {
      // Refuses the half before anything else is written, and only once.
      serializer.beforeInline();
    }
  }

  void dtd(String name, @Nullable String publicId, @Nullable String systemId) throws IOException {
    Doctype.head(rules, name, publicId, systemId);
    beforeContent();
    top.startDoctype(name, publicId, systemId);
    top.endDoctype();
    state = BEFORE_ROOT_ELEMENT;
  }

  void startTag(String uri, String name, boolean asQName, Syntax attributeSyntax)
      throws IOException {
    Name checked = checkElement(uri, name);
    beforeContent();
    content.beginIfUsual(checked, uri);
    tag.start(uri, checked, asQName, attributeSyntax);
    tag.accept();
    state = START_TAG_OPEN;
  }

  private Name checkElement(String uri, String name) {
    Name checked = tag.check(uri, name, Tag.ELEMENT_NAME);
    Tag.checkElement(uri, checked);
    serializer.checkDepth(depth());
    return checked;
  }

  void leaf(String name, String text, Syntax syntax, Syntax attributeSyntax, boolean inline)
      throws IOException {
    Name checked = checkElement("", name);
    rules.checkText(text, syntax);
    beforeContent();
    if (inline) {
      serializer.beforeInline();
    }
    // No later call can declare a leaf's prefix, so a refused tag is not left open.
    tag.start("", checked, true, attributeSyntax);
    serializer.startElement(tag.finish());
    tag.accept();
    state = WITHIN_ELEMENT;
    if (!text.isEmpty()) {
      serializer.characters(text, syntax, false);
    }
    endTag();
  }

  void endTag() throws IOException {
    beforeContent();
    serializer.endElement();
    state = elements.depth() > 0 ? WITHIN_ELEMENT : AFTER_ROOT_ELEMENT;
  }

  void text(String text, Syntax syntax) throws IOException {
    if (syntax == Syntax.TEXT
        && (state == START_TAG_OPEN
            ? content.finishIfUsual(tag.name(), text)
            : content.charactersIfUsual(text))) {
      state = WITHIN_ELEMENT;
      return;
    }
    rules.checkText(text, syntax);
    beforeContent();
    serializer.characters(text, syntax, false);
  }

  /** Writes part of a text, so a surrogate pair may be split at either end. */
  void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    boolean completes =
        from < to && serializer.unpairedSurrogate() != 0 && Character.isLowSurrogate(chars[from]);
    int first = completes ? from + 1 : from;
    int last = first < to && Character.isHighSurrogate(chars[to - 1]) ? to - 1 : to;
    rules.checkText(chars, first, last, syntax);
    if (!completes && (from < to || state == START_TAG_OPEN)) {
      beforeContent();
    }
    serializer.characters(chars, from, to, syntax, false);
  }

  void whitespace(String space) throws IOException {
    for (int i = 0; i < space.length(); i++) {
      if (!XmlChars.isSpace(space.charAt(i))) {
        throw new Refusal(
            "the white space " + Refusal.quote(space),
            Refusal.codePoint(space.codePointAt(i)) + " is not white space");
      }
    }
    beforeContent();
    serializer.characters(space, Syntax.RAW, true);
  }

  void cdata(String text) throws IOException {
    rules.checkText(text, Syntax.CDATA);
    beforeContent();
    serializer.startCdata();
    serializer.characters(text, Syntax.TEXT, false);
    serializer.endCdata();
  }

  void comment(String text) throws IOException {
    String checked = rules.comment(text);
    beforeContent();
    serializer.comment(checked);
  }

  void instruction(String target, @Nullable String data) throws IOException {
    serializer.checkInstruction(target, data);
    beforeContent();
    serializer.instruction(target, data);
  }

  /** Writes what a source sends. It cannot be checked ahead, so a failure part-way is final. */
  void embed(EventSource source) throws IOException, SAXException {
    beforeContent();
    state = ERROR_STATE;
    SaxAdapter events = SaxAdapter.embeddedIn(serializer);
    source.sendTo(events);
    events.checkComplete();
    if (elements.depth() > 0) {
      state = WITHIN_ELEMENT;
    } else if (top.hasRoot()) {
      state = AFTER_ROOT_ELEMENT;
    } else {
      state = top.hasDoctype() ? BEFORE_ROOT_ELEMENT : BEFORE_DTD_DECLARATION;
    }
  }

  void endAllTags() throws IOException {
    while (depth() > 0) {
      endTag();
    }
  }

  void endDocument() throws IOException {
    endAllTags();
    top.endDocument();
    state = DOCUMENT_ENDED;
  }

  /** Gives the destination all that has been accepted. An open start tag stays open. */
  void drain() throws IOException {
    if (state == START_TAG_OPEN) {
      serializer.beginStartTag(tag.finish());
    }
    if (state != ERROR_STATE) {
      top.drain();
    }
  }

  /** Goes on as if the output so far had led to this state and these open elements. */
  void setState(XMLEventListenerState newState, List<String> stack, Syntax attributeSyntax)
      throws IOException {
    List<Name> open = new ArrayList<>();
    for (String name : stack) {
      open.add(tag.check("", name, Tag.ELEMENT_NAME));
    }
    drain();
    if (newState == BEFORE_XML_DECLARATION) {
      top.reset();
    } else if (newState == START_TAG_OPEN) {
      tag.start("", open.remove(open.size() - 1), true, attributeSyntax);
      tag.accept();
      serializer.resume(open, tag.finish());
    } else {
      serializer.resume(open, null);
    }
    state = newState;
  }
}
