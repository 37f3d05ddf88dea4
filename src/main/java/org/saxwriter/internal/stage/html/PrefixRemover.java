package org.saxwriter.internal.stage.html;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/** Takes the prefixes off XHTML, SVG and MathML elements, which a parser knows only without. */
final class PrefixRemover {
  /**
   * Whether the producer has shown that it uses prefixes. An HTML parser does not: it reports an
   * element such as {@code o:p} in the XHTML namespace, with the colon as part of its name.
   */
  private boolean usesPrefixes;

  /** Whether there has been an element without a prefix, as a parser's first one always is. */
  private boolean hasUnprefixed;

  /** The prefix that the open start tag has lost, if any, and its namespace. */
  private @Nullable String lost;

  private String lostUri = "";

  PrefixRemover(boolean usesPrefixes) {
    this.usesPrefixes = usesPrefixes;
  }

  /** Returns the name under which an element is written. */
  Name element(String uri, Name name, Naming naming) {
    lost = null;
    if (name.hasPrefix && Vocabulary.isBuiltIn(uri)) {
      usesPrefixes |=
          naming != Naming.QUALIFIED
              || !hasUnprefixed
              || name.local.equals(uri.equals(Vocabulary.SVG) ? "svg" : "math");
      lost = usesPrefixes ? name.prefix : null;
      lostUri = uri;
    } else if (!hasUnprefixed && !uri.isEmpty()) {
      hasUnprefixed = Vocabulary.isBuiltIn(uri);
    }
    return lost == null ? name : name.withPrefix("");
  }

  /**
   * Passes on a declaration of the last element. That of a removed prefix becomes the default
   * namespace, and those that are no longer needed are dropped.
   */
  void declare(Stage next, String prefix, String uri, XmlnsOrigin origin, Escaping escaping)
      throws IOException {
    boolean isMapped = origin == XmlnsOrigin.MAPPING && Vocabulary.isBuiltIn(uri);
    usesPrefixes |= isMapped && !prefix.isEmpty();
    if (prefix.equals(lost) && uri.equals(lostUri)) {
      next.xmlns("", uri, XmlnsOrigin.MAPPING, escaping);
    } else if (prefix.isEmpty() ? lost == null || uri.equals(lostUri) : !isMapped) {
      next.xmlns(prefix, uri, origin, escaping);
    }
  }
}
