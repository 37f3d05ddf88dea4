package org.saxwriter.internal.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An error whose message is the line that the user gets. As an IOException it passes a parser. */
public final class FileFailure extends IOException {
  private static final long serialVersionUID = 1;

  public FileFailure(String file, String cause) {
    super(file + ": " + cause.strip().replaceAll("\\s*\\R\\s*", " "));
  }

  public FileFailure(String file, long line, long column, String cause) {
    this(line > 0 ? file + ':' + line + ':' + Math.max(1, column) : file, cause);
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
