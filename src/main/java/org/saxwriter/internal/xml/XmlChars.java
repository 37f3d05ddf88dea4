package org.saxwriter.internal.xml;

import java.util.Map;

/** The character classes of XML 1.0 (fifth edition) and XML 1.1, which agree on names. */
public final class XmlChars {
  /** The text of the entities that need no declaration. */
  public static final Map<String, String> PREDEFINED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  private XmlChars() {}

  /**
   * The code point in the name of a character reference, such as {@code #160} or {@code #xA0}.
   * Returns -1 for any other name.
   */
  public static int referencedNumber(String name) {
    if (!name.startsWith("#") || !name.matches("#(0*[0-9]{1,7}|x0*\\p{XDigit}{1,6})")) {
      return -1;
    }
    boolean isHex = name.startsWith("#x");
    return Integer.parseInt(name.substring(isHex ? 2 : 1), isHex ? 16 : 10);
  }

  /** The S production. */
  public static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  /** Whether a range holds nothing but white space. */
  public static boolean isSpace(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!isSpace(chars[i])) {
        return false;
      }
    }
    return true;
  }

  /** The Char production. */
  public static boolean isChar(int c, boolean xml11) {
    if (c < 0x20) {
      return xml11 ? c != 0 : isSpace(c);
    }
    return c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
  }

  /** Whether a parser would reject or change this Char unless it comes as a reference. */
  public static boolean needsReference(int c, boolean xml11) {
    if (c < 0x20) {
      return c != '\n' && c != '\t';
    }
    return xml11 && ((c >= 0x7F && c <= 0x9F) || c == 0x2028);
  }

  /** The PubidChar production. */
  public static boolean isPubidChar(int c) {
    return isAsciiLetter(c) || isDigit(c) || " \r\n-'()+,./:=?;!*#@$_%".indexOf(c) >= 0;
  }

  /** The NameStartChar production. */
  public static boolean isNameStart(int c) {
    if (c < 0x80) {
      return isAsciiLetter(c) || c == '_' || c == ':';
    }
    return (c >= 0xC0 && c <= 0x2FF && c != 0xD7 && c != 0xF7)
        || (c >= 0x370 && c <= 0x1FFF && c != 0x37E)
        || c == 0x200C
        || c == 0x200D
        || (c >= 0x2070 && c <= 0x218F)
        || (c >= 0x2C00 && c <= 0x2FEF)
        || (c >= 0x3001 && c <= 0xD7FF)
        || (c >= 0xF900 && c <= 0xFDCF)
        || (c >= 0xFDF0 && c <= 0xFFFD)
        || (c >= 0x10000 && c <= 0xEFFFF);
  }

  /** The NameChar production. */
  public static boolean isNameChar(int c) {
    return isNameStart(c)
        || isDigit(c)
        || c == '-'
        || c == '.'
        || c == 0xB7
        || (c >= 0x300 && c <= 0x36F)
        || c == 0x203F
        || c == 0x2040;
  }

  /** Refuses what does not match the Name production. */
  public static void checkName(String name, String construct) {
    if (name.isEmpty()) {
      throw new Refusal(construct + " \"\"", "a name cannot be empty");
    }
    int i = 0;
    while (i < name.length()) {
      int c = name.codePointAt(i);
      if (i == 0 ? !isNameStart(c) : !isNameChar(c)) {
        throw new Refusal(
            construct + " " + Refusal.quote(name),
            "an XML name cannot " + (i == 0 ? "start with " : "contain ") + Refusal.codePoint(c));
      }
      i += Character.charCount(c);
    }
  }

  private static boolean isAsciiLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Whether a text is only white space, or empty. */
  public static boolean isBlank(CharSequence text) {
    int at = 0;
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    return at == text.length();
  }

  /**
   * The text with each line end as LF, which is how a parser reads it where no reference can keep a
   * CR.
   */
  public static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }
}
