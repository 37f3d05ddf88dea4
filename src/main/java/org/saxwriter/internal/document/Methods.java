package org.saxwriter.internal.document;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.format.Standalone;
import org.saxwriter.format.TextMode;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.format.XsltOptions;
import org.saxwriter.internal.html.Page;
import org.saxwriter.internal.namespaces.Preferences;
import org.saxwriter.internal.output.Name;

/** What the output methods make of the things that stand outside the elements. */
final class Methods {
  /** The parts of a DOCTYPE that a format asks for. */
  record DoctypeHead(String name, @Nullable String publicId, @Nullable String systemId) {}

  private Methods() {}

  /** Whether the output is XML, with a declaration and a last line break. */
  static boolean isXml(Method method) {
    return method != Method.HTML && method != Method.TEXT;
  }

  static boolean isHtmlRoot(String uri, Name root) {
    return uri.isEmpty() && root.text.equalsIgnoreCase("html");
  }

  /** The format once its first element has chosen HTML. */
  static Format asHtml(Format format) {
    XsltOptions xslt = format.xsltOptions().orElse(null);
    Format html = format.withMethod(Method.HTML);
    return xslt != null
            && xslt.indentsHtml()
            && format.indent().isEmpty()
            && format.textMode() == TextMode.PRESERVE
        ? html.withIndent(xslt.indentStep())
        : html;
  }

  /**
   * Whether a result that starts with text, or is empty, may go without its declaration. XSLT
   * allows such a result, unless something was asked for that only a document has.
   */
  static boolean allowsBareText(Format format) {
    return format.xsltOptions().isPresent()
        && format.standalone() == Standalone.AS_SOURCE
        && format.version() != XmlVersion.V1_1
        && format.doctypeSystem().isEmpty();
  }

  /** Whether the format has a DOCTYPE that takes the place of the source's. */
  static boolean hasOwnDoctype(Format format, Method method) {
    return format.doctypeSystem().isPresent()
        || (method == Method.HTML && format.doctypePublic().isPresent());
  }

  /**
   * The DOCTYPE to put ahead of the first element, or null.
   *
   * @param mayAddDefault whether the output is a whole document that surely has none
   */
  static @Nullable DoctypeHead doctype(
      Format format, String uri, Name root, Preferences preferences, boolean mayAddDefault) {
    Method method = format.method();
    boolean isPage = method == Method.HTML || method == Method.XHTML;
    Name given = isPage && Page.dropsPrefix(format, uri) ? root.withPrefix("") : root;
    String preferred = uri.isEmpty() ? null : preferences.preferred(uri);
    String name =
        method == Method.HTML
            ? "html"
            : (preferred == null ? given : given.withPrefix(preferred)).text;
    if (hasOwnDoctype(format, method)) {
      return new DoctypeHead(
          name, format.doctypePublic().orElse(null), format.doctypeSystem().orElse(null));
    }
    return mayAddDefault && isPage && Page.needsDoctype(format, uri, root)
        ? new DoctypeHead(name, null, null)
        : null;
  }
}
