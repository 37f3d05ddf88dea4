package org.saxwriter.stax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.saxwriter.testing.Infoset;

/**
 * Calls on a stream writer, in a short notation: a semicolon between calls, and a comma between a
 * method and each of its arguments. An argument of {@code null} is null.
 */
final class Calls {
  static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

  final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  final XMLStreamWriter writer;

  Calls(XMLOutputFactory factory, String encoding) throws XMLStreamException {
    writer = factory.createXMLStreamWriter(bytes, encoding);
  }

  static XMLOutputFactory factory(boolean repairing) {
    XMLOutputFactory factory = new OutputFactory();
    factory.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, repairing);
    return factory;
  }

  static Calls plain() throws XMLStreamException {
    return new Calls(factory(false), "UTF-8");
  }

  static Calls repairing() throws XMLStreamException {
    return new Calls(factory(true), "UTF-8");
  }

  /** What has reached the stream. */
  String output() {
    return bytes.toString(UTF_8);
  }

  /** Makes the calls and ends the document, which must be well-formed. */
  String document(String calls) throws Exception {
    run(calls + ";endDocument");
    Infoset.data(output());
    return output();
  }

  void assertRefuses(String calls, String cause) {
    assertThatThrownBy(() -> run(calls))
        .isInstanceOf(XMLStreamException.class)
        .hasMessageContaining(cause);
  }

  Calls run(String calls) throws XMLStreamException {
    run(writer, calls);
    return this;
  }

  static void run(XMLStreamWriter w, String calls) throws XMLStreamException {
    for (String call : calls.split("(?<!&\\w{1,9});", -1)) {
      String[] a = call.split(",", -1);
      for (int i = 0; i < a.length; i++) {
        a[i] = a[i].equals("null") ? null : a[i];
      }
      switch (a[0].strip() + (a.length - 1)) {
        case "document0" -> w.writeStartDocument();
        case "document1" -> w.writeStartDocument(a[1]);
        case "document2" -> w.writeStartDocument(a[1], a[2]);
        case "start1" -> w.writeStartElement(a[1]);
        case "start2" -> w.writeStartElement(a[1], a[2]);
        case "start3" -> w.writeStartElement(a[1], a[2], a[3]);
        case "empty1" -> w.writeEmptyElement(a[1]);
        case "empty2" -> w.writeEmptyElement(a[1], a[2]);
        case "empty3" -> w.writeEmptyElement(a[1], a[2], a[3]);
        case "attribute2" -> w.writeAttribute(a[1], a[2]);
        case "attribute3" -> w.writeAttribute(a[1], a[2], a[3]);
        case "attribute4" -> w.writeAttribute(a[1], a[2], a[3], a[4]);
        case "namespace1" -> w.writeDefaultNamespace(a[1]);
        case "namespace2" -> w.writeNamespace(a[1], a[2]);
        case "set1" -> w.setDefaultNamespace(a[1]);
        case "set2" -> w.setPrefix(a[1], a[2]);
        case "text1" -> w.writeCharacters(a[1]);
        case "cdata1" -> w.writeCData(a[1]);
        case "comment1" -> w.writeComment(a[1]);
        case "pi1" -> w.writeProcessingInstruction(a[1]);
        case "pi2" -> w.writeProcessingInstruction(a[1], a[2]);
        case "dtd1" -> w.writeDTD(a[1]);
        case "reference1" -> w.writeEntityRef(a[1]);
        case "end0" -> w.writeEndElement();
        case "endDocument0" -> w.writeEndDocument();
        case "flush0" -> w.flush();
        case "close0" -> w.close();
        default -> throw new IllegalArgumentException(call);
      }
    }
  }
}
