package org.saxwriter.internal.output.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The new content of a file, until it is complete. It lies in a folder that only its owner can
 * enter: beside the file if that can be had, or else among the temporary files.
 */
final class Draft {
  private static final String PREFIX = ".saxwriter-";

  final OutputStream stream;

  private final Path file;
  private final Path folder;
  private final Path path;

  /** Whether the draft has the file's access rights, so that it can take the file's place. */
  private boolean canReplace;

  /** Whether the file holds neither its old content nor its new, so that the draft must stay. */
  private boolean isFileIncomplete;

  /** Takes a file that is no symbolic link, and need not exist. */
  Draft(Path file) throws IOException {
    this.file = file;
    boolean exists = Files.exists(file);
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    folder = makeFolder(requireNonNull(file.getParent()), exists);
    path = folder.resolve("draft");
    try {
      Files.createFile(path);
      canReplace = file.getParent().equals(folder.getParent()) && (!exists || copyAccess());
      // Unlike a channel, this stream is not closed by an interrupt.
      stream = Files.newOutputStream(path, WRITE, TRUNCATE_EXISTING);
    } catch (IOException | RuntimeException e) {
      delete();
      throw e;
    }
  }

  private static Path makeFolder(Path parent, boolean exists) throws IOException {
    if (!Files.isDirectory(parent)) {
      throw new NoSuchFileException(parent.toString());
    }
    if (!hasKnownAccess(parent)) {
      return Files.createTempDirectory(PREFIX);
    }
    if (Files.isWritable(parent)) {
      return Files.createTempDirectory(parent, PREFIX);
    }
    if (!exists) {
      throw new AccessDeniedException(
          parent.toString(), null, "No file can be made in the folder " + parent);
    }
    return Files.createTempDirectory(PREFIX);
  }

  /** Whether we can tell who has access to a file. That is not so in a zip file, for example. */
  private static boolean hasKnownAccess(Path path) {
    return FilePaths.isOnDisk(path) || Access.isUnix(path);
  }

  /** Java can pass on an access control list and extended attributes only by copying the file. */
  private boolean copyAccess() throws IOException {
    if (!Files.isReadable(file) || Access.isInherited(path)) {
      return false;
    }
    Files.copy(file, path, REPLACE_EXISTING, COPY_ATTRIBUTES);
    if (Files.isReadable(path) && Files.isWritable(path)) {
      return true;
    }
    Files.delete(path);
    Files.createFile(path);
    return false;
  }

  /** Has the finished draft written to disk. */
  void force() throws IOException {
    stream.close();
    try (FileChannel written = FileChannel.open(path, WRITE)) {
      written.force(false);
    }
  }

  /** Makes the draft the file's content, on disk. Takes the file if it is locked. */
  void putInPlace(@Nullable FileChannel locked) throws IOException {
    if (!hasKnownAccess(file)) {
      copyByStream();
      return;
    }
    boolean exists = Files.exists(file);
    if (canReplace && (!exists || Access.pass(file, path))) {
      if (locked != null && !Access.isUnix(file)) {
        // Windows does not replace a file that is open.
        locked.close();
      }
      try {
        Files.move(path, file, ATOMIC_MOVE);
        forceFolder();
        return;
      } catch (FileSystemException e) {
        // A file that is a mount point, as in a container, cannot be renamed over.
        if (!exists) {
          throw e;
        }
      }
    }
    if (locked != null && locked.isOpen()) {
      copyInto(locked);
    } else {
      try (FileChannel to = FileChannel.open(file, WRITE)) {
        copyInto(to);
      }
    }
  }

  private void copyByStream() throws IOException {
    try (OutputStream to = Files.newOutputStream(file)) {
      isFileIncomplete = true;
      Files.copy(path, to);
    } catch (IOException e) {
      throw isFileIncomplete ? incomplete(e) : e;
    }
    isFileIncomplete = false;
  }

  private void forceFolder() {
    try (FileChannel entries = FileChannel.open(requireNonNull(file.getParent()), READ)) {
      entries.force(true);
    } catch (IOException expected) {
      // Windows does not open folders, and the file is in place anyway.
    }
  }

  /**
   * Copies the draft into the file itself. The part beyond the file's old length is written first,
   * so that a full disk shows while the old content is still whole.
   */
  private void copyInto(FileChannel to) throws IOException {
    Map<String, Object> access = Access.of(file);
    Map<String, Object> stamp = FilePaths.stamp(file);
    try (FileChannel from = FileChannel.open(path, READ)) {
      long oldSize = to.size();
      try {
        copy(from, to, oldSize, from.size());
        to.force(false);
      } catch (IOException e) {
        to.truncate(oldSize);
        throw e;
      }
      isFileIncomplete = true;
      copy(from, to, 0, Math.min(oldSize, from.size()));
      to.truncate(from.size());
      to.force(false);
      isFileIncomplete = false;
      // Other savers notice the change by the file's times, which only move when the system's clock
      // ticks.
      for (int i = 0; i < 2000 && from.size() > 0 && stamp.equals(FilePaths.stamp(file)); i++) {
        LockSupport.parkNanos(1_000_000);
        copy(from, to, 0, 1);
      }
    } catch (IOException e) {
      throw isFileIncomplete ? incomplete(e) : e;
    } finally {
      Access.restoreMode(file, access);
    }
  }

  private IOException incomplete(IOException cause) {
    return new IOException(
        file + " is incomplete, and its new content is in " + path + ": " + cause.getMessage(),
        cause);
  }

  private static void copy(FileChannel from, FileChannel to, long start, long end)
      throws IOException {
    for (long at = start; at < end; ) {
      at += from.transferTo(at, end - at, to.position(at));
    }
  }

  /** Removes what is left of the draft, unless it is the only whole version. */
  void discard() {
    try {
      stream.close();
    } catch (IOException expected) {
      // Its content is no longer wanted.
    }
    if (!isFileIncomplete) {
      delete();
    }
  }

  private void delete() {
    try {
      Files.deleteIfExists(path);
      Files.deleteIfExists(folder);
    } catch (IOException expected) {
      // The error that led here, if there was one, is the one to report.
    }
  }
}
