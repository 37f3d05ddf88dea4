package org.saxwriter.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * Copies what is read to an output. The last part is held back until {@link #end}, so that an
 * ill-formed file never comes out whole.
 */
final class Tee extends InputStream {
  private static final int PART = 128 * 1024;

  private final InputStream in;
  private final OutputStream out;
  private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();

  Tee(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  /** The output's failure is unchecked, to tell it from the input's. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = in.readNBytes(bytes, offset, length);
    if (count > 0 && waiting.size() >= PART) {
      try {
        waiting.writeTo(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      waiting.reset();
    }
    waiting.write(bytes, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }

  void end() throws IOException {
    waiting.writeTo(out);
    out.flush();
  }
}
