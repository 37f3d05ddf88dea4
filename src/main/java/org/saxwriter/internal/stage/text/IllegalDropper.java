package org.saxwriter.internal.stage.text;

import java.io.IOException;
import org.saxwriter.internal.markup.TextStage;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;

/** Drops illegal characters ahead of the stages that would take them for text. */
public final class IllegalDropper extends TextStage {
  private final Escaper escaper;

  /**
   * Room for a surrogate pair. If the first char is not zero, it is a high surrogate that waits for
   * its other half.
   */
  private final char[] pair = new char[2];

  public IllegalDropper(Escaper escaper) {
    this.escaper = escaper;
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    int kept = from;
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (escaper.isIllegal(c)) {
        next.text(chars, kept, i, escaping);
        kept = i + 1;
        if (pair[0] != 0 && Character.isLowSurrogate(c)) {
          pair[1] = c;
          next.text(pair, 0, 2, escaping);
        }
      }
      pair[0] = Character.isHighSurrogate(c) ? c : 0;
    }
    next.text(chars, kept, to, escaping);
  }

  @Override
  public void markAsText() throws IOException {
    pair[0] = 0;
    next.markAsText();
  }

  @Override
  protected void endText() {
    pair[0] = 0;
  }
}
