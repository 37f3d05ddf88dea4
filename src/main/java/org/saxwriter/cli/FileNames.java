package org.saxwriter.cli;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.saxwriter.internal.input.FileFailure;

/** Finds the local files that arguments and documents name. */
final class FileNames {

  private FileNames() {}

  static Path toPath(String name) throws FileFailure {
    Path path;
    try {
      path = Path.of(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new FileFailure(name, "Not a usable file name in this locale");
    }
    // A Path forgets the slash by which a name asks for a folder.
    if (name.endsWith("/") && !Files.isDirectory(path)) {
      throw new FileFailure(name, Files.exists(path) ? "Not a directory" : "No such directory");
    }
    return path;
  }

  /** The local file that a reference in a document names. Any other kind of address is refused. */
  static Path resolve(String reference, String base) throws IOException {
    try {
      URI uri = URI.create(base).resolve(reference.replace(" ", "%20").replace("\\", "%5C"));
      String host = uri.getAuthority();
      if ("file".equalsIgnoreCase(uri.getScheme())
          && !uri.isOpaque()
          && (host == null || host.equals("localhost"))
          // Windows takes a path that starts with two slashes for a host's.
          && !uri.getPath().matches("(?s)[/\\\\]{2}.*")) {
        // Unlike Path, File understands /C:/a.xml on Windows.
        return new File(uri.getPath()).toPath();
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("Not a usable address", e);
    }
    throw new IOException("Not a local file, and the command opens no network connection");
  }
}
