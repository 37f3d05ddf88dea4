package org.saxwriter.internal.adapter.stax;

import static java.util.Objects.requireNonNull;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.stream.XMLOutputFactory.IS_REPAIRING_NAMESPACES;
import static org.saxwriter.internal.xml.Arguments.orEmpty;
import static org.saxwriter.internal.xml.Arguments.required;

import java.io.Closeable;
import java.io.IOException;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.Prefixes;
import org.saxwriter.internal.markup.namespaces.Tag;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Action;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;
import org.saxwriter.internal.xml.XmlChars;

/** Turns StAX calls into calls on a serializer. */
public class StreamWriter implements XMLStreamWriter {
  /** The property for a Format. */
  public static final String FORMAT = "org.saxwriter.format";

  private static final Advice ADVICE =
      Advice.FORMAT.with(Setting.FRAGMENT, "leaving out writeStartDocument");

  final FormatChooser chooser;
  final Serializer serializer;
  final StaxScope scope;
  final boolean repairing;

  final Target target;
  private final @Nullable Format format;

  private final OuterText outerText;

  /**
   * Whether the open start tag is from {@code writeEmptyElement}. No call ends such an element, so
   * the next content does.
   */
  private boolean endsWithTag;

  private boolean closed;
  private boolean hasClosedDestination;

  /** Whether a DOCTYPE has yet to reach a DOMResult or a SAXResult. */
  private boolean hasDoctype;

  /**
   * How an {@code xmlns} attribute is treated: like {@code writeNamespace}, unless it comes from an
   * XMLEvent.
   */
  XmlnsOrigin attributeOrigin = XmlnsOrigin.CALL;

  /** Makes a writer. If the format is null, no white space is added. */
  public StreamWriter(Target target, @Nullable Format format, boolean repairing)
      throws XMLStreamException {
    this(target, format, format != null, repairing, ADVICE);
  }

  StreamWriter(
      Target target, @Nullable Format format, boolean breaksLines, boolean repairing, Advice advice)
      throws XMLStreamException {
    try {
      chooser =
          new FormatChooser(
              target.destination(), format, breaksLines && target.tree() == null, advice);
    } catch (IllegalArgumentException e) {
      throw new XMLStreamException(e.getMessage(), e);
    }
    serializer = chooser.serializer;
    outerText = new OuterText(serializer);
    scope = new StaxScope(serializer, repairing);
    this.target = target;
    this.format = format;
    this.repairing = repairing;
  }

  XMLStreamException fail(Throwable thrown) {
    return closed
        ? new XMLStreamException("The writer takes no more calls, because it is closed")
        : serializer.fail(thrown, XMLStreamException::new, "calls");
  }

  /**
   * Runs a call, and turns its failure into an XMLStreamException. The frequent calls do that
   * themselves, to avoid allocating a lambda.
   */
  final void run(Action call) throws XMLStreamException {
    try {
      serializer.checkUsable();
      call.run();
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  final void writeContent(Action call) throws XMLStreamException {
    run(
        () -> {
          beforeContent();
          call.run();
        });
  }

  final void beforeContent() throws IOException {
    endEmptyElement();
    if (serializer.depth() == 0) {
      outerText.release();
    }
  }

  /** Precedes whatever completes an open start tag. */
  void endEmptyElement() throws IOException {
    scope.declareReported();
    if (endsWithTag) {
      endsWithTag = false;
      endElement();
    }
  }

  /** Writes CDATA or a reference, which count as text even if they are only white space. */
  private void writeText(Action call) throws XMLStreamException {
    run(
        () -> {
          endEmptyElement();
          outerText.beforeText();
          call.run();
        });
  }

  void endElement() throws IOException {
    scope.endElement();
    serializer.endElement();
    if (serializer.depth() == 0) {
      deliverTree();
    }
  }

  private void deliverTree() throws IOException {
    if (target.tree() != null) {
      serializer.deliverAll();
      target.tree().deliver(hasDoctype);
      hasDoctype = false;
    }
  }

  private void endTree() throws IOException {
    if (target.tree() != null && serializer.depth() == 0) {
      deliverTree();
      target.tree().end();
    }
  }

  final void endAllElements() throws IOException {
    while (serializer.depth() > 0) {
      endElement();
    }
  }

  // The document

  @Override
  public void writeStartDocument() throws XMLStreamException {
    startDocument("UTF-8", null, null);
  }

  @Override
  public void writeStartDocument(@Nullable String version) throws XMLStreamException {
    startDocument(null, version, null);
  }

  @Override
  public void writeStartDocument(@Nullable String encoding, @Nullable String version)
      throws XMLStreamException {
    if (encoding != null) {
      run(() -> chooser.nameEncoding(encoding));
    }
    startDocument(encoding, version, null);
  }

  /** Starts the document. The destination's encoding, if that is known, wins over this one. */
  void startDocument(
      @Nullable String encoding, @Nullable String version, @Nullable String standalone)
      throws XMLStreamException {
    run(
        () -> {
          outerText.release();
          chooser.startDocument(encoding, version, standalone);
        });
  }

  @Override
  public void writeDTD(String dtd) throws XMLStreamException {
    try {
      beforeContent();
      DoctypeText.write(required(dtd, "the DOCTYPE"), serializer);
      hasDoctype = true;
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void writeEndDocument() throws XMLStreamException {
    writeContent(
        () -> {
          endAllElements();
          serializer.endDocument(chooser.breaksLines);
          endTree();
        });
  }

  @Override
  public void flush() throws XMLStreamException {
    if (!closed) {
      run(
          () -> {
            outerText.release();
            if (chooser.hasBegun()) {
              serializer.flush();
            } else {
              serializer.destination().flush();
            }
          });
    }
  }

  @Override
  public void close() throws XMLStreamException {
    close(serializer::close, false);
  }

  /**
   * Closes the writer. {@code last} delivers the rest of the output, and may refuse it as
   * incomplete.
   */
  final void close(Action last, boolean closesDestination) throws XMLStreamException {
    boolean hasFailed = serializer.hasFailed();
    Closeable own =
        (target.isOwn() || closesDestination) && !hasClosedDestination
            ? target.destination()::close
            : null;
    hasClosedDestination |= own != null;
    try (own) {
      if (closed) {
        return;
      }
      if (!hasFailed) {
        beforeContent();
      }
      last.run();
      if (!hasFailed) {
        endTree();
      }
    } catch (IOException | RuntimeException e) {
      if (closed) {
        throw new XMLStreamException("Cannot close the destination: " + e, e);
      }
      // The caller knows of an earlier failure, which a second exception could hide.
      if (!hasFailed) {
        throw fail(e);
      }
    } finally {
      closed = true;
      serializer.markClosed();
    }
  }

  // Elements

  @Override
  public void writeStartElement(String name) throws XMLStreamException {
    try {
      beforeContent();
      serializer.startTag("", elementName(null, name), Naming.AS_WRITTEN);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void writeStartElement(@Nullable String uri, String localName) throws XMLStreamException {
    try {
      beforeContent();
      serializer.endStartTag();
      String prefix = prefixFor(orEmpty(uri), localName, true);
      serializer.startTag(
          orEmpty(uri),
          elementName(prefix, localName),
          prefix == null ? Naming.LOCAL : naming(orEmpty(uri)));
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void writeStartElement(@Nullable String prefix, String localName, @Nullable String uri)
      throws XMLStreamException {
    try {
      beforeContent();
      serializer.startTag(orEmpty(uri), elementName(prefix, localName), Naming.REBINDING);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  /** How to understand the name of an element whose prefix has been chosen for its URI. */
  Naming naming(String uri) {
    return Naming.REBINDING;
  }

  private static Name elementName(@Nullable String prefix, String localName) {
    return prefix == null || prefix.isEmpty()
        ? Name.of(required(localName, Name.OF_ELEMENT), Name.OF_ELEMENT)
        : Name.prefixed(prefix, required(localName, Name.OF_ELEMENT), Name.OF_ELEMENT);
  }

  private Name attributeName(@Nullable String prefix, String localName) {
    return prefix == null || prefix.isEmpty()
        ? serializer.attributeName("", required(localName, Name.OF_ATTRIBUTE))
        : Name.prefixed(prefix, required(localName, Name.OF_ATTRIBUTE), Name.OF_ATTRIBUTE);
  }

  /** The prefix that is bound to a URI, or null to have one made up. */
  @Nullable String prefixFor(String uri, String localName, boolean isElement) {
    if (uri.isEmpty() || uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      return "";
    }
    String prefix = scope.choose(uri, isElement);
    if (prefix == null && !repairing) {
      throw new Refusal(
          (isElement ? "the element " : "the attribute ") + Refusal.quote(orEmpty(localName)),
          "no prefix is bound to its namespace "
              + Refusal.quote(uri)
              + "; setPrefix binds one, and IS_REPAIRING_NAMESPACES has one made up");
    }
    return prefix;
  }

  @Override
  public void writeEmptyElement(String name) throws XMLStreamException {
    writeStartElement(name);
    endsWithTag = true;
  }

  @Override
  public void writeEmptyElement(@Nullable String uri, String localName) throws XMLStreamException {
    writeStartElement(uri, localName);
    endsWithTag = true;
  }

  @Override
  public void writeEmptyElement(@Nullable String prefix, String localName, @Nullable String uri)
      throws XMLStreamException {
    writeStartElement(prefix, localName, uri);
    endsWithTag = true;
  }

  @Override
  public void writeEndElement() throws XMLStreamException {
    try {
      beforeContent();

      endElement();
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  /** Ends the innermost element, which must have this local name. */
  void writeEndElement(String localName) throws XMLStreamException {
    writeContent(
        () -> {
          serializer.checkEnd(localName);
          endElement();
        });
  }

  // Attributes and declarations

  @Override
  public void writeAttribute(String name, String value) throws XMLStreamException {
    try {
      attribute("", attributeName(null, name), value);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void writeAttribute(@Nullable String uri, String localName, String value)
      throws XMLStreamException {
    writeAttribute(null, uri, localName, value);
  }

  @Override
  public void writeAttribute(
      @Nullable String prefix, @Nullable String uri, String localName, String value)
      throws XMLStreamException {
    try {
      String bound = orEmpty(prefix).isEmpty() ? prefixFor(orEmpty(uri), localName, false) : prefix;
      attribute(orEmpty(uri), attributeName(bound, localName), value);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  private void attribute(String uri, Name name, @Nullable String value) throws IOException {
    if (!serializer.isInTag() || value == null) {
      throw new Refusal(
          Tag.describe(name), value == null ? "its value is null" : "no start tag is open");
    }
    serializer.attribute(uri, name, value, attributeOrigin);
  }

  @Override
  public void writeDefaultNamespace(@Nullable String uri) throws XMLStreamException {
    writeNamespace("", uri);
  }

  @Override
  public void writeNamespace(@Nullable String prefix, @Nullable String uri)
      throws XMLStreamException {
    try {
      declare(declaredPrefix(prefix), orEmpty(uri));
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  private void declare(String prefix, String uri) throws IOException {
    serializer.checkUsable();
    if (!serializer.isInTag()) {
      throw new Refusal(Prefixes.describe(prefix, uri), "no start tag is open");
    }
    if (!repairing || !scope.isRedundant(prefix, uri)) {
      serializer.xmlns(prefix, uri, XmlnsOrigin.CALL);
    }
    scope.declared(prefix, uri);
  }

  private static String declaredPrefix(@Nullable String prefix) {
    return prefix == null || prefix.equals(XMLNS_ATTRIBUTE) ? "" : prefix;
  }

  // Text and other nodes

  @Override
  public void writeCharacters(String text) throws XMLStreamException {
    writeString(text, Escaping.TEXT);
  }

  final void writeString(String text, Escaping escaping) throws XMLStreamException {
    try {
      endEmptyElement();
      if (serializer.depth() > 0) {
        serializer.text(required(text, "the text"), escaping);
      } else {
        outerText.write(required(text, "the text"));
      }
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void writeCharacters(char[] text, int start, int length) throws XMLStreamException {
    try {
      endEmptyElement();
      if ((start | length) < 0 || length > required(text, "the text").length - start) {
        throw new Refusal("the text", "its range is not within its array");
      }
      if (serializer.depth() > 0) {
        serializer.text(text, start, start + length, Escaping.TEXT);
      } else {
        outerText.write(new String(text, start, length));
      }
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  @Override
  public void writeCData(String data) throws XMLStreamException {
    writeText(() -> serializer.cdata(required(data, "the CDATA section"), Escaping.CDATA));
  }

  @Override
  public void writeEntityRef(String name) throws XMLStreamException {
    writeText(
        () -> {
          int c = XmlChars.referencedNumber(required(name, Name.OF_ENTITY));
          if (c < 0) {
            serializer.reference(name);
          } else if (Character.isValidCodePoint(c)) {
            serializer.characterReference(c);
          } else {
            throw new Refusal("the reference &" + name + ";", "Unicode has no such character");
          }
        });
  }

  @Override
  public void writeComment(@Nullable String data) throws XMLStreamException {
    writeContent(() -> serializer.comment(orEmpty(data)));
  }

  @Override
  public void writeProcessingInstruction(String target) throws XMLStreamException {
    writeProcessingInstruction(target, null);
  }

  @Override
  public void writeProcessingInstruction(String target, @Nullable String data)
      throws XMLStreamException {
    writeContent(
        () ->
            serializer.instruction(
                required(target, Name.OF_TARGET), orEmpty(data).isEmpty() ? null : data));
  }

  // Bindings and properties

  @Override
  public void setDefaultNamespace(@Nullable String uri) throws XMLStreamException {
    setPrefix("", uri);
  }

  @Override
  public void setPrefix(String prefix, @Nullable String uri) throws XMLStreamException {
    run(
        () -> {
          String bound = declaredPrefix(required(prefix, Name.OF_PREFIX));
          if (uri != null && !uri.isEmpty() && !uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
            Prefixes.checkReserved(bound, uri);
          }
          if (!XMLNS_ATTRIBUTE_NS_URI.equals(uri)) {
            scope.hint(bound, orEmpty(uri));
            if (endsWithTag) {
              scope.keepForSiblings(bound, orEmpty(uri));
            }
          }
        });
  }

  @Override
  public void setNamespaceContext(NamespaceContext context) throws XMLStreamException {
    run(() -> scope.setRoot(required(context, "under the namespace context")));
  }

  @Override
  public @Nullable String getPrefix(@Nullable String uri) {
    return scope.getPrefix(orEmpty(uri));
  }

  @Override
  public NamespaceContext getNamespaceContext() {
    return scope;
  }

  @Override
  public @Nullable Object getProperty(String name) {
    checkProperty(requireNonNull(name, "name"));
    return name.equals(FORMAT) ? format : (Object) repairing;
  }

  /** Throws an IllegalArgumentException for a property that writers and their factory lack. */
  public static void checkProperty(String name) {
    if (!IS_REPAIRING_NAMESPACES.equals(name) && !FORMAT.equals(name)) {
      throw new IllegalArgumentException(
          "Unknown property " + name + "; there are " + IS_REPAIRING_NAMESPACES + " and " + FORMAT);
    }
  }
}
