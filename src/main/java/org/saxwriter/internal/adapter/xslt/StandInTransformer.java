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
import org.saxwriter.format.Format;

/** An engine's identity transformer, whose StreamResults are ours to write. */
public final class StandInTransformer extends Transformer {
  final Transformer engine;

  final FactorySettings settings;

  public StandInTransformer(Transformer engine, FactorySettings settings) {
    this.engine = engine;
    this.settings = settings;
  }

  /**
   * Our format for the output properties, or null if only the engine knows them and has to write.
   */
  @Nullable Format ownFormat() {
    Properties properties = engine.getOutputProperties();
    try {
      return EngineKind.of(engine) != EngineKind.XSLTC && StylesheetOutput.hasEnginesOwn(properties)
          ? null
          : settings.formatFor(properties);
    } catch (IllegalArgumentException unknownToUs) {
      return null;
    }
  }

  @Override
  public void transform(Source source, Result result) throws TransformerException {
    if (!(result instanceof StreamResult target)) {
      engine.transform(source, result);
    } else if (!ResultFile.isNamedBy(target)) {
      write(source, target);
    } else {
      try (ResultFile file = new ResultFile(target, engine)) {
        write(source, file.draft);
        file.commit();
      } catch (IOException e) {
        throw StreamOutput.report(engine, e);
      }
    }
  }

  private void write(Source source, StreamResult target) throws TransformerException {
    Format format = ownFormat();
    if (format == null) {
      engine.transform(source, target);
    } else {
      new StreamOutput(this, format, target, false).write(source);
    }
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
