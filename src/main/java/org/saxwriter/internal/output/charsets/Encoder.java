package org.saxwriter.internal.output.charsets;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** Writes chars to a stream in any charset. One serves a whole document, which so has one BOM. */
final class Encoder {
  private static final byte EBCDIC_NEW_LINE = 0x15;
  private static final byte EBCDIC_LINE_FEED = 0x25;

  private final OutputStream stream;
  private final CharsetEncoder encoder;
  private final ByteBuffer encoded = ByteBuffer.allocate(16 * 1024);
  private CharBuffer source = CharBuffer.allocate(0);

  /** After a non-ASCII character an encoder may be in a shifted state, or hold the character. */
  private boolean unsettled;

  /** Most of the JDK's EBCDIC charsets read both as LF, and write the one that others do not. */
  private final boolean mendsLineFeeds;

  Encoder(OutputStream stream, Charset charset) {
    this.stream = stream;
    this.encoder = charset.newEncoder();
    mendsLineFeeds =
        "\n".getBytes(charset)[0] == EBCDIC_NEW_LINE
            && new String(new byte[] {EBCDIC_LINE_FEED}, charset).equals("\n");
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
    byte[] bytes = encoded.array();
    // No double-byte character of EBCDIC has a byte below 0x40.
    for (int i = 0; mendsLineFeeds && i < length; i++) {
      if (bytes[i] == EBCDIC_NEW_LINE) {
        bytes[i] = EBCDIC_LINE_FEED;
      }
    }
    if (length > 0) {
      stream.write(bytes, 0, length);
    }
  }
}
