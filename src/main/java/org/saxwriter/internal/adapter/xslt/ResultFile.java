package org.saxwriter.internal.adapter.xslt;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.transform.Transformer;
import javax.xml.transform.stream.StreamResult;
import org.saxwriter.internal.output.files.FilePaths;

/**
 * The file that a StreamResult names by its system ID. It keeps its old content until the result is
 * complete.
 */
final class ResultFile implements Closeable {
  /** Takes the content. */
  final StreamResult draft;

  private final Path path;

  /**
   * A temporary file, since a handler's caller may never end the document, and no draft may then
   * stay behind.
   */
  private final InputStream content;

  ResultFile(StreamResult result, Transformer engine) throws IOException {
    path = FilePaths.fileOf(result).toAbsolutePath();
    Path folder = path.getParent();
    if (EngineKind.of(engine) == EngineKind.SAXON && folder != null && !Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    Path temporary = Files.createTempFile("saxwriter-", null);
    draft = new StreamResult(Files.newOutputStream(temporary));
    // On Unix this deletes the file's name at once.
    content = Files.newInputStream(temporary, DELETE_ON_CLOSE);
  }

  static boolean isNamedBy(StreamResult result) {
    return result.getWriter() == null && result.getOutputStream() == null;
  }

  /** Writes into the file as the JDK does, which also works where it cannot be renamed over. */
  void commit() throws IOException {
    try (OutputStream out = Files.newOutputStream(path)) {
      content.transferTo(out);
    }
  }

  @Override
  public void close() throws IOException {
    try (content) {
      draft.getOutputStream().close();
    }
  }
}
