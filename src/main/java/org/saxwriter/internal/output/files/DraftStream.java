package org.saxwriter.internal.output.files;

import java.io.BufferedOutputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file's new content, and knows whether that is complete. It remembers a failure, which a
 * PrintWriter in front of it would hide.
 */
public final class DraftStream extends OutputStream {
  /** One of our writers. */
  public interface Source {
    /** Why what it has written to a stream is incomplete, or null if it is not. */
    @Nullable String objection(OutputStream stream);
  }

  private final OutputStream target;
  private final Set<Source> sources = new HashSet<>();
  private @Nullable IOException failure;

  /** Whether it has been given content, or a flush or close that shows it is meant to be empty. */
  boolean isUsed;

  DraftStream(OutputStream target) {
    this.target = new BufferedOutputStream(target);
  }

  /** Notes a writer whose output may be incomplete from now on. */
  public void watch(Source source) {
    sources.removeIf(earlier -> earlier.objection(this) == null);
    sources.add(source);
  }

  @Nullable String objection() {
    return sources.stream()
        .map(source -> source.objection(this))
        .filter(Objects::nonNull)
        .findAny()
        .orElse(null);
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    isUsed |= length > 0;
    attempt(() -> target.write(bytes, offset, length));
  }

  @Override
  public void flush() throws IOException {
    isUsed = true;
    attempt(target);
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  private void attempt(Flushable step) throws IOException {
    if (failure != null) {
      throw new IOException(failure.getMessage(), failure);
    }
    try {
      step.flush();
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }
}
