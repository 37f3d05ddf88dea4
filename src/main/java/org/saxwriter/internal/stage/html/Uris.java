package org.saxwriter.internal.stage.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.HexFormat;
import org.saxwriter.internal.xml.Name;

/** Percent-encodes all but printable ASCII in the attributes that hold URIs. */
final class Uris {
  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  private Uris() {}

  /** Returns the value of an element's attribute, escaped if it is a URI. */
  static String escape(Name element, Name attribute, String value) {
    return Vocabulary.mayHoldUri(attribute)
            && !isPrintable(value)
            && Vocabulary.holdsUri(element, attribute)
        ? escape(value)
        : value;
  }

  private static String escape(String value) {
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

  private static boolean isPrintable(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (!isPrintable(value.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPrintable(int c) {
    return c >= ' ' && c < 0x7F;
  }
}
