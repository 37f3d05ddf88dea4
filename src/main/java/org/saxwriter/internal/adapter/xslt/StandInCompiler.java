package org.saxwriter.internal.adapter.xslt;

import javax.xml.transform.Templates;
import javax.xml.transform.sax.TemplatesHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.helpers.XMLFilterImpl;

/** An engine's handler for the events of a stylesheet, whose templates are stand-ins. */
public final class StandInCompiler extends XMLFilterImpl implements TemplatesHandler {
  private final TemplatesHandler engine;
  private final FactorySettings setup;

  public StandInCompiler(TemplatesHandler engine, FactorySettings setup) {
    this.engine = engine;
    this.setup = setup;
    setContentHandler(engine);
  }

  @Override
  public @Nullable Templates getTemplates() {
    Templates compiled = engine.getTemplates();
    return compiled == null ? null : new StandInTemplates(compiled, setup);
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
