package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Properties;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.SystemDefaults;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.stage.html.HtmlWriter;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;
import org.xml.sax.SAXException;

/** One result that the stand-in writes, from any kind of source. */
final class StreamOutput {
  private static final Advice ADVICE =
      SystemDefaults.ADVICE
          .with(Setting.VERSION, "the output property version")
          .with(Setting.FRAGMENT, "omit-xml-declaration=\"yes\"");

  /** Takes the result's events. */
  final FullHandler events;

  final Transformer engine;
  final EngineKind kind;
  private final FactorySettings settings;
  private final boolean isIdentity;
  final Serializer serializer;
  final SaxAdapter adapter;
  private final @Nullable MethodChooser chooser;
  private final Transformation run;
  private final @Nullable String systemId;

  /** Takes a result that has a Writer or a stream. */
  StreamOutput(
      StandInTransformer transformer, Format format, StreamResult target, boolean getsEvents)
      throws TransformerException {
    engine = transformer.engine;
    kind = EngineKind.of(engine);
    settings = transformer.settings;
    isIdentity = transformer.job == Job.IDENTITY;
    systemId = target.getSystemId();
    Destination destination =
        target.getWriter() != null
            ? Destination.of(target.getWriter()).trusted()
            : Destination.of(target.getOutputStream());
    try {
      serializer =
          new Serializer(
              destination,
              format,
              // A handler's caller may look at the output without ever ending the document.
              new WriterKind(false, getsEvents && isIdentity, ADVICE::message, this::textStage));
    } catch (IllegalArgumentException e) {
      throw report(engine, e);
    }
    adapter = SaxAdapter.of(serializer);
    run = new Transformation(engine, serializer, adapter);
    chooser =
        format.method() == Method.BY_ROOT && kind != EngineKind.SAXON
            ? new MethodChooser(this)
            : null;
    events = new EngineHabits(this, chooser != null ? chooser : adapter);
  }

  private @Nullable Stage textStage(
      StageContext context, Format format, @Nullable Stage methodWriter) {
    if (methodWriter instanceof HtmlWriter html) {
      return new HtmlHabits(html, kind);
    }
    return kind == EngineKind.SAXON || format.cdataElements().isEmpty()
        ? null
        : new CdataHabit(context.listOf(format.cdataElements()));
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

  /**
   * Xalan's copy of a variable sends the instructions just as its copy of a document does, so there
   * they cannot be checked.
   */
  boolean honoursAnyEscapingInstruction() {
    return settings.honoursEscapingPIs() || (!isIdentity && kind == EngineKind.OTHER);
  }

  /**
   * The handler for a producer that reports no entity declarations. A reference to an entity that
   * its parser has skipped would be undeclared, so it is left out, as the engines do.
   */
  FullHandler withoutSkippedEntities() {
    return new Relay(events) {
      @Override
      public void skippedEntity(String name) {}
    };
  }

  /** Goes on as if the output property {@code method} had been set. There must be no output yet. */
  void useMethod(String method) throws IOException {
    Properties asked = new Properties();
    asked.putAll(engine.getOutputProperties());
    asked.put(OutputKeys.METHOD, method);
    serializer.setFormat(
        settings
            .formatFor(asked)
            .withEncoding(serializer.format().encoding().map(Charset::name).orElse(null)));
  }

  /** A result for the engine. Its system identifier is the base of any further results. */
  SAXResult result() {
    SAXResult result = run.result(withoutSkippedEntities());
    result.setSystemId(systemId);
    return result;
  }

  void write(Source source) throws TransformerException {
    boolean isCopied;
    try {
      isCopied = isIdentity && SourceCopier.copy(source, settings.parser(), this);
    } catch (Refusal refusal) {
      throw report(engine, new SAXException(serializer.explain(refusal)));
    } catch (SAXException | IOException | XMLStreamException | RuntimeException e) {
      // The JDK wraps unchecked exceptions too, such as that of a StAX reader which parses lazily.
      throw report(engine, e);
    }
    if (!isCopied) {
      run.send(source, result(), settings::formatFor);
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
      if (chooser != null && !serializer.hasFailed()) {
        chooser.release();
      }
      run.checkComplete(true);
    } catch (SAXException e) {
      throw report(engine, e);
    } catch (TransformerException e) {
      throw run.hasEngineFailed() ? e : report(engine, e);
    }
  }
}
