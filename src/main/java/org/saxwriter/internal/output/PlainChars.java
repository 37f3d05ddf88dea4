package org.saxwriter.internal.output;

import java.util.Arrays;
import java.util.List;

/**
 * A table of the characters that can be copied to the output as they are. Each bit stands for a
 * class of them. The table is only a shortcut: the rules are in {@link Escaping} and {@link
 * CharRules}.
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

  /**
   * The rest of the Basic Multilingual Plane, without surrogates, U+2028 and the byte order mark.
   */
  static final int WIDE = 32;

  /** The classes of text in a charset that has every character. */
  static final int ALL_TEXT = IN_TEXT | LATIN1 | WIDE;

  /** The classes of a value in quotation marks, in such a charset. */
  static final int ALL_QUOTED = IN_QUOTES | LATIN1 | WIDE;

  /** Has an entry for every char, so the JIT compiler leaves out the bounds check. */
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

  /** The classes that can be copied in a charset which has every character below a limit. */
  static int below(int limit) {
    return limit < 0x7F ? 0 : ASCII | (limit > 0xFF ? LATIN1 : 0) | (limit > 0xFFFF ? WIDE : 0);
  }
}
