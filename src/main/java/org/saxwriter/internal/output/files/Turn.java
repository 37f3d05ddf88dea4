package org.saxwriter.internal.output.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets the savers of a file take turns, and shields each from interrupts. Within a JVM a monitor
 * keeps the order, and between processes a lock on the file, where the file system has locks.
 */
public final class Turn {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  /** Files share these by their hash codes, so that no list of files has to be kept. */
  private static final Object[] MONITORS = Stream.generate(Object::new).limit(64).toArray();

  /** What a saver does in its turn. */
  interface Saving {
    /**
     * Takes the locked file, or null if there is no lock. On Unix, closing any other channel to the
     * file would release the lock.
     */
    void run(@Nullable FileChannel locked) throws IOException;
  }

  private Turn() {}

  /** Reads a file while no thread of this JVM is in the middle of saving it. */
  public static byte[] read(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return Files.readAllBytes(path);
    }
    synchronized (monitor(FilePaths.followLinks(path))) {
      return Files.readAllBytes(path);
    }
  }

  private static Object monitor(Path file) throws IOException {
    Path real = requireNonNull(file.getParent()).toRealPath().resolve(file.getFileName());
    return MONITORS[
        Math.floorMod(real.toString().toLowerCase(Locale.ROOT).hashCode(), MONITORS.length)];
  }

  /**
   * Saves on a thread of its own, because an interrupt would close a channel half way. The caller's
   * interrupt flag stays set.
   */
  static void take(Path file, Saving saving) throws IOException {
    Runnable turn =
        () -> {
          try {
            synchronized (monitor(file)) {
              try (FileChannel locked = lock(file)) {
                saving.run(locked);
              }
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      CompletableFuture.runAsync(turn, task -> new Thread(task, "saxwriter-save").start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw requireNonNull(failure.getCause());
      }
      throw e.getCause() instanceof RuntimeException unexpected ? unexpected : e;
    }
  }

  private static @Nullable FileChannel lock(Path file) throws IOException {
    long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
    while (FilePaths.isOnDisk(file) && Files.isWritable(file)) {
      Object key = FilePaths.stamp(file).get("fileKey");
      FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
      try {
        // The lock is on a byte past any content, since on Windows it would keep readers out. It
        // is of no use if the saver before has put another file under the name.
        if (channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null
            && Objects.equals(key, FilePaths.stamp(file).get("fileKey"))) {
          return channel;
        }
      } catch (IOException | OverlappingFileLockException e) {
        // The file system has no locks, or the program itself holds one.
        return channel;
      }
      channel.close();
      if (System.nanoTime() - deadline > 0) {
        throw new FileSystemException(
            file.toString(), null, "Another process has kept the file locked for a minute");
      }
      LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
    }
    return null;
  }
}
