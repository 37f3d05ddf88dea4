package org.saxwriter.internal.stage.html;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/** The html method. It stands right ahead of the last stage, and writes what its checks allow. */
public final class HtmlWriter extends Stage {
  private static final char[] LINE_FEED = {'\n'};

  private final MarkupWriter writer;
  private final Escaper escaper;
  private final ElementStack elements;

  private final HtmlAttributes attributes;
  private final HtmlChecks checks;
  private final ParserMode mode;
  private final CdataGuard cdata = new CdataGuard();
  private final boolean html5;

  /** The namespace of the last start tag. */
  private String uri = "";

  /**
   * Whether the last start tag has an {@code encoding} attribute that makes MathML's {@code
   * annotation-xml} hold HTML.
   */
  private boolean annotatesHtml;

  /** Whether a parser would skip a line feed here. */
  private boolean skipsLineFeed;

  public HtmlWriter(StageContext context, Format format, @Nullable MethodChecks earlier) {
    writer = context.writer();
    escaper = context.escaper();
    elements = context.elements();

    html5 = HtmlVersion.is5(format);
    checks =
        earlier instanceof HtmlChecks own
            ? own
            : new HtmlChecks(new ParserMode(elements.depth()), format, escaper);
    mode = checks.mode;
    attributes =
        new HtmlAttributes(writer, context.namespaces().tag(), format.xsltOptions().isPresent());
  }

  /** Whether text here is written as it is, because a parser reads no references in it. */
  public boolean isInLiteralText() {
    return checks.isInLiteralText();
  }

  /**
   * Whether the innermost element is one whose tags a parser reads as the text of a script or a
   * style sheet.
   */
  public boolean isInElementInCode() {
    RawText raw = mode.raw();
    return raw != null && raw.isCode() && mode.depth() > raw.depth;
  }

  /**
   * Whether the open start tag's values are written as they are, because the tag is the text of a
   * script or a style sheet.
   */
  public boolean isInTagInCode() {
    RawText raw = mode.raw();
    return raw != null && raw.isCode() && raw.isSure;
  }

  @Override
  public MethodChecks trialChecks() {
    HtmlChecks copy = checks.copy();
    if (elements.isInTag()) {
      copy.afterTag(uri, elements.top(), Vocabulary.traits(elements.top()));
    }
    return copy;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    checks.beforeTag(uri, name, Vocabulary.traits(name));
    // Namespaces that a parser knows need no declaration, and one would come back as an attribute.
    if (uri.isEmpty() || (Vocabulary.isBuiltIn(uri) && (html5 || !name.hasPrefix))) {
      writer.startTag("", name, Naming.AS_WRITTEN);
    } else {
      writer.startTag(uri, name, naming == Naming.LOCAL ? Naming.QUALIFIED : naming);
    }
    this.uri = uri;
    annotatesHtml = false;
  }

  @Override
  public void xmlns(String prefix, String uri, XmlnsOrigin origin, Escaping escaping)
      throws IOException {
    // HTML has no use for xmlns="", which the JDK reports on every root.
    if (!uri.isEmpty() || origin != XmlnsOrigin.MAPPING) {
      writer.xmlns(prefix, uri, origin, escaping);
    }
  }

  @Override
  public void attribute(String uri, Name name, String given, Escaping escaping) throws IOException {
    String value = checks.kept(given);
    if (isInTagInCode()) {
      mode.readMarkup(value + escaping.quote);
      writer.attribute(uri, name, value, escaping.raw());
    } else {
      attributes.write(uri, name, value, escaping, mode.isWatching());
      annotatesHtml |= mode.content().isForeign() && ContentKind.namesHtml(name, value);
    }
  }

  @Override
  public void endStartTag() throws IOException {
    Name name = writer.finalName();
    int traits = Vocabulary.traits(name);
    checks.checkName(uri, name, traits);
    writer.endStartTag();
    attributes.endStartTag();
    checks.afterTag(uri, name, traits);
    if (annotatesHtml && mode.content() == ContentKind.ANNOTATION) {
      mode.setContent(ContentKind.FOREIGN_HTML);
    }
    skipsLineFeed = (traits & Vocabulary.SKIPS_LINE_FEED) != 0 && !mode.content().mayCloseItself();
    cdata.endSection();
  }

  @Override
  public void endElement() throws IOException {
    escaper.endRun();
    boolean isVoid = mode.content() == ContentKind.VOID;
    checks.beforeEndTag(elements.top());
    checks.endElement();
    skipsLineFeed = false;
    if (isVoid && (html5 || uri.isEmpty())) {
      writer.endWithoutTag();
      return;
    }
    if (!isVoid && !mode.closesItself()) {
      writer.markAsText();
    }
    writer.endElement();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping given) throws IOException {
    Escaping escaping = checks.text(chars, from, to, given);
    if (escaping == null) {
      return;
    }
    if (skipsLineFeed && chars[from] == '\n') {
      writer.text(LINE_FEED, 0, 1, Escaping.TEXT);
    }
    skipsLineFeed = false;
    if (escaping.isCdata) {
      cdata.write(chars, from, to, escaping, mode.isWatching(), writer);
    } else {
      writer.text(chars, from, to, escaping);
    }
  }

  @Override
  public void markAsText() throws IOException {
    cdata.endSection();
    escaper.endRun();
  }

  @Override
  public void reference(String name) throws IOException {
    checks.reference(name);
    skipsLineFeed = false;
    writer.markAsText();
    writer.reference(name);
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    node(checks.comment(new String(chars, from, to - from)));
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    node(checks.instruction(target, data));
  }

  private void node(String markup) throws IOException {
    if (!markup.isEmpty()) {
      skipsLineFeed = false;
      writer.markAsText();
      escaper.write(markup, Escaping.LITERAL);
    }
  }
}
