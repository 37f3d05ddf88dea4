package org.saxwriter.internal.adapter.xslt;

import javax.xml.transform.Templates;
import javax.xml.transform.sax.TemplatesHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.helpers.XMLFilterImpl;

/** An engine's handler for the events of a stylesheet, whose templates are stand-ins. */
public final class StandInCompiler extends XMLFilterImpl implements TemplatesHandler {
  private final TemplatesHandler engine;
  private final FactorySettings settings;

  public StandInCompiler(TemplatesHandler engine, FactorySettings settings) {
    this.engine = engine;
    this.settings = settings;
    setContentHandler(engine);
  }

  @Override
  public @Nullable Templates getTemplates() {
    Templates compiled = engine.getTemplates();
    return compiled == null ? null : new StandInTemplates(compiled, settings);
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
