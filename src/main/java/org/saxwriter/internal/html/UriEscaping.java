package org.saxwriter.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.text.Normalizer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;

/** Percent-encodes all but printable ASCII in the attributes that hold URIs. */
final class UriEscaping extends Stage {
  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  /** The element of the open start tag, if it is HTML's. */
  private @Nullable Name element;

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    next.startTag(uri, name, naming);
    element = Vocabulary.isHtml(uri) ? name : null;
  }

  @Override
  public void attribute(String uri, Name name, String value, Syntax syntax) throws IOException {
    boolean holdsUri = element != null && uri.isEmpty() && Vocabulary.holdsUri(element, name);
    next.attribute(uri, name, holdsUri && syntax.isEscaped ? escape(value) : value, syntax);
  }

  private static String escape(String value) {
    int first = 0;
    while (first < value.length() && isPrintable(value.charAt(first))) {
      first++;
    }
    if (first == value.length()) {
      return value;
    }
    StringBuilder escaped = new StringBuilder();
    for (int c : Normalizer.normalize(value, Normalizer.Form.NFC).codePoints().toArray()) {
      // A lone surrogate has no bytes. It is left for the rules on illegal content.
      if (isPrintable(c) || Character.getType(c) == Character.SURROGATE) {
        escaped.appendCodePoint(c);
      } else {
        PERCENT.formatHex(escaped, Character.toString(c).getBytes(UTF_8));
      }
    }
    return escaped.toString();
  }

  private static boolean isPrintable(int c) {
    return c >= ' ' && c < 0x7F;
  }
}
