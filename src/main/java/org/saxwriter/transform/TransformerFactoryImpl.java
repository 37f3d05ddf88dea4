package org.saxwriter.transform;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.TransformerFactoryConfigurationError;
import javax.xml.transform.URIResolver;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TemplatesHandler;
import javax.xml.transform.sax.TransformerHandler;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.xslt.EngineParser;
import org.saxwriter.internal.adapter.xslt.FactorySettings;
import org.saxwriter.internal.adapter.xslt.StandInHandler;
import org.saxwriter.internal.adapter.xslt.StandInTransformer;
import org.xml.sax.XMLFilter;

/**
 * Stands in for the JDK's {@link TransformerFactory}, so that saxwriter writes the {@link
 * javax.xml.transform.stream.StreamResult} of each identity transform, in a program whose code
 * stays as it is:
 *
 * <pre>{@code
 * java -Djavax.xml.transform.TransformerFactory=org.saxwriter.transform.TransformerFactoryImpl ...
 * }</pre>
 *
 * <p>It wraps an XSLT engine, which receives every setting. For a stylesheet you get the engine's
 * own objects, and so its own output. To have that checked, use {@link
 * org.saxwriter.XMLWriter#transform}.
 *
 * <p><b>Defaults</b> are the JDK's: four spaces or the attribute {@code indent-number} when
 * indenting, HTML 4.0, and no last line break unless indenting. The system properties {@code
 * org.saxwriter.indent} (a number, or {@code tab}) and {@code org.saxwriter.illegalContent} ({@code
 * refuse}, {@code replace} or {@code drop}) change them.
 *
 * <p><b>What is refused.</b> What XML cannot hold gives a {@link
 * javax.xml.transform.TransformerException}, which the {@link ErrorListener} gets too. A result
 * that names a file then leaves the old file whole. A {@code <} or {@code &} between JAXP's two
 * instructions that switch escaping is refused too, unless the system property {@code
 * org.saxwriter.outputEscapingPIs} is true.
 *
 * <p><b>Threads.</b> As in all of JAXP, only {@link Templates} are safe to share.
 */
public final class TransformerFactoryImpl extends SAXTransformerFactory {
  private static final String ENGINE = "org.saxwriter.transform.engine";

  private final TransformerFactory engine;

  /** Whether the caller made the engine, and may have given it settings that we cannot see. */
  private final boolean isCallers;

  private final Map<String, Object> attributes = new LinkedHashMap<>();
  private final Map<String, Boolean> features = new LinkedHashMap<>();

  /**
   * Wraps the factory class that the system property {@code org.saxwriter.transform.engine} names,
   * or else the JDK's.
   */
  public TransformerFactoryImpl() {
    engine = namedEngine();
    isCallers = false;
  }

  /**
   * Wraps an engine, which also parses every source, under its own settings.
   *
   * @param engine the factory that runs the stylesheets
   */
  public TransformerFactoryImpl(TransformerFactory engine) {
    this.engine = requireNonNull(engine, "engine");
    isCallers = true;
  }

  private static TransformerFactory namedEngine() {
    String name = System.getProperty(ENGINE, "").strip();
    if (name.equals(TransformerFactoryImpl.class.getName())) {
      throw new TransformerFactoryConfigurationError(
          "The system property " + ENGINE + " must name an XSLT engine, which " + name + " is not");
    }
    return name.isEmpty() ? newDefaultInstance() : newInstance(name, null);
  }

  private FactorySettings settings() throws TransformerConfigurationException {
    try {
      return FactorySettings.of(
          engine, attributes, isCallers ? null : EngineParser.of(engine, attributes, features));
    } catch (IllegalArgumentException e) {
      throw new TransformerConfigurationException(e.getMessage(), e);
    }
  }

  private SAXTransformerFactory saxEngine() throws TransformerConfigurationException {
    if (engine instanceof SAXTransformerFactory sax) {
      return sax;
    }
    throw new TransformerConfigurationException(
        "The engine " + engine.getClass().getName() + " is no SAXTransformerFactory");
  }

  @Override
  public Transformer newTransformer() throws TransformerConfigurationException {
    return new StandInTransformer(engine.newTransformer(), settings());
  }

  @Override
  public Transformer newTransformer(Source source) throws TransformerConfigurationException {
    return engine.newTransformer(source);
  }

  @Override
  public Templates newTemplates(Source source) throws TransformerConfigurationException {
    return engine.newTemplates(source);
  }

  @Override
  public TransformerHandler newTransformerHandler() throws TransformerConfigurationException {
    return new StandInHandler(saxEngine().newTransformerHandler(), settings());
  }

  @Override
  public TransformerHandler newTransformerHandler(Source source)
      throws TransformerConfigurationException {
    return saxEngine().newTransformerHandler(source);
  }

  @Override
  public TransformerHandler newTransformerHandler(Templates templates)
      throws TransformerConfigurationException {
    return saxEngine().newTransformerHandler(templates);
  }

  @Override
  public TemplatesHandler newTemplatesHandler() throws TransformerConfigurationException {
    return saxEngine().newTemplatesHandler();
  }

  @Override
  public XMLFilter newXMLFilter(Source source) throws TransformerConfigurationException {
    return saxEngine().newXMLFilter(source);
  }

  @Override
  public XMLFilter newXMLFilter(Templates templates) throws TransformerConfigurationException {
    return saxEngine().newXMLFilter(templates);
  }

  @Override
  public void setFeature(String name, boolean value) throws TransformerConfigurationException {
    engine.setFeature(name, value);
    features.put(name, value);
  }

  @Override
  public void setAttribute(String name, Object value) {
    engine.setAttribute(name, value);
    attributes.put(name, value);
  }

  @Override
  public boolean getFeature(String name) {
    return engine.getFeature(name);
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    return engine.getAttribute(name);
  }

  @Override
  public @Nullable Source getAssociatedStylesheet(
      Source source, @Nullable String media, @Nullable String title, @Nullable String charset)
      throws TransformerConfigurationException {
    return engine.getAssociatedStylesheet(source, media, title, charset);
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
  public void setErrorListener(ErrorListener listener) {
    engine.setErrorListener(listener);
  }

  @Override
  public ErrorListener getErrorListener() {
    return engine.getErrorListener();
  }
}
