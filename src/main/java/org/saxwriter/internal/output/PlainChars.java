package org.saxwriter.internal.output;

import java.util.Arrays;
import java.util.List;

/**
 * Classes of characters that are surely written as they are, one bit for each. They only spare the
 * usual characters a closer look: {@link Escaping} and {@link CharRules} have the rules.
 */
final class PlainChars {
  static final int IN_TEXT = 1;
  static final int IN_CDATA = 2;
  static final int IN_QUOTES = 4;
  static final int IN_APOSTROPHES = 8;

  /** The four classes above, which hold nothing but ASCII. */
  static final int ASCII = 15;

  /** The rest of ISO-8859-1, but for its control characters. */
  static final int LATIN1 = 16;

  /** The rest of the Basic Multilingual Plane, but for what depends on version or place. */
  static final int WIDE = 32;

  /** The classes of text in a charset that has every character. */
  static final int ALL_TEXT = IN_TEXT | LATIN1 | WIDE;

  /** The classes of a value in quotation marks, in such a charset. */
  static final int ALL_QUOTED = IN_QUOTES | LATIN1 | WIDE;

  /** No char is too large an index, so the compiler checks none. */
  private static final byte[] CLASSES = new byte[Character.MAX_VALUE + 1];

  static {
    for (Escaping escaping :
        List.of(Escaping.TEXT, Escaping.CDATA, Escaping.QUOTED, Escaping.APOSTROPHED)) {
      for (int c = 1; c < escaping.forms.length; c++) {
        if (escaping.forms[c] == PackedBytes.utf8(c)) {
          CLASSES[c] = (byte) (CLASSES[c] | (escaping.classes & ASCII));
        }
      }
    }
    Arrays.fill(CLASSES, 0xA0, 0x100, (byte) LATIN1);
    Arrays.fill(CLASSES, 0x100, Character.MIN_SURROGATE, (byte) WIDE);
    Arrays.fill(CLASSES, Character.MAX_SURROGATE + 1, 0xFFFE, (byte) WIDE);
    CLASSES[0x2028] = 0;
    CLASSES[Escaper.BYTE_ORDER_MARK] = 0;
  }

  private PlainChars() {}

  static boolean isIn(char c, int classes) {
    return (CLASSES[c] & classes) != 0;
  }

  /** The classes that a charset has whole, if it has every character below the limit. */
  static int below(int limit) {
    return limit < 0x7F ? 0 : ASCII | (limit > 0xFF ? LATIN1 : 0) | (limit > 0xFFFF ? WIDE : 0);
  }
}
