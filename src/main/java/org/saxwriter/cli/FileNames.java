package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.saxwriter.internal.edit.source.FileFailure;

/**
 * Gets at files whose names the locale cannot spell. In the C locale the JVM loses every non-ASCII
 * byte of its arguments and its working directory, but Linux still has them.
 */
final class FileNames {
  private static final String LOST = "\uFFFD";
  private static final Path COMMAND_LINE = Path.of("/proc/self/cmdline");
  private static final Path WORKING_DIRECTORY = Path.of("/proc/self/cwd");

  private FileNames() {}

  /** The arguments, read again as UTF-8 if the JVM has damaged them. */
  static String[] restore(String[] arguments) {
    if (Arrays.stream(arguments).noneMatch(argument -> argument.contains(LOST))) {
      return arguments;
    }
    try {
      String[] all = new String(Files.readAllBytes(COMMAND_LINE), UTF_8).split("\0", -1);
      int end = all.length - 1;
      return end > arguments.length
          ? Arrays.copyOfRange(all, end - arguments.length, end)
          : arguments;
    } catch (IOException e) {
      return arguments;
    }
  }

  static Path toPath(String name) throws FileFailure {
    try {
      Path path = inWorkingDirectory(name);
      // A Path forgets the slash by which a name asks for a folder.
      if (name.endsWith("/") && !Files.isDirectory(path)) {
        throw new IOException(Files.exists(path) ? "Not a directory" : "No such directory");
      }
      return path;
    } catch (IOException e) {
      throw FileFailure.of(name, e);
    }
  }

  private static Path inWorkingDirectory(String name) throws IOException {
    boolean lostDirectory =
        System.getProperty("user.dir", "").contains(LOST) && Files.exists(WORKING_DIRECTORY);
    Path directory = lostDirectory ? WORKING_DIRECTORY.toRealPath() : Path.of("").toAbsolutePath();
    try {
      return directory.resolve(name);
    } catch (InvalidPathException e) {
      // A file URI is the one way to make a path from bytes.
      String base = name.startsWith("/") ? "file://" : directory.toUri().toString();
      try {
        return Path.of(URI.create(base + escape(name, "/")));
      } catch (IllegalArgumentException unusable) {
        throw new IOException("Not a usable file name", e);
      }
    }
  }

  /** The local file that a reference in a document names. Any other kind of address is refused. */
  static Path resolve(String reference, String base) throws IOException {
    try {
      URI uri = URI.create(base).resolve(escape(reference, "/:%?#"));
      String host = uri.getAuthority();
      if ("file".equalsIgnoreCase(uri.getScheme())
          && !uri.isOpaque()
          && (host == null || host.equals("localhost"))) {
        return Path.of(URI.create("file://" + uri.getRawPath()));
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("Not a usable address", e);
    }
    throw new IOException("Not a local file, and the command opens no network connection");
  }

  private static String escape(String name, String kept) {
    StringBuilder escaped = new StringBuilder();
    for (byte b : name.getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || ("-._~" + kept).indexOf(b) >= 0)) {
        escaped.append((char) b);
      } else {
        escaped.append('%').append(HexFormat.of().toHexDigits(b));
      }
    }
    return escaped.toString();
  }
}
