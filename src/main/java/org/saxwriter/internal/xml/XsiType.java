package org.saxwriter.internal.xml;

import javax.xml.XMLConstants;

/**
 * The attribute {@code xsi:type}, whose value is a qualified name. Without a prefix, it is in the
 * default namespace.
 */
public final class XsiType {
  private XsiType() {}

  public static boolean is(String uri, String localName) {
    return localName.equals("type") && uri.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
  }

  /** Whether an attribute is an {@code xsi:type} whose meaning depends on the default namespace. */
  public static boolean isUnprefixed(String uri, String localName, String value) {
    return is(uri, localName) && value.indexOf(':') < 0;
  }
}
