package org.saxwriter.internal.output.files;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;

/** What a path or a system identifier leads to. */
public final class FilePaths {
  private static final int MOST_LINKS = 40;
  private static final Pattern DESCRIPTORS =
      Pattern.compile("/proc/(\\d+)(/task/\\d+)?/fd|/dev/fd");

  private FilePaths() {}

  /**
   * Follows symbolic links, even to a file that does not exist. It stops at an open descriptor such
   * as {@code /dev/fd/1}.
   */
  public static Path followLinks(Path named) throws IOException {
    Path file = named.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(file) && !isDescriptor(file); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(named.toString(), null, "Too many levels of symbolic links");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }

  private static boolean isDescriptor(Path file) throws IOException {
    Path folder = file.getParent();
    return folder != null
        && Files.isDirectory(folder)
        && DESCRIPTORS.matcher(folder.toRealPath().toString()).matches();
  }

  /** Opens a descriptor, a device or a pipe, none of which can be replaced; else returns null. */
  public static @Nullable OutputStream openUnlessFile(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "Is a directory");
    }
    boolean isDescriptor = isDescriptor(file);
    String number = String.valueOf(file.getFileName());
    if (isDescriptor
        && number.matches("[12]")
        && Files.isSameFile(file, Path.of("/dev/fd", number))) {
      // If standard output were opened again, it would get a file position of its own, and the
      // shell would later write over our output.
      return new FileOutputStream(number.equals("1") ? FileDescriptor.out : FileDescriptor.err) {
        @Override
        public void close() {}
      };
    }
    return isDescriptor || (Files.exists(file) && !Files.isRegularFile(file))
        ? Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND)
        : null;
  }

  /** The file that a result's system identifier names, as a URI or a path. */
  public static Path fileOf(StreamResult result) throws IOException {
    String systemId = result.getSystemId();
    // A name such as out-10:15.xml is a file, and one letter ahead of a colon is a drive.
    if (systemId == null || systemId.matches("(?is)(?!file:)([a-z][a-z0-9+.-]+:)+/.*")) {
      throw new IOException(
          "The StreamResult needs a stream, a Writer or a file, but its system ID is " + systemId);
    }
    try {
      if (!systemId.regionMatches(true, 0, "file:", 0, "file:".length())) {
        // Unlike Path, File understands /C:/a.xml on Windows.
        return new File(systemId).toPath();
      }
      URI uri =
          URI.create(systemId.replace(" ", "%20").replaceFirst("^(?i)file://localhost/", "file:/"));
      return uri.isOpaque()
          ? Path.of(uri.getSchemeSpecificPart())
          : uri.getAuthority() != null ? Path.of(uri) : new File(uri).toPath();
    } catch (IllegalArgumentException e) {
      throw new IOException("Not a usable file name: " + systemId, e);
    }
  }

  /**
   * The attributes that change whenever a file is written or replaced. The map is empty if there is
   * no such file.
   */
  public static Map<String, Object> stamp(Path file) throws IOException {
    String attributes = "size,lastModifiedTime,fileKey";
    return Files.exists(file)
        ? Files.readAttributes(file, isUnix(file) ? "unix:ctime," + attributes : attributes)
        : Map.of();
  }

  static boolean isUnix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  public static IOException changedSinceRead(Path file) {
    return new FileSystemException(
        file.toString(), null, "The file has changed since it was read, and was left as it is");
  }

  static IOException refusal(Path file, String cause) {
    return new FileSystemException(
        file.toString(), null, "The file was left as it is, because " + cause);
  }
}
