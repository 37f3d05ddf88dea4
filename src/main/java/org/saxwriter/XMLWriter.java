package org.saxwriter;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.sax.EventRecording;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.HeldPart;
import org.saxwriter.internal.adapter.sax.Nesting;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.adapter.sax.look.SourceLook;
import org.saxwriter.internal.adapter.xslt.StylesheetOutput;
import org.saxwriter.internal.adapter.xslt.Transformation;
import org.saxwriter.internal.core.Position;
import org.saxwriter.internal.core.RawWriter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.markup.dtd.Doctype;
import org.saxwriter.internal.output.Action;
import org.saxwriter.internal.output.Slicer;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Writes SAX events as XML text, and passes them on unchanged. Put it at the end of a filter chain,
 * behind an {@link XMLReader} or in a {@code SAXResult}, or call it yourself:
 *
 * <pre>{@code
 * XMLWriter writer = new XMLWriter(out);
 * writer.startDocument();
 * writer.dataElement("greeting", "Hello, world!");
 * writer.endDocument();
 * }</pre>
 *
 * <p><b>Defaults.</b> The format is {@link Format#classic()}. A stream gets UTF-8. While a {@code
 * Writer}'s charset is unknown, non-ASCII text becomes character references. Namespaces are
 * declared where they are first needed, with a prefix such as {@code _NS1} if no other is known.
 *
 * <p><b>Documents and fragments.</b> Between {@code startDocument} and {@code endDocument}, with
 * the declaration on, the output is one well-formed document. Otherwise it is a fragment, which may
 * have any number of roots and text between them.
 *
 * <p><b>What is refused.</b> Whatever would not read back as the same data: a bad name, a forbidden
 * character, a duplicate attribute, a second root, a wrong end tag. The {@link SAXException} names
 * the value, the rule and the place. An I/O failure is a {@code SAXException} caused by the {@link
 * IOException}. After either, the writer takes no events until {@link #reset}, {@code setOutput},
 * {@code parse} or {@code startDocument}, so a broken document never gets its closing tags. If the
 * failure was in a document inside an open element, only {@code reset} and {@code setOutput} start
 * afresh. A source that fails before its first event, such as a missing file, does no harm. To go
 * on after a bad record, write it by {@link #allOrNothing}.
 *
 * <p><b>The destination</b> gets the buffered output whenever the last open element ends, and is
 * flushed by {@code endDocument} and {@link #flush}. Only {@link #close} closes it. An unchecked
 * exception or an {@code Error} from it reaches the caller as it is. Once it has thrown anything,
 * nobody knows how much output arrived, so it gets no more, and {@code flush} and {@code
 * endDocument} throw.
 *
 * <p><b>Threads.</b> One at a time. A writer can write one document after another, and keeps its
 * settings.
 */
public class XMLWriter extends LexicalFilter implements Flushable, Closeable {
  /** The output property for the method: xml, xhtml, html or text. */
  public static final String METHOD = OutputKeys.METHOD;

  /** The output property for the version of XML or HTML. */
  public static final String VERSION = OutputKeys.VERSION;

  /** The output property for the encoding. */
  public static final String ENCODING = OutputKeys.ENCODING;

  /** The output property that turns the XML declaration off. */
  public static final String OMIT_XML_DECLARATION = OutputKeys.OMIT_XML_DECLARATION;

  /** The output property for what the declaration says about {@code standalone}. */
  public static final String STANDALONE = OutputKeys.STANDALONE;

  /** The output property for the DOCTYPE's public identifier. */
  public static final String DOCTYPE_PUBLIC = OutputKeys.DOCTYPE_PUBLIC;

  /** The output property for the DOCTYPE's system identifier. */
  public static final String DOCTYPE_SYSTEM = OutputKeys.DOCTYPE_SYSTEM;

  /** The output property for the elements whose text is written as CDATA sections. */
  public static final String CDATA_SECTION_ELEMENTS = OutputKeys.CDATA_SECTION_ELEMENTS;

  /** The output property that turns indentation on. */
  public static final String INDENT = OutputKeys.INDENT;

  /** The output property for the media type that HTML's {@code meta} element names. */
  public static final String MEDIA_TYPE = OutputKeys.MEDIA_TYPE;

  /**
   * Sends the events of one part for {@link #allOrNothing}.
   *
   * @param <E> what it throws besides a {@link SAXException}
   * @since 1.2
   */
  @FunctionalInterface
  public interface Part<E extends Exception> {
    /**
     * Sends the events to the writer.
     *
     * @throws SAXException if an event is refused
     * @throws E if the part cannot be made
     */
    void write() throws SAXException, E;
  }

  private final Serializer serializer;

  /** The adapter of that serializer, or during {@link #allOrNothing} that of the part's trial. */
  private SaxAdapter events;

  /** The innermost part that is being tried, if any. */
  private @Nullable HeldPart heldPart;

  /** The filter that keeps a source's look. It is made when a format first asks for it. */
  private @Nullable SourceLook look;

  /**
   * Gets each event first: a part's recording, or {@link #look} if there is one, or else the
   * adapter.
   */
  private FullHandler first;

  private @Nullable Locator locator;

  /**
   * The parent's features that the running {@link #parse} has changed. Downstream handlers must not
   * notice.
   */
  private ParentSetup.@Nullable DtdAsWritten changedFeatures;

  /**
   * The empty attributes that the short forms pass on. If a subclass adds to them, the next call
   * makes new ones.
   */
  private AttributesImpl noAttributes = new AttributesImpl();

  private Map<String, String> outputProperties = Map.of();

  private final Slicer slicer = new Slicer();
  private boolean slicerIsBusy;

  /** Writes to standard output. */
  public XMLWriter() {
    this((Writer) null);
  }

  /**
   * Writes to a Writer, whose charset is unknown unless it is an {@code OutputStreamWriter}.
   *
   * @param writer the destination, or null for standard output
   */
  public XMLWriter(@Nullable Writer writer) {
    this(null, writer);
  }

  /**
   * Writes what a reader parses to standard output.
   *
   * @param parent the source of events
   */
  public XMLWriter(@Nullable XMLReader parent) {
    this(parent, (Writer) null);
  }

  /**
   * Writes what a reader parses to a Writer.
   *
   * @param parent the source of events
   * @param writer the destination, or null for standard output
   */
  public XMLWriter(@Nullable XMLReader parent, @Nullable Writer writer) {
    this(parent, Destination.of(writer), null, Format.classic());
  }

  /**
   * Writes what a reader parses to a stream, in the format's encoding or else UTF-8.
   *
   * @param parent the source of events
   * @param stream the destination, or null for standard output
   */
  public XMLWriter(@Nullable XMLReader parent, @Nullable OutputStream stream) {
    this(parent, Destination.of(stream), null, Format.classic());
  }

  /**
   * Writes to a Writer whose charset is known.
   *
   * @param writer the destination, or null for standard output
   * @param encoding the charset's name, or null if it is unknown
   * @throws IllegalArgumentException if the charset is unusable, or not an {@code
   *     OutputStreamWriter}'s own
   */
  public XMLWriter(@Nullable Writer writer, @Nullable String encoding) {
    this(writer, encoding, null);
  }

  /**
   * Writes to a Writer, and leaves escaping to a handler, whose output is raw.
   *
   * @param writer the destination, or null for standard output
   * @param encoding the charset's name, or null if it is unknown
   * @param handler escapes text and attribute values; null for the usual escaping
   * @throws IllegalArgumentException if the charset is unusable, or not an {@code
   *     OutputStreamWriter}'s own
   */
  public XMLWriter(
      @Nullable Writer writer,
      @Nullable String encoding,
      @Nullable CharacterEscapeHandler handler) {
    this(null, Destination.of(writer).named(encoding), handler, Format.classic());
  }

  /**
   * Writes UTF-8 to a stream.
   *
   * @param stream the destination, or null for standard output
   */
  public XMLWriter(@Nullable OutputStream stream) {
    this(null, Destination.of(stream), null, Format.classic());
  }

  /**
   * Writes to a stream in a charset.
   *
   * @param stream the destination, or null for standard output
   * @param charset the charset
   * @throws IllegalArgumentException if the charset cannot encode XML's markup
   */
  public XMLWriter(@Nullable OutputStream stream, Charset charset) {
    this(null, Destination.of(stream).named(charset.name()), null, Format.classic());
  }

  XMLWriter(
      @Nullable XMLReader parent,
      Destination destination,
      @Nullable CharacterEscapeHandler handler,
      Format format) {
    super(parent);
    serializer = new Serializer(destination, format, WriterKind.SAX);
    if (handler != null) {
      serializer.setEscapeHandler(handler::escape);
    }
    events = SaxAdapter.of(serializer);
    first = events;
  }

  /**
   * Changes the destination to a Writer. Output that has begun ends here, as by {@link #reset}.
   *
   * @param writer the destination, or null for standard output
   */
  public void setOutput(@Nullable Writer writer) {
    setOutput(Destination.of(writer), serializer.format());
  }

  /**
   * Changes the destination to a Writer whose charset is known.
   *
   * @param writer the destination, or null for standard output
   * @param encoding the charset's name, or null if it is unknown; it replaces the format's
   */
  public void setOutput(@Nullable Writer writer, @Nullable String encoding) {
    setOutput(Destination.of(writer).named(encoding), serializer.format().withEncoding(null));
  }

  /**
   * Changes the destination to a stream, in the format's encoding or else UTF-8.
   *
   * @param stream the destination, or null for standard output
   */
  public void setOutput(@Nullable OutputStream stream) {
    setOutput(Destination.of(stream), serializer.format());
  }

  /**
   * Changes the destination to a stream in a charset.
   *
   * @param stream the destination, or null for standard output
   * @param encoding the charset's name, or null for UTF-8; it replaces the format's
   */
  public void setOutput(@Nullable OutputStream stream, @Nullable String encoding) {
    setOutput(Destination.of(stream).named(encoding), serializer.format().withEncoding(null));
  }

  /**
   * Changes the destination to a stream in a charset.
   *
   * @param stream the destination, or null for standard output
   * @param charset the charset; it replaces the format's
   */
  public void setOutput(@Nullable OutputStream stream, Charset charset) {
    setOutput(stream, charset.name());
  }

  private void setOutput(Destination destination, Format format) {
    checkOutsidePart("change the output");
    destination.checkAgrees(format);
    if (serializer.position() != Position.UNOPENED || serializer.hasFailed()) {
      unchecked(this::deliverAll);
      reset();
    } else {
      events.afterNewOutput();
    }
    serializer.setOutput(destination, format);
  }

  /**
   * Writes all that is held back, so that raw output can follow. If the destination is a Writer,
   * you get that same object, so this writer does not learn of a failure of your own writes to it.
   *
   * @return the destination, or for a stream a Writer in its charset
   * @throws UncheckedIOException if the destination fails
   */
  public Writer getWriter() {
    checkOutsidePart("write raw output");
    if (!serializer.hasFailed()) {
      unchecked(serializer::beforeRawOutput);
    }
    return RawWriter.of(
        serializer,
        () -> {
          checkOutsidePart("write raw output");
          deliverAll();
        });
  }

  private void deliverAll() throws IOException {
    if (!serializer.hasFailed()) {
      checked(serializer::deliverAll);
    }
  }

  /**
   * Sets the encoding of a stream, or names that of a Writer.
   *
   * @param encoding the charset's name, or null to leave it to the destination
   * @throws IllegalArgumentException if the charset is unusable, or not an {@code
   *     OutputStreamWriter}'s own
   * @throws IllegalStateException if output has begun in another
   */
  public void setEncoding(@Nullable String encoding) {
    setFormat(serializer.format().withEncoding(encoding));
    if (!serializer.position().isInProgress()) {
      serializer.destination().named(encoding);
    }
  }

  /**
   * Turns the XML declaration on or off. Without it the output is a fragment.
   *
   * @param declaration true by default; a change after the first content holds for the next
   *     document
   */
  public void setXmlDecl(boolean declaration) {
    setFormat(serializer.format().withDeclaration(declaration));
  }

  /**
   * Sets raw text for the start of each document, right after the declaration's line breaks.
   *
   * @param header markup such as a DOCTYPE or a comment, which is not checked; null for none
   */
  public void setHeader(@Nullable String header) {
    checkOutsidePart("change the header");
    serializer.setHeader(orEmpty(header));
  }

  /**
   * Sets the format, from the next event on.
   *
   * @param format the format
   * @throws IllegalArgumentException if its encoding is not an {@code OutputStreamWriter}'s own
   * @throws IllegalStateException if output has begun in another encoding or version of XML
   */
  public void setFormat(Format format) {
    requireNonNull(format, "format");
    checkOutsidePart("change the format");
    if (look == null && SourceLook.isWanted(format)) {
      look = SourceLook.before(events, serializer);
      first = look;
    }
    unchecked(() -> serializer.setFormat(format));
  }

  /** {@return the format} */
  public Format getFormat() {
    return serializer.format();
  }

  /**
   * Changes the format by one output property, as {@link Format#withOutputProperty} does. In {@link
   * #transform}, it wins over the stylesheet's.
   *
   * @param key one of this class's constants, or another key that a format knows
   * @param value its value
   * @throws IllegalArgumentException if the value is wrong or not supported
   * @throws IllegalStateException if output has begun in another encoding or version of XML
   */
  public void setOutputProperty(String key, String value) {
    setFormat(serializer.format().withOutputProperty(key, value));
    outputProperties = new HashMap<>(outputProperties);
    outputProperties.put(key, value);
  }

  /**
   * {@return the value that {@link #setOutputProperty} last gave a key, or null}
   *
   * @param key the key
   */
  public @Nullable String getOutputProperty(String key) {
    return outputProperties.get(key);
  }

  /**
   * Writes the result of a transformation as its {@code xsl:output} says. For that time, the format
   * is changed by {@link Format#withOutputProperties}. Inside output that has begun, or a part, it
   * stays as it is. Like {@code parse}, this starts afresh after a failure.
   *
   * @param transformer the transformer, whose properties and listener are left as they were
   * @param source its input
   * @throws TransformerException if the transformation fails or an output property is refused. For
   *     a refusal, which some engines only print, the cause is the writer's {@link SAXException};
   *     for an I/O failure it is the {@link IOException}
   */
  public void transform(Transformer transformer, Source source) throws TransformerException {
    Format base = events.serializer.format();
    new Transformation(transformer, events.serializer, events)
        .run(
            source,
            this,
            own ->
                heldPart != null
                    ? base
                    : base.withOutputProperties(StylesheetOutput.merge(own, outputProperties)));
  }

  /**
   * Prefers a prefix for a namespace, over that of a qName. It is used wherever it is not in scope
   * for another namespace.
   *
   * <p>A preference hides none of a producer's declarations, so that a value such as {@code
   * type="T"} keeps its meaning. One for {@code ""} gives way where the producer has declared or
   * undeclared a default namespace, under an {@code xsi:type} without a prefix, and in XML Schema,
   * WSDL, XSLT, XBRL and SOAP. An attribute that the DTD gives a default value keeps the DTD's
   * prefix.
   *
   * @param uri the namespace
   * @param prefix the prefix, or {@code ""} for the default namespace
   * @throws IllegalArgumentException if it is not a legal prefix for that namespace
   */
  public void setPrefix(String uri, String prefix) {
    checkOutsidePart("set a prefix");
    serializer.setPrefix(orEmpty(uri), requireNonNull(prefix, "prefix"));
  }

  /**
   * {@return the prefix that was set for a namespace, or null}
   *
   * @param uri the namespace
   */
  public @Nullable String getPrefix(String uri) {
    return serializer.preferredPrefix(orEmpty(uri));
  }

  /**
   * Has a namespace declared on each root element from now on, whether it is used or not.
   *
   * @param uri the namespace
   */
  public void forceNSDecl(String uri) {
    checkOutsidePart("force a declaration");
    serializer.forceNamespace(orEmpty(uri));
  }

  /**
   * Prefers a prefix for a namespace, and has it declared on each root element.
   *
   * @param uri the namespace
   * @param prefix the prefix, or {@code ""} for the default namespace
   * @throws IllegalArgumentException if it is not a legal prefix for that namespace
   */
  public void forceNSDecl(String uri, String prefix) {
    setPrefix(uri, prefix);
    forceNSDecl(uri);
  }

  /**
   * Writes a part of the output whole, or not at all, so that one bad record does not end the job.
   *
   * <pre>{@code
   * try {
   *   writer.allOrNothing(() -> marshaller.marshal(order, writer));
   * } catch (JAXBException | SAXException e) {
   *   rejected.add(order);
   * }
   * }</pre>
   *
   * <p>It is for content inside an open element, or at the top of a fragment. The part may send its
   * events in any way: by calls, {@code parse}, a marshaller or a {@code SAXResult}. If it returns,
   * has ended just the elements that it started, and nothing was refused, the output is what the
   * same events give without this method. Otherwise nothing of it is written, and the writer goes
   * on as if it had never been tried.
   *
   * <p>The part is held in memory. Handlers downstream get its events after it has been written, so
   * they cannot reject it. A {@code flush} in it waits until then too. A {@link
   * CharacterEscapeHandler} sees its text twice. Parts nest, up to 100 deep.
   *
   * @param <E> what the part throws besides a {@link SAXException}
   * @param part sends the events, on the calling thread
   * @throws SAXException if an event was refused, even where the producer swallowed that, or if the
   *     destination or a handler downstream fails; those two stop the writer
   * @throws E if the part throws it
   * @throws IllegalStateException if the part changes the output or a setting, or calls {@code
   *     getWriter}, {@code reset} or {@code close}
   * @since 1.2
   */
  public <E extends Exception> void allOrNothing(Part<E> part) throws SAXException, E {
    SaxAdapter outerEvents = events;
    FullHandler outerFirst = first;
    HeldPart outer = heldPart;
    HeldPart held = new HeldPart(events, outer, downstream() != null);
    route(held.trial, held.written, held);
    try {
      part.write();
      held.checkComplete();
    } catch (SAXParseException e) {
      held.addPlace(e);
      throw e;
    } finally {
      route(outerEvents, outerFirst, outer);
      held.endTrial();
    }
    try {
      held.sendTo(first, outer != null ? outer.passedOn : downstream());
    } catch (SAXException | RuntimeException | Error e) {
      // The part is in the output by now, so the caller must not take it for rejected.
      events.serializer.abandon(e);
      throw e;
    }
  }

  /**
   * Adds a record's events to the part that is being tried, without recording them a second time.
   * Returns false if there is no part, or if a subclass or a handler has to see them.
   */
  final boolean addToPart(EventRecording record) throws SAXException {
    if (heldPart == null || !isOwnClass() || downstream() != null) {
      return false;
    }
    record.sendTo(events);
    heldPart.written.add(record::sendTo);
    return true;
  }

  /** Tells the layout what is prose in the record that comes next. */
  final void noteSource(Prose source) {
    events.serializer.prose().noteSource(source);
    if (heldPart != null) {
      heldPart.written.add(to -> noteSource(source));
    }
  }

  private void route(SaxAdapter adapter, FullHandler handler, @Nullable HeldPart part) {
    events = adapter;
    first = handler;
    heldPart = part;
    divert(part == null ? null : part.passedOn);
  }

  private void checkOutsidePart(String action) {
    if (heldPart != null) {
      throw new IllegalStateException("Cannot " + action + " inside allOrNothing");
    }
  }

  /**
   * Tells what has stopped the writer. Ask after a producer that swallows a handler's exceptions,
   * as Xalan does in a {@code SAXResult}.
   *
   * @return the refusal, or a SAXException whose cause is the failure of the destination or the
   *     source; empty if there has been none since the writer last started afresh
   * @since 1.2
   */
  public Optional<SAXException> getFailure() {
    return Optional.ofNullable(events.serializer.failure()).map(SaxAdapter::asSaxException);
  }

  /** Forgets the current document and any failure, and drops buffered output. Settings stay. */
  public void reset() {
    checkOutsidePart("reset the writer");
    events.reset();
    serializer.setLocator(null);
  }

  /**
   * Writes all that is held back, and flushes the destination. After a failure it writes nothing.
   *
   * @throws IOException if the destination fails
   */
  @Override
  public void flush() throws IOException {
    if (heldPart == null) {
      checked(serializer.hasFailed() ? serializer.destination()::flush : serializer::flush);
      return;
    }
    // The trial is flushed too, because a flush decides what is refused after it.
    heldPart.written.add(to -> flushAfterPart());
    if (!events.serializer.hasFailed()) {
      checked(events.serializer::flush);
    }
  }

  /** Repeats a flush of an accepted part: in the part around it, or else in the real output. */
  private void flushAfterPart() throws SAXException {
    if (heldPart != null) {
      heldPart.written.add(to -> flushAfterPart());
    }
    events.write(events.serializer::flush);
  }

  /**
   * Flushes, and closes the destination unless it is standard output. It ends no element.
   *
   * @throws IOException if the destination fails, or the output is incomplete. Only the first call
   *     throws for that, even if an earlier exception has said so
   */
  @Override
  public void close() throws IOException {
    checkOutsidePart("close the writer");
    Closeable destination = serializer.destination()::close;
    try (destination) {
      if (!serializer.hasFailed()) {
        checked(serializer::close);
      }
      Throwable cause = serializer.hasFailed() ? serializer.failure() : events.earlierFailure;
      if (cause != null && !serializer.isClosed()) {
        SAXException failure = SaxAdapter.asSaxException(cause);
        throw new IOException("The output is incomplete: " + failure.getMessage(), failure);
      }
    } finally {
      serializer.markClosed();
    }
  }

  private void checked(Action operation) throws IOException {
    try {
      operation.run();
    } catch (Refusal refusal) {
      SAXException reported = events.fail(refusal);
      throw new IOException(reported.getMessage(), reported);
    }
  }

  private void unchecked(Action operation) {
    try {
      checked(operation);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Starts an element that has no namespace and no attributes.
   *
   * @param localName its name
   * @throws SAXException if it is refused, or writing fails
   */
  public void startElement(String localName) throws SAXException {
    startElement("", localName, "", noAttributes());
  }

  /**
   * Starts an element that has no attributes.
   *
   * @param uri its namespace
   * @param localName its name
   * @throws SAXException if it is refused, or writing fails
   */
  public void startElement(String uri, String localName) throws SAXException {
    startElement(uri, localName, "", noAttributes());
  }

  /**
   * Ends an element.
   *
   * @param localName its name
   * @throws SAXException if another element is open, or writing fails
   */
  public void endElement(String localName) throws SAXException {
    endElement("", localName, "");
  }

  /**
   * Ends an element.
   *
   * @param uri its namespace
   * @param localName its name
   * @throws SAXException if another element is open, or writing fails
   */
  public void endElement(String uri, String localName) throws SAXException {
    endElement(uri, localName, "");
  }

  /**
   * Writes an element that has no namespace, attributes or content.
   *
   * @param localName its name
   * @throws SAXException if it is refused, or writing fails
   */
  public void emptyElement(String localName) throws SAXException {
    emptyElement("", localName, "", noAttributes());
  }

  /**
   * Writes an element that has no attributes or content.
   *
   * @param uri its namespace
   * @param localName its name
   * @throws SAXException if it is refused, or writing fails
   */
  public void emptyElement(String uri, String localName) throws SAXException {
    emptyElement(uri, localName, "", noAttributes());
  }

  /**
   * Writes an element that has no content, and passes on a start and an end. As in Megginson's
   * writer, it calls neither {@code startElement} nor {@code endElement} of a subclass.
   *
   * @param uri its namespace
   * @param localName its name
   * @param qName its name with a prefix, or {@code ""}
   * @param atts its attributes
   * @throws SAXException if it is refused, or writing fails
   */
  public void emptyElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    first.startElement(uri, localName, qName, atts);
    first.endElement(uri, localName, qName);
    super.startElement(uri, localName, qName, atts);
    super.endElement(uri, localName, qName);
  }

  /**
   * Writes an element that holds text, and has no namespace and no attributes.
   *
   * @param localName its name
   * @param content its text
   * @throws SAXException if it is refused, or writing fails
   */
  public void dataElement(String localName, String content) throws SAXException {
    dataElement("", localName, "", noAttributes(), content);
  }

  /**
   * Writes an element that holds text, and has no attributes.
   *
   * @param uri its namespace
   * @param localName its name
   * @param content its text
   * @throws SAXException if it is refused, or writing fails
   */
  public void dataElement(String uri, String localName, String content) throws SAXException {
    dataElement(uri, localName, "", noAttributes(), content);
  }

  /**
   * Writes an element that holds text.
   *
   * @param uri its namespace
   * @param localName its name
   * @param qName its name with a prefix, or {@code ""}
   * @param atts its attributes
   * @param content its text
   * @throws SAXException if it is refused, or writing fails
   */
  public void dataElement(
      String uri, String localName, String qName, Attributes atts, String content)
      throws SAXException {
    startElement(uri, localName, qName, atts);
    characters(content);
    endElement(uri, localName, qName);
  }

  /**
   * Writes text.
   *
   * @param data the text
   * @throws SAXException if it is refused, or writing fails
   */
  public void characters(String data) throws SAXException {
    if (data == null) {
      throw events.fail(new Refusal("the text", "it is null"));
    }
    if (isOwnClass() && first == events && getContentHandler() == null) {
      // No subclass and no downstream handler needs the text as an array, so skip the copy.
      events.characters(data);
      return;
    }
    // An array that a subclass or a downstream handler is still reading must stay as it is.
    boolean wasBusy = slicerIsBusy;
    slicerIsBusy = true;
    try {
      characters(wasBusy ? data.toCharArray() : slicer.whole(data), 0, data.length());
    } finally {
      slicerIsBusy = wasBusy;
    }
  }

  private boolean isOwnClass() {
    return getClass() == XMLWriter.class || getClass() == DataWriter.class;
  }

  private Attributes noAttributes() {
    if (noAttributes.getLength() > 0) {
      noAttributes = new AttributesImpl();
    }
    return noAttributes;
  }

  /**
   * Parses with the parent, and writes all that it reports: comments, CDATA sections and the DTD
   * too, where the parent has them.
   *
   * <p>The parent's feature {@code resolve-dtd-uris} is off during the call, so that relative
   * identifiers in the DTD stay relative. Handlers downstream still get them resolved. If you
   * connect the handlers yourself, turn that feature off yourself.
   *
   * <p>Comments and CDATA marks go around a plain {@code XMLFilterImpl}. If such a filter drops an
   * element's tags, those inside the element are left out. If it keeps the tags and drops only the
   * content, the writer cannot tell, and writes the comments. Behind a filter that sends nothing
   * until the source has ended, such as a stylesheet, the source's comments and DTD are left out.
   */
  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    XMLReader parent = parentOrSafeParser();
    int depth = events.startSource();
    ParentSetup.DtdAsWritten features = new ParentSetup.DtdAsWritten(parent);
    changedFeatures = features;
    Runnable undo = look == null ? () -> {} : look.listenTo(parent);
    recordLook();
    try {
      super.parse(input);
      if (events.depth() > depth) {
        throw events.fail(new Refusal("the source", "it has ended with an element still open"));
      }
    } catch (SAXException | IOException | RuntimeException e) {
      events.failSource(e);
      throw e;
    } finally {
      events.endSource(depth);
      features.undo();
      changedFeatures = null;
      undo.run();
      recordLook();
    }
  }

  /**
   * The filter for the source's look gets a part's events after the parse, and must then know what
   * the parser reported.
   */
  private void recordLook() {
    if (heldPart != null && look != null) {
      heldPart.written.add(look.saveExpectation());
    }
  }

  @Override
  final Nesting nesting() {
    return events;
  }

  /** An identifier as the handlers downstream would get it from the parent. */
  @SuppressWarnings("NullAway") // null only for null
  private String passedOn(@Nullable String systemId) {
    return changedFeatures == null || systemId == null
        ? systemId
        : changedFeatures.resolve(systemId, locator);
  }

  /**
   * Whether no element is open. Inside one, a nested document's locator and DTD are not passed on.
   */
  private boolean isAtTop() {
    return events.depth() == 0 || events.canStartAfresh();
  }

  /** Whether the handlers downstream would get the start and end of this entity from the parent. */
  private boolean passesOn(String entity) {
    return !Doctype.isDtdEntity(orEmpty(entity))
        || (isAtTop() && (changedFeatures == null || !changedFeatures.addedEntityBounds));
  }

  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    events.failSource(e);
    super.fatalError(e);
  }

  @Override
  public void declaration(String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    first.declaration(version, encoding, standalone);
    if (!events.isInNestedDocument()) {
      super.declaration(version, encoding, standalone);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
    first.setDocumentLocator(locator);
    if (isAtTop()) {
      super.setDocumentLocator(locator);
    } else {
      beginEvents();
    }
  }

  @Override
  public void startDocument() throws SAXException {
    first.startDocument();
    if (events.isInNestedDocument()) {
      beginEvents();
    } else {
      super.startDocument();
    }
  }

  @Override
  public void endDocument() throws SAXException {
    boolean isNested = events.isInNestedDocument();
    first.endDocument();
    if (!isNested) {
      super.endDocument();
    }
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    first.startPrefixMapping(prefix, uri);
    super.startPrefixMapping(prefix, uri);
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    first.endPrefixMapping(prefix);
    super.endPrefixMapping(prefix);
  }

  @Override
  public void startElement(
      @Nullable String uri,
      @Nullable String localName,
      @Nullable String qName,
      @Nullable Attributes atts)
      throws SAXException {
    first.startElement(uri, localName, qName, atts);
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void endElement(@Nullable String uri, @Nullable String localName, @Nullable String qName)
      throws SAXException {
    first.endElement(uri, localName, qName);
    super.endElement(uri, localName, qName);
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    first.characters(ch, start, length);
    super.characters(ch, start, length);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    first.ignorableWhitespace(ch, start, length);
    super.ignorableWhitespace(ch, start, length);
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    first.processingInstruction(target, data);
    if (!events.isInDroppedDoctype()) {
      super.processingInstruction(target, data);
    }
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    first.skippedEntity(name);
    super.skippedEntity(name);
  }

  @Override
  public void notationDecl(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    first.notationDecl(name, publicId, systemId);
    if (isAtTop()) {
      super.notationDecl(name, publicId, passedOn(systemId));
    }
  }

  @Override
  public void unparsedEntityDecl(
      String name, @Nullable String publicId, String systemId, String notationName)
      throws SAXException {
    first.unparsedEntityDecl(name, publicId, systemId, notationName);
    if (isAtTop()) {
      super.unparsedEntityDecl(name, publicId, passedOn(systemId), notationName);
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    first.comment(ch, start, length);
    if (!events.isInDroppedDoctype()) {
      super.comment(ch, start, length);
    }
  }

  @Override
  public void startCDATA() throws SAXException {
    first.startCDATA();
    super.startCDATA();
  }

  @Override
  public void endCDATA() throws SAXException {
    first.endCDATA();
    super.endCDATA();
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    first.startDTD(name, publicId, systemId);
    if (isAtTop()) {
      super.startDTD(name, publicId, systemId);
    }
  }

  @Override
  public void endDTD() throws SAXException {
    first.endDTD();
    if (isAtTop()) {
      super.endDTD();
    }
  }

  @Override
  public void startEntity(String name) throws SAXException {
    first.startEntity(name);
    if (passesOn(name)) {
      super.startEntity(name);
    }
  }

  @Override
  public void endEntity(String name) throws SAXException {
    first.endEntity(name);
    if (passesOn(name)) {
      super.endEntity(name);
    }
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    first.elementDecl(name, model);
    if (isAtTop()) {
      super.elementDecl(name, model);
    }
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    first.attributeDecl(eName, aName, type, mode, value);
    if (isAtTop()) {
      super.attributeDecl(eName, aName, type, mode, value);
    }
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    first.internalEntityDecl(name, value);

    if (isAtTop()) {
      super.internalEntityDecl(name, value);
    }
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    first.externalEntityDecl(name, publicId, systemId);
    if (isAtTop()) {
      super.externalEntityDecl(name, publicId, passedOn(systemId));
    }
  }
}
