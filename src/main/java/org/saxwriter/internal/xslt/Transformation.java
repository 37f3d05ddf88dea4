package org.saxwriter.internal.xslt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.transform.OutputKeys.ENCODING;
import static javax.xml.transform.OutputKeys.METHOD;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.SAXResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.sax.SaxAdapter;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** One run of a transformer. It absorbs the ways in which the engines hide or reword a failure. */
public final class Transformation implements ErrorListener {
  private final Transformer transformer;
  private final Serializer serializer;
  private final SaxAdapter events;

  /** The transformer's own listener, which still hears of all that is not the writer's doing. */
  private final @Nullable ErrorListener listener;

  /** What stopped the engine, if that was not the writer. */
  private @Nullable TransformerException engineFailure;

  public Transformation(Transformer transformer, Serializer serializer, SaxAdapter events) {
    this.transformer = transformer;
    this.serializer = serializer;
    this.events = events;
    listener = transformer.getErrorListener();
  }

  /** Runs the transformer in the format of its output properties, over which some others win. */
  public void run(Source source, ContentHandler writer, Map<String, String> overrides)
      throws TransformerException {
    events.resetIfFailed();
    Properties properties = transformer.getOutputProperties();
    Format before = serializer.format();
    // Output that has begun goes on as it is.
    boolean isWhole = !serializer.position().isInProgress();
    if (isWhole) {
      setFormat(() -> before.withOutputProperties(merge(properties, overrides)));
    }
    try {
      send(
          source,
          new SAXResult(writer),
          (String) properties.get(METHOD),
          own -> {
            if (isWhole) {
              follow(before.withOutputProperties(merge(own, overrides)));
            }
          });
      checkComplete(isWhole);
    } finally {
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

  private static Properties merge(Properties stylesheet, Map<String, String> overrides) {
    Properties properties = new Properties();
    properties.putAll(stylesheet);
    // The JDK reports UTF-8 where nobody asked for it, so that does not overrule the writer.
    if (UTF_8.name().equalsIgnoreCase(properties.getProperty(ENCODING))) {
      properties.remove(ENCODING);
    }
    properties.putAll(overrides);
    return properties;
  }

  private void send(
      Source source,
      SAXResult result,
      @Nullable String method,
      Consumer<Properties> resultDocument) {
    // For the other methods, the JDK leaves out some events and garbles others.
    boolean isSaxon = SaxonRun.isNeeded(transformer);
    boolean hidesMethod = !isSaxon && method != null && !method.equals("xml");
    try {
      if (hidesMethod) {
        transformer.setOutputProperty(METHOD, "xml");
      }
      transformer.setErrorListener(this);
      if (isSaxon) {
        SaxonRun.transform(transformer, source, result, resultDocument);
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
      if (hidesMethod) {
        transformer.setOutputProperty(METHOD, method);
      }
    }
  }

  /** Xalan goes on to end the document, which would make the cut output look whole. */
  private void note(TransformerException e) {
    if (!serializer.hasFailed()) {
      engineFailure = e;
      serializer.abandon(e);
    }
  }

  private void checkComplete(boolean isWhole) throws TransformerException {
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
