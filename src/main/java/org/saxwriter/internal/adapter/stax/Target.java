package org.saxwriter.internal.adapter.stax;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.Result;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.output.files.FilePaths;

/**
 * Where a StAX writer's output goes.
 *
 * @param isOwn whether the destination was opened for the writer, which then closes it
 * @param tree what makes nodes or events of the text, for a DOMResult or a SAXResult
 */
public record Target(Destination destination, boolean isOwn, @Nullable TreeResult tree) {
  public static Target of(Writer writer, @Nullable String encoding) throws XMLStreamException {
    return of(() -> Destination.of(requireNonNull(writer, "stream")).named(encoding), false);
  }

  public static Target of(OutputStream stream, @Nullable String encoding)
      throws XMLStreamException {
    return of(() -> Destination.of(requireNonNull(stream, "stream")).named(encoding), false);
  }

  public static Target of(Supplier<Destination> destination, boolean isOwn)
      throws XMLStreamException {
    try {
      return new Target(destination.get(), isOwn, null);
    } catch (IllegalArgumentException e) {
      throw new XMLStreamException(e.getMessage(), e);
    }
  }

  /** Throws an UnsupportedOperationException for a result of an unknown kind. */
  public static Target of(Result result) throws XMLStreamException {
    if (result instanceof DOMResult || result instanceof SAXResult) {
      TreeResult tree = new TreeResult(result);
      return new Target(Destination.of(tree.text).named("UTF-8"), false, tree);
    }
    if (!(result instanceof StreamResult target)) {
      throw new UnsupportedOperationException(
          "Cannot write to a "
              + result.getClass().getName()
              + "; use a StreamResult, a DOMResult or a SAXResult");
    }
    if (target.getOutputStream() != null) {
      return of(target.getOutputStream(), null);
    }
    return target.getWriter() != null ? of(target.getWriter(), null) : ofFile(target);
  }

  private static Target ofFile(StreamResult result) throws XMLStreamException {
    try {
      return new Target(
          Destination.of(Files.newOutputStream(FilePaths.fileOf(result))), true, null);
    } catch (IOException e) {
      throw new XMLStreamException("Cannot open " + result.getSystemId() + ": " + e, e);
    }
  }
}
