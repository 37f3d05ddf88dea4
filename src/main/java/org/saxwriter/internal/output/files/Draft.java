package org.saxwriter.internal.output.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;

/**
 * The new content of a file, until it is complete. It lies in a folder that only its owner can
 * enter: beside the file if that can be had, or else among the temporary files.
 */
public final class Draft {
  private static final String PREFIX = ".saxwriter-";

  public final FileChannel channel;

  private final Path file;
  private final Path folder;
  private final Path path;

  /** Whether the draft has the file's access rights, so that it can take the file's place. */
  private boolean isStandIn;

  /** Takes a file that is no symbolic link, and need not exist. */
  public Draft(Path file) throws IOException {
    this.file = file;
    boolean exists = Files.exists(file);
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    folder = makeFolder(requireNonNull(file.getParent()), exists);
    path = folder.resolve("draft");
    try {
      Files.createFile(path);
      isStandIn = !exists || (file.getParent().equals(folder.getParent()) && copyAccess());
      channel = FileChannel.open(path, READ, WRITE, TRUNCATE_EXISTING);
    } catch (IOException | RuntimeException e) {
      delete();
      throw e;
    }
  }

  private static Path makeFolder(Path parent, boolean exists) throws IOException {
    if (!Files.isDirectory(parent)) {
      throw new NoSuchFileException(parent.toString());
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

  /** Makes the draft the file's content, on disk. */
  public void putInPlace() throws IOException {
    boolean exists = Files.exists(file);
    if (isStandIn && (!exists || Access.pass(file, path))) {
      channel.close();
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
    copyIntoFile();
  }

  private void forceFolder() {
    try (FileChannel entries = FileChannel.open(requireNonNull(file.getParent()), READ)) {
      entries.force(true);
    } catch (IOException expected) {
      // Windows does not open folders, and the file is in place anyway.
    }
  }

  /**
   * What is past the old end goes first, so that a full disk shows while the old content is whole.
   */
  private void copyIntoFile() throws IOException {
    Map<String, Object> access = Access.of(file);
    try (FileChannel from = FileChannel.open(path, READ);
        FileChannel to = FileChannel.open(file, WRITE)) {
      long oldSize = to.size();
      try {
        copy(from, to, oldSize, from.size());
        to.force(false);
      } catch (IOException e) {
        to.truncate(oldSize);
        throw e;
      }
      copy(from, to, 0, Math.min(oldSize, from.size()));
      to.truncate(from.size());
      to.force(false);
    } finally {
      Access.restoreMode(file, access);
    }
  }

  private static void copy(FileChannel from, FileChannel to, long start, long end)
      throws IOException {
    for (long at = start; at < end; ) {
      at += from.transferTo(at, end - at, to.position(at));
    }
  }

  /** Removes what is left of the draft. */
  public void discard() {
    try {
      channel.close();
    } catch (IOException expected) {
      // Its content is no longer wanted.
    }
    delete();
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
