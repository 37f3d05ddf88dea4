package org.saxwriter.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import org.saxwriter.XMLOutputter;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/** Makes a page of any document: its tree, text and attribute values under HTML's names. */
final class Pages {
  /** These may stand inside each other in any order. */
  private static final String[] CONTAINERS = {"div", "span", "section", "article", "label"};

  private Pages() {}

  static Recording of(Recording document) throws IOException, SAXException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    XMLOutputter page = new XMLOutputter(xml);
    page.startTag("html");
    page.leaf("head");
    page.startTag("body");
    Recording.Event[] events = document.events;
    for (int i = 0; i < events.length; i++) {
      Recording.Event e = events[i];
      switch (e.type) {
        case Recording.START -> {
          boolean empty = events[i + 1].type == Recording.END;
          page.startTag(
              empty ? "img" : CONTAINERS[Math.floorMod(e.local.hashCode(), CONTAINERS.length)]);
          Attributes atts = e.attributes;
          for (int k = 0; k < atts.getLength(); k++) {
            String name = atts.getQName(k).replace(':', '-').toLowerCase(Locale.ROOT);
            page.attribute("data-" + name, atts.getValue(k));
          }
        }
        case Recording.END -> page.endTag();
        case Recording.TEXT -> page.pcdata(e.text);
        default -> {}
      }
    }
    page.endDocument();
    return new Recording(document.name, xml.toByteArray());
  }
}
