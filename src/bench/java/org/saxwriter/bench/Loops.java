package org.saxwriter.bench;

import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.AttributesImpl;

/** The loops behind {@link Player}. The two outputters share no type, so each has its own. */
final class Loops implements Player {
  @Override
  public <H extends ContentHandler & LexicalHandler> void replay(Recording document, H out)
      throws SAXException {
    out.startDocument();
    replayContent(document, out);
    out.endDocument();
  }

  @Override
  public <H extends ContentHandler & LexicalHandler> void replayContent(Recording document, H out)
      throws SAXException {
    for (Recording.Event e : document.events) {
      switch (e.type) {
        case Recording.START -> {
          startMappings(e, out);
          out.startElement(e.uri, e.local, e.qName, e.attributes);
        }
        case Recording.END -> {
          out.endElement(e.uri, e.local, e.qName);
          endMappings(e, out);
        }
        case Recording.TEXT -> out.characters(document.chars, e.start, e.length);
        case Recording.COMMENT -> out.comment(document.chars, e.start, e.length);
        default -> out.processingInstruction(e.qName, e.text);
      }
    }
  }

  @Override
  public void replayShortForms(Recording document, XMLWriter out) throws SAXException {
    out.startDocument();
    Recording.Event[] events = document.events;
    int next = 0;
    while (next < events.length) {
      Recording.Event e = events[next++];
      switch (e.type) {
        case Recording.START -> {
          startMappings(e, out);
          if (e.attributePrefixes.length > 0) {
            out.startElement(e.uri, e.local, "", e.attributes);
          } else if (events[next].type == Recording.TEXT
              && events[next + 1].type == Recording.END) {
            out.dataElement(e.uri, e.local, events[next].text);
            endMappings(e, out);
            next += 2;
          } else {
            out.startElement(e.uri, e.local);
          }
        }
        case Recording.END -> {
          out.endElement(e.uri, e.local);
          endMappings(e, out);
        }
        case Recording.TEXT -> out.characters(e.text);
        case Recording.COMMENT -> out.comment(document.chars, e.start, e.length);
        default -> out.processingInstruction(e.qName, e.text);
      }
    }
    out.endDocument();
  }

  private static void startMappings(Recording.Event e, ContentHandler out) throws SAXException {
    for (int i = 0; i < e.mappings.length; i += 3) {
      out.startPrefixMapping(e.mappings[i], e.mappings[i + 1]);
    }
  }

  private static void endMappings(Recording.Event e, ContentHandler out) throws SAXException {
    for (int i = 0; i < e.mappings.length; i += 3) {
      out.endPrefixMapping(e.mappings[i]);
    }
  }

  @Override
  public void replay(Recording document, XMLStreamWriter out, String encoding, boolean strings)
      throws XMLStreamException {
    out.writeStartDocument(encoding, "1.0");
    for (Recording.Event e : document.events) {
      switch (e.type) {
        case Recording.START -> {
          if (e.uri.isEmpty()) {
            out.writeStartElement(e.local);
          } else {
            out.writeStartElement(e.prefix, e.local, e.uri);
          }
          for (int i = 0; i < e.mappings.length; i += 3) {
            out.writeNamespace(e.mappings[i], e.mappings[i + 1]);
          }
          AttributesImpl atts = e.attributes;
          for (int i = 0; i < e.attributePrefixes.length; i++) {
            if (e.attributePrefixes[i].isEmpty()) {
              out.writeAttribute(atts.getLocalName(i), atts.getValue(i));
            } else {
              out.writeAttribute(
                  e.attributePrefixes[i], atts.getURI(i), atts.getLocalName(i), atts.getValue(i));
            }
          }
        }
        case Recording.END -> out.writeEndElement();
        case Recording.TEXT -> {
          if (strings) {
            out.writeCharacters(e.text);
          } else {
            out.writeCharacters(document.chars, e.start, e.length);
          }
        }
        case Recording.COMMENT -> out.writeComment(e.text);
        default -> out.writeProcessingInstruction(e.qName, e.text);
      }
    }
    out.writeEndDocument();
    out.close();
  }

  @Override
  public void replay(Recording document, XMLOutputter out) throws IOException {
    out.declaration();
    for (Recording.Event e : document.events) {
      switch (e.type) {
        case Recording.START -> {
          out.startTag(e.qName);
          for (int i = 0; i < e.mappings.length; i += 3) {
            out.attribute(e.mappings[i + 2], e.mappings[i + 1]);
          }
          for (int i = 0; i < e.attributePrefixes.length; i++) {
            out.attribute(e.attributes.getQName(i), e.attributes.getValue(i));
          }
        }
        case Recording.END -> out.endTag();
        case Recording.TEXT -> out.pcdata(e.text);
        case Recording.COMMENT -> out.comment(e.text);
        default -> out.pi(e.qName, e.text);
      }
    }
    out.endDocument();
  }

  @Override
  public void replay(Recording document, org.znerd.xmlenc.XMLOutputter out) throws IOException {
    out.declaration();
    for (Recording.Event e : document.events) {
      switch (e.type) {
        case Recording.START -> {
          out.startTag(e.qName);
          for (int i = 0; i < e.mappings.length; i += 3) {
            out.attribute(e.mappings[i + 2], e.mappings[i + 1]);
          }
          for (int i = 0; i < e.attributePrefixes.length; i++) {
            out.attribute(e.attributes.getQName(i), e.attributes.getValue(i));
          }
        }
        case Recording.END -> out.endTag();
        case Recording.TEXT -> out.pcdata(e.text);
        case Recording.COMMENT -> out.comment(e.text);
        default -> out.pi(e.qName, e.text);
      }
    }
    out.endDocument();
  }
}
