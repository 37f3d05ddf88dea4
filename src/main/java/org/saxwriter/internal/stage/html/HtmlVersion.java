package org.saxwriter.internal.stage.html;

import org.saxwriter.format.Format;
import org.saxwriter.format.XsltOptions;
import org.saxwriter.internal.xml.Name;

/** What depends on the version of HTML that a format asks for. */
public final class HtmlVersion {
  private HtmlVersion() {}

  private static int of(Format format) {
    return format.xsltOptions().map(XsltOptions::htmlVersion).orElse(5);
  }

  /** XHTML that names no version follows HTML5's rules too, but gets no DOCTYPE. */
  public static boolean is5(Format format) {
    return of(format) != 4;
  }

  /** Whether instructions are written. A stylesheet may name the version in its DOCTYPE alone. */
  public static boolean hasInstructions(Format format) {
    return !is5(format)
        || (format.xsltOptions().isPresent()
            && format.doctypePublic().orElse("").matches("(?is).*DTD X?HTML\\D*[1-4].*"));
  }

  /** Whether a document with this root gets HTML5's DOCTYPE if it has no other. */
  public static boolean needsDoctype(Format format, String uri, Name root) {
    return of(format) == 5 && Vocabulary.isHtml(uri) && root.local.equalsIgnoreCase("html");
  }

  /** Whether an element in this namespace loses its prefix. */
  public static boolean dropsPrefix(Format format, String uri) {
    return is5(format) && Vocabulary.isBuiltIn(uri);
  }
}
