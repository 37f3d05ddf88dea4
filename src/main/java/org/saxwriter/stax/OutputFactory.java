package org.saxwriter.stax;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Result;
import javax.xml.transform.stax.StAXResult;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.charsets.Destination;
import org.saxwriter.internal.stax.EventWriter;
import org.saxwriter.internal.stax.StreamWriter;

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
 * given as one argument means what the declarations say when its tag ends. With {@code
 * writeStartDocument} the output is one document, and without it a fragment.
 *
 * <p>A call that cannot be written gets an {@link XMLStreamException} that names the cause. The
 * writer then takes no more calls but {@code close}, so a broken document never gets its end tags.
 * No writer closes a stream or a {@code Writer} that it was given.
 *
 * <p>The only property is {@link #IS_REPAIRING_NAMESPACES}, which is off by default. Threads may
 * share a factory, but not a writer. The factory is not registered as a service: construct it, or
 * name it in the system property {@code javax.xml.stream.XMLOutputFactory}.
 */
public final class OutputFactory extends XMLOutputFactory {
  private final @Nullable Format format;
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
    return open(stream);
  }

  @Override
  public XMLStreamWriter createXMLStreamWriter(OutputStream stream) throws XMLStreamException {
    return open(stream, null, null);
  }

  @Override
  public XMLStreamWriter createXMLStreamWriter(OutputStream stream, @Nullable String encoding)
      throws XMLStreamException {
    return open(stream, encoding, null);
  }

  /**
   * Makes a writer for a {@link StreamResult}, or returns the one that a {@link StAXResult} holds.
   * A file that the result names is opened here, and closed when the writer is.
   *
   * @throws UnsupportedOperationException for any other result
   */
  @Override
  public XMLStreamWriter createXMLStreamWriter(Result result) throws XMLStreamException {
    return result instanceof StAXResult stax && stax.getXMLStreamWriter() != null
        ? stax.getXMLStreamWriter()
        : open(result);
  }

  @Override
  public XMLEventWriter createXMLEventWriter(Writer stream) throws XMLStreamException {
    return new EventWriter(open(stream));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(OutputStream stream) throws XMLStreamException {
    return new EventWriter(open(stream, null, null));
  }

  @Override
  public XMLEventWriter createXMLEventWriter(OutputStream stream, @Nullable String encoding)
      throws XMLStreamException {
    return new EventWriter(open(stream, encoding, null));
  }

  /**
   * Makes a writer for a {@link StreamResult}, or for the writer that a {@link StAXResult} holds. A
   * file that the result names is opened here, and closed when the writer is.
   *
   * @throws UnsupportedOperationException for any other result
   */
  @Override
  public XMLEventWriter createXMLEventWriter(Result result) throws XMLStreamException {
    if (!(result instanceof StAXResult stax)) {
      return new EventWriter(open(result));
    }
    if (stax.getXMLEventWriter() != null) {
      return stax.getXMLEventWriter();
    }
    return stax.getXMLStreamWriter() instanceof StreamWriter own
        ? new EventWriter(own)
        : newDefaultFactory().createXMLEventWriter(stax);
  }

  private StreamWriter open(Writer writer) throws XMLStreamException {
    try {
      return new StreamWriter(
          Destination.of(requireNonNull(writer, "stream")), format, repairing, null);
    } catch (IllegalArgumentException e) {
      throw new XMLStreamException(e.getMessage(), e);
    }
  }

  private StreamWriter open(OutputStream stream, @Nullable String encoding, @Nullable Closeable own)
      throws XMLStreamException {
    try {
      return new StreamWriter(
          Destination.of(requireNonNull(stream, "stream")).named(encoding), format, repairing, own);
    } catch (IllegalArgumentException e) {
      throw new XMLStreamException(e.getMessage(), e);
    }
  }

  private StreamWriter open(Result result) throws XMLStreamException {
    if (!(result instanceof StreamResult target)) {
      throw new UnsupportedOperationException(
          "Cannot write XML text to a " + result.getClass().getName() + "; use a StreamResult");
    }
    if (target.getOutputStream() != null) {
      return open(target.getOutputStream(), null, null);
    }
    if (target.getWriter() != null) {
      return open(target.getWriter());
    }
    OutputStream file = openFile(target.getSystemId());
    return open(file, null, file);
  }

  private static OutputStream openFile(@Nullable String systemId) throws XMLStreamException {
    // One letter ahead of a colon is a drive.
    if (systemId == null || systemId.matches("(?is)(?!file:)[a-z][a-z0-9+.-]+:.*")) {
      throw new XMLStreamException(
          "The StreamResult needs a stream, a Writer or a file, but its system ID is " + systemId);
    }
    try {
      boolean isUri = systemId.regionMatches(true, 0, "file:", 0, "file:".length());
      return Files.newOutputStream(
          isUri ? Path.of(URI.create(systemId.replace(" ", "%20"))) : Path.of(systemId));
    } catch (IOException | IllegalArgumentException e) {
      throw new XMLStreamException("Cannot open " + systemId + ": " + e, e);
    }
  }

  @Override
  public void setProperty(String name, Object value) {
    StreamWriter.checkProperty(name);
    String text = String.valueOf(value);
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(name + " must be true or false, not " + text);
    }
    repairing = text.equals("true");
  }

  @Override
  public Object getProperty(String name) {
    StreamWriter.checkProperty(name);
    return repairing;
  }

  @Override
  public boolean isPropertySupported(@Nullable String name) {
    return IS_REPAIRING_NAMESPACES.equals(name);
  }
}
