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

  /**
   * Has the encoder write a space, and leaves that out. What precedes it is the shift back, which
   * not every encoder's flush writes; and a flushed encoder would write its byte order mark again.
   */
  @Override
  public void settle() throws IOException {
    if (unsettled) {
      unsettled = false;
      Charset charset = encoder.charset();
      int spaceLength = "  ".getBytes(charset).length - " ".getBytes(charset).length;
      encoder.encode(CharBuffer.wrap(" "), encoded, false);
      encoded.position(encoded.position() - spaceLength);
      pass();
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
