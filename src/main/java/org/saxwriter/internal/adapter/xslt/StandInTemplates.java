package org.saxwriter.internal.adapter.xslt;

import java.io.Serializable;
import java.util.Properties;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;

/** An engine's compiled stylesheet, whose transformers are stand-ins. */
public record StandInTemplates(Templates engine, FactorySettings settings, TransletCode code)
    implements Templates, Serializable {
  public StandInTemplates(Templates engine, FactorySettings settings) {
    this(engine, settings, new TransletCode(engine));
  }

  /** The engine's own form of a stylesheet. */
  public static Templates unwrap(Templates templates) {
    return templates instanceof StandInTemplates ours ? ours.engine : templates;
  }

  public static TransletCode codeOf(Templates templates) {
    return templates instanceof StandInTemplates ours ? ours.code : new TransletCode(templates);
  }

  /**
   * Whether an engine's transformers must be made through Templates, which tell more of the
   * stylesheet.
   */
  public static boolean areNeededBy(TransformerFactory engine) {
    return EngineKind.of(engine) == EngineKind.XSLTC;
  }

  @Override
  public Transformer newTransformer() throws TransformerConfigurationException {
    Transformer made = engine.newTransformer();
    return new StandInTransformer(made, settings, code.jobOf(made));
  }

  @Override
  public Properties getOutputProperties() {
    return engine.getOutputProperties();
  }

  /** Only the engine's form is stored, so that no stored file depends on this class. */
  private Object writeReplace() {
    return engine;
  }
}
