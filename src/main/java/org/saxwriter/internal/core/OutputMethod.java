package org.saxwriter.internal.core;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.format.XsltOptions;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.namespaces.Preferences;
import org.saxwriter.internal.output.Dialect;
import org.saxwriter.internal.stage.html.HtmlVersion;
import org.saxwriter.internal.stage.html.HtmlWriter;
import org.saxwriter.internal.stage.html.XhtmlWriter;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.stage.text.TextWriter;
import org.saxwriter.internal.xml.Name;

/** All that differs between the output methods. */
enum OutputMethod {
  XML,
  /** XML, unless the first element turns out to be {@code html}. */
  BY_ROOT,
  XHTML,
  HTML,
  TEXT;

  static OutputMethod of(Format format) {
    return format.method() == Method.XML ? XML : valueOf(format.method().name());
  }

  /** Whether the output has an XML declaration, XML's DOCTYPE and a last line break. */
  boolean isXml() {
    return this != HTML && this != TEXT;
  }

  /** Whether an HTML parser is to read the output. */
  boolean isForBrowser() {
    return this == HTML || this == XHTML;
  }

  boolean hasMarkup() {
    return this != TEXT;
  }

  /**
   * The format with this method, which an output keeps once it has begun. If the root has chosen
   * HTML, XSLT's default is to indent.
   */
  Format applyTo(Format format) {
    if (of(format) == this) {
      return format;
    }
    Format own = format.withMethod(Method.valueOf(name()));
    XsltOptions xslt = format.xsltOptions().orElse(null);
    boolean mayIndent =
        this == HTML && format.method() == Method.BY_ROOT && !Layout.isWanted(format);
    return mayIndent && xslt != null && xslt.indentsHtml()
        ? own.withIndent(xslt.indentStep())
        : own;
  }

  /** Whether the format has a DOCTYPE that takes the place of the source's. */
  boolean hasOwnDoctype(Format format) {
    return format.doctypeSystem().isPresent()
        || (this == HTML && format.doctypePublic().isPresent());
  }

  /** The name in a DOCTYPE that the format adds ahead of this root. */
  String doctypeName(Format format, String uri, Name root, Preferences preferences) {
    Name given =
        isForBrowser() && HtmlVersion.dropsPrefix(format, uri) ? root.withPrefix("") : root;
    String preferred = uri.isEmpty() ? null : preferences.preferred(uri);
    return this == HTML ? "html" : (preferred == null ? given : given.withPrefix(preferred)).text;
  }

  Dialect dialect(Format format) {
    return switch (this) {
      case HTML -> HtmlVersion.is5(format) ? Dialect.HTML5 : Dialect.HTML4;
      case TEXT -> Dialect.TEXT;
      default -> format.xsltOptions().isPresent() ? Dialect.XSLT_XML : Dialect.XML;
    };
  }

  /** The stage that stands right ahead of the last, if the method needs one. */
  @Nullable Stage writer(StageContext context, Format format, @Nullable MethodChecks checks) {
    return switch (this) {
      case XHTML -> new XhtmlWriter(context, format, checks);
      case HTML -> new HtmlWriter(context, format, checks);
      case TEXT -> new TextWriter(context);
      default -> null;
    };
  }

  EmptyElements emptyElements(Format format) {
    return switch (this) {
      case XHTML -> EmptyElements.SPACED;
      case HTML -> EmptyElements.COLLAPSED;
      default -> format.emptyElements();
    };
  }
}
