package org.saxwriter.internal.stage.text;

import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.Writer;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/** Sends text and attribute values through a user's handler, whose output is raw. */
public final class CustomEscaping extends Stage {
  /** Writes characters in the form that they should have in the output. */
  public interface Handler {
    void escape(char[] chars, int start, int length, boolean inAttribute, Writer out)
        throws IOException;

    /**
     * Whether the handler escapes attribute values, or else text. What it does not handle is
     * escaped as usual.
     */
    default boolean handles(boolean inAttribute) {
      return true;
    }
  }

  private final Handler handler;
  private final CharArrayWriter escaped = new CharArrayWriter();

  public CustomEscaping(Handler handler) {
    this.handler = handler;
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    if (!handler.handles(true)) {
      next.attribute(uri, name, value, escaping);
      return;
    }
    escaped.reset();
    handler.escape(value.toCharArray(), 0, value.length(), true, escaped);
    next.attribute(uri, name, escaped.toString(), Escaping.QUOTED_RAW);
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (escaping == Escaping.TEXT && handler.handles(false)) {
      escaped.reset();
      handler.escape(chars, from, to - from, false, escaped);
      next.text(escaped.toCharArray(), 0, escaped.size(), Escaping.RAW);
    } else {
      next.text(chars, from, to, escaping);
    }
  }
}
