package org.saxwriter.internal.edit;

import java.io.IOException;
import java.io.StringReader;
import java.util.Locale;
import java.util.regex.Pattern;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.w3c.dom.CDATASection;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Has the JDK's parser read a file's text into a tree, within limits that keep time and memory
 * linear.
 */
final class TreeReader {
  private static final int MOST_DECLARATIONS = 10_000;
  private static final int LEAST_DEFAULTS = 100_000;

  /** A legal character that no text should have. */
  private static final char MARK = '\uFDD0';

  private static final Pattern XML11 = Pattern.compile("<\\?xml\\s+version\\s*=\\s*.1\\.1");

  private TreeReader() {}

  static Document read(String given) throws SAXException, IOException {
    // In XML 1.1, the JDK's parser misses the end of a CDATA section whose text ends in a bracket.
    boolean needsMarks = XML11.matcher(given).lookingAt() && given.contains("]]]>");
    String text = needsMarks ? markSections(given) : given;
    checkDeclarations(text);
    if (text.contains("<!ATTLIST")) {
      checkDefaults(text);
    }
    Document document =
        JdkParser.builder(text.length(), true).parse(new InputSource(new StringReader(text)));
    for (Node node = document; needsMarks && node != null; node = Children.following(node)) {
      if (node instanceof CDATASection section
          && section.getData().endsWith(String.valueOf(MARK))) {
        section.deleteData(section.getLength() - 1, 1);
      }
    }
    return document;
  }

  private static String markSections(String text) {
    StringBuilder marked = new StringBuilder();
    for (int at = 0, end; at < text.length(); at = end) {
      end = Piece.next(text, at);
      marked.append(text, at, end);
      if (Piece.at(text, at) == Piece.CDATA && text.startsWith("]]>", end - 3)) {
        marked.insert(marked.length() - 3, MARK);
      }
    }
    return marked.toString();
  }

  /** The parser takes quadratic time over the declarations of one tag. */
  private static void checkDeclarations(String text) throws SAXException {
    if (countDeclarations(text) <= MOST_DECLARATIONS) {
      return;
    }
    for (int at = 0; at < text.length(); at = Piece.next(text, at)) {
      if (Piece.at(text, at) == Piece.START_TAG
          && countDeclarations(text.substring(at, Piece.next(text, at))) > MOST_DECLARATIONS) {
        throw pastLimit("A tag has more than %,d namespace declarations", MOST_DECLARATIONS);
      }
    }
  }

  private static int countDeclarations(String text) {
    int count = 0;
    for (int at = text.indexOf("xmlns:"); at >= 0; at = text.indexOf("xmlns:", at + 1)) {
      count++;
    }
    return count;
  }

  /**
   * Each default becomes a node on every element that it applies to, so they are counted before the
   * tree is built.
   */
  private static void checkDefaults(String text) throws SAXException, IOException {
    int most = LEAST_DEFAULTS + text.length() / 2;
    XMLReader reader = JdkParser.reader(false, text.length());
    reader.setContentHandler(
        new DefaultHandler() {
          private int count;

          @Override
          public void startElement(String uri, String localName, String qName, Attributes atts)
              throws SAXException {
            for (int i = 0; i < atts.getLength(); i++) {
              count += ((Attributes2) atts).isSpecified(i) ? 0 : 1;
            }
            if (count > most) {
              throw pastLimit("The DTD adds more than %,d default attributes", most);
            }
          }
        });
    reader.parse(new InputSource(new StringReader(text)));
  }

  private static SAXException pastLimit(String excess, int most) {
    return new SAXException(
        excess.replace("%,d", String.format(Locale.ROOT, "%,d", most))
            + ", which is the limit for editing this file");
  }
}
