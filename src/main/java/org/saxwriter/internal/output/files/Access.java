package org.saxwriter.internal.output.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Who may read and write a file, as far as Java can tell. */
final class Access {
  private static final Path PROCESS_STATUS = Path.of("/proc/self/status");
  private static final int READ_AND_WRITE = 0666;

  private Access() {}

  static boolean isUnix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  /** The owner, the group and the mode, where the file system has them. */
  static Map<String, Object> of(Path file) throws IOException {
    return isUnix(file) ? Files.readAttributes(file, "unix:uid,gid,mode") : Map.of();
  }

  /**
   * Whether a new file has been given its folder's default access control list, which Java can
   * neither read nor remove. Linux then disregards the umask.
   */
  static boolean isInherited(Path created) throws IOException {
    if (!(of(created).get("mode") instanceof Integer mode) || !Files.isReadable(PROCESS_STATUS)) {
      return false;
    }
    Matcher umask =
        Pattern.compile("Umask:\\s*([0-7]+)").matcher(Files.readString(PROCESS_STATUS, ISO_8859_1));
    return umask.find()
        && (mode & READ_AND_WRITE) != (READ_AND_WRITE & ~Integer.parseInt(umask.group(1), 8));
  }

  /**
   * Gives a finished copy the file's mode. Returns whether the two now have the same owner and
   * access.
   */
  static boolean pass(Path file, Path copy) throws IOException {
    Map<String, Object> access = of(file);
    restoreMode(copy, access);
    AclFileAttributeView list = Files.getFileAttributeView(file, AclFileAttributeView.class);
    // On Windows, setting a list would lose its inheritance. So the copy must have inherited an
    // equal one.
    // An empty list can mean everyone or nobody.
    if (list != null
        && (list.getAcl().isEmpty()
            || !list.getAcl()
                .equals(Files.getFileAttributeView(copy, AclFileAttributeView.class).getAcl()))) {
      return false;
    }
    return of(copy).equals(access) && Files.getOwner(copy).equals(Files.getOwner(file));
  }

  /**
   * Sets a file's mode back to what it was, because writing to a file clears its setuid and setgid
   * bits.
   */
  static void restoreMode(Path file, Map<String, Object> access) throws IOException {
    try {
      if (!Objects.equals(of(file).get("mode"), access.get("mode"))) {
        Files.setAttribute(file, "unix:mode", access.get("mode"));
      }
    } catch (FileSystemException expected) {
      // Only its owner can change a file's mode.
    }
  }
}
