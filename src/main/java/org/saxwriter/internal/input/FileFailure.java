package org.saxwriter.internal.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An error whose message is the line that the user gets. As an IOException it passes a parser. */
public final class FileFailure extends IOException {
  private static final long serialVersionUID = 1;

  // The parts of the message. The line is zero if it is unknown.
  final String reason;
  final int line;
  final int column;

  public FileFailure(String file, String cause) {
    this(file, 0, 0, cause);
  }

  public FileFailure(String file, long line, long column, String cause) {
    super(
        (line > 0 ? file + ':' + line + ':' + Math.max(1, column) : file)
            + ": "
            + cause.strip().replaceAll("\\s*\\R\\s*", " "));
    reason = cause;
    this.line = (int) line;
    this.column = (int) column;
  }

  /** Describes an I/O error on a file. */
  public static FileFailure of(String file, IOException e) {
    if (e instanceof FileFailure failure) {
      return failure;
    }
    String cause = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    if (e instanceof NoSuchFileException) {
      cause = "No such file or directory";
    } else if (e instanceof AccessDeniedException && cause == null) {
      cause = "Permission denied";
    }
    FileFailure failure =
        new FileFailure(file, cause == null ? "The file cannot be read or written" : cause);
    failure.initCause(e);
    return failure;
  }
}
