package org.saxwriter.internal.adapter.stax;

import static java.util.Objects.requireNonNull;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.stream.XMLOutputFactory.IS_REPAIRING_NAMESPACES;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.core.OutputStart;
import org.saxwriter.internal.core.Position;
import org.saxwriter.internal.core.RawWriter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.SerializerState;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.Slicer;
import org.saxwriter.internal.stage.text.CustomEscaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;

/** The StAX writer, changed where programs rely on Woodstox's being less strict. */
public class WoodstoxLikeWriter extends StreamWriter {
  private static final char[] LINE_FEED = {'\n'};

  private static final Pattern PSEUDO_ATTRIBUTE =
      Pattern.compile("(\\w+)\\s*=\\s*[\"']([^\"']*)[\"']");

  /**
   * What callers put into {@code writeDTD} ahead of the DOCTYPE, or in its place: white space, a
   * comment or an instruction.
   */
  private static final Pattern PROLOG_NODE =
      Pattern.compile("(?s)([ \t\r\n]+)|<!--(.*?)-->|<\\?([^\\s?]+)\\s*(.*?)\\?>");

  private final Slicer slicer = new Slicer();
  private final FactoryOptions options;
  private final boolean writesFullEnds;
  private final @Nullable Object replacer;
  private final @Nullable Object emptyElementHandler;

  /** Whether the last element was given no namespace, rather than a name as it is written. */
  private boolean hasNoNamespace;

  /**
   * The last URI given to {@code setDefaultNamespace}. In repairing mode, Woodstox remembers it
   * after its element has ended.
   */
  private @Nullable String wantedDefault;

  /**
   * The depths of the open elements whose default namespace was written as a plain attribute. In
   * repairing mode Woodstox does not notice such a declaration, and so leaves the elements without
   * a URI in that namespace.
   */
  private final BitSet unnoticedDefaults = new BitSet(0);

  public WoodstoxLikeWriter(Target target, FactoryOptions options) throws XMLStreamException {
    super(
        target,
        options.format(),
        options.breaksLines(),
        options.isOn(IS_REPAIRING_NAMESPACES),
        options.advice());
    this.options = options;
    scope.givesNullForUnbound = true;
    writesFullEnds = !options.isOn(FactoryOptions.EMPTY_ELEMENTS);
    replacer = options.get(FactoryOptions.CHAR_HANDLER);
    emptyElementHandler = options.get(FactoryOptions.EMPTY_HANDLER);
    // Woodstox holds output without a declaration to the rules of a document too.
    if (options.isOn(FactoryOptions.IS_DOCUMENT) && target.tree() == null) {
      serializer.startDocument(OutputStart.UNDECLARED);
    }
  }

  public SerializerState state() {
    return serializer;
  }

  public void setEscapeHandler(CustomEscaping.Handler handler) {
    serializer.setEscapeHandler(handler);
  }

  // The document

  /** The destination's encoding wins, where Woodstox would declare the wrong one. */
  @Override
  public void writeStartDocument(@Nullable String encoding, @Nullable String version)
      throws XMLStreamException {
    startDocument(encoding, version, null);
  }

  @Override
  public void startDocument(
      @Nullable String encoding, @Nullable String version, @Nullable String standalone)
      throws XMLStreamException {
    if (!orEmpty(encoding).isEmpty()) {
      serializer.destination().trusted();
    } else if (options.get(FORMAT) == null) {
      chooser.nameNoUnknownEncoding();
    }
    super.startDocument(
        orEmpty(encoding).isEmpty() ? null : encoding,
        orEmpty(version).isEmpty() ? "1.0" : version,
        standalone);
  }

  @Override
  public void writeDTD(String dtd) throws XMLStreamException {
    Matcher node = PROLOG_NODE.matcher(orEmpty(dtd));
    while (node.lookingAt()) {
      if (node.group(1) != null) {
        writeRaw(node.group(1));
      } else if (node.group(2) != null) {
        writeComment(node.group(2));
      } else {
        writeProcessingInstruction(node.group(3), node.group(4));
      }
      node.region(node.end(), node.regionEnd());
    }
    if (dtd == null || node.regionStart() < dtd.length()) {
      String rest = orEmpty(dtd).substring(node.regionStart());
      super.writeDTD(rest);
      writeRaw(rest.substring(rest.lastIndexOf('>') + 1));
    }
  }

  @Override
  public void writeEndDocument() throws XMLStreamException {
    if (options.isOn(FactoryOptions.ENDS_ELEMENTS) || serializer.depth() == 0) {
      super.writeEndDocument();
    }
    if (target.isOwn() || options.isOn(FactoryOptions.CLOSES_OUTPUT) || serializer.depth() > 0) {
      close();
    }
  }

  @Override
  public void close() throws XMLStreamException {
    close(options.isOn(FactoryOptions.CLOSES_OUTPUT));
  }

  public void close(boolean closesDestination) throws XMLStreamException {
    close(
        () -> {
          if (!serializer.hasFailed()) {
            serializer.endStartTag();
            if (options.isOn(FactoryOptions.ENDS_ELEMENTS)) {
              endAllElements();
            }
          }
          if (serializer.depth() == 0 && serializer.position() == Position.AFTER_ROOT) {
            serializer.endDocument(chooser.breaksLines);
          } else if (chooser.hasBegun()) {
            serializer.flush();
          }
        },
        closesDestination);
  }

  // Elements and attributes

  @Override
  public void writeStartElement(String name) throws XMLStreamException {
    super.writeStartElement(name);
    hasNoNamespace = false;
  }

  @Override
  public void writeStartElement(@Nullable String uri, String localName) throws XMLStreamException {
    if (!repairing && orEmpty(uri).isEmpty()) {
      writeStartElement(localName);
    } else {
      super.writeStartElement(uri, localName);
      hasNoNamespace = orEmpty(uri).isEmpty();
    }
  }

  @Override
  public void writeStartElement(@Nullable String prefix, String localName, @Nullable String uri)
      throws XMLStreamException {
    if (!orEmpty(uri).isEmpty()) {
      super.writeStartElement(prefix, localName, uri);
      hasNoNamespace = false;
    } else if (repairing || orEmpty(prefix).isEmpty()) {
      writeStartElement("", localName);
    } else {
      writeStartElement(QualifiedNames.join(orEmpty(prefix), localName));
    }
  }

  @Override
  public void writeNamespace(@Nullable String prefix, @Nullable String uri)
      throws XMLStreamException {
    boolean isDefault = orEmpty(prefix).isEmpty() || XMLNS_ATTRIBUTE.equals(prefix);
    if (!(isDefault && hasNoNamespace && serializer.isInTag())) {
      super.writeNamespace(prefix, uri);
    }
  }

  @Override
  Naming naming(String uri) {
    boolean staysInScope =
        uri.isEmpty()
            && (serializer.scope().uri("").isEmpty()
                || unnoticedDefaults.get(serializer.scope().depth("")));
    return staysInScope ? Naming.AS_WRITTEN : Naming.REBINDING;
  }

  @Override
  void endElement() throws IOException {
    if (!unnoticedDefaults.isEmpty()) {
      unnoticedDefaults.clear(serializer.depth());
    }
    super.endElement();
  }

  /** Follows an attribute that was given without a URI. */
  void noteAttribute(String name) {
    if (repairing && XMLNS_ATTRIBUTE.equals(name)) {
      unnoticedDefaults.set(serializer.depth());
    }
  }

  /** Where Woodstox would lose an attribute's URI, a prefix is made up in either mode. */
  @Override
  @Nullable String prefixFor(String uri, String localName, boolean isElement) {
    boolean isReserved = uri.isEmpty() || uri.equals(XMLNS_ATTRIBUTE_NS_URI);
    if (isReserved || (isElement && !repairing)) {
      return super.prefixFor(uri, localName, isElement);
    }
    // A declaration that is in scope wins over a hint.
    String bound = isElement ? scope.getPrefix(uri) : null;
    if (bound == null) {
      bound = isElement && uri.equals(wantedDefault) ? "" : scope.choose(uri, false);
    }
    return bound == null && options.get(FactoryOptions.PREFIX) instanceof String stem
        ? unboundPrefix(stem)
        : bound;
  }

  @Override
  public void setPrefix(String prefix, @Nullable String uri) throws XMLStreamException {
    super.setPrefix(prefix, uri);
    wantedDefault = prefix.isEmpty() ? uri : wantedDefault;
  }

  public String unboundPrefix(String stem) {
    int number = 1;
    while (scope.getNamespaceURI(stem + number) != null) {
      number++;
    }
    return stem + number;
  }

  @Override
  public void writeAttribute(String name, String value) throws XMLStreamException {
    super.writeAttribute(name, replaced(value));
    noteAttribute(name);
  }

  @Override
  public void writeAttribute(
      @Nullable String prefix, @Nullable String uri, String localName, String value)
      throws XMLStreamException {
    if (orEmpty(prefix).isEmpty()
        && !orEmpty(uri).isEmpty()
        && orEmpty(localName).indexOf(':') > 0) {
      writeAttribute(
          QualifiedNames.prefix(localName), uri, QualifiedNames.localName(localName), value);
      return;
    }
    boolean dropsPrefix =
        repairing
            && orEmpty(uri).isEmpty()
            && !XMLNS_ATTRIBUTE.equals(prefix)
            && !XML_NS_PREFIX.equals(prefix);
    super.writeAttribute(dropsPrefix ? null : prefix, uri, localName, replaced(value));
    if (orEmpty(uri).isEmpty()) {
      noteAttribute(localName);
    }
  }

  @Override
  public void writeEndElement() throws XMLStreamException {
    if (emptyElementHandler != null) {
      writeContent(() -> askForFullEnd(requireNonNull(emptyElementHandler)));
    } else if (writesFullEnds) {
      writeCharacters("");
    }
    super.writeEndElement();
  }

  private void askForFullEnd(Object handler) throws IOException {
    if (serializer.isInTag()) {
      serializer.endStartTag();
      Name name = serializer.element(serializer.depth() - 1);
      if (!WoodstoxHandlers.allowsEmpty(
          handler, name, serializer.scope().uri(name.prefix), !writesFullEnds)) {
        serializer.text("", Escaping.TEXT);
      }
    }
  }

  @Override
  void writeEndElement(String localName) throws XMLStreamException {
    writeEndElement();
  }

  @Override
  public @Nullable Object getProperty(String name) {
    if (FactoryOptions.STREAM.equals(name)) {
      return serializer.destination().stream();
    }
    return FactoryOptions.WRITER.equals(name)
        ? RawWriter.of(serializer, serializer::beforeRawOutput)
        : options.get(name);
  }

  // Text and other nodes

  private String replaced(String text) throws XMLStreamException {
    try {
      return replacer == null || text == null
          ? text
          : WoodstoxHandlers.replaceInvalid(replacer, text, serializer.rules());
    } catch (Refusal refusal) {
      throw fail(refusal);
    }
  }

  @Override
  public void writeCharacters(String text) throws XMLStreamException {
    super.writeCharacters(replaced(text));
  }

  @Override
  public void writeCharacters(char[] text, int start, int length) throws XMLStreamException {
    if (replacer == null) {
      super.writeCharacters(text, start, length);
    } else {
      writeCharacters(new String(text, start, length));
    }
  }

  @Override
  public void writeCData(String data) throws XMLStreamException {
    if (options.isOn(FactoryOptions.CDATA_AS_TEXT)) {
      writeCharacters(data);
    } else {
      super.writeCData(replaced(data));
    }
  }

  @Override
  public void writeComment(@Nullable String data) throws XMLStreamException {
    String text = XmlChars.withLineFeeds(replaced(orEmpty(data)));
    super.writeComment(
        options.isOn(FactoryOptions.FIXES_CONTENT) ? text.replaceAll("-(?=-|\\z)", "- ") : text);
  }

  @Override
  public void writeProcessingInstruction(String target, @Nullable String data)
      throws XMLStreamException {
    String[] words = orEmpty(target).split("[ \t\r\n]+", 2);
    if (words.length == 2) {
      // Woodstox writes the target as it is, so callers put the data into it.
      writeProcessingInstruction(
          words[0], orEmpty(data).isEmpty() ? words[1] : words[1] + ' ' + data);
      return;
    }
    if (!"xml".equals(target) || chooser.hasBegun()) {
      super.writeProcessingInstruction(target, XmlChars.withLineFeeds(replaced(orEmpty(data))));
      return;
    }
    // Callers write the XML declaration as an instruction, since StAX has no other way to set
    // standalone.
    Map<String, String> said = new HashMap<>();
    PSEUDO_ATTRIBUTE
        .matcher(orEmpty(data))
        .results()
        .forEach(r -> said.put(r.group(1), r.group(2)));
    startDocument(said.get("encoding"), said.get("version"), said.get("standalone"));
  }

  public void writeRaw(String text) throws XMLStreamException {
    if (text.equals("\n")) {
      writeRaw(LINE_FEED, 0, 1);
    } else {
      writeRaw(text, 0, text.length());
    }
  }

  public void writeRaw(String text, int start, int length) throws XMLStreamException {
    try {
      beforeContent();
      Escaping escaping = Escaping.IGNORABLE;
      for (int i = start; i < start + length && escaping != Escaping.RAW; i++) {
        escaping = rawEscaping(escaping, text.charAt(i));
      }
      slicer.send(text, start, start + length, escaping, serializer, Serializer::text);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  public void writeRaw(char[] text, int start, int length) throws XMLStreamException {
    try {
      beforeContent();
      Escaping escaping = Escaping.IGNORABLE;
      for (int i = start; i < start + length && escaping != Escaping.RAW; i++) {
        escaping = rawEscaping(escaping, text[i]);
      }
      serializer.text(text, start, start + length, escaping);
    } catch (Throwable thrown) {
      throw fail(thrown);
    }
  }

  /**
   * The escaping of raw text, given that of its start and its next character. Jackson indents by
   * raw white space, so that is written as ignorable white space, which keeps every check on.
   */
  private static Escaping rawEscaping(Escaping soFar, char c) {
    return (c == ' ' || c == '\n' || c == '\t')
        ? soFar
        : c == '\r' ? Escaping.RAW_IGNORABLE : Escaping.RAW;
  }
}
