package org.saxwriter.internal.output.charsets;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/**
 * Writes chars to a stream in any charset. One encoder serves a whole document, so that it has only
 * one byte order mark.
 */
final class Encoder {
  private static final byte EBCDIC_NEW_LINE = 0x15;
  private static final byte EBCDIC_LINE_FEED = 0x25;

  private final OutputStream stream;
  private final CharsetEncoder encoder;
  private final ByteBuffer encoded = ByteBuffer.allocate(16 * 1024);
  private CharBuffer source = CharBuffer.allocate(0);

  /** After a non-ASCII character an encoder may be in a shifted state, or hold the character. */
  private boolean unsettled;

  /**
   * Most of the JDK's EBCDIC charsets write a line feed as 0x15, which other readers take for NEL.
   * Then 0x25 is written instead, which all of them read as a line feed.
   */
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

  /** Writes the start of an array, which must not end in half a surrogate pair. */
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
   * Brings the encoder back to its initial shift state, by encoding a space and dropping the
   * space's own bytes. {@code flush} would not do: some encoders do not shift back in it, and
   * others write their byte order mark again afterwards.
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
