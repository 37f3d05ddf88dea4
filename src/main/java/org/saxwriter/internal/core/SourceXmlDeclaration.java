package org.saxwriter.internal.core;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.Locator;
import org.xml.sax.ext.Locator2;

/** What a source says in its XML declaration. */
record SourceXmlDeclaration(String version, @Nullable String standalone) {
  SourceXmlDeclaration {
    if (standalone != null && !standalone.equals("yes") && !standalone.equals("no")) {
      throw new Refusal(
          "standalone=" + Refusal.quote(standalone), "the value must be \"yes\" or \"no\"");
    }
  }

  /**
   * Whether the output is XML 1.1. The source's version counts only if the format leaves it open
   * and an XML declaration is written.
   */
  static boolean isXml11(
      Format format,
      boolean declared,
      @Nullable SourceXmlDeclaration source,
      @Nullable Locator locator) {
    if (format.version() != XmlVersion.AS_SOURCE || !declared) {
      return format.version() == XmlVersion.V1_1;
    }
    if (source != null) {
      return source.version.equals("1.1");
    }
    return locator instanceof Locator2 versioned && "1.1".equals(versioned.getXMLVersion());
  }
}
