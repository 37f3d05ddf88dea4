package org.saxwriter.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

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
import java.util.UUID;

/** Writes a file beside its place, and moves it there only when it is complete. */
final class Target {
  private static final int MOST_LINKS = 40;

  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Target() {}

  static void write(Path named, Content content) throws IOException {
    if (Files.exists(named) && !Files.isRegularFile(named)) {
      // A device or a pipe cannot be replaced.
      try (OutputStream out = Files.newOutputStream(named)) {
        content.writeTo(out);
      }
      return;
    }
    Path file = followLinks(named);
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    Path draft = file.resolveSibling(".saxwriter-" + UUID.randomUUID() + ".tmp");
    Thread onInterrupt = new Thread(() -> discard(draft));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
        copyPermissions(file, draft);
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(false);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(draft);
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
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

  private static void discard(Path draft) {
    try {
      Files.deleteIfExists(draft);
    } catch (IOException expected) {
      // The error that led here is the one to report.
    }
  }
}
