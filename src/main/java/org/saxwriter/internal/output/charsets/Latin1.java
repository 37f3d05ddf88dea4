package org.saxwriter.internal.output.charsets;

import java.nio.ByteBuffer;

/** Turns UTF-8 into ISO-8859-1, so that one byte buffer serves both. */
final class Latin1 {
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Latin1() {}

  /** Converts the first bytes of an array in place, and returns their new length. */
  static int narrow(byte[] bytes, int length) {
    ByteBuffer words = ByteBuffer.wrap(bytes);
    int from = 0;
    int to = 0;
    while (from < length) {
      long word = length - from >= Long.BYTES ? words.getLong(from) : HIGH_BITS;
      if ((word & HIGH_BITS) == 0) {
        words.putLong(to, word);
        from += Long.BYTES;
        to += Long.BYTES;
      } else {
        byte first = bytes[from++];
        bytes[to++] = first >= 0 ? first : (byte) (first << 6 | (bytes[from++] & 0x3F));
      }
    }
    return to;
  }
}
