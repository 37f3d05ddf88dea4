package org.saxwriter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.UnsupportedEncodingException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.calls.CallAdapter;
import org.saxwriter.internal.adapter.calls.SchemaValues;
import org.saxwriter.internal.core.RawWriter;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Charsets;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Arguments;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Attr;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Writes XML by direct calls. It has the methods, states and exceptions of xmlenc's class.
 *
 * <pre>{@code
 * XMLOutputter xml = new XMLOutputter(out, Format.pretty());
 * xml.declaration();
 * xml.element("order", () -> {
 *   xml.attribute("id", 7);
 *   xml.leaf("item", "Tea & scones");
 * });
 * xml.endDocument();
 * }</pre>
 *
 * <p><b>Defaults.</b> If you construct it with an encoding, the output looks like xmlenc's, with no
 * line breaks added. If you construct it with a {@link Format}, the output follows that format, and
 * a stream gets UTF-8 unless the format says otherwise.
 *
 * <p><b>What is refused.</b> Each method checks the {@linkplain #getState state} first, and throws
 * an {@link IllegalStateException} if the call does not belong there. Then it throws an {@link
 * IllegalArgumentException} for a null, and an {@link InvalidXMLException} for a bad name, a
 * forbidden character or anything else that XML cannot hold. Such a call writes nothing, and the
 * outputter stays usable. Once the destination has thrown anything, the state is {@code
 * ERROR_STATE}.
 *
 * <p>Some faults show only at the call that would complete a tag or a text. If a prefix is
 * undeclared, or makes an attribute a duplicate, that call is refused until you declare the prefix
 * on the tag. If a text ends in half a surrogate pair, that call is refused once, and the half is
 * left out.
 *
 * <p><b>The destination</b> gets the buffered output when the root ends, and at {@link #flush} and
 * {@link #getWriter}. You must close it yourself: {@link #close} only ends the open elements.
 *
 * <p><b>Threads.</b> One at a time. After a {@code reset} it can write another document.
 */
public class XMLOutputter implements XMLEventListenerStates, Flushable {
  /**
   * Writes what an element holds, for {@link #element(String, Content)}.
   *
   * @param <E> what it throws besides an {@link IOException}
   */
  @FunctionalInterface
  public interface Content<E extends Exception> {
    /**
     * Writes the element's attributes and then its children, to the same outputter.
     *
     * @throws IOException if the destination fails
     * @throws E if the content cannot be made
     */
    void write() throws IOException, E;
  }

  /** The indentation that xmlenc's look starts with: none. */
  public static final String DEFAULT_INDENTATION = "";

  // The states in which a call is legal, as sets of bits.
  private static final int AT_START = CallAdapter.BEFORE_XML_DECLARATION;
  private static final int BEFORE_DTD = AT_START | CallAdapter.BEFORE_DTD_DECLARATION;
  private static final int IN_TAG = CallAdapter.START_TAG_OPEN;
  private static final int IN_ELEMENT = IN_TAG | CallAdapter.WITHIN_ELEMENT;
  private static final int IN_PROLOG = BEFORE_DTD | CallAdapter.BEFORE_ROOT_ELEMENT;
  private static final int BEFORE_ROOT_END = IN_PROLOG | IN_ELEMENT;
  private static final int AFTER_ROOT_START = IN_ELEMENT | CallAdapter.AFTER_ROOT_ELEMENT;
  private static final int IN_DOCUMENT = BEFORE_ROOT_END | AFTER_ROOT_START;
  private static final int INITIALIZED = ~CallAdapter.UNINITIALIZED;

  private static final Format ISO_8859_LOOK = Format.raw().withNonAsciiEscaped(true);

  /**
   * What xmlenc takes besides Unicode. It writes ASCII for these, so the JDK need not have them.
   */
  private static final Pattern XMLENC_NAME = Pattern.compile("(?i)ASCII|ISO-8859-\\d[\\w-]*");

  private @Nullable CallAdapter calls;
  private @Nullable String encoding;
  private Format format = Format.raw();
  private Escaping textEscaping = Escaping.TEXT;
  private int stackCapacity = 16;

  /** Makes an outputter that has no destination until it is {@code reset} with one. */
  public XMLOutputter() {}

  /**
   * Writes to a Writer, in xmlenc's look.
   *
   * @param out the destination
   * @param encoding the Writer's charset
   * @throws UnsupportedEncodingException if XML cannot be written in it
   */
  public XMLOutputter(Writer out, String encoding) throws UnsupportedEncodingException {
    reset(out, encoding);
  }

  /**
   * Writes to a Writer, in a format.
   *
   * @param out the destination
   * @param format the look
   */
  public XMLOutputter(Writer out, Format format) {
    reset(out, format);
  }

  /**
   * Writes UTF-8 to a stream, in xmlenc's look.
   *
   * @param out the destination
   */
  public XMLOutputter(OutputStream out) {
    open(true, Destination.of(given(out, "out")), format);
  }

  /**
   * Writes to a stream, in a format.
   *
   * @param out the destination
   * @param format the look and the encoding
   */
  public XMLOutputter(OutputStream out, Format format) {
    reset(out, format);
  }

  /**
   * Drops the destination, buffered output, line breaks and prefixes. The quote and escaping stay.
   */
  public void reset() {
    calls = null;
    encoding = null;
    format = Format.raw().withQuote(format.quote());
  }

  /**
   * Starts another document, in xmlenc's look.
   *
   * @param out the destination
   * @param encoding the Writer's charset
   * @throws UnsupportedEncodingException if XML cannot be written in it
   */
  public final void reset(Writer out, String encoding) throws UnsupportedEncodingException {
    Destination destination = Destination.of(given(out, "out"));
    boolean xmlencKnows = XMLENC_NAME.matcher(given(encoding, "encoding")).matches();
    String usable = xmlencKnows && !Charset.isSupported(encoding) ? "US-ASCII" : encoding;
    Charset charset = charset(usable);
    destination.named(usable);
    // The declaration has the caller's spelling, where parsers know it.
    if (xmlencKnows || encoding.equalsIgnoreCase(charset.name())) {
      destination.labelled(encoding);
    }
    Format look = Charsets.isIso8859(charset) ? ISO_8859_LOOK : Format.raw();
    open(true, destination, look.withQuote(format.quote()));
    this.encoding = encoding;
  }

  /**
   * Starts another document, in a format.
   *
   * @param out the destination
   * @param format the look
   */
  public final void reset(Writer out, Format format) {
    open(false, Destination.of(given(out, "out")), given(format, "format"));
  }

  /**
   * Starts another document, in a format.
   *
   * @param out the destination
   * @param format the look and the encoding
   */
  public final void reset(OutputStream out, Format format) {
    open(false, Destination.of(given(out, "out")), given(format, "format"));
  }

  private void open(boolean xmlencLook, Destination destination, Format look) {
    calls = new CallAdapter(destination, look, xmlencLook);
    encoding = Objects.requireNonNullElse(destination.declaredCharset(look), UTF_8).name();
    format = look;
    setEscaping(isEscaping());
  }

  private static Charset charset(String encoding) throws UnsupportedEncodingException {
    try {
      return Charsets.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw (UnsupportedEncodingException)
          new UnsupportedEncodingException(e.getMessage()).initCause(e);
    }
  }

  /**
   * Writes all that is buffered. An open start tag is written without its {@code >}, and stays
   * open.
   *
   * @return the destination, for a stream a Writer in its charset, or null if there is none
   * @throws UncheckedIOException if the destination fails
   */
  public final @Nullable Writer getWriter() {
    if (calls == null) {
      return null;
    }
    configure(CallAdapter::deliverAll);
    return RawWriter.of(calls.serializer, calls::deliverAll);
  }

  /** {@return the encoding as it was given, or null if there is no destination} */
  public final @Nullable String getEncoding() {
    return encoding;
  }

  /** {@return where in the document the outputter is} */
  public final XMLEventListenerState getState() {
    return calls == null ? UNINITIALIZED : XMLEventListenerState.of(calls.state());
  }

  /**
   * Goes on with output that something else began. The outputter cannot check what it has not seen,
   * so the result can be ill-formed, and an undeclared prefix passes.
   *
   * @param newState the state; {@code UNINITIALIZED} is the same as {@link #reset()}
   * @param newElementStack the open elements, outermost first, for {@code START_TAG_OPEN} and
   *     {@code WITHIN_ELEMENT}; otherwise null
   */
  public final void setState(XMLEventListenerState newState, String @Nullable [] newElementStack) {
    boolean inElement = (given(newState, "newState").bit & IN_ELEMENT) != 0;
    List<String> stack = newElementStack == null ? List.of() : Arrays.asList(newElementStack);
    if (inElement ? stack.isEmpty() : newElementStack != null) {
      throw illegal(
          "The state " + newState + (inElement ? " needs" : " takes no") + " open elements");
    }
    stack.forEach(name -> given(name, "An element of newElementStack"));
    if (newState == UNINITIALIZED) {
      reset();
    } else {
      in(INITIALIZED, "setState");
      configure(c -> c.setState(newState.bit, stack));
    }
  }

  /** {@return the names of the open elements, outermost first, or null if there are none} */
  public final String @Nullable [] getElementStack() {
    if (calls == null || calls.serializer.depth() == 0) {
      return null;
    }
    String[] names = new String[calls.serializer.depth()];
    for (int level = 0; level < names.length; level++) {
      names[level] = calls.serializer.element(level).text;
    }
    return names;
  }

  /** {@return how many elements are open} */
  public final int getElementStackSize() {
    return calls == null ? 0 : calls.serializer.depth();
  }

  /** {@return the capacity that was set, or the number of open elements if that is more} */
  public final int getElementStackCapacity() {
    return Math.max(stackCapacity, getElementStackSize());
  }

  /**
   * Sets the capacity that is reported. The stack grows by itself, so this changes nothing else.
   *
   * @param newCapacity at least the number of open elements
   */
  public final void setElementStackCapacity(int newCapacity) {
    if (newCapacity < getElementStackSize()) {
      throw illegal("The capacity " + newCapacity + " is less than the number of open elements");
    }
    stackCapacity = newCapacity;
  }

  /** {@return whether ampersands in text and attribute values are escaped} */
  public final boolean isEscaping() {
    return textEscaping == Escaping.TEXT;
  }

  /**
   * Sets whether ampersands are escaped. If not, they are raw output, so that text and attribute
   * values can hold entity references.
   *
   * @param escapeAmpersands true by default
   */
  public final void setEscaping(boolean escapeAmpersands) {
    Escaping quoted = Escaping.attribute(format.quote());
    textEscaping = escapeAmpersands ? Escaping.TEXT : Escaping.TEXT_WITH_REFERENCES;
    if (calls != null) {
      calls.attributes.escaping = escapeAmpersands ? quoted : quoted.withReferences();
    }
  }

  /** {@return the character around attribute values} */
  public final char getQuotationMark() {
    return format.quote();
  }

  /**
   * Sets the character around attribute values.
   *
   * @param c {@code "} or {@code '}
   */
  public final void setQuotationMark(char c) {
    setFormat(format.withQuote(c));
    setEscaping(isEscaping());
  }

  /** {@return the line break between elements} */
  public final LineBreak getLineBreak() {
    return LineBreak.of(format);
  }

  /**
   * Turns layout on or off. Only an element that holds no text is laid out, and none that is open
   * when layout is turned on.
   *
   * @param lineBreak the line break; {@code NONE} or null also drops the indentation
   */
  public final void setLineBreak(@Nullable LineBreak lineBreak) {
    setFormat(Objects.requireNonNullElse(lineBreak, LineBreak.NONE).applyTo(format));
  }

  /** {@return one level of indentation} */
  public final String getIndentation() {
    return format.indent().orElse(DEFAULT_INDENTATION);
  }

  /**
   * Sets one level of indentation. A line break must be set first.
   *
   * @param indentation spaces and tabs, or null for none
   */
  public final void setIndentation(@Nullable String indentation) {
    if (getLineBreak() == LineBreak.NONE) {
      throw new IllegalStateException("Indentation needs a line break: call setLineBreak first");
    }
    setFormat(format.withIndent(Objects.requireNonNullElse(indentation, DEFAULT_INDENTATION)));
  }

  private void setFormat(Format changed) {
    format = changed;
    if (calls != null && calls.state() != CallAdapter.ERROR_STATE) {
      configure(c -> c.serializer.setFormat(changed));
    }
  }

  /**
   * Prefers a prefix for a namespace, until the next {@code reset}.
   *
   * @param uri the namespace
   * @param prefix the prefix, or {@code ""} for the default namespace
   */
  public final void setPrefix(String uri, String prefix) {
    in(INITIALIZED, "setPrefix").serializer.setPrefix(given(uri, "uri"), given(prefix, "prefix"));
  }

  /**
   * Has a namespace declared on the root element, whose tag must be neither complete nor flushed.
   *
   * @param uri the namespace
   */
  public final void forceNSDecl(String uri) {
    boolean inRootTag = calls != null && calls.isInRootTag();
    in(inRootTag ? IN_TAG : IN_PROLOG, "forceNSDecl").serializer.forceNamespace(given(uri, "uri"));
  }

  /**
   * Writes the XML declaration, unless the format has it off. Without this call there is none,
   * except where a parser would misread the output: in XML 1.1, and with a format in bytes that are
   * not UTF-8.
   *
   * @throws IOException if the destination fails
   */
  public final void declaration() throws IOException {
    run(in(AT_START, "declaration"), CallAdapter::xmlDeclaration);
  }

  /**
   * Writes a DOCTYPE.
   *
   * @param name the root element's name
   * @param publicID the public identifier, or null
   * @param systemID the system identifier; it may be null if the public one is
   * @throws IOException if the destination fails
   */
  public final void dtd(String name, @Nullable String publicID, @Nullable String systemID)
      throws IOException {
    CallAdapter adapter = in(BEFORE_DTD, "dtd");
    given(name, "name");
    if (publicID != null) {
      given(systemID, "systemID");
    }
    run(adapter, c -> c.dtd(name, publicID, systemID));
  }

  /**
   * Writes the processing instruction that links an XSLT stylesheet, ahead of the root.
   *
   * @param url the stylesheet's address
   * @throws IOException if the destination fails
   */
  public final void stylesheet(String url) throws IOException {
    run(in(IN_PROLOG, "stylesheet"), c -> c.stylesheet(given(url, "url")));
  }

  /**
   * Starts an element, under its name as given.
   *
   * @param type the name; an {@code xmlns} attribute must declare any prefix
   * @throws IOException if the destination fails
   */
  public final void startTag(String type) throws IOException {
    startTag("", type);
  }

  /**
   * Starts an element in a namespace, which is declared if it has to be. The prefix is the one that
   * was set, one in scope, or a generated one.
   *
   * @param uri the namespace, or {@code ""}
   * @param localName the name
   * @throws IOException if the destination fails
   */
  public final void startTag(String uri, String localName) throws IOException {
    start(uri, localName, Naming.LOCAL);
  }

  /**
   * Starts an element in a namespace, with this prefix unless another was set or it is in use.
   *
   * @param uri the namespace, or {@code ""}
   * @param prefix the prefix, or {@code ""} for the default namespace
   * @param localName the name
   * @throws IOException if the destination fails
   */
  public final void startTag(String uri, String prefix, String localName) throws IOException {
    start(uri, qualified(prefix, localName), Naming.QUALIFIED);
  }

  /**
   * Writes a whole element, so that the code nests as the XML does. If the content throws, the
   * element stays open.
   *
   * @param <E> what the content throws besides an {@link IOException}
   * @param name the name, as for {@link #startTag(String)}
   * @param content writes the attributes and the children, and ends each element that it starts
   * @throws IOException if the destination fails
   * @throws E if the content throws it
   */
  public final <E extends Exception> void element(String name, Content<E> content)
      throws IOException, E {
    element("", name, content);
  }

  /**
   * Writes a whole element in a namespace, named as for {@link #startTag(String, String)}.
   *
   * @param <E> what the content throws besides an {@link IOException}
   * @param uri the namespace, or {@code ""}
   * @param localName the name
   * @param content writes the attributes and the children
   * @throws IOException if the destination fails
   * @throws E if the content throws it
   */
  public final <E extends Exception> void element(String uri, String localName, Content<E> content)
      throws IOException, E {
    given(content, "content");
    startTag(uri, localName);
    fill(content);
  }

  /**
   * Writes a whole element with a prefix, named as for {@link #startTag(String, String, String)}.
   *
   * @param <E> what the content throws besides an {@link IOException}
   * @param uri the namespace, or {@code ""}
   * @param prefix the prefix, or {@code ""} for the default namespace
   * @param localName the name
   * @param content writes the attributes and the children
   * @throws IOException if the destination fails
   * @throws E if the content throws it
   */
  public final <E extends Exception> void element(
      String uri, String prefix, String localName, Content<E> content) throws IOException, E {
    given(content, "content");
    startTag(uri, prefix, localName);
    fill(content);
  }

  private <E extends Exception> void fill(Content<E> content) throws IOException, E {
    int depth = getElementStackSize();
    content.write();
    if (getElementStackSize() != depth) {
      throw new IllegalStateException(
          "An element's content must end the elements that it starts, and no others" + place());
    }
    endTag();
  }

  private void start(String uri, String name, Naming naming) throws IOException {
    CallAdapter c = in(BEFORE_ROOT_END, "startTag");
    try {
      c.startTag(given(uri, "uri"), given(name, "The element's name"), naming);
    } catch (Refusal | Error thrown) {
      throw refused(c, thrown);
    }
  }

  /**
   * Adds an attribute to the open start tag.
   *
   * @param name the name
   * @param value the value
   * @throws IOException never; xmlenc's callers catch it
   */
  public final void attribute(String name, String value) throws IOException {
    attributeNS("", name, value);
  }

  /**
   * Adds an attribute whose value is a number.
   *
   * @param name the name
   * @param value the value
   * @throws IOException never; xmlenc's callers catch it
   */
  public final void attribute(String name, int value) throws IOException {
    attribute(name, String.valueOf(value));
  }

  /**
   * Adds an attribute whose value is one character.
   *
   * @param name the name
   * @param value the value
   * @throws IOException never; xmlenc's callers catch it
   */
  public final void attribute(String name, char value) throws IOException {
    attribute(name, String.valueOf(value));
  }

  /**
   * Adds an attribute whose value is {@code true} or {@code false}.
   *
   * @param name the name
   * @param value the value
   * @throws IOException never; xmlenc's callers catch it
   */
  public final void attribute(String name, boolean value) throws IOException {
    attribute(name, String.valueOf(value));
  }

  /**
   * Adds an attribute whose value is written as XML Schema has it.
   *
   * <ul>
   *   <li>A number of a primitive type, a {@code BigInteger} or a {@code BigDecimal}. Infinity is
   *       {@code INF}, and a decimal has no exponent.
   *   <li>A date, a time, a {@code Duration} or a {@code Period} of {@code java.time}, or one of
   *       {@code javax.xml.datatype}. A time always has its seconds, and a time zone is written as
   *       its offset.
   *   <li>A {@code byte[]} or an {@code InputStream}, in base64. The stream is not closed.
   *   <li>A {@code CharSequence}, a {@code Character}, a {@code Boolean}, a {@code UUID}, a {@code
   *       URI}, or an enum constant by its name.
   * </ul>
   *
   * @param name the name
   * @param value the value; any other type gets an {@link IllegalArgumentException}
   * @throws IOException if the value is a stream that fails
   */
  public final void attribute(String name, Object value) throws IOException {
    attributeNS("", name, value);
  }

  /**
   * Adds an attribute in a namespace, with a value as for {@link #attribute(String, Object)}.
   *
   * @param uri the namespace, or {@code ""}
   * @param name the local name, with or without the prefix that you would like
   * @param value the value
   * @throws IOException if the value is a stream that fails
   */
  public final void attributeNS(String uri, String name, Object value) throws IOException {
    in(IN_TAG, "attribute");
    attributeNS(uri, name, text(value instanceof InputStream in ? in.readAllBytes() : value));
  }

  private String text(Object value) {
    String text = SchemaValues.text(given(value, "value"));
    if (text == null) {
      throw illegal(
          "XML Schema has no form for a "
              + value.getClass().getName()
              + (value instanceof Period ? " with mixed signs" : "")
              + "; give a String");
    }
    return text;
  }

  /**
   * Adds an attribute whose name has a prefix.
   *
   * @param prefix a prefix that is declared, {@code xmlns}, or {@code ""} or null for none
   * @param name the local name
   * @param value the value
   * @throws IOException never; xmlenc's callers catch it
   */
  public final void attribute(@Nullable String prefix, String name, String value)
      throws IOException {
    attribute(attributeQName("attribute", prefix, name), value);
  }

  /**
   * Adds an attribute in a namespace, which is declared if it has to be.
   *
   * @param uri the namespace, or {@code ""}
   * @param name the local name, with or without the prefix that you would like
   * @param value the value
   */
  public final void attributeNS(String uri, String name, String value) {
    CallAdapter c = in(IN_TAG, "attribute");
    try {
      c.attributes.add(
          given(uri, "uri"), given(name, "The attribute's name"), givenValue(value, name));
    } catch (Refusal | Error thrown) {
      throw refused(c, thrown);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Adds an attribute whose value follows, whole or token by token. Without either it is empty.
   *
   * @param name the name
   */
  public final void attributeName(String name) {
    in(IN_TAG, "attributeName");
    configure(c -> c.attributes.addName(given(name, "name")));
  }

  /**
   * Adds an attribute whose name has a prefix, and whose value follows.
   *
   * @param prefix a prefix that is declared, {@code xmlns}, or {@code ""} or null for none
   * @param name the local name
   */
  public final void attributeName(@Nullable String prefix, String name) {
    attributeName(attributeQName("attributeName", prefix, name));
  }

  /**
   * Gives the value, right after {@code attributeName}.
   *
   * @param value the value
   */
  public final void attributeValue(String value) {
    setValue("attributeValue", value, false);
  }

  /**
   * Gives the value as raw output, right after {@code attributeName}. It can be ill-formed.
   *
   * @param value the value, which you have escaped
   */
  public final void unescapedAttributeValue(String value) {
    setValue("unescapedAttributeValue", value, true);
  }

  private void setValue(String method, String value, boolean isRaw) {
    afterAttributeName(method, in(IN_TAG, method).attributes.takesValue());
    configure(c -> c.attributes.setValue(given(value, "value"), isRaw));
  }

  /**
   * Adds a token to the value, after {@code attributeName} or another token. A space separates
   * them.
   *
   * @param token the token
   */
  public final void attributeValueToken(String token) {
    afterAttributeName(
        "attributeValueToken", in(IN_TAG, "attributeValueToken").attributes.takesToken());
    configure(c -> c.attributes.addToken(given(token, "token")));
  }

  private void afterAttributeName(String method, boolean legal) {
    if (!legal) {
      throw new IllegalStateException(method + " must follow attributeName" + place());
    }
  }

  /**
   * Sets an attribute for the next start tag or leaf, in place of any set under that name.
   *
   * @param name the name
   * @param value the value
   */
  public final void setAttribute(String name, String value) {
    in(BEFORE_ROOT_END, "setAttribute");
    configure(c -> c.attributes.setAhead(given(name, "name"), givenValue(value, name)));
  }

  /**
   * Sets an attribute for the next start tag or leaf to a number.
   *
   * @param name the name
   * @param value the value
   */
  public final void setAttribute(String name, int value) {
    setAttribute(name, String.valueOf(value));
  }

  /**
   * Sets an attribute for the next start tag or leaf to one character.
   *
   * @param name the name
   * @param value the value
   */
  public final void setAttribute(String name, char value) {
    setAttribute(name, String.valueOf(value));
  }

  /**
   * Sets an attribute for the next start tag or leaf to {@code true} or {@code false}.
   *
   * @param name the name
   * @param value the value
   */
  public final void setAttribute(String name, boolean value) {
    setAttribute(name, String.valueOf(value));
  }

  /**
   * Ends the innermost element.
   *
   * @throws IOException if the destination fails
   */
  public final void endTag() throws IOException {
    CallAdapter c = in(IN_ELEMENT, "endTag");
    try {
      c.endTag();
    } catch (Refusal | Error thrown) {
      throw refused(c, thrown);
    }
  }

  /**
   * Ends the innermost element, or throws an {@link IllegalStateException} if it has another name.
   *
   * @param name its name, or its local name
   * @throws IOException if the destination fails
   */
  public final void endTag(String name) throws IOException {
    CallAdapter c = in(IN_ELEMENT, "endTag");
    if (!c.serializer.element(c.serializer.depth() - 1).isEndedBy(given(name, "name"))) {
      throw new IllegalStateException(
          "The end tag " + Refusal.quote(name) + " does not match the open element" + place());
    }
    endTag();
  }

  /**
   * Writes an empty element.
   *
   * @param name the name
   * @throws IOException if the destination fails
   */
  public final void leaf(String name) throws IOException {
    leaf(name, "");
  }

  /**
   * Writes an element that holds text.
   *
   * @param name the name
   * @param text the text; null or {@code ""} gives an empty element
   * @throws IOException if the destination fails
   */
  public final void leaf(String name, @Nullable String text) throws IOException {
    leaf("", name, text);
  }

  /**
   * Writes an element in a namespace that holds text. Its prefix is chosen as by {@link
   * #startTag(String, String)}.
   *
   * @param uri the namespace, or {@code ""} for none
   * @param localName the name
   * @param text the text; null or {@code ""} gives an empty element
   * @throws IOException if the destination fails
   */
  public final void leaf(String uri, String localName, @Nullable String text) throws IOException {
    writeLeaf("leaf", uri, localName, text, false);
  }

  /**
   * Writes an element that holds a number.
   *
   * @param name the name
   * @param value the number
   * @throws IOException if the destination fails
   */
  public final void leaf(String name, int value) throws IOException {
    leaf(name, String.valueOf(value));
  }

  /**
   * Writes an element that holds one character.
   *
   * @param name the name
   * @param value the character
   * @throws IOException if the destination fails
   */
  public final void leaf(String name, char value) throws IOException {
    leaf(name, String.valueOf(value));
  }

  /**
   * Writes an element that holds {@code true} or {@code false}.
   *
   * @param name the name
   * @param value the value
   * @throws IOException if the destination fails
   */
  public final void leaf(String name, boolean value) throws IOException {
    leaf(name, String.valueOf(value));
  }

  /**
   * Writes an element that holds a value, as {@link #attribute(String, Object)} writes one. An
   * {@code InputStream} of any length is written as it is read; if it fails part-way, the state is
   * {@code ERROR_STATE}.
   *
   * @param name the name
   * @param value the value; null gives an empty element
   * @throws IOException if the destination or the value's stream fails
   */
  public final void leaf(String name, @Nullable Object value) throws IOException {
    leaf("", name, value);
  }

  /**
   * Writes an element in a namespace that holds a value, as {@link #leaf(String, Object)} does.
   *
   * @param uri the namespace, or {@code ""} for none
   * @param localName the name
   * @param value the value; null gives an empty element
   * @throws IOException if the destination or the value's stream fails
   */
  public final void leaf(String uri, String localName, @Nullable Object value) throws IOException {
    CallAdapter adapter = in(BEFORE_ROOT_END, "leaf");
    if (value instanceof InputStream source) {
      run(adapter, c -> c.base64Leaf(given(uri, "uri"), given(localName, "name"), source));
    } else {
      leaf(uri, localName, value == null ? "" : text(value));
    }
  }

  /**
   * Writes an empty element as part of its parent's text, so that the parent is not laid out.
   *
   * @param name the name
   * @throws IOException if the destination fails
   */
  public final void inlineLeaf(String name) throws IOException {
    inlineLeaf(name, "");
  }

  /**
   * Writes an element as part of its parent's text, so that the parent is not laid out.
   *
   * @param name the name
   * @param text the text; null or {@code ""} gives an empty element
   * @throws IOException if the destination fails
   */
  public final void inlineLeaf(String name, @Nullable String text) throws IOException {
    writeLeaf("inlineLeaf", "", name, text, true);
  }

  private void writeLeaf(
      String method, String uri, String name, @Nullable String text, boolean inline)
      throws IOException {
    CallAdapter c = in(BEFORE_ROOT_END, method);
    try {
      c.leaf(given(uri, "uri"), given(name, "name"), Arguments.orEmpty(text), textEscaping, inline);
    } catch (Refusal | Error thrown) {
      throw refused(c, thrown);
    }
  }

  /**
   * Writes text inside an element.
   *
   * @param text the text
   * @throws IOException if the destination fails
   */
  public final void pcdata(String text) throws IOException {
    CallAdapter c = in(IN_ELEMENT, "pcdata");
    try {
      c.text(given(text, "text"), textEscaping);
    } catch (Refusal | Error thrown) {
      throw refused(c, thrown);
    }
  }

  /**
   * Writes part of a text. A surrogate pair may be split between two calls.
   *
   * @param ch holds the text
   * @param start the index of its first character, inside the array
   * @param length how many characters
   * @throws IOException if the destination fails
   */
  public final void pcdata(char[] ch, int start, int length) throws IOException {
    CallAdapter c = in(IN_ELEMENT, "pcdata");
    try {
      c.text(ch, start, end(ch, start, length), textEscaping);
    } catch (Refusal | Error thrown) {
      throw refused(c, thrown);
    }
  }

  /**
   * Writes raw output inside an element. It can be ill-formed.
   *
   * @param text text or markup, which you have escaped
   * @throws IOException if the destination fails
   */
  public final void unescapedText(String text) throws IOException {
    run(in(IN_ELEMENT, "unescapedText"), c -> c.text(given(text, "text"), Escaping.RAW));
  }

  /**
   * Writes white space of no meaning, as it is. Where layout is on, that takes its place.
   *
   * @param whitespace spaces, tabs and line breaks
   * @throws IOException if the destination fails
   */
  public final void whitespace(String whitespace) throws IOException {
    run(in(IN_DOCUMENT, "whitespace"), c -> c.whitespace(given(whitespace, "whitespace")));
  }

  /**
   * Writes white space of no meaning from an array.
   *
   * @param ch holds the white space
   * @param start the index of its first character, inside the array
   * @param length how many characters
   * @throws IOException if the destination fails
   */
  public final void whitespace(char[] ch, int start, int length) throws IOException {
    in(IN_DOCUMENT, "whitespace");
    end(ch, start, length);
    whitespace(new String(ch, start, length));
  }

  /**
   * Writes a CDATA section, which is split around what it cannot hold.
   *
   * @param text the text
   * @throws IOException if the destination fails
   */
  public final void cdata(String text) throws IOException {
    run(in(IN_ELEMENT, "cdata"), c -> c.cdata(given(text, "text")));
  }

  /**
   * Writes a comment.
   *
   * @param text the text, without {@code --}
   * @throws IOException if the destination fails
   */
  public final void comment(String text) throws IOException {
    run(in(IN_DOCUMENT, "comment"), c -> c.comment(given(text, "text")));
  }

  /**
   * Writes a processing instruction.
   *
   * @param target the target
   * @param instruction the data, or null
   * @throws IOException if the destination fails
   */
  public final void pi(String target, @Nullable String instruction) throws IOException {
    run(in(IN_DOCUMENT, "pi"), c -> c.instruction(given(target, "target"), instruction));
  }

  /**
   * Writes a DOM node here, with the namespace declarations that it inherits. Of a document it
   * writes the children. If part of it is refused, the state is {@code ERROR_STATE}.
   *
   * @param node the node
   * @throws IOException if the destination fails
   */
  public final void embed(Node node) throws IOException {
    CallAdapter adapter = in(IN_DOCUMENT, "embed");
    if (given(node, "node") instanceof Attr) {
      throw illegal("The attribute node " + Refusal.quote(node.getNodeName()) + " is not content");
    }
    try {
      run(adapter, c -> c.embed(node));
    } catch (SAXException e) {
      throw InvalidXMLException.unwrap(e);
    }
  }

  /**
   * Writes SAX events here. A document's start and end are ignored, and so is a DOCTYPE inside an
   * element. If the source fails or an event is refused, the state is {@code ERROR_STATE}.
   *
   * @param source sends the events, and ends each element that it starts
   * @throws SAXException if the source throws it, or an event is refused
   * @throws IOException if the source throws it, or the destination fails
   */
  public final void embed(EventSource source) throws IOException, SAXException {
    run(in(IN_DOCUMENT, "embed"), c -> c.embed(given(source, "source")::sendTo));
  }

  /**
   * Writes all that is buffered, as {@link #getWriter} does, and flushes the destination.
   *
   * @throws IOException if the destination fails
   */
  @Override
  public final void flush() throws IOException {
    run(in(INITIALIZED, "flush"), CallAdapter::flush);
  }

  /**
   * Ends all open elements. It does not close the destination.
   *
   * @throws IOException if the destination fails
   */
  public final void close() throws IOException {
    run(in(AFTER_ROOT_START, "close"), CallAdapter::endAllTags);
  }

  /**
   * Ends all open elements and the document, and flushes the destination.
   *
   * @throws IOException if the destination fails
   */
  public final void endDocument() throws IOException {
    run(in(AFTER_ROOT_START, "endDocument"), CallAdapter::endDocument);
  }

  /** Returns the adapter if the state is one of these. */
  private CallAdapter in(int states, String method) {
    CallAdapter c = calls;
    if (c == null || (c.state() & states) == 0) {
      throw new IllegalStateException(
          "Cannot call " + method + " in the state " + getState() + place());
    }
    return c;
  }

  private interface Call<E extends Exception> {
    void run(CallAdapter calls) throws IOException, E;
  }

  /** Makes one of the rarer calls. The frequent ones spell this out, and so allocate nothing. */
  private static <E extends Exception> void run(CallAdapter c, Call<E> call) throws IOException, E {
    try {
      call.run(c);
    } catch (Refusal | Error thrown) {
      throw refused(c, thrown);
    }
  }

  /** After an Error, such as a lack of memory, nobody knows what has been written. */
  private static InvalidXMLException refused(CallAdapter c, Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      return new InvalidXMLException(c.serializer.explain(refusal));
    }
    c.serializer.abandon(thrown);
    throw (Error) thrown;
  }

  /** The same for a method that has no IOException to throw. */
  private void configure(Call<RuntimeException> call) {
    try {
      run(Objects.requireNonNull(calls), call);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T given(@Nullable T argument, String name) {
    if (argument == null) {
      throw illegal(name + " is null");
    }
    return argument;
  }

  private String givenValue(@Nullable String value, String attribute) {
    return value != null
        ? value
        : given(value, "The value of the attribute " + Refusal.quote(attribute));
  }

  private String attributeQName(String method, @Nullable String prefix, String name) {
    if (prefix != null && (prefix.indexOf(':') >= 0 || prefix.indexOf('/') >= 0)) {
      Refusal refusal =
          new Refusal(
              Name.OF_PREFIX + " " + Refusal.quote(prefix),
              "it is a URI, not a name; attributeNS(uri, name, value) takes a namespace URI");
      throw new InvalidXMLException(in(IN_TAG, method).serializer.explain(refusal));
    }
    return qualified(prefix, name);
  }

  @SuppressWarnings("NullAway") // a null name passes through, to be refused after the state check
  private static String qualified(@Nullable String prefix, @Nullable String name) {
    return prefix == null || name == null ? name : QualifiedNames.join(prefix, name);
  }

  private int end(char[] ch, int start, int length) {
    if (start < 0 || start >= given(ch, "ch").length || length < 0) {
      throw illegal("The start " + start + " or the length " + length + " is out of range");
    }
    return Objects.checkFromIndexSize(start, length, ch.length) + length;
  }

  private IllegalArgumentException illegal(String message) {
    return new IllegalArgumentException(message + place());
  }

  private String place() {
    return calls == null ? "" : " (at " + calls.serializer.path() + ")";
  }
}
