package org.saxwriter.stax;

import static javax.xml.stream.XMLOutputFactory.IS_REPAIRING_NAMESPACES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.stax.StAXResult;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFactoryTest {
  private final XMLOutputFactory factory = new OutputFactory();

  @Test
  void aWriterKeepsThePropertyThatItWasMadeWith() throws Exception {
    XMLStreamWriter before = factory.createXMLStreamWriter(new StringWriter());
    assertThat(factory.getProperty(IS_REPAIRING_NAMESPACES)).isEqualTo(false);
    factory.setProperty(IS_REPAIRING_NAMESPACES, true);
    assertThat(factory.getProperty(IS_REPAIRING_NAMESPACES)).isEqualTo(true);
    assertThat(before.getProperty(IS_REPAIRING_NAMESPACES)).isEqualTo(false);
    assertThat(
            factory.createXMLStreamWriter(new StringWriter()).getProperty(IS_REPAIRING_NAMESPACES))
        .isEqualTo(true);
  }

  @Test
  void thereIsNoOtherProperty() throws Exception {
    XMLStreamWriter writer = factory.createXMLStreamWriter(new StringWriter());
    assertThat(factory.isPropertySupported(IS_REPAIRING_NAMESPACES)).isTrue();
    assertThat(factory.isPropertySupported("other")).isFalse();
    assertThatIllegalArgumentException().isThrownBy(() -> factory.getProperty("other"));
    assertThatIllegalArgumentException().isThrownBy(() -> factory.setProperty("other", true));
    assertThatIllegalArgumentException().isThrownBy(() -> writer.getProperty("other"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> factory.setProperty(IS_REPAIRING_NAMESPACES, "maybe"));
  }

  @Test
  void itIsFoundByItsSystemPropertyOnly() {
    assertThat(XMLOutputFactory.newFactory()).isNotInstanceOf(OutputFactory.class);
    System.setProperty(XMLOutputFactory.class.getName(), OutputFactory.class.getName());
    try {
      assertThat(XMLOutputFactory.newFactory()).isInstanceOf(OutputFactory.class);
    } finally {
      System.clearProperty(XMLOutputFactory.class.getName());
    }
  }

  @Test
  void streamResults(@TempDir Path folder) throws Exception {
    StringWriter chars = new StringWriter();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Path byUri = folder.resolve("a b.xml");
    Path byPath = folder.resolve("c d.xml");
    for (StreamResult result :
        List.of(
            new StreamResult(chars),
            new StreamResult(bytes),
            new StreamResult(byUri.toFile()),
            new StreamResult(byPath.toString()))) {
      Calls.run(factory.createXMLStreamWriter(result), "empty,a; close");
    }
    assertThat(chars).hasToString("<a/>");
    assertThat(bytes).hasToString("<a/>");
    assertThat(byUri).hasContent("<a/>");
    assertThat(byPath).hasContent("<a/>");
  }

  @Test
  void staxResults() throws Exception {
    for (XMLOutputFactory maker : List.of(factory, XMLOutputFactory.newDefaultFactory())) {
      StringWriter out = new StringWriter();
      XMLStreamWriter writer = maker.createXMLStreamWriter(out);
      assertThat(factory.createXMLStreamWriter(new StAXResult(writer))).isSameAs(writer);
      XMLEventWriter events = factory.createXMLEventWriter(new StAXResult(writer));
      assertThat(factory.createXMLEventWriter(new StAXResult(events))).isSameAs(events);
      events.add(XMLEventFactory.newDefaultFactory().createComment("c"));
      events.flush();
      assertThat(out).hasToString("<!--c-->");
    }
  }

  @Test
  void whatCannotBeWrittenTo(@TempDir Path folder) {
    assertThatThrownBy(
            () ->
                factory.createXMLStreamWriter(
                    new StAXResult(new OutputFactory().createXMLEventWriter(Writer.nullWriter()))))
        .isInstanceOf(UnsupportedOperationException.class);
    for (StreamResult result :
        List.of(
            new StreamResult(),
            new StreamResult("unknown:/no-file"),
            new StreamResult(folder.resolve("missing/a.xml").toFile()))) {
      assertThatThrownBy(() -> factory.createXMLEventWriter(result))
          .isInstanceOf(XMLStreamException.class)
          .hasMessageContaining(String.valueOf(result.getSystemId()));
    }
    assertThatThrownBy(() -> factory.createXMLStreamWriter(new ByteArrayOutputStream(), "nonsense"))
        .isInstanceOf(XMLStreamException.class)
        .hasMessageContaining("nonsense");
  }
}
