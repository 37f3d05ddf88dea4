package org.saxwriter.stax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.XMLEvent;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.format.Format;
import org.saxwriter.reading.ConformanceSuiteTest;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.xml.sax.InputSource;

class EventWriterTest {
  private static final XMLEventFactory EVENTS = XMLEventFactory.newDefaultFactory();

  /** Woodstox reads the wrong external entity for the first, and refuses the other two. */
  private static final List<String> MISREAD =
      List.of("errata-2e/E18.xml", "errata-3e/E13.xml", "xml-1.1/054.xml");

  private static byte[] copy(XMLEventReader reader, OutputFactory factory)
      throws XMLStreamException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLEventWriter writer = factory.createXMLEventWriter(bytes);
    writer.add(reader);
    writer.close();
    return bytes.toByteArray();
  }

  private static String copy(String xml, XMLInputFactory readers, OutputFactory factory)
      throws XMLStreamException {
    return new String(copy(readers.createXMLEventReader(new StringReader(xml)), factory), UTF_8);
  }

  private static byte[] copy(Path file, XMLInputFactory readers)
      throws IOException, XMLStreamException {
    return copy(
        readers.createXMLEventReader(
            file.toUri().toString(), new ByteArrayInputStream(Files.readAllBytes(file))),
        new OutputFactory());
  }

  private static String write(OutputFactory factory, XMLEvent... events) throws XMLStreamException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLEventWriter writer = factory.createXMLEventWriter(bytes, "UTF-8");
    for (XMLEvent event : events) {
      writer.add(event);
    }
    writer.close();
    return bytes.toString(UTF_8);
  }

  @Test
  void everyKindOfEventIsCopiedInTheDestinationsEncoding() throws Exception {
    String xml =
        "<?xml version=\"1.1\" encoding=\"ISO-8859-1\" standalone=\"yes\"?>"
            + "<!DOCTYPE a [<!ENTITY e \"x\">]><!--c-->"
            + "<a xmlns:p=\"u\" p:k=\"&#9;\">é&e;<![CDATA[<]]><?p d?><p:b/></a>";
    XMLInputFactory readers = new WstxInputFactory();
    readers.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    assertThat(copy(xml, readers, new OutputFactory()))
        .isEqualTo(xml.replace("ISO-8859-1", "UTF-8"));
  }

  @Test
  void aReaderThatKnowsNoNamespacesKeepsThem() throws Exception {
    String xml = "<a xmlns='u' xmlns:p='v' p:k='1'><b/><p:c/></a>";
    for (XMLInputFactory readers :
        List.of(new WstxInputFactory(), XMLInputFactory.newDefaultFactory())) {
      readers.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
      assertThat(Infoset.data(copy(xml, readers, new OutputFactory())))
          .isEqualTo(Infoset.data(xml));
    }
  }

  @Test
  void ignorableWhiteSpaceIsLayout() throws Exception {
    XMLEvent start = EVENTS.createStartElement("", "", "a");
    XMLEvent end = EVENTS.createEndElement("", "", "a");
    XMLEvent space = EVENTS.createIgnorableSpace(" ");
    assertThat(write(new OutputFactory(Format.pretty()), start, start, end, space, start, end, end))
        .isEqualTo("<a>\n  <a/>\n  <a/>\n</a>");
  }

  @Test
  void attributesAndNamespacesMayFollowTheirElement() throws Exception {
    assertThat(
            write(
                new OutputFactory(),
                EVENTS.createStartElement("", "u", "a"),
                EVENTS.createAttribute("k", "1"),
                EVENTS.createNamespace("u"),
                EVENTS.createNamespace("p", "v"),
                EVENTS.createEndElement("", "u", "a")))
        .isEqualTo("<a xmlns=\"u\" xmlns:p=\"v\" k=\"1\"/>");
  }

  @Test
  void anEndTagMustMatch() {
    assertThatThrownBy(
            () ->
                write(
                    new OutputFactory(),
                    EVENTS.createStartElement("", "", "a"),
                    EVENTS.createEndElement("", "", "b")))
        .isInstanceOf(XMLStreamException.class)
        .hasMessageContaining("the end tag \"b\": the open element is \"a\"");
  }

  @TestFactory
  Stream<DynamicTest> realDocumentsAreWhole() throws IOException {
    return Corpus.each(
        file -> {
          XMLInputFactory readers = new WstxInputFactory();
          readers.setXMLResolver(
              (publicId, systemId, base, name) -> new ByteArrayInputStream(new byte[0]));
          assertThat(Infoset.of(Parse.source(copy(file, readers)), Detail.WHOLE))
              .isEqualTo(Infoset.of(Parse.source(file), Detail.WHOLE));
        },
        "real");
  }

  @Test
  void theConformanceSuiteIsWhole() throws Exception {
    Map<String, List<String>> documents = ConformanceSuiteTest.documents();
    documents.keySet().removeIf(uri -> MISREAD.stream().anyMatch(uri::endsWith));
    List<String> damaged = new ArrayList<>();
    for (String uri : documents.keySet()) {
      InputSource again = Parse.source(copy(Path.of(URI.create(uri)), new WstxInputFactory()));
      again.setSystemId(uri);
      if (!Infoset.of(Parse.XERCES.reader(true, true), again, Detail.WHOLE)
          .equals(documents.get(uri))) {
        damaged.add(uri);
      }
    }
    assertThat(damaged).isEmpty();
    assertThat(documents).hasSize(723);
  }
}
