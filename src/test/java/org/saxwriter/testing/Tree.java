package org.saxwriter.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.AttributesImpl;

/**
 * A document that can hold anything, legal or not. An element's value is its name, as a qName or
 * <code>{uri}qName</code>, and its attributes are names and values by turns.
 */
public record Tree(Kind kind, String value, List<String> attributes, List<Tree> children) {
  /** The kinds of node. */
  public enum Kind {
    ELEMENT,
    TEXT,
    CDATA,
    COMMENT,
    INSTRUCTION
  }

  public static Tree element(String name, Tree... children) {
    return new Tree(Kind.ELEMENT, name, List.of(), List.of(children));
  }

  public static Tree text(String text) {
    return leaf(Kind.TEXT, text);
  }

  public static Tree leaf(Kind kind, String value) {
    return new Tree(kind, value, List.of(), List.of());
  }

  public Tree with(String... moreAttributes) {
    return new Tree(
        kind,
        value,
        Stream.concat(attributes.stream(), Stream.of(moreAttributes)).toList(),
        children);
  }

  public Tree withChildren(List<Tree> others) {
    return new Tree(kind, value, attributes, others);
  }

  /** Sends the events, with text cut at random. Half of the xmlns attributes go as mappings. */
  public <H extends ContentHandler & LexicalHandler> void send(H out, Random random)
      throws SAXException {
    switch (kind) {
      case ELEMENT -> sendElement(out, random);
      case TEXT -> sendText(out, random);
      case CDATA -> {
        out.startCDATA();
        sendText(out, random);
        out.endCDATA();
      }
      case COMMENT -> out.comment(value.toCharArray(), 0, value.length());
      case INSTRUCTION -> out.processingInstruction("pi", value);
    }
  }

  private <H extends ContentHandler & LexicalHandler> void sendElement(H out, Random random)
      throws SAXException {
    List<String> mapped = new ArrayList<>();
    AttributesImpl atts = new AttributesImpl();
    boolean asMappings = random.nextBoolean();
    for (int i = 0; i < attributes.size(); i += 2) {
      String name = attributes.get(i);
      if (asMappings && name.matches("xmlns(:.*)?")) {
        mapped.add(name.equals("xmlns") ? "" : Write.local(name));
        out.startPrefixMapping(mapped.get(mapped.size() - 1), attributes.get(i + 1));
      } else {
        atts.addAttribute(
            Write.uri(name), Write.local(name), Write.qName(name), "CDATA", attributes.get(i + 1));
      }
    }
    out.startElement(Write.uri(value), Write.local(value), Write.qName(value), atts);
    for (Tree child : children) {
      child.send(out, random);
    }
    out.endElement(Write.uri(value), Write.local(value), Write.qName(value));
    for (String prefix : mapped) {
      out.endPrefixMapping(prefix);
    }
  }

  private void sendText(ContentHandler out, Random random) throws SAXException {
    char[] padded = ("<" + value + "<").toCharArray();
    int from = 0;
    do {
      int length =
          random.nextBoolean() ? value.length() - from : random.nextInt(value.length() - from + 1);
      out.characters(padded, 1 + from, length);
      from += length;
    } while (from < value.length());
  }

  /** The data that a parser should find. */
  public List<String> data() throws SAXException {
    Infoset infoset = new Infoset(Infoset.Detail.DATA);
    send(infoset, new Random(0));
    return infoset.items();
  }
}
