package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Properties;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Result;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.adapter.dom.Nodes;
import org.saxwriter.internal.adapter.dom.TreeWalker;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.OutputStart;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.SystemDefaults;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** One result that the stand-in writes, from any kind of source. */
final class StreamOutput {
  private static final WriterKind HABITS =
      new WriterKind(false, false, refusal -> StreamOutput.ADVICE.message(refusal));
  private static final Advice ADVICE =
      SystemDefaults.ADVICE
          .with(Setting.VERSION, "the output property version")
          .with(Setting.FRAGMENT, "omit-xml-declaration=\"yes\"");

  /** Takes the result's events. */
  final FullHandler events;

  private final Transformer engine;
  private final FactorySettings settings;
  private final boolean isIdentity;
  private final Serializer serializer;
  private final Transformation run;

  StreamOutput(
      Transformer engine, FactorySettings settings, boolean isIdentity, Destination destination)
      throws TransformerException {
    this.engine = engine;
    this.settings = settings;
    this.isIdentity = isIdentity;
    try {
      serializer = new Serializer(destination, format(engine.getOutputProperties()), HABITS);
    } catch (IllegalArgumentException e) {
      throw report(engine, e);
    }
    SaxAdapter adapter = SaxAdapter.of(serializer);
    run = new Transformation(engine, serializer, adapter);
    events =
        !refusesEscapingPIs()
            ? adapter
            : new Relay(adapter) {
              @Override
              public void processingInstruction(String target, @Nullable String data)
                  throws SAXException {
                adapter.write(() -> checkTarget(target));
                adapter.processingInstruction(target, data);
              }
            };
  }

  /** The result's Writer or stream, if it has one. */
  static @Nullable Destination destinationOf(StreamResult result) {
    if (result.getWriter() != null) {
      return Destination.of(result.getWriter());
    }
    return result.getOutputStream() == null ? null : Destination.of(result.getOutputStream());
  }

  /** Tells the error listener of a failure of ours, and returns the exception for the caller. */
  static TransformerException report(Transformer engine, Exception cause)
      throws TransformerException {
    TransformerException failure =
        cause instanceof TransformerException own
            ? own
            : new TransformerException(
                cause instanceof IOException ? cause.toString() : cause.getMessage(), cause);
    if (engine.getErrorListener() != null) {
      engine.getErrorListener().fatalError(failure);
    }
    return failure;
  }

  private Format format(Properties properties) {
    return settings
        .format()
        .withOutputProperties(StylesheetOutput.lenient(properties))
        .withOutputEscapingPIs(!refusesEscapingPIs());
  }

  private boolean refusesEscapingPIs() {
    return isIdentity && !settings.honoursEscapingPIs();
  }

  private static void checkTarget(@Nullable String target) {
    if (Result.PI_DISABLE_OUTPUT_ESCAPING.equals(target)
        || Result.PI_ENABLE_OUTPUT_ESCAPING.equals(target)) {
      throw new Refusal(
          "the processing instruction " + target,
          "in an identity transform it may come from a parsed document, and would turn its text into markup; the system property "
              + FactorySettings.ESCAPING_PIS
              + "=true has it honoured");
    }
  }

  /** A result for the engine. Its system identifier is the base of any further results. */
  SAXResult result(@Nullable String systemId) {
    SAXResult result = new SAXResult(events);
    result.setLexicalHandler(events);
    result.setSystemId(systemId);
    return result;
  }

  void write(Source source, @Nullable String systemId) throws TransformerException {
    boolean isCopied;
    try {
      isCopied = isIdentity && copy(source);
    } catch (Refusal refusal) {
      throw report(engine, new InvalidXMLException(serializer.explain(refusal)));
    } catch (SAXException | IOException | XMLStreamException e) {
      throw report(engine, e);
    }
    if (!isCopied) {
      run.send(source, result(systemId), this::format);
    }
    end();
  }

  /** Has an engine that was fed events write its result. */
  void write(Transformation.Engine last) throws TransformerException {
    run.send(last);
    end();
  }

  private void end() throws TransformerException {
    try {
      run.checkComplete(true);
    } catch (TransformerException e) {
      throw run.hasEngineFailed() ? e : report(engine, e);
    }
  }

  /** Copies a source without the engine, unless only the engine knows how to read it. */
  private boolean copy(Source source) throws SAXException, IOException, XMLStreamException {
    if (source instanceof DOMSource tree) {
      copy(tree.getNode());
      return true;
    }
    if (source instanceof StAXSource stax) {
      new StaxCopier(events).copy(stax);
      return true;
    }
    XMLReader reader = source instanceof SAXSource sax ? sax.getXMLReader() : null;
    InputSource input = SAXSource.sourceToInputSource(source);
    if (reader == null) {
      EngineParser parser = settings.parser();
      if (parser == null
          || input == null
          || (input.getByteStream() == null
              && input.getCharacterStream() == null
              && input.getSystemId() == null)) {
        return false;
      }
      reader = parser.newReader();
    }
    parse(reader, input);
    return true;
  }

  private void copy(@Nullable Node node) throws IOException, SAXException {
    if (node instanceof Attr) {
      throw new Refusal(
          "the attribute " + Refusal.quote(node.getNodeName()), "it is no XML without its element");
    }
    serializer.startDocument(OutputStart.DECLARED);
    if (node instanceof Document document) {
      followEncodingOf(document);
      chooseMethodFor(document.getDocumentElement());
      Nodes.passXmlDeclaration(document, serializer);
    }
    TreeWalker.Hook check =
        (met, out) -> {
          if (met.getNodeType() == Node.PROCESSING_INSTRUCTION_NODE && refusesEscapingPIs()) {
            checkTarget(met.getNodeName());
          }
          return false;
        };
    new TreeWalker(serializer, check).write(node == null ? List.of() : List.of(node));
  }

  /**
   * The JDK saves a parsed tree in the encoding that it had, whatever is asked for. Here the one
   * that is asked for wins, if it can hold the tree.
   */
  private void followEncodingOf(Document document) throws IOException {
    String own = Nodes.encoding(document);
    Format format = serializer.format();
    if (own == null || !StylesheetOutput.isKnown(own)) {
      return;
    }
    boolean isAsked = engine.getOutputProperties().containsKey(OutputKeys.ENCODING);
    if (isAsked
        ? !holds(format, document)
        : format.declaration() && serializer.destination().writer() == null) {
      serializer.setFormat(format.withEncoding(own));
    }
  }

  /**
   * The root chooses the method, as in the JDK. Left to the writer, a DOCTYPE ahead of it would
   * choose XML.
   */
  private void chooseMethodFor(@Nullable Node root) throws IOException {
    Format format = serializer.format();
    if (format.method() == Method.BY_ROOT
        && root != null
        && root.getNodeName().equalsIgnoreCase("html")
        && root.getNamespaceURI() == null
        && root.getOwnerDocument().getDoctype() != null
        && root.getAttributes().getNamedItem("xmlns") == null) {
      Properties asked = new Properties();
      asked.putAll(engine.getOutputProperties());
      asked.put(OutputKeys.METHOD, "html");
      serializer.setFormat(
          format(asked).withEncoding(format.encoding().map(Charset::name).orElse(null)));
    }
  }

  private static boolean holds(Format format, Document document) throws IOException {
    try {
      if (format.encoding().filter(charset -> !charset.name().startsWith("UTF-")).isPresent()) {
        new DOMOutputter(format).output(document, OutputStream.nullOutputStream());
      }
      return true;
    } catch (InvalidXMLException e) {
      return false;
    }
  }

  private void parse(XMLReader reader, @Nullable InputSource input)
      throws SAXException, IOException {
    reader.setContentHandler(events);
    reader.setDTDHandler(events);
    ParentSetup.set(reader, ParentSetup.LEXICAL_HANDLER, events);
    ParentSetup.set(reader, ParentSetup.DECLARATION_HANDLER, events);
    boolean resolved = ParentSetup.setResolving(reader, false);
    try {
      reader.parse(input);
    } finally {
      if (resolved) {
        ParentSetup.setResolving(reader, true);
      }
    }
  }
}
