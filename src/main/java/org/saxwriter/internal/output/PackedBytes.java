package org.saxwriter.internal.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/**
 * The output for one character, packed into a long: the bytes at the low end, and their count in
 * the top byte. Storing the long and advancing by the count writes a letter and an escape alike,
 * without a branch.
 */
final class PackedBytes {
  /** The length of the longest form: the escape of a quote. */
  static final int LONGEST = 6;

  private PackedBytes() {}

  /** Packs an escape of up to seven ASCII characters. */
  static long of(String escape) {
    return pack(
        Words.get(Arrays.copyOf(escape.getBytes(US_ASCII), Long.BYTES), 0), escape.length());
  }

  static long utf8(int c) {
    if (c < 0x80) {
      return pack(c, 1);
    }
    if (c < 0x800) {
      return pack(0xC0 | c >> 6 | tail(c) << 8, 2);
    }
    if (c < 0x10000) {
      return threeBytes(c);
    }
    return pack(0xF0 | c >> 18 | tail(c >> 12) << 8 | tail(c >> 6) << 16 | tail(c) << 24, 4);
  }

  static long threeBytes(int c) {
    return pack(0x8080E0 | c >> 12 | ((c << 2) & 0x3F00) | (c & 0x3F) << 16, 3);
  }

  static int length(long form) {
    return (int) (form >>> 56);
  }

  private static long tail(int bits) {
    return 0x80 | (bits & 0x3F);
  }

  private static long pack(long bytes, int length) {
    return bytes | (long) length << 56;
  }
}
