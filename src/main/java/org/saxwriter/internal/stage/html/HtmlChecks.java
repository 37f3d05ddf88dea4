package org.saxwriter.internal.stage.html;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;

/** Repairs or refuses what an HTML5 parser would not read back from the html method. */
final class HtmlChecks implements MethodChecks {
  final ParserMode mode;

  private final Format format;
  private final Escaper escaper;
  private final boolean html5;

  /** Whether markup in a script and its kin is written, as XSLT does, and so becomes text. */
  private final boolean asXslt;

  /** The void element that was started last. */
  private Name last = Namespaces.XMLNS;

  HtmlChecks(ParserMode mode, Format format, Escaper escaper) {
    this.mode = mode;
    this.format = format;
    this.escaper = escaper;
    html5 = HtmlVersion.is5(format);
    asXslt = format.xsltOptions().isPresent();
  }

  HtmlChecks copy() {
    HtmlChecks copy = new HtmlChecks(mode.copy(), format, escaper);
    copy.last = last;
    return copy;
  }

  @Override
  public void startElement(String uri, Name given) {
    Name name = HtmlVersion.dropsPrefix(format, uri) ? given.withPrefix("") : given;
    beforeTag(uri, name, Vocabulary.traits(name));
    afterTag(uri, name, Vocabulary.traits(name));
  }

  /** Checks an element by the name that its caller gave. */
  void beforeTag(String uri, Name name, int traits) {
    checkName(uri, name, traits);
    if (mode.raw() != null || mode.content() == ContentKind.VOID) {
      checkMarkup("the element " + Refusal.quote(name.text));
      mode.readMarkup('<' + name.text + ' ');
    }
  }

  /** Enters the element by the name that is written, which is all that a parser sees. */
  void afterTag(String uri, Name name, int traits) {
    ContentKind content = mode.contentOf(uri, name, traits);
    if (!html5 && content == ContentKind.HTML) {
      boolean isIsland = name.hasPrefix || !Vocabulary.isHtml(uri);
      boolean isVoid = (traits & Vocabulary.ONCE_VOID) != 0;
      content = isIsland ? ContentKind.ISLAND : isVoid ? ContentKind.VOID : content;
    }
    mode.enter(name, traits, content);
    if (content == ContentKind.VOID) {
      last = name;
    }
  }

  void checkName(String uri, Name name, int traits) {
    if ((traits & Vocabulary.NO_TAG) != 0) {
      throw new Refusal(
          Name.OF_ELEMENT + " " + Refusal.quote(name.text),
          "in HTML it must start with an ASCII letter");
    }
    if ((traits & Vocabulary.SPECIAL) != 0
        && mode.contentOf(uri, name, traits) == ContentKind.HTML) {
      if (name.text.equalsIgnoreCase("plaintext")) {
        throw new Refusal("the element plaintext", "an HTML parser never ends it");
      }
      if (name.text.equalsIgnoreCase("image")) {
        throw new Refusal("the element image", "outside svg an HTML parser reads it as img");
      }
    }
  }

  /** Refuses markup where a parser expects none. */
  private void checkMarkup(String subject) {
    checkNotVoid(subject);
    RawText raw = mode.raw();
    if (raw != null && !asXslt) {
      throw new Refusal(
          subject + " in the element " + raw.element, "an HTML parser would read it as text");
    }
  }

  private void checkNotVoid(String subject) {
    if (mode.content() == ContentKind.VOID) {
      throw new Refusal(
          subject + " in the element " + last.text,
          "in HTML that element is void, and has no content");
    }
  }

  /**
   * Checks an end tag that a parser would read as text, because it stands inside an element such as
   * {@code script}.
   */
  void beforeEndTag(Name name) {
    RawText raw = mode.raw();
    if (raw != null && mode.depth() > raw.depth) {
      mode.readMarkup("</" + name.text + ' ');
    }
  }

  @Override
  public void endElement() {
    mode.leave();
  }

  @Override
  public @Nullable Escaping text(char[] chars, int from, int to, Escaping given) {
    ContentKind content = mode.content();
    RawText raw = mode.raw();
    if (from == to) {
      return null;
    }
    if (raw != null && isInLiteralText()) {
      checkLiteral(raw, chars, from, to);
      return Escaping.LITERAL;
    }
    if (content == ContentKind.VOID
        && (given.isIgnorable() || (asXslt && XmlChars.isSpace(chars, from, to)))) {
      return null;
    }
    checkNotVoid("text");
    Escaping escaping = given.isCdata && content != ContentKind.ISLAND ? Escaping.TEXT : given;
    escaper.checkDialect(chars, from, to, escaping);
    return escaping;
  }

  boolean isInLiteralText() {
    RawText raw = mode.raw();
    return raw != null && (raw.isCode() || mode.content() == ContentKind.RAW_TEXT);
  }

  private void checkLiteral(RawText raw, char[] chars, int from, int to) {
    escaper.checkDialect(chars, from, to, Escaping.LITERAL);
    for (int i = from; i < to; i++) {
      if (chars[i] == '\r') {
        throw new Refusal(
            "U+000D in the element " + raw.element,
            "an HTML parser would read a line feed, and there are no character references here");
      }
    }
    raw.checkSafeAsMarkup(chars, from, to);
    mode.read(chars, from, to);
  }

  void reference(String name) {
    String subject = "the entity reference &" + Refusal.shorten(name) + ";";
    checkNotVoid(subject);
    if (mode.content() == ContentKind.RAW_TEXT) {
      throw new Refusal(subject, "an HTML parser reads no references in this element");
    }
    mode.readMarkup("&");
  }

  @Override
  public String comment(String text) {
    return node("a comment", HtmlNodes.comment(kept(text), escaper.rules().policy));
  }

  @Override
  public String instruction(String target, @Nullable String given) {
    String data = given == null ? null : kept(given);
    String markup =
        HtmlVersion.hasInstructions(format)
            ? HtmlNodes.instruction(target, data, escaper.rules())
            : HtmlNodes.standIn(target, data, escaper.rules().policy);
    return markup.isEmpty() ? markup : node("a processing instruction", markup);
  }

  private String node(String subject, String markup) {
    checkMarkup(subject);
    escaper.checkDialect(markup.toCharArray(), 0, markup.length(), Escaping.LITERAL);
    mode.readMarkup(markup);
    return markup;
  }

  /**
   * Removes the illegal characters that will be dropped anyway, because the rest could join up to
   * markup once they are gone.
   */
  String kept(String value) {
    if (escaper.rules().policy != IllegalContent.DROP) {
      return value;
    }
    StringBuilder legal = new StringBuilder();
    value.codePoints().filter(c -> !escaper.isIllegal(c)).forEach(legal::appendCodePoint);
    return legal.toString();
  }
}
