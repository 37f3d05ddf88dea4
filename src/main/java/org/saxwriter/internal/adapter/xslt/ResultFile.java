package org.saxwriter.internal.adapter.xslt;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.transform.Transformer;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.files.FilePaths;
import org.saxwriter.internal.output.files.Replacement;

/**
 * The file that a StreamResult names by its system ID. It is replaced only when the result is
 * complete.
 */
final class ResultFile implements Closeable {
  /** Takes the content. Its system ID is the file's, since further results are relative to that. */
  final StreamResult draft;

  private final Replacement replacement;

  /**
   * Whether to leave the file alone if nothing is written. Saxon does, for a stylesheet that makes
   * only further results.
   */
  private final boolean skipsEmpty;

  /** Reads the content back for a producer that may never end it, or is null. */
  private final @Nullable InputStream spool;

  private final OutputStream content;

  private boolean hasContent;

  /** If {@code mayBeAbandoned}, nothing is left behind when {@link #close} is never called. */
  ResultFile(StreamResult result, Transformer engine) throws IOException {
    boolean mayBeAbandoned = true;
    Path path = FilePaths.fileOf(result).toAbsolutePath();
    Path folder = path.getParent();
    if (EngineKind.of(engine) == EngineKind.SAXON && folder != null && !Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    skipsEmpty = SaxonRun.isNeeded(engine);
    replacement = new Replacement(path, false);
    if (mayBeAbandoned) {
      Path temporary = Files.createTempFile("saxwriter-", null);
      content = Files.newOutputStream(temporary);
      // On Unix this deletes the file's name at once.
      spool = Files.newInputStream(temporary, DELETE_ON_CLOSE);
    } else {
      content = replacement.stream();
      spool = null;
    }
    draft =
        new StreamResult(
            new FilterOutputStream(content) {
              @Override
              public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
              }

              @Override
              public void write(byte[] bytes, int offset, int length) throws IOException {
                hasContent |= length > 0;
                out.write(bytes, offset, length);
              }

              @Override
              public void close() {}
            });
    draft.setSystemId(result.getSystemId());
  }

  static boolean isNamedBy(StreamResult result) {
    return result.getWriter() == null && result.getOutputStream() == null;
  }

  void commit() throws IOException {
    if (hasContent || !skipsEmpty) {
      if (spool != null) {
        spool.transferTo(replacement.stream());
      }
      replacement.commit();
    }
  }

  @Override
  public void close() throws IOException {
    replacement.close();
    if (spool != null) {
      content.close();
      spool.close();
    }
  }
}
