package org.saxwriter;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.saxwriter.internal.output.files.Replacement;

/**
 * Replaces a file only once its new content is complete and on disk. A refusal, an exception, a
 * full disk or a killed process leaves the old file whole.
 *
 * <pre>{@code
 * SafeFile.write(path, out -> new DataWriter(out).parse(source));
 * }</pre>
 *
 * <p>If you cannot write inside a lambda, call {@code open} and then {@code commit}. Open the file
 * before you read it, and {@link #commit} notices if somebody else has saved it since:
 *
 * <pre>{@code
 * try (SafeFile file = SafeFile.open(path)) {
 *   new DOMOutputter().output(builder.parse(path.toFile()), file.stream());
 *   file.commit();
 * }
 * }</pre>
 *
 * <p>The content goes to a draft beside the file, named {@code .saxwriter-}<i>number</i>, which is
 * then renamed over it. Other hard links keep the old content. A symbolic link is followed. An
 * interrupt does not stop a save.
 *
 * <p><b>What is refused.</b> The file stays as it is if its folder is read-only, if it cannot be
 * renamed over, or if its owner, group or mode would change. So it does if one of this library's
 * writers on the stream has failed or has an element open. A buffer or a {@code Writer} around the
 * stream hides that, so give the writer the stream itself. An empty draft replaces content only if
 * you have flushed or closed the stream.
 *
 * <p><b>Access control lists.</b> The draft starts as a copy of the file, and so has all that
 * {@link java.nio.file.Files#copy} carries over. On Linux that includes an access control list, but
 * a file that has none gets its folder's default list. On macOS, Java cannot copy one.
 *
 * <p><b>Other savers.</b> For the moment of the rename, a file {@code
 * .saxwriter-}<i>number</i>{@code .lock} keeps other threads and processes out. If a killed process
 * has left one behind, the error names it.
 *
 * <p>A device, a pipe or an open descriptor such as {@code /dev/stdout} cannot be replaced. It gets
 * the content as it is written.
 *
 * <p><b>Threads.</b> One at a time, but any thread may {@link #discard}.
 */
public final class SafeFile implements Closeable {
  /**
   * Writes the content of a file.
   *
   * @param <E> what it throws besides an {@link IOException}
   */
  @FunctionalInterface
  public interface Content<E extends Exception> {
    /**
     * Writes all of the content.
     *
     * @param out takes it; flush any buffer of your own, but you need not close the stream
     * @throws IOException if the stream fails
     * @throws E if the content cannot be made
     */
    void writeTo(OutputStream out) throws IOException, E;
  }

  private final Replacement replacement;

  private SafeFile(Replacement replacement) {
    this.replacement = replacement;
  }

  /**
   * Replaces or makes a file, once the content has been written without an exception.
   *
   * @param <E> what the content throws besides an {@link IOException}
   * @param path the file
   * @param content writes the content
   * @throws IOException if the file cannot be written
   * @throws E if the content throws it
   */
  public static <E extends Exception> void write(Path path, Content<E> content)
      throws IOException, E {
    try (Replacement file = new Replacement(path, false)) {
      content.writeTo(file.stream());
      file.commit();
    }
  }

  /**
   * Notes what a file is like now. Nothing is made or held open until {@link #stream} is called.
   *
   * @param path the file, which need not exist
   * @return what to write to, and then to commit or to discard
   * @throws IOException if the path cannot be followed
   */
  public static SafeFile open(Path path) throws IOException {
    return new SafeFile(new Replacement(path, true));
  }

  /**
   * Starts the draft, unless an earlier call has.
   *
   * @return the stream for the content; closing it neither commits nor discards
   * @throws IOException if the file may not be written, or has been committed or discarded
   */
  public OutputStream stream() throws IOException {
    return replacement.stream();
  }

  /**
   * Makes what has been written the file's content. If that fails, the draft is discarded.
   *
   * @throws IOException if any write has failed, the save is refused, or the file has changed since
   *     it was opened
   */
  public void commit() throws IOException {
    replacement.commit();
  }

  /** Leaves the file as it is, unless it has been committed, and removes the draft. */
  public void discard() {
    replacement.close();
  }

  /** Does what {@link #discard} does. */
  @Override
  public void close() {
    discard();
  }
}
