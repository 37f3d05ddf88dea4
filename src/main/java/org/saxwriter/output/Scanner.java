package org.saxwriter.output;

import java.io.IOException;

/** The one loop that every character of text passes through. It stops at anything unusual. */
final class Scanner {
  /** The longest {@link Spelling}: the escape of a quote. */
  private static final int MOST_BYTES = 6;

  private static final int SLICE = 256;

  private Scanner() {}

  /**
   * Copies characters into the buffer, and returns the index of the first one that it left. It
   * takes ASCII from the table, and other characters below the limit if no rule concerns them.
   */
  static int copy(Buffer buffer, char[] chars, int from, int to, long[] spellings, int limit)
      throws IOException {
    int i = from;
    while (i < to) {
      int end = i + Math.min(to - i, SLICE);
      buffer.require((end - i) * MOST_BYTES);
      byte[] out = buffer.bytes;
      int at = buffer.position;
      for (; i < end; i++) {
        char c = chars[i];
        long spelling = c < spellings.length ? spellings[c] : beyondAscii(c, limit);
        if (spelling == 0) {
          buffer.position = at;
          return i;
        }
        Words.set(out, at, spelling);
        at += Spelling.length(spelling);
      }
      buffer.position = at;
    }
    return i;
  }

  private static long beyondAscii(char c, int limit) {
    boolean plain =
        c >= 0xA0 && c < limit && c != 0x2028 && (c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD));
    return plain ? Spelling.utf8(c) : 0;
  }
}
