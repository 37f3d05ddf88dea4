package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.stage.html.HtmlWriter;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.XmlChars;

/**
 * Writes HTML as the engines do. A CR in a script becomes the line feed that a parser would read
 * anyway. The JDK and Xalan also escape the text of elements inside a script, as a template in
 * {@code <script type="text/template">} needs.
 */
final class HtmlHabits extends Stage {
  private final HtmlWriter html;
  private final EngineKind kind;
  private final boolean escapesElements;

  /** Whether the last part of the text ended in a CR, whose LF may start the next. */
  private boolean isAfterReturn;

  HtmlHabits(HtmlWriter html, EngineKind kind) {
    this.html = html;
    this.kind = kind;
    escapesElements = kind != EngineKind.SAXON;
  }

  /**
   * The JDK writes an XHTML element as it writes one without a namespace, such as a {@code br}
   * without a slash.
   */
  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    boolean isHtml =
        kind == EngineKind.XSLTC && !name.hasPrefix && uri.equals("http://www.w3.org/1999/xhtml");
    next.startTag(isHtml ? "" : uri, name, naming);
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    boolean escapes = escapesElements && html.isInTagInCode();
    next.attribute(
        uri, name, escapes ? value.replace("&", "&amp;").replace("\"", "&quot;") : value, escaping);
  }

  @Override
  public void endStartTag() throws IOException {
    isAfterReturn = false;
    next.endStartTag();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (from == to || !html.isInLiteralText()) {
      next.text(chars, from, to, escaping);
      return;
    }
    int start = isAfterReturn && chars[from] == '\n' ? from + 1 : from;
    isAfterReturn = chars[to - 1] == '\r';
    String text = XmlChars.withLineFeeds(new String(chars, start, to - start));
    if (escapesElements && escaping != Escaping.RAW && html.isInElementInCode()) {
      text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
    next.text(text.toCharArray(), 0, text.length(), escaping);
  }
}
