package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import java.io.StringReader;
import java.util.Iterator;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLInputFactory;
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
    XMLStreamReader stream = source.getXMLStreamReader();
    XMLEventReader reader =
        stream == null
            ? source.getXMLEventReader()
            : XMLInputFactory.newDefaultFactory().createXMLEventReader(stream);
    out.startDocument();
    XMLEvent first = reader.nextEvent();
    send(first);
    while (first.isStartElement() ? depth > 0 : reader.hasNext()) {
      send(reader.nextEvent());
    }
    if (stream != null && stream.hasNext()) {
      // Loops over the records of a file rely on where the JDK leaves the reader.
      stream.next();
    }
  }

  private void send(XMLEvent event) throws SAXException, IOException {
    if (event.isStartElement()) {
      start(event.asStartElement());
    } else if (event.isEndElement()) {
      depth--;
      out.endElement("", event.asEndElement().getName().getLocalPart(), "");
    } else if (event instanceof Characters text) {
      if (depth > 0) {
        text(text);
      }
    } else if (event instanceof Comment comment) {
      out.comment(comment.getText().toCharArray(), 0, comment.getText().length());
    } else if (event instanceof ProcessingInstruction instruction) {
      out.processingInstruction(instruction.getTarget(), instruction.getData());
    } else if (event instanceof EntityReference reference) {
      out.skippedEntity(reference.getName());
    } else if (event instanceof StartDocument start && start.getVersion() != null) {
      version = start.getVersion();
      out.declaration(version, null, start.isStandalone() ? "yes" : null);
    } else if (event instanceof DTD doctype) {
      doctype(doctype.getDocumentTypeDeclaration());
    }
  }

  private void start(StartElement element) throws SAXException {
    for (Iterator<Namespace> all = element.getNamespaces(); all.hasNext(); ) {
      Namespace declared = all.next();
      out.startPrefixMapping(declared.getPrefix(), declared.getNamespaceURI());
    }
    attributes.clear();
    for (Iterator<Attribute> all = element.getAttributes(); all.hasNext(); ) {
      Attribute attribute = all.next();
      QName name = attribute.getName();
      attributes.addAttribute(
          name.getNamespaceURI(),
          name.getLocalPart(),
          qualified(name),
          "CDATA",
          attribute.getValue());
    }
    QName name = element.getName();
    out.startElement(name.getNamespaceURI(), name.getLocalPart(), qualified(name), attributes);
    depth++;
  }

  private static String qualified(QName name) {
    return QualifiedNames.join(name.getPrefix(), name.getLocalPart());
  }

  private void text(Characters text) throws SAXException {
    if (text.isCData()) {
      out.startCDATA();
    }
    out.characters(text.getData().toCharArray(), 0, text.getData().length());
    if (text.isCData()) {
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
