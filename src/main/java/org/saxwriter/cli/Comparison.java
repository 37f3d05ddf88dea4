package org.saxwriter.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Compares what is written with a file, and opens a destination only once the two differ. */
final class Comparison extends OutputStream {
  private static final int CHUNK = 8192;

  interface Opener {
    OutputStream open() throws IOException;
  }

  private final Path file;
  private final InputStream expected;
  private final @Nullable Opener destination;
  private final byte[] chunk = new byte[CHUNK];
  private long matched;
  private @Nullable OutputStream diverted;

  /** The destination, if there is one, gets all the output, also what came before it was opened. */
  Comparison(Path file, @Nullable Opener destination) throws IOException {
    this.file = file;
    this.destination = destination;
    expected = Files.newInputStream(file);
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (diverted == null && comesNext(bytes, offset, offset + length)) {
      matched += length;
    } else {
      divert().write(bytes, offset, length);
    }
  }

  private boolean comesNext(byte[] bytes, int start, int end) throws IOException {
    for (int from = start; from < end; from += CHUNK) {
      int length = Math.min(CHUNK, end - from);
      int read = expected.readNBytes(chunk, 0, length);
      if (!Arrays.equals(chunk, 0, read, bytes, from, from + length)) {
        return false;
      }
    }
    return true;
  }

  private OutputStream divert() throws IOException {
    if (diverted == null) {
      diverted = destination == null ? nullOutputStream() : withMatchedPart(destination.open());
    }
    return diverted;
  }

  private OutputStream withMatchedPart(OutputStream out) throws IOException {
    try (InputStream again = Files.newInputStream(file)) {
      for (long left = matched; left > 0; left -= CHUNK) {
        int length = (int) Math.min(CHUNK, left);
        if (again.readNBytes(chunk, 0, length) < length) {
          throw new IOException("The file changed while it was read");
        }
        out.write(chunk, 0, length);
      }
    }
    return out;
  }

  /** Ends the output, and returns whether it differs from the file. */
  boolean finish() throws IOException {
    if (diverted == null && expected.read() >= 0) {
      divert();
    }
    return diverted != null;
  }

  /** Leaves the destination to its owner. */
  @Override
  public void close() throws IOException {
    expected.close();
  }
}
