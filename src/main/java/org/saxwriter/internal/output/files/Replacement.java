package org.saxwriter.internal.output.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The replacement of one file, from the start of its draft to the commit. SafeFile is its public
 * face.
 */
public final class Replacement implements Closeable {
  private final Path file;

  /** What the file was like when it was opened, or null if a change since then does not matter. */
  private final @Nullable Map<String, Object> stamp;

  private @Nullable Draft draft;
  private @Nullable OutputStream target;
  private @Nullable DraftStream stream;
  private boolean isOver;

  /** If {@code noticesChange}, the commit is refused if somebody else saves the file first. */
  public Replacement(Path path, boolean noticesChange) throws IOException {
    file = FilePaths.followLinks(path);
    stamp = noticesChange ? FilePaths.stamp(file) : null;
  }

  public synchronized DraftStream stream() throws IOException {
    if (isOver) {
      throw new FileSystemException(file.toString(), null, "It has been committed or discarded");
    }
    if (stream == null) {
      target = FilePaths.openUnlessFile(file);
      if (target == null) {
        draft = new Draft(file);
        target = draft.stream;
      }
      stream = new DraftStream(target);
    }
    return stream;
  }

  public synchronized void commit() throws IOException {
    try {
      DraftStream content = stream();
      String objection = content.objection();
      if (objection == null
          && !content.isUsed
          && Files.isRegularFile(file)
          && Files.size(file) > 0) {
        objection =
            "nothing was written; end or flush the writer, or flush the stream to empty the file";
      }
      if (objection != null) {
        throw FilePaths.refusal(file, objection);
      }
      content.flush();
      if (draft != null) {
        draft.commit(stamp);
      }
    } finally {
      close();
    }
  }

  @Override
  public synchronized void close() {
    isOver = true;
    try {
      if (target != null) {
        target.close();
      }
    } catch (IOException expected) {
      // Whoever wanted the content has flushed it, and was told of a failure then.
    }
    if (draft != null) {
      draft.delete();
    }
  }
}
