package org.saxwriter.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** Turns the buffer's UTF-8 back into chars, for a Writer or for another charset. */
abstract class DecodingSink implements Sink {
  private static final int MOST_CHARS = 8192;
  private final CharsetDecoder widener = ISO_8859_1.newDecoder();
  private CharBuffer target = CharBuffer.allocate(0);
  private ByteBuffer source = ByteBuffer.allocate(0);

  /** Takes the chars between the position and the limit. */
  abstract void accept(CharBuffer chars) throws IOException;

  @Override
  public void write(byte[] utf8, int offset, int length) throws IOException {
    if (target.capacity() < Math.min(length, MOST_CHARS)) {
      target = CharBuffer.allocate(Math.min(length * 2, MOST_CHARS));
    }
    if (source.array() != utf8) {
      source = ByteBuffer.wrap(utf8);
    }
    int from = offset;
    int end = offset + length;
    while (from < end) {
      int to = Math.min(end, from + MOST_CHARS);
      while (to < end && (utf8[to] & 0xC0) == 0x80) {
        to--;
      }
      target.clear();
      int count = decode(utf8, from, to);
      accept(target.position(0).limit(count));
      from = to;
    }
  }

  /**
   * Widens all bytes at once, which the JDK does with vectors, and then closes up behind non-ASCII.
   */
  private int decode(byte[] utf8, int from, int to) {
    widener.decode(source.limit(to).position(from), target, false);
    char[] chars = target.array();
    int i = Words.skipAscii(utf8, from, to);
    int count = i - from;
    while (i < to) {
      int lead = utf8[i];
      if (lead >= 0) {
        int run = Words.skipAscii(utf8, i, to) - i;
        System.arraycopy(chars, i - from, chars, count, run);
        i += run;
        count += run;
      } else if (lead < (byte) 0xE0) {
        chars[count++] = (char) ((lead & 0x1F) << 6 | tail(utf8[i + 1]));
        i += 2;
      } else if (lead < (byte) 0xF0) {
        chars[count++] = (char) (lead << 12 | tail(utf8[i + 1]) << 6 | tail(utf8[i + 2]));
        i += 3;
      } else {
        int high = (lead & 0x07) << 18 | tail(utf8[i + 1]) << 12;
        int c = high | tail(utf8[i + 2]) << 6 | tail(utf8[i + 3]);
        count += Character.toChars(c, chars, count);
        i += 4;
      }
    }
    return count;
  }

  private static int tail(byte continuation) {
    return continuation & 0x3F;
  }
}
