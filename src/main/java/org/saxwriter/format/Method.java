package org.saxwriter.format;

/** The kind of text that is written, as in XSLT's {@code xsl:output}. */
public enum Method {
  /** XML. */
  XML,
  /** XML whose tags an HTML parser also reads rightly. */
  XHTML,
  /**
   * HTML that an HTML5 parser reads back as the same names, attributes, text and comments. It has
   * no XML declaration, and may be a fragment.
   */
  HTML,
  /** The text alone, unescaped. */
  TEXT,
  /** XSLT's default: HTML if the output starts with {@code html} in no namespace, or else XML. */
  BY_ROOT
}
