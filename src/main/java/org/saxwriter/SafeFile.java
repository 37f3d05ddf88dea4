package org.saxwriter;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.saxwriter.internal.output.files.Replacement;

/**
 * Replaces a file only once its new content is complete and on disk. A refusal, an exception, a
 * full disk or a killed process leaves the old file whole, with one exception below.
 *
 * <pre>{@code
 * SafeFile.write(path, out -> new DataWriter(reader, out).parse(source));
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
 * <p><b>Access.</b> The owner, the group, the mode and any access control list stay the same, and a
 * symbolic link is followed. The content goes to a draft, which is renamed over the file. Where
 * that would change the access, or the folder is read-only, the finished draft is copied into the
 * file instead; a process that is killed during that copy leaves the file incomplete, and the draft
 * whole. The draft lies in a folder named {@code .saxwriter-}<i>number</i>, which only its owner
 * can enter, beside the file or among the temporary files. After a rename, other hard links keep
 * the old content.
 *
 * <p><b>Access control lists (ACLs).</b> On Windows, the draft is renamed only if it has inherited
 * a list equal to the file's. On macOS, Java cannot see an ACL, and a rename loses it. On Linux,
 * Java can keep an ACL only by copying the old file, so the disk needs room for a second copy of
 * the old file or the new, whichever is larger. One rare case on Linux changes who has access. A
 * folder can have a default ACL, which every new file in it inherits, the draft included. Java
 * cannot read that ACL, so we can detect it only when it gives new files unusual permission bits.
 * If it does not, and the old file had no ACL, the saved file has the folder's.
 *
 * <p><b>Other savers.</b> Savers of one file take turns: always within a JVM, and between processes
 * where the file system has locks. A saver gives up after waiting a minute for another process. An
 * interrupt does not stop a save, and the thread's interrupt flag stays set.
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
   * @throws IOException if any write has failed, or the file has changed since it was opened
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
