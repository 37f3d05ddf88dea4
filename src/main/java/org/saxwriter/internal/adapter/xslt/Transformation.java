package org.saxwriter.internal.adapter.xslt;

import static javax.xml.transform.OutputKeys.METHOD;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;

/** One run of a transformer. It absorbs the ways in which the engines hide or reword a failure. */
public final class Transformation implements ErrorListener {

  private final Transformer transformer;
  private final Serializer serializer;
  private final SaxAdapter events;

  /** The transformer's own listener, which still hears of all that is not the writer's doing. */
  private final @Nullable ErrorListener listener;

  /** What stopped the engine, if that was not the writer. */
  private @Nullable TransformerException engineFailure;

  /** The method that the transformer had, while it is told xml. */
  private @Nullable String hiddenMethod;

  public Transformation(Transformer transformer, Serializer serializer, SaxAdapter events) {
    this.transformer =
        transformer instanceof StandInTransformer standIn ? standIn.engine : transformer;
    this.serializer = serializer;
    this.events = events;
    listener = transformer.getErrorListener();
  }

  /**
   * Runs the transformer into a writer.
   *
   * @param look gives the format for the stylesheet's output properties
   */
  public <W extends ContentHandler & LexicalHandler> void run(
      Source source, W writer, Function<Properties, Format> look) throws TransformerException {
    int depth;
    try {
      depth = events.startSource();
    } catch (SAXException e) {
      throw new TransformerException(e.getMessage(), e);
    }
    Format before = serializer.format();
    try {
      // Output that has begun goes on as it is.
      boolean isWhole = !serializer.position().isInProgress();
      if (isWhole) {
        setFormat(() -> look.apply(transformer.getOutputProperties()));
      }
      send(source, writer, isWhole ? look : own -> before);
      checkComplete(isWhole);
    } finally {
      events.endSource(depth);
      setFormat(() -> before);
    }
  }

  private void follow(Format format) {
    try {
      serializer.setFormat(format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void setFormat(Supplier<Format> format) throws TransformerException {
    try {
      follow(format.get());
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new TransformerException(e.getMessage(), e);
    }
  }

  /**
   * Has the engine send its events to a handler.
   *
   * @param look gives the format for the properties of an {@code xsl:result-document}
   */
  <H extends ContentHandler & LexicalHandler> void send(
      Source source, H handler, Function<Properties, Format> look) {
    SAXResult result = new SAXResult(hideMethod(handler));
    result.setLexicalHandler(handler);
    try {
      transformer.setErrorListener(this);
      if (SaxonRun.isNeeded(transformer)) {
        SaxonRun.transform(transformer, source, result, own -> follow(look.apply(own)));
      } else {
        transformer.transform(source, result);
      }
    } catch (TransformerException e) {
      note(e);
    } catch (RuntimeException e) {
      note(new TransformerException(e));
    } catch (Error e) {
      serializer.abandon(e);
      throw e;
    } finally {
      if (listener != null) {
        transformer.setErrorListener(listener);
      }
      showMethod();
    }
  }

  /**
   * Tells the JDK's engine that the method is xml, until the document starts. For the other
   * methods, it leaves out some events and garbles others. Returns the handler to give the engine.
   */
  private <H extends ContentHandler & LexicalHandler> ContentHandler hideMethod(H handler) {
    if (EngineKind.of(transformer) != EngineKind.XSLTC
        || "xml".equals(transformer.getOutputProperties().getOrDefault(METHOD, "xml"))) {
      return handler;
    }
    hiddenMethod = transformer.getOutputProperty(METHOD);
    transformer.setOutputProperty(METHOD, "xml");
    return new Relay(handler, null, handler, Relay.NOWHERE) {
      @Override
      public void startDocument() throws SAXException {
        showMethod();
        super.startDocument();
      }
    };
  }

  /**
   * Gives the running stylesheet its own method back, which the files of {@code redirect:write}
   * need. The JDK hands it the properties only at the start of {@code transform}, so that is called
   * with a result that makes it stop right after.
   */
  private void showMethod() {
    if (hiddenMethod != null) {
      transformer.setOutputProperty(METHOD, hiddenMethod);
      hiddenMethod = null;
      try {
        transformer.transform(new StreamSource(), new StreamResult());
      } catch (TransformerException expected) {
        // The result has no destination.
      }
    }
  }

  /** Whether the engine was stopped by something else than the writer. */
  boolean hasEngineFailed() {
    return engineFailure != null;
  }

  /** Xalan goes on to end the document, which would make the cut output look whole. */
  private void note(TransformerException e) {
    if (!serializer.hasFailed() && engineFailure == null) {
      engineFailure = e;
      events.failSource(e);
    }
  }

  void checkComplete(boolean isWhole) throws TransformerException {
    if (engineFailure != null) {
      throw engineFailure;
    }
    boolean hasFailed = serializer.hasFailed();
    try {
      if (isWhole || hasFailed) {
        events.endDocument();
      }
    } catch (SAXException e) {
      // After a failure, the adapter answers every event with that failure as the cause.
      Throwable cause = hasFailed && e.getCause() != null ? e.getCause() : e;
      throw new TransformerException(cause.getMessage(), cause);
    }
  }

  @Override
  public void warning(TransformerException e) throws TransformerException {
    if (listener != null) {
      listener.warning(e);
    }
  }

  @Override
  public void error(TransformerException e) throws TransformerException {
    if (serializer.hasFailed()) {
      throw e;
    }
    if (listener != null) {
      listener.error(e);
    }
  }

  @Override
  public void fatalError(TransformerException e) throws TransformerException {
    if (!serializer.hasFailed()) {
      note(e);
      if (listener != null) {
        listener.fatalError(e);
      }
    }
    throw e;
  }
}
