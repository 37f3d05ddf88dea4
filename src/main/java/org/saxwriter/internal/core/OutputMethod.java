package org.saxwriter.internal.core;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.format.XsltOptions;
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

/** All that differs between the output methods. What a method does not override is as in XML. */
enum OutputMethod {
  XML,

  /** XML, unless the first element turns out to be {@code html}. */
  BY_ROOT,

  XHTML {
    @Override
    boolean isForBrowser() {
      return true;
    }

    @Override
    Stage writer(StageContext parts, Format format) {
      return new XhtmlWriter(parts, format);
    }

    @Override
    EmptyElements emptyElements(Format format) {
      return EmptyElements.SPACED;
    }
  },

  HTML {
    @Override
    boolean isXml() {
      return false;
    }

    @Override
    boolean isForBrowser() {
      return true;
    }

    @Override
    Format applyTo(Format format) {
      XsltOptions xslt = format.xsltOptions().orElse(null);
      boolean indents =
          format.method() == Method.BY_ROOT
              && xslt != null
              && xslt.indentsHtml()
              && !Layout.isWanted(format);
      return super.applyTo(xslt != null && indents ? format.withIndent(xslt.indentStep()) : format);
    }

    @Override
    boolean hasOwnDoctype(Format format) {
      return super.hasOwnDoctype(format) || format.doctypePublic().isPresent();
    }

    @Override
    String doctypeName(Format format, String uri, Name root, Preferences preferences) {
      return "html";
    }

    @Override
    Dialect dialect(Format format) {
      return HtmlVersion.is5(format) ? Dialect.HTML5 : Dialect.HTML4;
    }

    @Override
    Stage writer(StageContext parts, Format format) {
      return new HtmlWriter(parts, format);
    }

    @Override
    EmptyElements emptyElements(Format format) {
      return EmptyElements.COLLAPSED;
    }
  },

  TEXT {
    @Override
    boolean isXml() {
      return false;
    }

    @Override
    boolean hasMarkup() {
      return false;
    }

    @Override
    Dialect dialect(Format format) {
      return Dialect.TEXT;
    }

    @Override
    Stage writer(StageContext parts, Format format) {
      return new TextWriter(parts);
    }
  };

  static OutputMethod of(Format format) {
    return format.method() == Method.XML ? XML : valueOf(format.method().name());
  }

  /** Whether the output has an XML declaration, XML's DOCTYPE and a last line break. */
  boolean isXml() {
    return true;
  }

  /** Whether a browser is to read the output. */
  boolean isForBrowser() {
    return false;
  }

  boolean hasMarkup() {
    return true;
  }

  /** The format with this method, which an output keeps once it has begun. */
  Format applyTo(Format format) {
    return of(format) == this ? format : format.withMethod(Method.valueOf(name()));
  }

  /** Whether the format has a DOCTYPE that takes the place of the source's. */
  boolean hasOwnDoctype(Format format) {
    return format.doctypeSystem().isPresent();
  }

  /** The name in a DOCTYPE that the format adds ahead of this root. */
  String doctypeName(Format format, String uri, Name root, Preferences preferences) {
    Name given =
        isForBrowser() && HtmlVersion.dropsPrefix(format, uri) ? root.withPrefix("") : root;
    String preferred = uri.isEmpty() ? null : preferences.preferred(uri);
    return (preferred == null ? given : given.withPrefix(preferred)).text;
  }

  Dialect dialect(Format format) {
    return format.xsltOptions().isPresent() ? Dialect.XSLT_XML : Dialect.XML;
  }

  /** The stage that stands right ahead of the last, if the method needs one. */
  @Nullable Stage writer(StageContext parts, Format format) {
    return null;
  }

  EmptyElements emptyElements(Format format) {
    return format.emptyElements();
  }
}
