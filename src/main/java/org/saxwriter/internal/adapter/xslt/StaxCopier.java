package org.saxwriter.internal.adapter.xslt;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.io.StringReader;
import java.util.Iterator;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.Characters;
import javax.xml.stream.events.Comment;
import javax.xml.stream.events.DTD;
import javax.xml.stream.events.EntityReference;
import javax.xml.stream.events.Namespace;
import javax.xml.stream.events.ProcessingInstruction;
import javax.xml.stream.events.StartDocument;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import javax.xml.transform.stax.StAXSource;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.saxwriter.internal.xml.QualifiedNames;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Sends the document or the element at which a StAX reader stands as SAX events. The JDK's own
 * bridge loses comments.
 */
final class StaxCopier {
  private final FullHandler out;
  private final AttributesImpl attributes = new AttributesImpl();
  private String version = "1.0";
  private int depth;

  StaxCopier(FullHandler out) {
    this.out = out;
  }

  void copy(StAXSource source) throws XMLStreamException, SAXException, IOException {
    out.startDocument();
    if (source.getXMLStreamReader() != null) {
      copy(source.getXMLStreamReader());
      return;
    }
    XMLEventReader reader = source.getXMLEventReader();
    XMLEvent first = reader.nextEvent();
    send(first);
    while (first.isStartElement() ? depth > 0 : reader.hasNext()) {
      send(reader.nextEvent());
    }
  }

  private void copy(XMLStreamReader reader) throws XMLStreamException, SAXException, IOException {
    boolean isElement = reader.isStartElement();
    // This goes one event past an element, as the JDK does. Loops over a file's records rely on
    // that.
    do {
      send(reader);
    } while (reader.hasNext() && reader.next() != END_DOCUMENT && (depth > 0 || !isElement));
  }

  private void send(XMLStreamReader reader) throws SAXException, IOException {
    switch (reader.getEventType()) {
      case START_ELEMENT -> {
        for (int i = 0; i < reader.getNamespaceCount(); i++) {
          out.startPrefixMapping(
              orEmpty(reader.getNamespacePrefix(i)), orEmpty(reader.getNamespaceURI(i)));
        }
        for (int i = 0; i < reader.getAttributeCount(); i++) {
          addAttribute(reader.getAttributeName(i), reader.getAttributeValue(i));
        }
        start(reader.getName());
      }
      case END_ELEMENT -> end();
      case CHARACTERS, SPACE, CDATA -> text(reader.getText(), reader.getEventType() == CDATA);
      case COMMENT -> comment(reader.getText());
      case PROCESSING_INSTRUCTION ->
          out.processingInstruction(reader.getPITarget(), reader.getPIData());
      case ENTITY_REFERENCE -> out.skippedEntity(reader.getLocalName());
      case START_DOCUMENT -> declaration(reader.getVersion(), reader.isStandalone());
      case XMLStreamConstants.DTD -> doctype(reader.getText());
      default -> {}
    }
  }

  private void send(XMLEvent event) throws SAXException, IOException {
    if (event.isStartElement()) {
      start(event.asStartElement());
    } else if (event.isEndElement()) {
      end();
    } else if (event instanceof Characters text) {
      text(text.getData(), text.isCData());
    } else if (event instanceof Comment comment) {
      comment(comment.getText());
    } else if (event instanceof ProcessingInstruction instruction) {
      out.processingInstruction(instruction.getTarget(), instruction.getData());
    } else if (event instanceof EntityReference reference) {
      out.skippedEntity(reference.getName());
    } else if (event instanceof StartDocument start) {
      declaration(start.getVersion(), start.isStandalone());
    } else if (event instanceof DTD doctype) {
      doctype(doctype.getDocumentTypeDeclaration());
    }
  }

  private void start(StartElement element) throws SAXException {
    for (Iterator<Namespace> all = element.getNamespaces(); all.hasNext(); ) {
      Namespace declared = all.next();
      out.startPrefixMapping(declared.getPrefix(), declared.getNamespaceURI());
    }

    for (Iterator<Attribute> all = element.getAttributes(); all.hasNext(); ) {
      Attribute attribute = all.next();
      addAttribute(attribute.getName(), attribute.getValue());
    }
    start(element.getName());
  }

  private void addAttribute(QName name, String value) {
    attributes.addAttribute(
        name.getNamespaceURI(), name.getLocalPart(), qualified(name), "CDATA", value);
  }

  private void start(QName name) throws SAXException {
    out.startElement(name.getNamespaceURI(), name.getLocalPart(), qualified(name), attributes);
    attributes.clear();
    depth++;
  }

  private void end() throws SAXException {
    depth--;
    out.endElement("", "", "");
  }

  private void comment(String text) throws SAXException {
    out.comment(text.toCharArray(), 0, text.length());
  }

  private void declaration(@Nullable String given, boolean isStandalone) throws SAXException {
    if (given != null) {
      version = given;
      out.declaration(version, null, isStandalone ? "yes" : null);
    }
  }

  private static String qualified(QName name) {
    return QualifiedNames.join(name.getPrefix(), name.getLocalPart());
  }

  private void text(String text, boolean isCdata) throws SAXException {
    if (depth == 0) {
      return;
    }
    if (isCdata) {
      out.startCDATA();
    }
    out.characters(text.toCharArray(), 0, text.length());
    if (isCdata) {
      out.endCDATA();
    }
  }

  /**
   * The JDK's reader garbles many an internal subset, and others report only that. The reader has
   * applied it already, so one that cannot be read is left out.
   */
  private void doctype(String declaration) throws SAXException, IOException {
    String document = "<?xml version='" + version + "'?>" + declaration + "<r/>";
    XMLReader parser = JdkParser.reader(false, document.length());
    try {
      parser.parse(new InputSource(new StringReader(document)));
    } catch (SAXParseException garbled) {
      return;
    }
    parser.setDTDHandler(out);
    parser.setProperty(ParentSetup.LEXICAL_HANDLER, out);
    parser.setProperty(ParentSetup.DECLARATION_HANDLER, out);
    parser.parse(new InputSource(new StringReader(document)));
  }
}
