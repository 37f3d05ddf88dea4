package org.saxwriter.internal.adapter.stax;

import java.util.Iterator;
import javax.xml.namespace.NamespaceContext;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamException;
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
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Refusal;

/**
 * Turns StAX events into calls on a stream writer. The JDK's bridge would lose {@code standalone},
 * pass an end tag of the wrong name, and take the source's encoding for the destination's.
 */
public final class EventWriter implements XMLEventWriter {
  private final StreamWriter out;

  public EventWriter(StreamWriter out) {
    this.out = out;
  }

  @Override
  public void add(XMLEventReader reader) throws XMLStreamException {
    while (reader.hasNext()) {
      add(reader.nextEvent());
    }
  }

  @Override
  public void add(@Nullable XMLEvent event) throws XMLStreamException {
    if (event == null) {
      throw out.fail(new Refusal("the event", "it is null"));
    }
    switch (event.getEventType()) {
      case XMLEvent.START_ELEMENT -> startElement(event.asStartElement());
      case XMLEvent.END_ELEMENT ->
          out.writeEndElement(event.asEndElement().getName().getLocalPart());
      case XMLEvent.CHARACTERS, XMLEvent.CDATA, XMLEvent.SPACE -> characters(event.asCharacters());
      case XMLEvent.ATTRIBUTE, XMLEvent.NAMESPACE -> attribute((Attribute) event);
      case XMLEvent.COMMENT -> out.writeComment(((Comment) event).getText());
      case XMLEvent.PROCESSING_INSTRUCTION -> instruction((ProcessingInstruction) event);
      case XMLEvent.ENTITY_REFERENCE -> out.writeEntityRef(((EntityReference) event).getName());
      case XMLEvent.DTD -> out.writeDTD(((DTD) event).getDocumentTypeDeclaration());
      case XMLEvent.START_DOCUMENT -> startDocument((StartDocument) event);
      case XMLEvent.END_DOCUMENT -> out.writeEndDocument();
      default ->
          throw out.fail(
              new Refusal(
                  "an event of type " + event.getEventType(),
                  "a declaration can only be written as part of a DTD event"));
    }
  }

  private void startDocument(StartDocument event) throws XMLStreamException {
    String version = event.getVersion();
    out.startDocument(
        event.encodingSet() ? event.getCharacterEncodingScheme() : "UTF-8",
        version == null || version.isEmpty() ? "1.0" : version,
        event.standaloneSet() ? (event.isStandalone() ? "yes" : "no") : null);
  }

  private void startElement(StartElement event) throws XMLStreamException {
    QName name = event.getName();
    out.writeStartElement(name.getPrefix(), name.getLocalPart(), name.getNamespaceURI());
    attributes(event.getNamespaces());
    attributes(event.getAttributes());
  }

  private void attributes(Iterator<? extends Attribute> all) throws XMLStreamException {
    while (all.hasNext()) {
      attribute(all.next());
    }
  }

  private void attribute(Attribute event) throws XMLStreamException {
    if (event instanceof Namespace namespace) {
      out.writeNamespace(namespace.getPrefix(), namespace.getNamespaceURI());
    } else {
      QName name = event.getName();
      // A reader that knows no namespaces reports xmlns as an ordinary attribute, on an element
      // without a URI.
      out.attributeOrigin = XmlnsOrigin.ATTRIBUTE;
      out.writeAttribute(
          name.getPrefix(), name.getNamespaceURI(), name.getLocalPart(), event.getValue());
      out.attributeOrigin = XmlnsOrigin.CALL;
    }
  }

  private void characters(Characters event) throws XMLStreamException {
    if (event.isCData()) {
      out.writeCData(event.getData());
    } else if (event.isIgnorableWhiteSpace()) {
      out.writeString(event.getData(), Escaping.IGNORABLE);
    } else {
      out.writeCharacters(event.getData());
    }
  }

  private void instruction(ProcessingInstruction event) throws XMLStreamException {
    out.writeProcessingInstruction(event.getTarget(), event.getData());
  }

  @Override
  public void flush() throws XMLStreamException {
    out.flush();
  }

  @Override
  public void close() throws XMLStreamException {
    out.close();
  }

  @Override
  public @Nullable String getPrefix(String uri) {
    return out.getPrefix(uri);
  }

  @Override
  public void setPrefix(String prefix, String uri) throws XMLStreamException {
    out.setPrefix(prefix, uri);
  }

  @Override
  public void setDefaultNamespace(String uri) throws XMLStreamException {
    out.setDefaultNamespace(uri);
  }

  @Override
  public void setNamespaceContext(NamespaceContext context) throws XMLStreamException {
    out.setNamespaceContext(context);
  }

  @Override
  public NamespaceContext getNamespaceContext() {
    return out.getNamespaceContext();
  }
}
