package org.saxwriter.internal.html;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.Method;
import org.saxwriter.format.XsltOptions;
import org.saxwriter.internal.layout.Layout;
import org.saxwriter.internal.markup.Parts;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.output.Dialect;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;
import org.saxwriter.internal.text.IllegalDropper;

/** The stages of one output in the html or xhtml method. They outlast a change of format. */
public final class Page {
  private final Parts parts;
  private final boolean isFragment;
  private final @Nullable HtmlWriter html;
  private final @Nullable XhtmlWriter xhtml;
  private final PageEdits edits;
  private @Nullable PageLayout layout;
  private @Nullable IllegalDropper dropper;

  /** Takes the encoding's name, or null if it is unknown and the output keeps to ASCII. */
  public Page(Parts parts, Format format, @Nullable String encoding, boolean isFragment) {
    this.parts = parts;
    this.isFragment = isFragment;
    boolean html5 = isHtml5(format);
    boolean isHtml = format.method() == Method.HTML;
    html = isHtml ? new HtmlWriter(parts, format, html5) : null;
    xhtml = isHtml ? null : new XhtmlWriter(parts.elements(), html5);
    XsltOptions xslt = format.xsltOptions().orElse(null);
    CharsetMeta meta =
        xslt != null && xslt.includesContentType()
            ? new CharsetMeta(
                parts.elements(),
                xslt.mediaType() + "; charset=" + Objects.requireNonNullElse(encoding, "UTF-8"),
                Syntax.attribute(format.quote()))
            : null;
    edits =
        new PageEdits(
            html5 ? new Unprefixing(!isHtml) : null, xslt != null && xslt.escapesUris(), meta);
    if (isHtml) {
      parts.escaper().setDialect(html5 ? Dialect.HTML5 : Dialect.HTML4);
    }
  }

  private static boolean isHtml5(Format format) {
    return version(format) != 4;
  }

  private static int version(Format format) {
    return format.xsltOptions().map(XsltOptions::htmlVersion).orElse(5);
  }

  /** Whether a document with this root gets HTML5's DOCTYPE if it has no other. */
  public static boolean needsDoctype(Format format, String uri, Name root) {
    return version(format) == 5 && Vocabulary.isHtml(uri) && root.local.equalsIgnoreCase("html");
  }

  /** Whether an element in this namespace loses its prefix. */
  public static boolean dropsPrefix(Format format, String uri) {
    return isHtml5(format) && Vocabulary.isBuiltIn(uri);
  }

  public void configure(Format format) {
    if (layout == null && Layout.isWanted(format)) {
      layout = new PageLayout(parts.elements(), isFragment);
    }
    if (layout != null) {
      layout.configure(format);
    }
    if (html != null) {
      html.configure(format);
      // What is left of a text could join up to the end of a script, so it is that which is
      // checked.
      boolean drops = format.illegalContent() == IllegalContent.DROP;
      dropper = drops ? new IllegalDropper(parts.escaper()) : null;
    }
    if (xhtml != null) {
      xhtml.configure(format);
    }
  }

  public boolean laysOut() {
    return layout != null;
  }

  /** Whether the innermost element keeps its white space. */
  public boolean isVerbatim() {
    return layout != null && layout.isVerbatim();
  }

  /** The stage that spells the output. */
  public Stage last() {
    return html == null ? parts.writer() : chain(dropper, html.before(parts.writer()));
  }

  /** Puts the stages that decide on white space and on the form of text ahead of another. */
  public Stage layoutBefore(Stage stage) {
    return chain(layout, chain(xhtml, stage));
  }

  /** Puts the stages that change elements and attributes ahead of another. */
  public Stage editsBefore(Stage stage) {
    return edits.chainTo(stage);
  }

  private static Stage chain(@Nullable Stage wanted, Stage following) {
    return wanted == null ? following : wanted.before(following);
  }
}
