package org.saxwriter.cli;

import java.util.Set;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.format.TextMode;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Sees whether nothing but spaces between its children keeps the root from being laid out. */
final class RootSpace extends DefaultHandler2 {
  static final String HINT =
      "The root is not laid out, because spaces between its elements could part words; --data takes them for layout";

  private final Set<String> verbatim;
  private final boolean mayBeHtml;
  private int depth;
  private boolean isLeftAlone;
  private boolean partsElements;

  /** Whether an element has ended on this line, and whether white space has followed it. */
  private boolean afterElement;

  private boolean hasSpace;

  private RootSpace(Format format) {
    verbatim = format.verbatimElements();
    mayBeHtml = format.method() == Method.BY_ROOT;
  }

  /** Watches what a parser or a writer passes on, if the format could be hindered that way. */
  static RootSpace behind(XMLReader reader, Format format) throws SAXException {
    RootSpace space = new RootSpace(format);
    boolean laysOut = format.indent().isPresent() || format.textMode() == TextMode.NORMALIZE;
    if (laysOut && !format.allData() && (format.method() == Method.XML || space.mayBeHtml)) {

      reader.setContentHandler(space);
      reader.setProperty("http://xml.org/sax/properties/lexical-handler", space);
    }
    return space;
  }

  boolean hindersLayout() {
    return partsElements && !isLeftAlone;
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts) {
    if (depth == 0) {
      isLeftAlone |=
          verbatim.contains(localName)
              || verbatim.contains('{' + uri + '}' + localName)
              || "preserve".equals(atts.getValue("xml:space"))
              || (mayBeHtml && qName.equalsIgnoreCase("html"));
    }
    partsElements |= depth == 1 && afterElement && hasSpace;
    depth++;
  }

  @Override
  public void endElement(String uri, String localName, String qName) {
    afterElement = --depth == 1;
    hasSpace = false;
  }

  @Override
  public void characters(char[] ch, int start, int length) {
    for (int i = start; depth == 1 && i < start + length; i++) {
      afterElement &= ch[i] != '\n' && ch[i] != '\r';
      hasSpace = true;
      isLeftAlone |= ch[i] > ' ';
    }
  }

  @Override
  public void startCDATA() {
    isLeftAlone |= depth == 1;
  }

  @Override
  public void skippedEntity(String name) {
    isLeftAlone |= depth == 1;
  }
}
