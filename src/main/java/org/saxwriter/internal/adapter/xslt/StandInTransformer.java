package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import java.util.Properties;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Result;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.URIResolver;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.SafeFile;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.output.files.FilePaths;

/** An engine's transformer, whose StreamResults are ours to write. */
public final class StandInTransformer extends Transformer {
  final Transformer engine;
  final boolean isIdentity;
  private final FactorySettings settings;

  public StandInTransformer(Transformer engine, FactorySettings settings, boolean isIdentity) {
    this.engine = engine;
    this.settings = settings;
    this.isIdentity = isIdentity;
  }

  @Override
  public void transform(Source source, Result result) throws TransformerException {
    if (!(result instanceof StreamResult target)) {
      engine.transform(source, result);
      return;
    }
    try {
      Destination destination = StreamOutput.destinationOf(target);
      if (destination != null) {
        open(destination).write(source, target.getSystemId());
      } else {
        SafeFile.write(
            FilePaths.fileOf(target),
            out -> open(Destination.of(out)).write(source, target.getSystemId()));
      }
    } catch (IOException e) {
      throw StreamOutput.report(engine, e);
    }
  }

  StreamOutput open(Destination destination) throws TransformerException {
    return new StreamOutput(engine, settings, isIdentity, destination);
  }

  @Override
  public void reset() {
    engine.reset();
  }

  @Override
  public void setParameter(String name, Object value) {
    engine.setParameter(name, value);
  }

  @Override
  public @Nullable Object getParameter(String name) {
    return engine.getParameter(name);
  }

  @Override
  public void clearParameters() {
    engine.clearParameters();
  }

  @Override
  public void setURIResolver(@Nullable URIResolver resolver) {
    engine.setURIResolver(resolver);
  }

  @Override
  public @Nullable URIResolver getURIResolver() {
    return engine.getURIResolver();
  }

  @Override
  public void setOutputProperties(@Nullable Properties properties) {
    engine.setOutputProperties(properties);
  }

  @Override
  public Properties getOutputProperties() {
    return engine.getOutputProperties();
  }

  @Override
  public void setOutputProperty(String name, String value) {
    engine.setOutputProperty(name, value);
  }

  @Override
  public @Nullable String getOutputProperty(String name) {
    return engine.getOutputProperty(name);
  }

  @Override
  public void setErrorListener(ErrorListener listener) {
    engine.setErrorListener(listener);
  }

  @Override
  public ErrorListener getErrorListener() {
    return engine.getErrorListener();
  }
}
