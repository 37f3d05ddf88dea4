package org.saxwriter.core;

import java.io.IOException;
import java.util.Arrays;
import org.saxwriter.format.TextMode;
import org.saxwriter.output.Escaper;
import org.saxwriter.output.Syntax;
import org.saxwriter.output.XmlChars;

/** Trims or normalizes white space, however the text is cut into pieces. */
final class SpaceFilter {
  private static final char[] SPACE = {' '};

  private final Escaper escaper;
  private final boolean trims;

  /** White space that is written only if more text follows. */
  private char[] held = new char[0];

  private int heldLength;
  private Syntax heldSyntax = Syntax.TEXT;
  private boolean hasText;

  /** Whether the present run of white space has been written, or begun to be. */
  private boolean runIsOut;

  SpaceFilter(Escaper escaper, TextMode mode) {
    this.escaper = escaper;
    trims = mode == TextMode.TRIM;
  }

  void write(char[] chars, int from, int to, Syntax syntax) throws IOException {
    int start = from;
    while (start < to) {
      boolean space = XmlChars.isSpace(chars[start]);
      int end = start + 1;
      while (end < to && XmlChars.isSpace(chars[end]) == space) {
        end++;
      }
      if (space) {
        space(chars, start, end, syntax);
      } else {
        beforeText();
        escaper.write(chars, start, end, syntax);
      }
      start = end;
    }
  }

  private void space(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (!trims) {
      escaper.write(SPACE, 0, runIsOut ? 0 : 1, syntax);
      runIsOut = true;
    } else if (runIsOut || (hasText && to - from > Layout.LOOK_AHEAD - heldLength)) {
      beforeText();
      escaper.write(chars, from, to, syntax);
      runIsOut = true;
    } else if (hasText) {
      if (heldLength + to - from > held.length) {
        held = Arrays.copyOf(held, 2 * (heldLength + to - from));
      }
      System.arraycopy(chars, from, held, heldLength, to - from);
      heldLength += to - from;
      heldSyntax = syntax;
    }
  }

  /** Writes the white space that was held, now that it is inside the text. */
  void beforeText() throws IOException {
    escaper.write(held, 0, heldLength, heldSyntax);
    heldLength = 0;
    hasText = true;
    runIsOut = false;
  }

  void endText() {
    heldLength = 0;
    hasText = false;
    runIsOut = false;
  }
}
