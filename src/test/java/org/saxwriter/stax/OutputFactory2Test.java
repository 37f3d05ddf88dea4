package org.saxwriter.stax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.ctc.wstx.api.InvalidCharHandler;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXResult;
import org.codehaus.stax2.XMLOutputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.XMLStreamWriter2;
import org.codehaus.stax2.io.EscapingWriterFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.SystemProperties;
import org.w3c.dom.Element;

/** The stand-in's properties and Stax2's calls, and the results that both factories take. */
class OutputFactory2Test {
  private final StringWriter text = new StringWriter();
  private OutputFactory2 factory = new OutputFactory2();

  private XMLStreamWriter2 inRoot() throws XMLStreamException {
    XMLStreamWriter2 w = factory.createXMLStreamWriter(text);
    w.writeStartElement("r");
    return w;
  }

  @Test
  void closeEndsTheElementsUnlessItIsToldNotToOrACallHasFailed() throws Exception {
    inRoot().close();
    XMLStreamWriter failed = inRoot();
    assertThrows(XMLStreamException.class, () -> failed.writeCharacters("\0"));
    failed.close();
    factory.setProperty("com.ctc.wstx.automaticEndElements", false);
    inRoot().close();
    factory.createXMLStreamWriter(text).close();
    assertThat(text).hasToString("<r/><r><r>");
  }

  @Test
  void anUnboundPrefixIsNull() throws Exception {
    assertThat(inRoot().getNamespaceContext().getNamespaceURI("ps1")).isNull();
  }

  @Test
  void onlyARequestAllowsSeveralRoots() throws Exception {
    XMLStreamWriter strict = inRoot();
    strict.writeEndElement();
    assertThatThrownBy(() -> strict.writeEmptyElement("b"))
        .hasMessageContainingAll("second root", "outputValidateStructure");
    factory.setProperty("com.ctc.wstx.outputValidateStructure", false);
    XMLStreamWriter lenient = inRoot();
    lenient.writeEndElement();
    lenient.writeEmptyElement("b");
    lenient.close();
    assertThat(text).hasToString("<r/><r/><b/>");
  }

  @Test
  void theSystemPropertiesSetTheDefaults() throws Exception {
    factory =
        SystemProperties.with(
            Map.of("org.saxwriter.indent", "tab", "org.saxwriter.illegalContent", "drop"),
            OutputFactory2::new);
    XMLStreamWriter w = inRoot();
    w.writeStartElement("a");
    w.writeCharacters("é\0");
    w.close();
    assertThat(text).hasToString("<r>\n\t<a>é</a>\n</r>\n");
    assertThatThrownBy(
            () ->
                SystemProperties.with(Map.of("org.saxwriter.indent", "wide"), OutputFactory2::new))
        .hasMessageContaining("org.saxwriter.indent");
  }

  @Test
  void thePropertiesChangeTheOutput() throws Exception {
    factory.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
    factory.setProperty(XMLOutputFactory2.P_AUTOMATIC_NS_PREFIX, "ns");
    factory.setProperty(XMLOutputFactory2.P_AUTOMATIC_EMPTY_ELEMENTS, false);
    factory.setProperty(
        "com.ctc.wstx.outputInvalidCharHandler", new InvalidCharHandler.ReplacingHandler('?'));
    XMLStreamWriter2 w = inRoot();
    w.writeAttribute("k", "\1");
    w.writeStartElement("u", "a");
    w.writeEndElement();
    w.writeStartElement("b");
    w.writeQName(new QName("v", "n"));
    w.close();
    assertThat(text)
        .hasToString(
            "<r k=\"?\"><ns1:a xmlns:ns1=\"u\"></ns1:a><b xmlns:_NS1=\"v\">_NS1:n</b></r>");
    assertThatThrownBy(() -> factory.setProperty("other", true)).hasMessageContaining("other");
    assertThatThrownBy(() -> inRoot().validateAgainst(null))
        .hasMessageContaining("validateAgainst");
  }

  @Test
  void anEscaperGetsOnlyWhatItIsSetFor() throws Exception {
    factory.setProperty(
        XMLOutputFactory2.P_TEXT_ESCAPER,
        new EscapingWriterFactory() {
          @Override
          public Writer createEscapingWriterFor(Writer out, String encoding) {
            return new FilterWriter(out) {
              @Override
              public void write(char[] chars, int start, int length) throws IOException {
                out.write(new String(chars, start, length).replace("<", "&#60;"));
              }
            };
          }

          @Override
          public Writer createEscapingWriterFor(OutputStream out, String encoding) {
            return createEscapingWriterFor(new OutputStreamWriter(out, UTF_8), encoding);
          }
        });
    XMLStreamWriter w = inRoot();
    w.writeAttribute("k", "<");
    w.writeCharacters("<");
    w.close();
    assertThat(text).hasToString("<r k=\"&lt;\">&#60;</r>");
  }

  @TestFactory
  Stream<DynamicTest> aRealFileIsCopiedFromAReader() throws Exception {
    XMLInputFactory readers = new WstxInputFactory();
    readers.setXMLResolver((publicId, systemId, base, namespace) -> InputStream.nullInputStream());
    return Corpus.each(
        file -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          XMLStreamWriter2 w = factory.createXMLStreamWriter(bytes);
          XMLStreamReader2 reader =
              (XMLStreamReader2)
                  readers.createXMLStreamReader(new ByteArrayInputStream(Files.readAllBytes(file)));
          w.copyEventFromReader(reader, false);
          while (reader.hasNext()) {
            reader.next();
            w.copyEventFromReader(reader, false);
          }
          assertThat(Infoset.of(Parse.source(bytes.toByteArray()), Infoset.Detail.WHOLE))
              .isEqualTo(Infoset.of(Parse.source(file), Infoset.Detail.WHOLE));
        },
        "real");
  }

  private static void sample(XMLStreamWriter w) throws XMLStreamException {
    w.writeStartElement("p", "a", "u");
    w.writeAttribute("k", "1\n2");
    w.writeCData("<");
    w.writeComment("c");
    w.writeEndElement();
  }

  @ParameterizedTest
  @ValueSource(classes = {OutputFactory.class, OutputFactory2.class})
  void bothFactoriesTakeATreeEventsAndAFormat(Class<XMLOutputFactory> type) throws Exception {
    String expected = "<p:a xmlns:p=\"u\" k=\"1&#10;2\"><![CDATA[<]]><!--c--></p:a>";
    XMLOutputFactory either = type.getConstructor().newInstance();
    Element root = Parse.JDK.dom(Parse.source("<r><z/></r>"), true).getDocumentElement();
    sample(either.createXMLStreamWriter(new DOMResult(root, root.getFirstChild())));
    assertThat(new DOMOutputter().outputString(root)).isEqualTo("<r>" + expected + "<z/></r>");

    DOMResult fresh = new DOMResult();
    XMLStreamWriter w = either.createXMLStreamWriter(fresh);
    w.writeStartDocument();
    w.writeDTD("<!DOCTYPE p:a SYSTEM 's'>");
    sample(w);
    w.writeComment("last");
    w.writeEndDocument();
    assertThat(new DOMOutputter().outputString(fresh.getNode()))
        .endsWith("<!DOCTYPE p:a SYSTEM \"s\">\n" + expected + "\n<!--last-->\n");

    either.setProperty(OutputFactory.FORMAT, Format.pretty());
    w = either.createXMLStreamWriter(new SAXResult(new XMLWriter(text)));
    w.writeStartElement("r");
    sample(w);
    w.writeEndElement();
    w.close();
    assertThat(text.toString()).endsWith("?>\n\n<r>\n  " + expected + "\n</r>\n");
  }
}
