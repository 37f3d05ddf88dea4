package org.saxwriter.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** Writes chars to a stream in any charset. One serves a whole document, which so has one BOM. */
final class Encoder {
  private final OutputStream stream;
  private final CharsetEncoder encoder;
  private final ByteBuffer encoded = ByteBuffer.allocate(16 * 1024);
  private CharBuffer source = CharBuffer.allocate(0);

  /** After a non-ASCII character an encoder may be in a shifted state, or hold the character. */
  private boolean unsettled;

  Encoder(OutputStream stream, Charset charset) {
    this.stream = stream;
    this.encoder = charset.newEncoder();
  }

  Charset charset() {
    return encoder.charset();
  }

  /** Takes the first chars of an array, which are cut between characters. */
  void write(char[] chars, int length) throws IOException {
    if (source.array() != chars) {
      source = CharBuffer.wrap(chars);
    }
    source.position(0).limit(length);
    unsettled = chars[length - 1] >= 0x80;
    CoderResult result;
    do {
      result = encoder.encode(source, encoded, false);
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
  void settle() throws IOException {
    if (unsettled) {
      unsettled = false;
      int spaceLength = "  ".getBytes(charset()).length - " ".getBytes(charset()).length;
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
