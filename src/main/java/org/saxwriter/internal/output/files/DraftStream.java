package org.saxwriter.internal.output.files;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Buffers content, and remembers a failure, which a PrintWriter in front of it would hide. */
final class DraftStream extends BufferedOutputStream {
  DraftStream(OutputStream target) {
    super(new Latch(target));
  }

  /** Closes the target without a flush. */
  void end() {
    try {
      out.close();
    } catch (IOException expected) {
      // Whoever wanted the content has flushed it, and was told of a failure then.
    }
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  private static final class Latch extends FilterOutputStream {
    private @Nullable IOException failure;

    Latch(OutputStream target) {
      super(target);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      flush();
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    @Override
    public void flush() throws IOException {
      if (failure != null) {
        throw new IOException(failure.getMessage(), failure);
      }
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
