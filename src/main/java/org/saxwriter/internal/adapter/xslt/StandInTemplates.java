package org.saxwriter.internal.adapter.xslt;

import java.util.Properties;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerConfigurationException;

/** An engine's compiled stylesheet, whose transformers are stand-ins. */
public record StandInTemplates(Templates engine, FactorySettings settings) implements Templates {
  /** The engine's own form of a stylesheet. */
  public static Templates unwrap(Templates templates) {
    return templates instanceof StandInTemplates ours ? ours.engine : templates;
  }

  @Override
  public Transformer newTransformer() throws TransformerConfigurationException {
    return new StandInTransformer(engine.newTransformer(), settings, false);
  }

  @Override
  public Properties getOutputProperties() {
    return engine.getOutputProperties();
  }
}
