package org.saxwriter.internal.stage.html;

import java.io.IOException;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.output.Escaping;

/**
 * Splits a CDATA section where an HTML parser could find a tag in it. Outside SVG and MathML, a
 * parser takes a section for a comment that ends at the first {@code >}.
 */
final class CdataGuard {
  private boolean afterBracket;
  private char previous;

  void endSection() {
    afterBracket = false;
    previous = 0;
  }

  /**
   * Writes part of a CDATA section. {@code mayBeText} says that an HTML parser may be inside an
   * element such as {@code script}, where an end tag or {@code <script} counts even without an
   * earlier {@code >}.
   */
  void write(char[] chars, int from, int to, Escaping escaping, boolean mayBeText, Stage next)
      throws IOException {
    int start = from;
    for (int i = from; i < to; i++) {
      boolean endsText = mayBeText && "/!sS".indexOf(chars[i]) >= 0;
      if (previous == '<' && (endsText || (afterBracket && Vocabulary.opensMarkup(chars[i])))) {
        if (start < i) {
          next.text(chars, start, i, escaping);
        }
        next.markAsText();
        start = i;
        afterBracket = false;
      }
      afterBracket |= chars[i] == '>';
      previous = chars[i];
    }
    next.text(chars, start, to, escaping);
  }
}
