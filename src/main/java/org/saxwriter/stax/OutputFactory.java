package org.saxwriter.stax;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.io.Writer;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Result;
import javax.xml.transform.stax.StAXResult;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.stax.EventWriter;
import org.saxwriter.internal.adapter.stax.FactoryOptions;
import org.saxwriter.internal.adapter.stax.StreamWriter;
import org.saxwriter.internal.adapter.stax.Target;

/**
 * Makes StAX writers whose output reads back as the same data.
 *
 * <pre>{@code
 * XMLStreamWriter writer = new OutputFactory(Format.pretty()).createXMLStreamWriter(System.out);
 * writer.writeStartDocument();
 * writer.writeStartElement("greeting");
 * writer.writeCharacters("Hello, world!");
 * writer.writeEndDocument();
 * }</pre>
 *
 * <p>A name with a URI reads back in that namespace, whether namespaces are repaired or not. A name
 * given as one argument gets its namespace from the declarations that are in scope once its start
 * tag is complete. With {@code writeStartDocument} the output is one document, and without it a
 * fragment.
 *
 * <p>A stream is UTF-8 unless you name its encoding when you make the writer. {@code
 * writeStartDocument} refuses a different encoding, while a {@code StartDocument} event is written
 * with the destination's. An encoding in the Format overrides all of these. A fragment is XML 1.0,
 * and is written in ASCII alone if a parser could not detect the stream's encoding without a
 * declaration.
 *
 * <p>A {@code Writer} that hides its charset gets references for text that is not ASCII, unless you
 * name the charset in the Format or with {@code writeStartDocument(encoding, version)}.
 *
 * <p>A call that cannot be written gets an {@link XMLStreamException} that names the cause. The
 * writer then takes no more calls but {@code close}, so a broken document never gets its end tags.
 * No writer closes a stream or a {@code Writer} that it was given.
 *
 * <p>The properties are {@link #IS_REPAIRING_NAMESPACES}, which is off by default, and {@link
 * #FORMAT}. Threads may share a factory, but not a writer. The factory is not registered as a
 * service: construct it, or name it in the system property {@code
 * javax.xml.stream.XMLOutputFactory}.
 */
public final class OutputFactory extends XMLOutputFactory {
  /** The property whose value is the {@link Format} of the writers that are made from then on. */
  public static final String FORMAT = StreamWriter.FORMAT;

  private volatile @Nullable Format format;
  private volatile boolean repairing;

  /** Makes a factory whose writers add no white space. */
  public OutputFactory() {
    format = null;
  }

  /**
   * Makes a factory whose writers follow a format. An encoding or an XML version that the format
   * names wins over the one that a caller names.
   *
   * @param format the look of the output, and what to do with illegal content
   */
  public OutputFactory(Format format) {
    this.format = requireNonNull(format, "format");
  }

  @Override
  public XMLStreamWriter createXMLStreamWriter(Writer stream) throws XMLStreamException {
    return open(Target.of(stream, null));
  }

  @Override
  public XMLStreamWriter createXMLStreamWriter(OutputStream stream) throws XMLStreamException {
    return open(Target.of(stream, null));
  }

  @Override
  public XMLStreamWriter createXMLStreamWriter(OutputStream stream, @Nullable String encoding)
      throws XMLStreamException {
    return open(Target.of(stream, encoding));
  }

  /**
   * Makes a writer for a {@link StreamResult}, a {@code DOMResult} or a {@code SAXResult}, or
   * returns the one that a {@link StAXResult} holds. A file that the result names is opened here,
   * and closed when the writer is.
   *
   * @throws UnsupportedOperationException for any other result
   */
  @Override
  public XMLStreamWriter createXMLStreamWriter(Result result) throws XMLStreamException {
    return result instanceof StAXResult stax && stax.getXMLStreamWriter() != null
        ? stax.getXMLStreamWriter()
        : open(Target.of(result));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(Writer stream) throws XMLStreamException {
    return new EventWriter(open(Target.of(stream, null)));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(OutputStream stream) throws XMLStreamException {
    return new EventWriter(open(Target.of(stream, null)));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(OutputStream stream, @Nullable String encoding)
      throws XMLStreamException {
    return new EventWriter(open(Target.of(stream, encoding)));
  }

  /**
   * Makes a writer for a {@link StreamResult}, a {@code DOMResult}, a {@code SAXResult}, or the
   * writer that a {@link StAXResult} holds. A file that the result names is opened here, and closed
   * when the writer is.
   *
   * @throws UnsupportedOperationException for any other result
   */
  @Override
  public XMLEventWriter createXMLEventWriter(Result result) throws XMLStreamException {
    if (!(result instanceof StAXResult stax)) {
      return new EventWriter(open(Target.of(result)));
    }
    if (stax.getXMLEventWriter() != null) {
      return stax.getXMLEventWriter();
    }
    return stax.getXMLStreamWriter() instanceof StreamWriter own
        ? new EventWriter(own)
        : newDefaultFactory().createXMLEventWriter(stax);
  }

  private StreamWriter open(Target target) throws XMLStreamException {
    return new StreamWriter(target, format, repairing);
  }

  @Override
  public void setProperty(String name, @Nullable Object value) {
    StreamWriter.checkProperty(name);
    if (name.equals(FORMAT)) {
      format = value == null ? null : FactoryOptions.toFormat(value);
    } else {
      repairing = FactoryOptions.toSwitch(name, value);
    }
  }

  @Override
  public @Nullable Object getProperty(String name) {
    StreamWriter.checkProperty(name);
    return name.equals(FORMAT) ? format : (Object) repairing;
  }

  @Override
  public boolean isPropertySupported(@Nullable String name) {
    return IS_REPAIRING_NAMESPACES.equals(name) || FORMAT.equals(name);
  }
}
