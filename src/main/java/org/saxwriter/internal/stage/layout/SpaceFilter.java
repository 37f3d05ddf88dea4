package org.saxwriter.internal.stage.layout;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.markup.TextStage;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.XmlChars;

/** Trims or normalizes white space, however the text is cut into pieces. */
public final class SpaceFilter extends TextStage {
  private static final char[] SPACE = {' '};

  /** Whether the innermost element is left alone. */
  private final BooleanSupplier verbatim;

  /** Is told whenever white space is changed. */
  private final Runnable onChange;

  public final TextMode mode;

  /** White space that is written only if more text follows. */
  private char[] held = new char[0];

  private int heldLength;
  private Escaping heldEscaping = Escaping.TEXT;
  private boolean hasText;

  /** Whether the present run of white space has been written, or begun to be. */
  private boolean runIsOut;

  public SpaceFilter(BooleanSupplier verbatim, Runnable onChange, TextMode mode) {
    this.verbatim = verbatim;
    this.onChange = onChange;
    this.mode = mode;
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (escaping.isEscaped && !verbatim.getAsBoolean()) {
      // Pass on an empty text first, so that an element whose text is trimmed away is still written
      // as <a></a>.
      next.text(chars, from, from, Escaping.TEXT);
      filter(chars, from, to, escaping);
    } else {
      if (from < to) {
        beforeText();
      }
      next.text(chars, from, to, escaping);
    }
  }

  private void filter(char[] chars, int from, int to, Escaping escaping) throws IOException {
    int start = from;
    while (start < to) {
      boolean space = XmlChars.isSpace(chars[start]);
      int end = start + 1;
      while (end < to && XmlChars.isSpace(chars[end]) == space) {
        end++;
      }
      if (space) {
        space(chars, start, end, escaping);
      } else {
        beforeText();
        next.text(chars, start, end, escaping);
      }
      start = end;
    }
  }

  private void space(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (mode == TextMode.TRIM ? !hasText : runIsOut || to - from > 1 || chars[from] != ' ') {
      onChange.run();
    }
    if (mode != TextMode.TRIM) {
      next.text(SPACE, 0, runIsOut ? 0 : 1, escaping);
      runIsOut = true;
    } else if (runIsOut || (hasText && to - from > Layout.LOOK_AHEAD - heldLength)) {
      beforeText();
      next.text(chars, from, to, escaping);
      runIsOut = true;
    } else if (hasText) {
      if (heldLength + to - from > held.length) {
        held = Arrays.copyOf(held, 2 * (heldLength + to - from));
      }
      System.arraycopy(chars, from, held, heldLength, to - from);
      heldLength += to - from;
      heldEscaping = escaping;
    }
  }

  /** Writes the white space that was held, now that it is inside the text. */
  private void beforeText() throws IOException {
    if (heldLength > 0) {
      next.text(held, 0, heldLength, heldEscaping);
    }
    heldLength = 0;
    hasText = true;
    runIsOut = false;
  }

  @Override
  public void markAsText() throws IOException {
    beforeText();
    next.markAsText();
  }

  @Override
  protected void endText() {
    if (heldLength > 0) {
      onChange.run();
    }
    heldLength = 0;
    hasText = false;
    runIsOut = false;
  }
}
