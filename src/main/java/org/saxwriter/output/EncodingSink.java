package org.saxwriter.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/**
 * Writes a stream in any charset. One encoder serves the whole stream, so it has one BOM at most.
 */
final class EncodingSink extends DecodingSink {
  private final OutputStream stream;
  private final CharsetEncoder encoder;
  private final ByteBuffer encoded = ByteBuffer.allocate(8192);

  /** After a non-ASCII character an encoder may be in a shifted state, or hold the character. */
  private boolean unsettled;

  EncodingSink(OutputStream stream, Charset charset) {
    this.stream = stream;
    this.encoder = charset.newEncoder();
  }

  @Override
  void accept(CharBuffer chars) throws IOException {
    unsettled = chars.get(chars.limit() - 1) >= 0x80;
    CoderResult result;
    do {
      result = encoder.encode(chars, encoded, false);
      if (result.isError()) {
        result.throwException();
      }
      pass();
    } while (result.isOverflow());
  }

  @Override
  public void settle() throws IOException {
    if (unsettled) {
      unsettled = false;
      encoder.encode(CharBuffer.allocate(0), encoded, true);
      encoder.flush(encoded);
      pass();
      // A reset encoder would write its byte order mark again: let it do so on a discarded space.
      encoder.reset().encode(CharBuffer.wrap(" "), encoded, false);
      encoded.clear();
    }
  }

  private void pass() throws IOException {
    int length = encoded.position();
    encoded.clear();
    if (length > 0) {
      stream.write(encoded.array(), 0, length);
    }
  }
}
