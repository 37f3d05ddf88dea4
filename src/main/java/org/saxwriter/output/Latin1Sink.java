package org.saxwriter.output;

import java.io.IOException;
import java.io.OutputStream;

/** Writes a stream in ISO-8859-1, which is the UTF-8 with each two-byte character made one. */
final class Latin1Sink implements Sink {
  private final OutputStream stream;

  Latin1Sink(OutputStream stream) {
    this.stream = stream;
  }

  @Override
  public void write(byte[] utf8, int offset, int length) throws IOException {
    int end = offset + length;
    int from = Words.skipAscii(utf8, offset, end);
    int to = from;
    while (from < end) {
      utf8[to++] = (byte) (utf8[from] << 6 | (utf8[from + 1] & 0x3F));
      from += 2;
      int run = Words.skipAscii(utf8, from, end) - from;
      System.arraycopy(utf8, from, utf8, to, run);
      from += run;
      to += run;
    }
    stream.write(utf8, offset, to - offset);
  }
}
