package org.saxwriter.internal.output;

import org.saxwriter.internal.output.charsets.Repertoire;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;
import org.saxwriter.internal.xml.XmlChars;

/**
 * Where an output method's rules for characters differ from XML's. {@link PlainChars} never get
 * here.
 */
public enum Dialect {
  XML,
  /**
   * XML as XSLT writes it. The characters that need a reference in XML 1.1, such as U+0085, get one
   * in XML 1.0 too.
   */
  XSLT_XML,
  HTML4,
  HTML5,
  TEXT;

  /** How a character is written. */
  enum Form {
    AS_IN_XML,
    ITSELF,
    REFERENCE
  }

  /** Returns the form of a character, or refuses it. */
  Form form(int c, Escaping escaping, CharRules rules) {
    if (this == XML || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
      return Form.AS_IN_XML;
    }
    if (this == XSLT_XML) {
      return escaping.isEscaped && c >= 0x7F && XmlChars.needsReference(c, true)
          ? Form.REFERENCE
          : Form.AS_IN_XML;
    }
    if (this != TEXT && c >= 0x7F && c <= 0x9F) {
      checkControl(c, escaping, rules);
      return Form.ITSELF;
    }
    boolean isLegal = XmlChars.isChar(c, false);
    if (!isLegal && (this == HTML4 || (this == HTML5 && c == 0))) {
      return Form.AS_IN_XML;
    }
    if (rules.literals.carries(c)) {
      return isLegal ? Form.AS_IN_XML : Form.ITSELF;
    }
    if (escaping == Escaping.LITERAL) {
      throw new Refusal(
              Refusal.codePoint(c)
                  + " in "
                  + (this == TEXT ? "text" : "a script, style or comment"),
              rules.literals.charset
                  + " cannot encode it, and there are no character references here")
          .needsOtherEncoding();
    }
    return isLegal ? Form.AS_IN_XML : Form.REFERENCE;
  }

  /**
   * Checks a control character from U+007F to U+009F. An HTML parser reads a reference to one, or
   * its byte in ISO-8859-1, as a character of Windows-1252.
   */
  private void checkControl(int c, Escaping escaping, CharRules rules) {
    String subject = Refusal.codePoint(c) + " in " + escaping.construct;
    if (this == HTML4) {
      throw new Refusal(subject, "HTML 4 forbids this character");
    }
    if (!rules.literals.carries(c) || (c > 0x7F && !rules.literals.carries(0x10000))) {
      throw new Refusal(subject, "an HTML parser would read another character")
          .withRemedy(Setting.ENCODING, "can carry it");
    }
  }

  /** Refuses a text with a character that this dialect cannot write in the charset. */
  void check(char[] chars, int from, int to, Escaping escaping, CharRules rules) {
    if (rules.literals != Repertoire.UNICODE || this == HTML4) {
      for (int i = from; i < to; i++) {
        if (chars[i] >= rules.literals.limit || Character.isISOControl(chars[i])) {
          form(Character.codePointAt(chars, i, to), escaping, rules);
        }
      }
    }
  }
}
