package org.saxwriter.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a file beside its place, and moves it there only when it is complete. */
final class Target implements Closeable {
  private static final int MOST_LINKS = 40;

  /** The drafts to delete if the command is interrupted. It is also the lock for that. */
  private static final Set<Path> UNFINISHED = new HashSet<>();

  private static boolean interrupted;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Target::discardAll));
  }

  private record Draft(Path path, Path file, FileChannel channel) {}

  private final Path named;
  private @Nullable Draft draft;
  private @Nullable OutputStream out;

  /** Touches nothing until it is opened. */
  Target(Path named) {
    this.named = named;
  }

  OutputStream open() throws IOException {
    if (Files.exists(named) && !Files.isRegularFile(named)) {
      // A device or a pipe cannot be replaced.
      out = Files.newOutputStream(named);
      return out;
    }
    Path file = followLinks(named);
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    Path path = file.resolveSibling(".saxwriter-" + UUID.randomUUID() + ".tmp");
    draft = new Draft(path, file, create(path));
    out = Channels.newOutputStream(draft.channel);
    copyPermissions(file, path);
    return out;
  }

  /** Puts what was written in the file's place. */
  void commit() throws IOException {
    if (draft != null) {
      draft.channel.force(false);
      draft.channel.close();
      Files.move(draft.path, draft.file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Without a commit, this leaves the file as it was. */
  @Override
  public void close() throws IOException {
    try {
      if (out != null) {
        out.close();
      }
    } finally {
      if (draft != null) {
        discard(draft.path);
      }
    }
  }

  private static FileChannel create(Path draft) throws IOException {
    synchronized (UNFINISHED) {
      if (interrupted) {
        throw new IOException("Interrupted");
      }
      FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE);
      UNFINISHED.add(draft);
      return channel;
    }
  }

  private static Path followLinks(Path named) throws IOException {
    Path file = named;
    for (int links = 0; Files.isSymbolicLink(file); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("Too many levels of symbolic links");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null && Files.exists(from)) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      view.setPermissions(old.permissions());
      try {
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException expected) {
        // Only a privileged user can give a file away.
      }
    }
  }

  private static void discardAll() {
    synchronized (UNFINISHED) {
      interrupted = true;
      List.copyOf(UNFINISHED).forEach(Target::discard);
    }
  }

  private static void discard(Path draft) {
    synchronized (UNFINISHED) {
      UNFINISHED.remove(draft);
      try {
        Files.deleteIfExists(draft);
      } catch (IOException expected) {
        // The error that led here is the one to report.
      }
    }
  }
}
