package org.saxwriter.internal.stage.text;

import java.io.IOException;
import java.text.Normalizer;
import org.saxwriter.internal.markup.TextStage;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/** Brings text and values into one of Unicode's normalization forms, however the text is cut. */
public final class UnicodeNormalizer extends TextStage {
  private static final int LONGEST_SEQUENCE = 16_384;

  public final Normalizer.Form form;

  /**
   * The last characters of the text, which are held back because the next ones could combine with
   * them.
   */
  private final StringBuilder held = new StringBuilder();

  private Escaping heldEscaping = Escaping.TEXT;

  public UnicodeNormalizer(Normalizer.Form form) {
    this.form = form;
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (from < to || escaping.isCdata) {
      if (escaping != heldEscaping) {
        endText();
      }
      heldEscaping = escaping;
    }
    int seen = held.length();
    held.append(chars, from, to - from);
    int end = held.length();
    while (end > 0 && end >= seen && !startsSequence(held.codePointBefore(end))) {
      end = held.offsetByCodePoints(end, -1);
    }
    end = end == 0 || end < seen ? 0 : held.offsetByCodePoints(end, -1);
    if (held.length() - end > LONGEST_SEQUENCE) {
      throw new Refusal(
          "a run of more than " + LONGEST_SEQUENCE + " combining characters",
          "it is too long to normalize");
    }
    write(end, from == to ? escaping : heldEscaping);
  }

  /** Whether nothing ahead of a character can combine with it, or change places with it. */
  private static boolean startsSequence(int c) {
    if (c < 0x300) {
      return true;
    }
    int first = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD).codePointAt(0);
    // Hangul's vowels and finals, and a vowel of Kirat Rai, are letters that combine.
    boolean isCombiningLetter = (first >= 0x1160 && first <= 0x11FF) || first == 0x16D67;
    return switch (Character.getType(first)) {
      case Character.NON_SPACING_MARK, Character.COMBINING_SPACING_MARK, Character.SURROGATE ->
          false;
      default -> !isCombiningLetter;
    };
  }

  private void write(int end, Escaping escaping) throws IOException {
    char[] done = Normalizer.normalize(held.substring(0, end), form).toCharArray();
    held.delete(0, end);
    next.text(done, 0, done.length, escaping);
  }

  @Override
  public void endText() throws IOException {
    if (!held.isEmpty()) {
      write(held.length(), heldEscaping);
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    next.attribute(uri, name, Normalizer.normalize(value, form), escaping);
  }

  @Override
  public void markAsText() throws IOException {
    endText();
    next.markAsText();
  }

  @Override
  public void endHeldText() throws IOException {
    endText();
    next.endHeldText();
  }

  @Override
  public void deliverAll() throws IOException {
    endText();
    next.deliverAll();
  }

  @Override
  public void end() throws IOException {
    endText();
    next.end();
  }
}
