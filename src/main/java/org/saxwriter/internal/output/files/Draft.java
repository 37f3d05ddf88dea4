package org.saxwriter.internal.output.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The new content of a file. It lies beside the file until it is complete, and is then renamed over
 * it.
 */
final class Draft {
  private static final String PREFIX = ".saxwriter-";
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  final OutputStream stream;
  private final Path file;
  private final Path path;

  /** Takes a file that is no symbolic link, and need not exist. */
  Draft(Path file) throws IOException {
    this.file = file;
    path = file.resolveSibling(PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    Path folder = requireNonNull(file.getParent());
    boolean exists = Files.exists(file);
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    } else if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    } else if (!Files.isWritable(folder)) {
      throw FilePaths.refusal(file, "its folder is read-only, so no draft can be made there");
    } else if (exists && !Files.isReadable(file)) {
      throw FilePaths.refusal(file, "it cannot be read, so its attributes cannot be copied");
    }
    try {
      if (exists) {
        // Java can pass on an access control list and extended attributes only by copying the file.
        Files.copy(file, path, COPY_ATTRIBUTES);
        checkSame("uid", "owner");
      }
      stream = Files.newOutputStream(path);
    } catch (IOException | RuntimeException e) {
      delete();
      throw e;
    }
  }

  private void checkSame(String attribute, String meaning) throws IOException {
    if (FilePaths.isUnix(file)
        && !Files.getAttribute(file, "unix:" + attribute)
            .equals(Files.getAttribute(path, "unix:" + attribute))) {
      throw FilePaths.refusal(file, "its " + meaning + " would change");
    }
  }

  /** Renames the draft over the file, unless the file is no longer as a stamp says. */
  void commit(@Nullable Map<String, Object> stamp) throws IOException {
    stream.close();
    if (FilePaths.isUnix(file) && Files.exists(file)) {
      // Writing has cleared the setuid and setgid bits.
      Object mode = Files.getAttribute(file, "unix:mode");
      if (!mode.equals(Files.getAttribute(path, "unix:mode"))) {
        Files.setAttribute(path, "unix:mode", mode);
      }
      checkSame("gid", "group");
      checkSame("mode", "mode");
    }
    // The file system's own clock is too coarse to tell two quick saves apart.
    Files.setLastModifiedTime(path, FileTime.from(Instant.now()));
    sync(path, WRITE);
    Path lock = lock();
    try {
      if (stamp != null && !stamp.equals(FilePaths.stamp(file))) {
        throw FilePaths.changedSinceRead(file);
      }
      rename();
    } finally {
      Files.deleteIfExists(lock);
    }
    try {
      sync(requireNonNull(file.getParent()), READ);
    } catch (IOException expected) {
      // Windows does not open folders, and the file is in place anyway.
    }
  }

  private void rename() throws IOException {
    try {
      Files.move(path, file, ATOMIC_MOVE, REPLACE_EXISTING);
    } catch (FileSystemException e) {
      throw FilePaths.refusal(
          file,
          "it cannot be renamed over: " + requireNonNullElse(e.getReason(), "Permission denied"));
    }
  }

  /** Unlike a FileChannel, this channel is not closed by an interrupt. */
  private static void sync(Path synced, OpenOption mode) throws IOException {
    if (synced.getFileSystem().equals(FileSystems.getDefault())) {
      try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(synced, mode)) {
        channel.force(true);
      }
    }
  }

  /**
   * Keeps other savers out by making a file that only one of them can make. A FileLock would not
   * do, since closing any channel to a file releases it.
   */
  private Path lock() throws IOException {
    int name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).hashCode();
    Path lock = file.resolveSibling(PREFIX + Integer.toHexString(name) + ".lock");
    for (long start = System.nanoTime(); ; LockSupport.parkNanos(1_000_000)) {
      try {
        return Files.createFile(lock);
      } catch (FileAlreadyExistsException e) {
        if (System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
          throw new FileSystemException(
              file.toString(),
              null,
              "Another save is under way, or was killed; if none is running, delete " + lock);
        }
      }
    }
  }

  void delete() {
    try {
      Files.deleteIfExists(path);
    } catch (IOException expected) {
      // The error that led here, if there was one, is the one to report.
    }
  }
}
