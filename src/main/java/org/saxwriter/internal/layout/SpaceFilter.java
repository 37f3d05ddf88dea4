package org.saxwriter.internal.layout;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;
import org.saxwriter.internal.output.XmlChars;

/** Trims or normalizes white space, however the text is cut into pieces. */
public final class SpaceFilter extends Stage {
  private static final char[] SPACE = {' '};

  /** Whether the innermost element is left alone. */
  private final BooleanSupplier verbatim;

  private final boolean trims;

  /** White space that is written only if more text follows. */
  private char[] held = new char[0];

  private int heldLength;
  private Syntax heldSyntax = Syntax.TEXT;
  private boolean hasText;

  /** Whether the present run of white space has been written, or begun to be. */
  private boolean runIsOut;

  public SpaceFilter(BooleanSupplier verbatim, TextMode mode) {
    this.verbatim = verbatim;
    trims = mode == TextMode.TRIM;
  }

  @Override
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (syntax.isEscaped && !verbatim.getAsBoolean()) {
      // Text that is trimmed to nothing still keeps its element from being empty.
      next.text(chars, from, from, Syntax.TEXT);
      filter(chars, from, to, syntax);
    } else {
      if (from < to) {
        beforeText();
      }
      next.text(chars, from, to, syntax);
    }
  }

  @Override
  public void whitespace(char[] chars, int from, int to, Syntax syntax) throws IOException {
    text(chars, from, to, syntax);
  }

  private void filter(char[] chars, int from, int to, Syntax syntax) throws IOException {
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
        next.text(chars, start, end, syntax);
      }
      start = end;
    }
  }

  private void space(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (!trims) {
      next.text(SPACE, 0, runIsOut ? 0 : 1, syntax);
      runIsOut = true;
    } else if (runIsOut || (hasText && to - from > Layout.LOOK_AHEAD - heldLength)) {
      beforeText();
      next.text(chars, from, to, syntax);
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
  private void beforeText() throws IOException {
    if (heldLength > 0) {
      next.text(held, 0, heldLength, heldSyntax);
    }
    heldLength = 0;
    hasText = true;
    runIsOut = false;
  }

  @Override
  public void inline() throws IOException {
    beforeText();
    next.inline();
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    endText();
    next.startTag(uri, name, naming);
  }

  @Override
  public void endElement() throws IOException {
    endText();
    next.endElement();
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    endText();
    next.comment(chars, from, to);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    endText();
    next.instruction(target, data);
  }

  private void endText() {
    heldLength = 0;
    hasText = false;
    runIsOut = false;
  }
}
