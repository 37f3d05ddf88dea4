package org.saxwriter.bench;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saxwriter.testing.Parse;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.AttributesImpl;

/** A document's events, kept so that they can be replayed with no parser in the timing. */
final class Recording {
  static final int START = 0;
  static final int END = 1;
  static final int TEXT = 2;
  static final int COMMENT = 3;
  static final int INSTRUCTION = 4;
  private static final String[] NONE = {};
  private static final AttributesImpl NO_ATTRIBUTES = new AttributesImpl();

  /** An event, with its parts in each form that some writer wants. */
  static final class Event {
    int type;
    String uri;
    String local;
    String qName;
    String prefix;
    int start;
    int length;
    String text;
    AttributesImpl attributes;
    String[] attributePrefixes;

    /** Prefix, URI and attribute name of each namespace declaration, by turns. */
    String[] mappings;
  }

  final String name;
  final byte[] xml;
  final Event[] events;

  /** All text, in one array as in a parser's buffer. */
  final char[] chars;

  /** Whether names are the JVM's own strings, as a parser gives them, or copies made once. */
  final boolean interned;

  Recording(String name, byte[] xml) throws SAXException, IOException {
    this(name, xml, true);
  }

  Recording(String name, byte[] xml, boolean interned) throws SAXException, IOException {
    this.interned = interned;
    this.name = name;
    this.xml = xml;
    Recorder recorder = new Recorder();
    XMLReader reader = Parse.JDK.reader();
    reader.setContentHandler(recorder);
    reader.setProperty(Parse.LEXICAL_HANDLER, recorder);
    reader.parse(Parse.source(xml));
    events = recorder.events.toArray(Event[]::new);
    chars = recorder.allText.toString().toCharArray();
  }

  private final class Recorder extends DefaultHandler2 {
    final List<Event> events = new ArrayList<>();
    final StringBuilder allText = new StringBuilder();
    private final List<String> mappings = new ArrayList<>();
    private final Deque<Event> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> copies = new HashMap<>();
    private boolean inDtd;

    private Event add(int type, String content) {
      if (type != TEXT && !text.isEmpty()) {
        add(TEXT, text.toString());
        text.setLength(0);
      }
      Event event = new Event();
      event.type = type;
      if (content != null) {
        event.text = content;
        event.start = allText.length();
        event.length = content.length();
        allText.append(content);
      }
      if (!inDtd) {
        events.add(event);
      }
      return event;
    }

    private String name(String name) {
      return interned
          ? name.intern()
          : copies.computeIfAbsent(name, n -> new String(n.toCharArray()));
    }

    private String prefix(String qName) {
      return name(qName.substring(0, Math.max(0, qName.indexOf(':'))));
    }

    @Override
    public void startPrefixMapping(String prefix, String uri) {
      mappings.addAll(
          List.of(name(prefix), name(uri), name(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix)));
    }

    @Override
    public void startElement(String uri, String localName, String qName, Attributes atts) {
      Event start = named(add(START, null), uri, localName, qName);
      start.prefix = prefix(qName);
      start.attributes = atts.getLength() == 0 ? NO_ATTRIBUTES : new AttributesImpl();
      for (int i = 0; i < atts.getLength(); i++) {
        start.attributes.addAttribute(
            name(atts.getURI(i)),
            name(atts.getLocalName(i)),
            name(atts.getQName(i)),
            atts.getType(i),
            atts.getValue(i));
      }
      start.attributePrefixes =
          IntStream.range(0, atts.getLength())
              .mapToObj(i -> prefix(atts.getQName(i)))
              .toList()
              .toArray(NONE);
      start.mappings = mappings.toArray(NONE);
      mappings.clear();
      open.push(start);
    }

    @Override
    public void endElement(String uri, String localName, String qName) {
      named(add(END, null), uri, localName, qName).mappings = open.pop().mappings;
    }

    private Event named(Event event, String uri, String localName, String qName) {
      event.uri = name(uri);
      event.local = name(localName);
      event.qName = name(qName);
      return event;
    }

    @Override
    public void characters(char[] ch, int start, int length) {
      text.append(ch, start, length);
    }

    @Override
    public void ignorableWhitespace(char[] ch, int start, int length) {
      text.append(ch, start, length);
    }

    @Override
    public void comment(char[] ch, int start, int length) {
      add(COMMENT, new String(ch, start, length));
    }

    @Override
    public void processingInstruction(String target, String data) {
      add(INSTRUCTION, data).qName = target;
    }

    @Override
    public void startDTD(String name, String publicId, String systemId) {
      inDtd = true;
    }

    @Override
    public void endDTD() {
      inDtd = false;
    }
  }
}
