package org.saxwriter.stax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Infoset;

/** Call sequences in which one call changes what the next means. */
class CallSequencesTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private XMLStreamWriter writer(boolean repairing) throws XMLStreamException {
    OutputFactory factory = new OutputFactory();
    factory.setProperty(OutputFactory.IS_REPAIRING_NAMESPACES, repairing);
    bytes.reset();
    return factory.createXMLStreamWriter(bytes);
  }

  private String end(XMLStreamWriter w) throws XMLStreamException {
    w.writeEndDocument();
    return bytes.toString(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFlushHidesNoDuplicate(boolean repairing) throws Exception {
    XMLStreamWriter w = writer(repairing);
    w.writeStartElement("r");
    w.writeAttribute("p:k", "1");
    w.flush();
    w.writeAttribute("p", "u", "k", "2");
    assertThatThrownBy(w::writeEndElement).hasMessageContaining("duplicate");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDeclarationHoldsAgainstItsElementsPrefix(boolean repairing) throws Exception {
    XMLStreamWriter w = writer(repairing);
    w.writeStartElement("p", "r", "u1");
    w.writeStartElement("p", "e", "u2");
    w.writeNamespace("p", "u1");
    w.writeAttribute("p:j", "v");
    assertThat(Infoset.data(end(w))).contains("start {u2}e {{u1}j=v}");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAttributeMovesNoElementIntoANamespace(boolean repairing) throws Exception {
    XMLStreamWriter w = writer(repairing);
    w.writeStartElement("", "e", "");
    assertThatThrownBy(() -> w.writeAttribute("xmlns", "u")).hasMessageContaining("take in");
  }

  @Test
  void topLevelTextDoesNotDependOnItsCuts() throws Exception {
    for (List<String> pieces : List.of(List.of("\r x"), List.of("\r", " ", "x"))) {
      XMLStreamWriter w = writer(false);
      for (String piece : pieces) {
        w.writeCharacters(piece);
      }
      assertThat(end(w)).isEqualTo("&#13; x");
    }
  }

  @Test
  void xml11NeedsItsDeclaration() throws Exception {
    XMLStreamWriter w =
        new OutputFactory(Format.raw().withVersion(XmlVersion.V1_1)).createXMLStreamWriter(bytes);
    w.writeStartElement("r");
    assertThatThrownBy(() -> w.writeCharacters("\1"))
        .hasMessageContaining("XML 1.1 needs writeStartDocument");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBindingAfterAnEmptyElementServesTheNext(boolean repairing) throws Exception {
    XMLStreamWriter w = writer(repairing);
    w.writeEmptyElement("a");
    w.setPrefix("p", "u");
    w.writeStartElement("u", "b");
    assertThat(end(w)).isEqualTo("<a/><p:b xmlns:p=\"u\"/>");
  }

  @Test
  void aMessageSpeaksOfWhatTheCallerHas() throws Exception {
    XMLStreamWriter w = writer(false);
    w.writeStartDocument();
    w.writeEmptyElement("a");
    assertThatThrownBy(() -> w.writeEmptyElement("b"))
        .hasMessageContaining("leaving out writeStartDocument")
        .hasMessageNotContaining("setXmlDecl");
    XMLStreamWriter latin = new OutputFactory().createXMLStreamWriter(bytes, "ISO-8859-1");
    latin.writeStartElement("größe");
    assertThatThrownBy(latin::writeEndElement)
        .hasMessageContainingAll("ISO-8859-1", "writeStartDocument")
        .hasMessageNotContaining("ASCII");
  }
}
