package org.saxwriter.internal.adapter.xslt;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import javax.xml.transform.Result;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.SafeFile;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.output.files.FilePaths;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** An engine's TransformerHandler, whose StreamResults are ours to write. */
public final class StandInHandler extends Relay implements TransformerHandler {
  private final TransformerHandler engine;
  private final StandInTransformer transformer;

  private @Nullable StreamResult result;
  private @Nullable StreamOutput output;

  /**
   * Holds a file's content until the document ends. It has no name, so that a producer which stops
   * half way leaves nothing behind.
   */
  private @Nullable FileChannel spool;

  public StandInHandler(TransformerHandler engine, FactorySettings setup, boolean isIdentity) {
    super(new DefaultHandler2());
    this.engine = engine;
    transformer = new StandInTransformer(engine.getTransformer(), setup, isIdentity);
    sendTo(engine);
  }

  @Override
  public void setResult(Result given) {
    output = null;
    result = given instanceof StreamResult stream ? stream : null;
    if (result == null) {
      engine.setResult(given);
      sendTo(engine);
    } else {
      sendTo(opener());
    }
  }

  /**
   * Opens the output at the first event, whichever that is, since callers set output properties
   * after the result, and some start no document.
   */
  private FullHandler opener() {
    InvocationHandler first =
        (proxy, method, arguments) -> {
          if (method.getName().equals("setDocumentLocator")) {
            sourceLocator = (Locator) arguments[0];
            return null;
          }
          open();
          try {
            return method.invoke(this, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    return (FullHandler)
        Proxy.newProxyInstance(
            FullHandler.class.getClassLoader(), new Class<?>[] {FullHandler.class}, first);
  }

  private StreamOutput open() throws SAXException {
    StreamResult target = requireNonNull(result);
    try {
      Destination destination = StreamOutput.destinationOf(target);
      if (destination == null) {
        spool =
            FileChannel.open(
                Files.createTempFile("saxwriter-", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        destination = Destination.of(Channels.newOutputStream(spool));
      }
      output = transformer.open(destination);
    } catch (TransformerException | IOException e) {
      throw new SAXException(e.getMessage(), e);
    }
    if (transformer.isIdentity) {
      sendTo(output.events);
    } else {
      engine.setResult(output.result(target.getSystemId()));
      sendTo(engine);
    }
    if (sourceLocator != null) {
      setDocumentLocator(sourceLocator);
    }
    return output;
  }

  @Override
  public void endDocument() throws SAXException {
    StreamResult target = result;
    if (target == null) {
      engine.endDocument();
      return;
    }
    StreamOutput ending = output != null ? output : open();
    try (FileChannel content = spool) {
      ending.write(this::runStylesheet);
      if (content != null) {
        SafeFile.write(
            FilePaths.fileOf(target), Channels.newInputStream(content.position(0))::transferTo);
      }
    } catch (TransformerException | IOException e) {
      throw new SAXException(e.getMessage(), e);
    } finally {
      spool = null;
      setResult(target);
    }
  }

  private void runStylesheet() throws TransformerException {
    try {
      if (!transformer.isIdentity) {
        engine.endDocument();
      }
    } catch (SAXException e) {
      throw e.getCause() instanceof TransformerException own ? own : new TransformerException(e);
    }
  }

  @Override
  public Transformer getTransformer() {
    return transformer;
  }

  @Override
  public void setSystemId(String systemId) {
    engine.setSystemId(systemId);
  }

  @Override
  public @Nullable String getSystemId() {
    return engine.getSystemId();
  }
}
