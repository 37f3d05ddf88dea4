package org.saxwriter.internal.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.internal.layout.Layout;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;
import org.saxwriter.internal.output.XmlChars;

/** Drops illegal characters ahead of the stages that would take them for text. */
public final class IllegalDropper extends Stage {
  private final Escaper escaper;

  /** A surrogate pair, whose first half waits for the second unless it is zero. */
  private final char[] pair = new char[2];

  public IllegalDropper(Escaper escaper) {
    this.escaper = escaper;
  }

  public static boolean isWanted(Format format) {
    return format.illegalContent() == IllegalContent.DROP && Layout.isWanted(format);
  }

  @Override
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    int kept = from;
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (escaper.isIllegal(c)) {
        next.text(chars, kept, i, syntax);
        kept = i + 1;
        if (pair[0] != 0 && Character.isLowSurrogate(c)) {
          pair[1] = c;
          next.text(pair, 0, 2, syntax);
        }
      }
      pair[0] = Character.isHighSurrogate(c) ? c : 0;
    }
    next.text(chars, kept, to, syntax);
  }

  @Override
  public void whitespace(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (XmlChars.isSpace(chars, from, to)) {
      pair[0] = from < to ? 0 : pair[0];
      next.whitespace(chars, from, to, syntax);
    } else {
      text(chars, from, to, syntax);
    }
  }

  @Override
  public void inline() throws IOException {
    pair[0] = 0;
    next.inline();
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    pair[0] = 0;
    next.startTag(uri, name, naming);
  }

  @Override
  public void endElement() throws IOException {
    pair[0] = 0;
    next.endElement();
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    pair[0] = 0;
    next.comment(chars, from, to);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    pair[0] = 0;
    next.instruction(target, data);
  }
}
