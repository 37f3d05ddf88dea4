package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Properties;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.SystemDefaults;
import org.saxwriter.internal.core.WriterKind;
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
          .with(
              Setting.ESCAPING_PIS, "the system property " + FactorySettings.ESCAPING_PIS + "=true")
          .with(Setting.VERSION, "the output property version")
          .with(Setting.FRAGMENT, "omit-xml-declaration=\"yes\"");

  /** Takes the result's events. */
  final FullHandler events;

  final Transformer engine;
  final EngineKind kind;
  private final FactorySettings settings;
  final Serializer serializer;
  final SaxAdapter adapter;
  private final @Nullable MethodChooser chooser;
  private final Transformation run;

  /** Takes a result that has a Writer or a stream. */
  StreamOutput(
      StandInTransformer transformer, Format format, StreamResult target, boolean getsEvents)
      throws TransformerException {
    engine = transformer.engine;
    kind = EngineKind.of(engine);
    settings = transformer.settings;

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
              new WriterKind(
                  false,
                  getsEvents,
                  ADVICE::message,
                  writer -> writer instanceof HtmlWriter html ? new HtmlHabits(html, kind) : null));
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

  void write(Source source) throws TransformerException {
    boolean isCopied;
    try {
      isCopied = SourceCopier.copy(source, settings.parser(), this);
    } catch (Refusal refusal) {
      throw report(engine, new SAXException(serializer.explain(refusal)));
    } catch (SAXException | IOException | XMLStreamException | RuntimeException e) {
      // The JDK wraps unchecked exceptions too, such as that of a StAX reader which parses lazily.
      throw report(engine, e);
    }
    if (!isCopied) {
      run.send(source, events, settings::formatFor);
    }
    end();
  }

  void end() throws TransformerException {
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
