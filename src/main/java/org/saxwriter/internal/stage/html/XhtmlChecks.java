package org.saxwriter.internal.stage.html;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/** Repairs or refuses content that is fine in XML, but in which an HTML parser would find a tag. */
final class XhtmlChecks implements MethodChecks {
  final ParserMode mode;

  private final Escaper escaper;

  XhtmlChecks(ParserMode mode, Escaper escaper) {
    this.mode = mode;
    this.escaper = escaper;
  }

  @Override
  public void startElement(String uri, Name name) {
    int traits = Vocabulary.traits(name);
    mode.enter(name, traits, mode.contentOf(uri, name, traits));
  }

  @Override
  public void endElement() {
    mode.leave();
  }

  /**
   * Whether every HTML parser is reading the text of a script or a style here. CDATA sections are
   * customary there, and are kept.
   */
  boolean isSurelyInCode() {
    RawText raw = mode.raw();
    return raw != null && raw.isSure && raw.isCode() && raw.depth == mode.depth();
  }

  @Override
  public Escaping text(char[] chars, int from, int to, Escaping escaping) {
    if (escaping.isCdata && isSurelyInCode()) {
      mode.readMarkup(new String(chars, from, to - from));
    } else if (from < to) {
      endSection();
    }
    return escaping;
  }

  /**
   * Notes that a CDATA section has ended, so that its last characters cannot form a tag with those
   * of the next.
   */
  void endSection() {
    mode.readMarkup("]");
  }

  /** XML's rules leave one way to end a comment early in HTML, which is at its start. */
  @Override
  public String comment(String text) {
    CharRules rules = escaper.rules();
    String safe = HtmlNodes.commentStart(rules.comment(text), rules.policy);
    mode.readMarkup("<!--" + safe + "-->");
    return safe;
  }

  @Override
  public String instruction(String target, @Nullable String data) {
    CharRules rules = escaper.rules();
    String subject = "the processing instruction " + Refusal.quote(target);
    String safe = HtmlNodes.hidden(rules.instruction(target, data), subject, rules.policy);
    mode.readMarkup("<?" + safe + "?>");
    return safe;
  }
}
