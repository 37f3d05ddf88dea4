package org.saxwriter.internal.html;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.Parts;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.names.Name;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.refusal.Refusal;

/**
 * The html method. It stands right ahead of the last stage, follows how an HTML5 parser will read
 * the output, and repairs or refuses what that would not read back.
 */
public final class HtmlWriter extends Stage {
  private static final char[] LINE_FEED = {'\n'};

  /** The traits that ask for more than plain tags. */
  private static final int UNUSUAL =
      Vocabulary.ONCE_VOID
          | Vocabulary.RAW_TEXT
          | Vocabulary.TEXT_ONLY
          | Vocabulary.SKIPS_LINE_FEED
          | Vocabulary.SPECIAL
          | Vocabulary.NO_TAG;

  private final MarkupWriter writer;
  private final Escaper escaper;
  private final ElementStack elements;
  private final HtmlAttributes attributes;
  private final boolean html5;

  /** Whether markup in a script and its kin is written, as XSLT does, and so becomes text. */
  private final boolean asXslt;

  /** The content of the top level and of each open element. */
  private Content[] contents;

  /** The outermost open element that holds no markup. */
  private @Nullable RawText raw;

  /** Whether all text inside that element is literal, also that of its children. */
  private boolean inCode;

  /** The outermost open noscript, which holds no markup for a browser that runs scripts. */
  private @Nullable RawText noscript;

  /** Whether a parser would skip a line feed here. */
  private boolean skipsLineFeed;

  /** Whether the last start tag, if it is void, is closed as in XML. */
  private boolean closesVoid;

  public HtmlWriter(Parts parts, Format format) {
    writer = parts.writer();
    escaper = parts.escaper();
    elements = parts.elements();
    html5 = HtmlVersion.is5(format);
    asXslt = format.xsltOptions().isPresent();
    attributes = new HtmlAttributes(writer, parts.namespaces().tag(), asXslt);
    contents = new Content[elements.depth() + 16];
    Arrays.fill(contents, Content.HTML);
  }

  private IllegalContent policy() {
    return escaper.rules().policy;
  }

  private Content content() {
    return contents[elements.depth()];
  }

  /** Whether a parser reads text and tags here as an XML parser would. */
  private boolean isUsual() {
    return raw == null && !skipsLineFeed && content() == Content.HTML;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    int traits = Vocabulary.traits(name);
    if ((traits & UNUSUAL) == 0 && isUsual() && !name.hasPrefix && Vocabulary.isHtml(uri)) {
      writer.startTag("", name, Naming.AS_WRITTEN);
      enter((traits & Vocabulary.VOID) == 0 ? Content.HTML : Content.VOID);
      closesVoid = !html5 && !uri.isEmpty();
    } else {
      startUnusual(uri, name, naming, traits);
    }
  }

  private void enter(Content content) {
    int depth = elements.depth();
    if (depth == contents.length) {
      contents = Arrays.copyOf(contents, 2 * depth);
    }
    // Storing a reference costs more than comparing it.
    if (contents[depth] != content) {
      contents[depth] = content;
    }
  }

  private void startUnusual(String uri, Name name, Naming naming, int traits) throws IOException {
    int depth = elements.depth();
    Content content = (depth == 0 ? Content.around(uri) : content()).ofChild(name, traits);
    boolean isSpecial = content == Content.HTML && (traits & Vocabulary.SPECIAL) != 0;
    checkName(name, traits, isSpecial);
    if (raw != null || content() == Content.VOID) {
      checkMarkup("the element " + Refusal.quote(name.text), '<' + name.text + '>');
    }
    if (!html5 && content == Content.HTML) {
      content = inHtml4(uri, name, traits);
    }
    // Namespaces that a parser knows need no declaration, and one would come back as an attribute.
    if (uri.isEmpty() || (Vocabulary.isBuiltIn(uri) && (html5 || !name.hasPrefix))) {
      writer.startTag("", name, Naming.AS_WRITTEN);
    } else {
      writer.startTag(uri, name, naming == Naming.LOCAL ? Naming.QUALIFIED : naming);
    }
    closesVoid = !html5 && !uri.isEmpty();
    skipsLineFeed = (traits & Vocabulary.SKIPS_LINE_FEED) != 0 && !content.mayCloseItself();
    enter(content);
    if (raw == null && (content == Content.RAW_TEXT || content == Content.TEXT_ONLY)) {
      raw = new RawText(Vocabulary.key(name), depth + 1);
      inCode = (traits & Vocabulary.CODE) != 0;
    } else if (isSpecial && noscript == null) {
      noscript = new RawText("noscript", depth + 1);
    }
  }

  private static void checkName(Name name, int traits, boolean isSpecial) {
    if ((traits & Vocabulary.NO_TAG) != 0) {
      throw new Refusal(
          Name.OF_ELEMENT + " " + Refusal.quote(name.text),
          "in HTML it must start with an ASCII letter");
    }
    if (isSpecial && name.text.equalsIgnoreCase("plaintext")) {
      throw new Refusal("the element plaintext", "an HTML parser never ends it");
    }
    if (isSpecial && name.text.equalsIgnoreCase("image")) {
      throw new Refusal("the element image", "outside svg an HTML parser reads it as img");
    }
  }

  private static Content inHtml4(String uri, Name name, int traits) {
    if (name.hasPrefix || !Vocabulary.isHtml(uri)) {
      return Content.ISLAND;
    }
    return (traits & Vocabulary.ONCE_VOID) != 0 ? Content.VOID : Content.HTML;
  }

  /** Refuses markup where a parser expects none. */
  private void checkMarkup(String subject, String markup) {
    checkNotVoid(subject);
    if (raw != null && !asXslt) {
      throw new Refusal(
          subject + " in the element " + raw.element, "an HTML parser would read it as text");
    }
    if (raw != null) {
      raw.read(markup);
    }
  }

  private void checkNotVoid(String subject) {
    if (content() == Content.VOID) {
      throw new Refusal(
          subject + " in the element " + elements.top().text,
          "in HTML that element is void, and has no content");
    }
  }

  @Override
  public void declaration(String prefix, String uri, Origin origin, Escaping escaping)
      throws IOException {
    // HTML has no use for xmlns="", which the JDK reports on every root.
    if (!uri.isEmpty() || origin != Origin.MAPPING) {
      writer.declaration(prefix, uri, origin, escaping);
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    if (raw == null && policy() != IllegalContent.DROP && content() != Content.ANNOTATION) {
      attributes.write(uri, name, value, escaping);
    } else {
      unusualAttribute(uri, name, kept(value), escaping);
    }
  }

  private void unusualAttribute(String uri, Name name, String value, Escaping escaping)
      throws IOException {
    int depth = elements.depth();
    if (raw != null && inCode && depth > raw.depth) {
      raw.read(value + escaping.quote);
      readInNoscript(value + escaping.quote);
      writer.attribute(uri, name, value, escaping.raw());
    } else {
      attributes.write(uri, name, value, escaping);
      if (contents[depth] == Content.ANNOTATION) {
        contents[depth] = Content.ANNOTATION.with(name, value);
      }
    }
  }

  @Override
  public void endStartTag() throws IOException {
    attributes.endStartTag();
    writer.endStartTag();
  }

  @Override
  public void endElement() throws IOException {
    if (isUsual() && noscript == null) {
      writer.markAsText();
      writer.endElement();
    } else if (raw == null && content() == Content.VOID && !closesVoid) {
      writer.endWithoutTag();
    } else {
      endUnusual();
    }
  }

  private void endUnusual() throws IOException {
    int depth = elements.depth();
    Content content = contents[depth];
    if (raw != null && depth > raw.depth) {
      raw.read("</" + elements.top().text + '>');
    } else if (raw != null) {
      raw.checkEnd();
      raw = null;
    }
    if (noscript != null && depth == noscript.depth) {
      noscript = null;
    }
    skipsLineFeed = false;
    if (content == Content.VOID && !closesVoid) {
      writer.endWithoutTag();
      return;
    }
    if (content != Content.VOID && !content.mayCloseItself()) {
      writer.markAsText();
    }
    writer.endElement();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (escaping == Escaping.TEXT && isUsual()) {
      escaper.checkDialect(chars, from, to, escaping);
      writer.text(chars, from, to, escaping);
    } else {
      unusualText(chars, from, to, escaping);
    }
  }

  private void unusualText(char[] chars, int from, int to, Escaping given) throws IOException {
    if (from == to || (given.isIgnorable() && content() == Content.VOID)) {
      return;
    }
    Content content = content();
    Escaping escaping = given.isCdata && content != Content.ISLAND ? Escaping.TEXT : given;
    if (raw != null && (inCode || content == Content.RAW_TEXT)) {
      escaping = Escaping.LITERAL;
    } else if (content == Content.VOID) {
      checkNotVoid("text");
    }
    escaper.checkDialect(chars, from, to, escaping);
    if (raw != null && (escaping == Escaping.LITERAL || escaping.isCdata)) {
      raw.read(chars, from, to);
      if (noscript != null) {
        noscript.read(chars, from, to);
      }
    }
    if (skipsLineFeed && chars[from] == '\n') {
      writer.text(LINE_FEED, 0, 1, Escaping.TEXT);
    }
    skipsLineFeed = false;
    writer.text(chars, from, to, escaping);
  }

  @Override
  public void markAsText() throws IOException {
    escaper.endRun();
  }

  @Override
  public void reference(String name) throws IOException {
    String subject = "the entity reference &" + Refusal.shorten(name) + ";";
    checkNotVoid(subject);
    if (content() == Content.RAW_TEXT) {
      throw new Refusal(subject, "an HTML parser reads no references in this element");
    }
    skipsLineFeed = false;
    writer.markAsText();
    writer.reference(name);
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    node("a comment", HtmlNodes.comment(kept(new String(chars, from, to - from)), policy()));
  }

  @Override
  public void instruction(String target, @Nullable String given) throws IOException {
    String data = given == null ? null : kept(given);
    String markup =
        html5
            ? HtmlNodes.standIn(target, data, policy())
            : HtmlNodes.instruction(target, data, escaper.rules());
    if (!markup.isEmpty()) {
      node("a processing instruction", markup);
    }
  }

  private void node(String subject, String markup) throws IOException {
    checkMarkup(subject, markup);
    readInNoscript(markup);
    skipsLineFeed = false;
    writer.markAsText();
    escaper.write(markup, Escaping.LITERAL);
  }

  /** The value without what will be dropped, since the rest could join up to markup. */
  private String kept(String value) {
    return policy() == IllegalContent.DROP ? withoutIllegal(value) : value;
  }

  private String withoutIllegal(String value) {
    StringBuilder legal = new StringBuilder();
    value.codePoints().filter(c -> !escaper.isIllegal(c)).forEach(legal::appendCodePoint);
    return legal.toString();
  }

  private void readInNoscript(String markup) {
    if (noscript != null) {
      noscript.read(markup);
    }
  }
}
