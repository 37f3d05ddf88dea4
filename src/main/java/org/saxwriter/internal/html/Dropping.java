package org.saxwriter.internal.html;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;
import org.saxwriter.internal.output.XmlChars;

/**
 * Drops illegal characters before the html method looks at the text. If they were dropped later,
 * what is left could join up to the end of a script or a comment.
 */
final class Dropping extends Stage {
  private final boolean html5;

  /** The first half of a surrogate pair that the text so far ends in, or nothing. */
  private String high = "";

  Dropping(boolean html5) {
    this.html5 = html5;
  }

  private String legal(String text) {
    StringBuilder kept = new StringBuilder(text.length());
    text.codePoints().filter(this::isLegal).forEach(kept::appendCodePoint);
    return kept.toString();
  }

  private boolean isLegal(int c) {
    if (c == 0 || Character.getType(c) == Character.SURROGATE) {
      return false;
    }
    return html5 || (c < ' ' ? XmlChars.isSpace((char) c) : c != 0xFFFE && c != 0xFFFF);
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    high = "";
    next.startTag(uri, name, naming);
  }

  @Override
  public void attribute(String uri, Name name, String value, Syntax syntax) throws IOException {
    next.attribute(uri, name, legal(value), syntax);
  }

  @Override
  public void endElement() throws IOException {
    high = "";
    next.endElement();
  }

  @Override
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (from < to) {
      char[] kept = legal(high + new String(chars, from, to - from)).toCharArray();
      high = Character.isHighSurrogate(chars[to - 1]) ? String.valueOf(chars[to - 1]) : "";
      next.text(kept, 0, kept.length, syntax);
    }
  }

  @Override
  public void inline() throws IOException {
    high = "";
    next.inline();
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    high = "";
    char[] kept = legal(new String(chars, from, to - from)).toCharArray();
    next.comment(kept, 0, kept.length);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    high = "";
    next.instruction(target, data == null ? null : legal(data));
  }
}
