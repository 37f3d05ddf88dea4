package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.saxwriter.internal.input.FileFailure;

/**
 * Opens files whose names the locale's charset cannot hold. In the C locale the JVM loses every
 * non-ASCII byte of its arguments and its working directory, but Linux still has them under /proc.
 */
final class FileNames {
  private static final String LOST = "\uFFFD";
  private static final Path COMMAND_LINE = Path.of("/proc/self/cmdline");
  private static final Path WORKING_DIRECTORY = Path.of("/proc/self/cwd");

  private FileNames() {}

  /**
   * The arguments, read again as UTF-8 if the JVM has damaged them. Those that cannot be read are
   * added to {@code damaged}.
   */
  static String[] restore(String[] arguments, Set<String> damaged) {
    if (Arrays.stream(arguments).noneMatch(argument -> argument.contains(LOST))) {
      return arguments;
    }
    List<String> line = commandLine();
    String[] restored = arguments.clone();
    for (int i = 0; i < arguments.length; i++) {
      int at = line.size() - arguments.length + i;
      if (arguments[i].contains(LOST)) {
        // With an @file, the process's command line has other words than the JVM passes on.
        boolean isThere = at > 0 && asciiOf(line.get(at)).equals(asciiOf(arguments[i]));
        byte[] bytes = isThere ? line.get(at).getBytes(ISO_8859_1) : new byte[0];
        String text = new String(bytes, UTF_8);
        if (bytes.length > 0 && Arrays.equals(text.getBytes(UTF_8), bytes)) {
          restored[i] = text;
        } else {
          damaged.add(arguments[i]);
        }
      }
    }
    return restored;
  }

  /**
   * The words of the process's command line, with a char for each byte. The list is empty except on
   * Linux.
   */
  private static List<String> commandLine() {
    try {
      List<String> words = List.of(Files.readString(COMMAND_LINE, ISO_8859_1).split("\0", -1));
      return words.subList(0, words.size() - 1);
    } catch (IOException e) {
      return List.of();
    }
  }

  /** The text with one mark for each run of other characters than ASCII. */
  private static String asciiOf(String text) {
    return text.replaceAll("[^\\x00-\\x7F]+", LOST);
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
          && (host == null || host.equals("localhost"))
          // Windows takes a path that starts with two slashes for a host's.
          && !uri.getPath().matches("(?s)[/\\\\]{2}.*")) {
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
