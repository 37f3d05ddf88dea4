package org.saxwriter.internal.xml;

import static javax.xml.XMLConstants.XML_NS_URI;

/**
 * The rule for {@code xml:space}. The value {@code preserve} keeps every writer from adding or
 * removing white space anywhere inside the element. An inner {@code xml:space="default"} does not
 * lift that, since leaving white space alone is always safe.
 */
public final class XmlSpace {
  public static final String NAME = "xml:space";

  private XmlSpace() {}

  /** Whether a value of the attribute asks for white space to be preserved. */
  public static boolean isPreserve(String value) {
    return value.strip().equals("preserve");
  }

  /**
   * Whether an attribute is {@code xml:space="preserve"}. It may be given with or without its URI.
   */
  public static boolean preserves(String uri, String qName, String value) {
    boolean isXmlSpace =
        uri.isEmpty()
            ? qName.equals(NAME)
            : uri.equals(XML_NS_URI) && (qName.equals("space") || qName.endsWith(":space"));
    return isXmlSpace && isPreserve(value);
  }
}
