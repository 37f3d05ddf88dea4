package org.saxwriter.internal.adapter.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.adapter.dom.TreeWalker;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.OutputStart;
import org.saxwriter.internal.core.Position;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.dtd.Doctype;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Turns XMLOutputter's calls into calls on a serializer, for one output, and tracks the state that
 * xmlenc defines. Each method checks all its arguments before it writes, so a refused call changes
 * nothing.
 */
public final class CallAdapter {
  /** Sends events to a handler. */
  public interface Producer {
    void sendTo(DefaultHandler2 handler) throws SAXException, IOException;
  }

  // The states of XMLOutputter, as xmlenc defines them. Each is one bit, so that a set of them is
  // one number.
  public static final int UNINITIALIZED = 1;
  public static final int BEFORE_XML_DECLARATION = 1 << 1;
  public static final int BEFORE_DTD_DECLARATION = 1 << 2;
  public static final int BEFORE_ROOT_ELEMENT = 1 << 3;
  public static final int START_TAG_OPEN = 1 << 4;
  public static final int WITHIN_ELEMENT = 1 << 5;
  public static final int AFTER_ROOT_ELEMENT = 1 << 6;
  public static final int DOCUMENT_ENDED = 1 << 7;
  public static final int ERROR_STATE = 1 << 8;

  /** A multiple of three, so that only the last piece is padded. */
  private static final int BASE64_PIECE = 3 * 1024;

  /** For the settings and for questions. Events go through this adapter. */
  public final Serializer serializer;

  public final AttributeCalls attributes;

  private final CharRules rules;

  /**
   * xmlenc's look has no line break unless indentation is on, and none at the end. Its namespace
   * declarations stand where the caller put them, and its CDATA sections are whole.
   */
  private final boolean xmlencLook;

  /** The state while no element is open. */
  private int outerState = BEFORE_XML_DECLARATION;

  /** Whether a producer is sending events, between which no call may come. */
  private boolean embedding;

  /** Whether the output method can refuse what XML's rules allow. */
  private final boolean hasMethodChecks;

  private boolean flushedRootTag;

  public CallAdapter(Destination destination, Format format, boolean xmlencLook) {
    this.xmlencLook = xmlencLook;
    serializer =
        new Serializer(destination, format, xmlencLook ? WriterKind.XMLENC : WriterKind.CALLS);
    rules = serializer.rules();
    hasMethodChecks = format.method() != Method.XML;
    attributes =
        new AttributeCalls(
            serializer, rules, xmlencLook ? XmlnsOrigin.ATTRIBUTE_IN_PLACE : XmlnsOrigin.ATTRIBUTE);
  }

  /** The bit of the present state. */
  public int state() {
    if (serializer.hasFailed() || embedding) {
      return ERROR_STATE;
    }
    return serializer.isInTag()
        ? START_TAG_OPEN
        : serializer.depth() > 0 ? WITHIN_ELEMENT : outerState;
  }

  /**
   * Writes the instruction for an XSLT stylesheet. Its address is escaped like an attribute's
   * value.
   */
  public void stylesheet(String url) throws IOException {
    Format format = serializer.format();
    Charset charset = requireNonNullElse(serializer.destination().charset(format), UTF_8);
    String href = Escaper.escape(url, Escaping.QUOTED, format.withEncoding(charset.name()));
    instruction("xml-stylesheet", "type=\"text/xsl\" href=\"" + href + '"');
  }

  /** Whether the root's start tag is open, and none of it has been flushed. */
  public boolean isInRootTag() {
    return state() == START_TAG_OPEN && serializer.depth() == 1 && !flushedRootTag;
  }

  public void xmlDeclaration() throws IOException {
    serializer.startDocument(OutputStart.DECLARED);
    serializer.deliverComplete();
    outerState = BEFORE_DTD_DECLARATION;
  }

  /** Writes what waits for the next content: an attribute, or the start of the document. */
  private void beforeContent() throws IOException {
    attributes.endNamed();
    if (outerState == BEFORE_XML_DECLARATION) {
      boolean needed = rules.xml11 || serializer.destination().needsLabel(serializer.format());
      serializer.startDocument(needed ? OutputStart.DECLARED : OutputStart.UNDECLARED);
      outerState = BEFORE_DTD_DECLARATION;
    }
  }

  public void dtd(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    Doctype.head(rules, name, publicId, systemId);
    beforeContent();
    serializer.startDoctype(name, publicId, systemId);
    serializer.endDoctype();
    outerState = BEFORE_ROOT_ELEMENT;
  }

  public void startTag(String uri, String name, Naming naming) throws IOException {
    Name checked = checkElement(uri, name);
    if (hasMethodChecks) {
      tryFirst(checks -> checks.startElement(uri, checked));
    }
    beforeContent();
    openTag(uri, checked, naming);
  }

  private void tryFirst(Consumer<MethodChecks> events) {
    MethodChecks checks = hasMethodChecks ? serializer.trialChecks() : null;
    if (checks != null) {
      events.accept(checks);
    }
  }

  private static void tryFirst(MethodChecks checks, CharSequence text, Escaping escaping) {
    char[] chars = text.toString().toCharArray();
    checks.text(chars, 0, chars.length, escaping);
  }

  private void openTag(String uri, Name name, Naming naming) throws IOException {
    serializer.startTag(uri, name, naming);
    outerState = AFTER_ROOT_ELEMENT;
    attributes.addAhead();
  }

  private Name checkElement(String uri, String text) {
    Name name = Name.of(text, Name.OF_ELEMENT);
    if (!name.isSimple || !uri.isEmpty()) {
      rules.checkName(name, Name.OF_ELEMENT);
      attributes.checkUri(uri, name);
      Namespaces.checkElement(uri, name);
    }
    serializer.checkDepth();
    return name;
  }

  public void leaf(String uri, String name, String text, Escaping escaping, boolean inline)
      throws IOException {
    openLeaf(uri, name, text, escaping, inline);
    if (!text.isEmpty()) {
      serializer.text(text, escaping);
    }
    serializer.endElement();
  }

  /** Checks a whole leaf, and writes its start tag. */
  private void openLeaf(String uri, String name, String text, Escaping escaping, boolean inline)
      throws IOException {
    Name checked = checkElement(uri, name);
    rules.checkText(text, escaping);
    // No later call can declare a leaf's prefixes, so check them now. A refusal at the end of the
    // tag would leave it open.
    if ((checked.hasPrefix && serializer.scope().uri(checked.prefix).isEmpty())
        || attributes.hasPrefixAhead()) {
      serializer.checkTag(uri, checked, attributes.ahead(), attributes.pendingXmlns());
    }
    if (hasMethodChecks) {
      tryFirst(
          checks -> {
            checks.startElement(uri, checked);
            tryFirst(checks, text, escaping);
            checks.endElement();
          });
    }
    beforeContent();
    if (inline) {
      serializer.markAsText();
    }
    openTag(uri, checked, Naming.LOCAL);
  }

  /** Writes a leaf of any length. If its source fails, the output is incomplete for good. */
  public void base64Leaf(String uri, String name, InputStream source) throws IOException {
    byte[] piece = source.readNBytes(BASE64_PIECE);
    if (piece.length < BASE64_PIECE) {
      String text = Base64.getEncoder().encodeToString(piece);
      leaf(uri, name, text, Escaping.TEXT, false);
      return;
    }
    openLeaf(uri, name, "=", Escaping.TEXT, false);
    try {
      for (; piece.length > 0; piece = source.readNBytes(BASE64_PIECE)) {
        serializer.text(Base64.getEncoder().encodeToString(piece), Escaping.TEXT);
      }
    } catch (IOException | RuntimeException e) {
      serializer.abandon(e);
      throw e;
    }
    serializer.endElement();
  }

  public void endTag() throws IOException {
    attributes.endNamed();
    serializer.endElement();
  }

  /** Writes part of a text, so a surrogate pair may be split at either end. */
  public void text(String text, Escaping escaping) throws IOException {
    if (mayTry(escaping) && serializer.tryText(text)) {
      return;
    }
    int length = text.length();
    if (length > 0) {
      int first = completesPair(text.charAt(0)) ? 1 : 0;
      rules.checkText(text, first, length - opensPair(text.charAt(length - 1)), escaping);
    }
    if (hasMethodChecks) {
      tryFirst(checks -> tryFirst(checks, text, escaping));
    }
    attributes.endNamed();
    serializer.text(text, escaping);
  }

  /** The same for a range. */
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (mayTry(escaping) && serializer.tryText(chars, from, to)) {
      return;
    }
    if (from < to) {
      int first = completesPair(chars[from]) ? from + 1 : from;
      rules.checkText(chars, first, to - opensPair(chars[to - 1]), escaping);
    }
    if (hasMethodChecks) {
      tryFirst(checks -> checks.text(chars, from, to, escaping));
    }
    attributes.endNamed();
    serializer.text(chars, from, to, escaping);
  }

  private boolean mayTry(Escaping escaping) {
    return escaping == Escaping.TEXT && !attributes.takesToken();
  }

  private boolean completesPair(char first) {
    return Character.isLowSurrogate(first) && serializer.isInPair();
  }

  private static int opensPair(char last) {
    return Character.isHighSurrogate(last) ? 1 : 0;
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
    serializer.text(space, Escaping.RAW_IGNORABLE);
  }

  public void cdata(String text) throws IOException {
    rules.checkText(text, Escaping.CDATA);
    tryFirst(checks -> tryFirst(checks, text, Escaping.CDATA));
    beforeContent();
    serializer.cdata(text, xmlencLook ? Escaping.WHOLE_CDATA : Escaping.CDATA);
  }

  public void comment(String text) throws IOException {
    String checked = rules.comment(text);
    tryFirst(checks -> checks.comment(checked));
    beforeContent();
    serializer.comment(checked);
  }

  public void instruction(String target, @Nullable String data) throws IOException {
    rules.instruction(target, data);
    if (!target.startsWith("javax.xml.transform.")) {
      tryFirst(checks -> checks.instruction(target, data));
    }
    beforeContent();
    serializer.instruction(target, data);
  }

  /** Writes a node of a tree. */
  public void embed(Node node) throws IOException, SAXException {
    embed(events -> new TreeWalker(serializer, TreeWalker.Hook.NONE).write(List.of(node)));
    serializer.setInTree(false);
  }

  /** Writes what a source sends. It cannot be checked ahead, so a failure part-way is final. */
  public void embed(Producer source) throws IOException, SAXException {
    beforeContent();
    serializer.endStartTag();
    if (serializer.isInPair() && !rules.repairs()) {
      // Refuse an open half of a surrogate pair now, while a refusal still leaves the outputter
      // usable.
      serializer.markAsText();
    }
    embedding = true;
    try {
      SaxAdapter events = SaxAdapter.guestIn(serializer);
      source.sendTo(events);
      events.checkComplete();
    } catch (Throwable thrown) {
      serializer.abandon(thrown);
      throw thrown;
    } finally {
      embedding = false;
    }
    if (serializer.position().isPastRoot()) {
      outerState = AFTER_ROOT_ELEMENT;
    } else if (serializer.position() == Position.AFTER_DOCTYPE) {
      outerState = BEFORE_ROOT_ELEMENT;
    }
  }

  public void endAllTags() throws IOException {
    attributes.endNamed();
    serializer.endAllElements();
  }

  public void endDocument() throws IOException {
    endAllTags();
    serializer.endDocument(!xmlencLook);
    outerState = DOCUMENT_ENDED;
  }

  /** Gives the destination all that has been accepted. An open start tag stays open. */
  public void deliverAll() throws IOException {
    if (state() != ERROR_STATE) {
      attributes.endNamed();
      serializer.deliverAll();
      flushedRootTag |= serializer.depth() > 0;
    }
  }

  public void flush() throws IOException {
    deliverAll();
    serializer.destination().flush();
  }

  /** Goes on as if the output so far had led to this state and these open elements. */
  public void setState(int newState, List<String> stack) throws IOException {
    List<Name> open = new ArrayList<>();
    for (String text : stack) {
      Name name = Name.of(text, Name.OF_ELEMENT);
      rules.checkName(name, Name.OF_ELEMENT);
      open.add(name);
    }
    deliverAll();
    if (newState == BEFORE_XML_DECLARATION) {
      serializer.reset();
    } else {
      Name openTag = newState == START_TAG_OPEN ? open.remove(open.size() - 1) : null;
      serializer.resume(open, openTag);
    }
    flushedRootTag = newState == START_TAG_OPEN;
    outerState = stack.isEmpty() ? newState : AFTER_ROOT_ELEMENT;
  }
}
