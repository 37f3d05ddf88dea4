package org.saxwriter.stax;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Result;
import javax.xml.transform.stax.StAXResult;
import org.codehaus.stax2.XMLOutputFactory2;
import org.codehaus.stax2.XMLStreamWriter2;
import org.codehaus.stax2.io.Stax2Result;
import org.codehaus.stax2.ri.Stax2EventWriterImpl;
import org.codehaus.stax2.ri.Stax2WriterAdapter;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.stax.EventWriter;
import org.saxwriter.internal.adapter.stax.FactoryOptions;
import org.saxwriter.internal.adapter.stax.NamespaceUnawareWriter;
import org.saxwriter.internal.adapter.stax.Target;
import org.saxwriter.internal.adapter.stax.WoodstoxLikeWriter;
import org.saxwriter.internal.adapter.stax.stax2.Escapers;
import org.saxwriter.internal.adapter.stax.stax2.StreamWriter2;
import org.saxwriter.internal.output.charsets.Destination;

/**
 * Stands in for Woodstox's output factory, under Jackson, CXF, Spring and other callers of StAX.
 * They need no change of code:
 *
 * <pre>{@code
 * java -Djavax.xml.stream.XMLOutputFactory=org.saxwriter.stax.OutputFactory2 ...
 * }</pre>
 *
 * <p>Where Woodstox writes well-formed XML that holds the caller's text, the output reads back as
 * the same tree. Where it would not, the output is repaired, or the call gets an {@link
 * XMLStreamException}. Only {@code writeRaw} and the escaper properties go unchecked.
 *
 * <p>Unlike {@link OutputFactory}, it follows Woodstox's habits. The URI of an unbound prefix is
 * null, and {@code close} ends the open elements. When namespaces are not repaired, a name with an
 * empty URI is written as given. It does not validate.
 *
 * <p><b>Settings.</b> It takes Stax2's properties, Woodstox's usual ones, and {@link
 * OutputFactory#FORMAT}. The system properties {@code org.saxwriter.indent} (a number of spaces, or
 * {@code tab}) and {@code org.saxwriter.illegalContent} ({@code refuse}, {@code replace} or {@code
 * drop}) are read when a factory is made, and apply unless it is given a format.
 *
 * <p>This class needs {@code org.codehaus.woodstox:stax2-api}, which comes with Woodstox. Threads
 * may share a factory, but not a writer.
 */
public final class OutputFactory2 extends XMLOutputFactory2 {
  private volatile FactoryOptions options = new FactoryOptions();

  /**
   * Makes a factory with Woodstox's defaults.
   *
   * @throws IllegalArgumentException if one of the two system properties has a wrong value
   */
  public OutputFactory2() {}

  private StreamWriter2 open(Target target) throws XMLStreamException {
    FactoryOptions chosen = options;
    StreamWriter2 writer =
        new StreamWriter2(
            chosen.isOn(XMLInputFactory.IS_NAMESPACE_AWARE)
                ? new WoodstoxLikeWriter(target, chosen)
                : new NamespaceUnawareWriter(target, chosen));
    Escapers.install(chosen, writer);
    return writer;
  }

  @Override
  public XMLStreamWriter2 createXMLStreamWriter(Writer stream) throws XMLStreamException {
    return open(Target.of(stream, null));
  }

  @Override
  public XMLStreamWriter2 createXMLStreamWriter(Writer stream, @Nullable String encoding)
      throws XMLStreamException {
    return open(Target.of(stream, encoding));
  }

  @Override
  public XMLStreamWriter2 createXMLStreamWriter(OutputStream stream) throws XMLStreamException {
    return open(Target.of(stream, null));
  }

  @Override
  public XMLStreamWriter2 createXMLStreamWriter(OutputStream stream, @Nullable String encoding)
      throws XMLStreamException {
    return open(Target.of(stream, "".equals(encoding) ? null : encoding));
  }

  @Override
  public XMLStreamWriter createXMLStreamWriter(Result result) throws XMLStreamException {
    if (result instanceof StAXResult stax && stax.getXMLStreamWriter() != null) {
      return stax.getXMLStreamWriter();
    }
    if (!(result instanceof Stax2Result own)) {
      return open(Target.of(result));
    }
    try {
      OutputStream stream = own.constructOutputStream();
      Writer writer = stream == null ? own.constructWriter() : null;
      if (stream == null && writer == null) {
        throw new XMLStreamException("The result offers neither a stream nor a Writer");
      }
      Destination opened = stream != null ? Destination.of(stream) : Destination.of(writer);
      return open(Target.of(() -> opened.named(own.getEncoding()), true));
    } catch (IOException e) {
      throw new XMLStreamException("Cannot open the result: " + e, e);
    }
  }

  @Override
  public XMLEventWriter createXMLEventWriter(XMLStreamWriter writer) {
    return writer instanceof StreamWriter2 own
        ? new EventWriter(own.out)
        : new Stax2EventWriterImpl(Stax2WriterAdapter.wrapIfNecessary(writer));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(Writer stream) throws XMLStreamException {
    return createXMLEventWriter(createXMLStreamWriter(stream));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(Writer stream, @Nullable String encoding)
      throws XMLStreamException {
    return createXMLEventWriter(createXMLStreamWriter(stream, encoding));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(OutputStream stream) throws XMLStreamException {
    return createXMLEventWriter(createXMLStreamWriter(stream));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(OutputStream stream, @Nullable String encoding)
      throws XMLStreamException {
    return createXMLEventWriter(createXMLStreamWriter(stream, encoding));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(Result result) throws XMLStreamException {
    return result instanceof StAXResult stax && stax.getXMLEventWriter() != null
        ? stax.getXMLEventWriter()
        : createXMLEventWriter(createXMLStreamWriter(result));
  }

  @Override
  public synchronized void setProperty(String name, @Nullable Object value) {
    options = options.with(name, value);
  }

  @Override
  public @Nullable Object getProperty(String name) {
    return options.get(name);
  }

  @Override
  public boolean isPropertySupported(@Nullable String name) {
    return FactoryOptions.has(name);
  }

  /** Changes nothing, since every check is always on. */
  @Override
  public void configureForXmlConformance() {}

  /** Changes nothing, since every check is always on. */
  @Override
  public void configureForRobustness() {}

  /** Changes nothing, since no check can be turned off. */
  @Override
  public void configureForSpeed() {}
}
