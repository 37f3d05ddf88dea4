package org.saxwriter.stax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.stax.Calls.DECLARATION;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.dataformat.xml.XmlFactory;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlProperty;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlRootElement;
import com.thoughtworks.xstream.XStream;
import com.thoughtworks.xstream.io.xml.QNameMap;
import com.thoughtworks.xstream.io.xml.StaxDriver;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Result;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stax.StAXResult;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.TransformerFactoryImpl;
import org.apache.cxf.staxutils.StaxUtils;
import org.jdom2.input.DOMBuilder;
import org.jdom2.output.StAXEventOutputter;
import org.jdom2.output.StAXStreamOutputter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Document;
import org.xml.sax.XMLReader;

/** The real callers of StAX, with namespaces, a tab in an attribute and a CR in text. */
class FrameworksTest {
  private static final String XML =
      "<order xmlns='urn:o' xmlns:p='urn:p' p:note='a&#9;b'><p:item>c&#13;d</p:item>"
          + "<p:item xmlns:p='urn:q' xml:lang='en'><in/></p:item><plain xmlns=''>é</plain></order>";
  private static final String ORDER =
      "<order xmlns='urn:o' xmlns:p='urn:p' p:note='a&#9;b'><p:item>c&#13;d</p:item>"
          + "<count xmlns=''>2</count></order>";

  /** The bean that gives {@link #ORDER}. */
  @XmlRootElement(name = "order", namespace = "urn:o")
  @JacksonXmlRootElement(localName = "order", namespace = "urn:o")
  @JsonPropertyOrder({"note", "item", "count"})
  public static class Order {
    @XmlAttribute(namespace = "urn:p")
    @JacksonXmlProperty(isAttribute = true, namespace = "urn:p")
    public String note = "a\tb";

    @XmlElement(namespace = "urn:p")
    @JacksonXmlProperty(namespace = "urn:p")
    public String item = "c\rd";

    public int count = 2;
  }

  /** A bean with markup of its own. */
  public static class Raw {
    @JsonRawValue public String value = "<b/>";
  }

  private interface Caller {
    void write(XMLStreamWriter writer) throws Exception;
  }

  private static void assertWrites(String expected, boolean repairing, Caller caller)
      throws Exception {
    Calls calls = new Calls(Calls.factory(repairing), "UTF-8");
    caller.write(calls.writer);
    assertThat(Infoset.data(calls.output())).as(calls.output()).isEqualTo(Infoset.data(expected));
  }

  private static XmlMapper mapper(XMLOutputFactory factory) {
    return new XmlMapper(XmlFactory.builder().xmlOutputFactory(factory).build());
  }

  private static Document dom(String xml) throws Exception {
    return Parse.XERCES.dom(Parse.source(xml), true);
  }

  @Test
  void jackson() throws Exception {
    XmlMapper mapper = mapper(new OutputFactory());
    assertThat(Infoset.data(mapper.writeValueAsString(new Order()))).isEqualTo(Infoset.data(ORDER));
    assertThat(new String(mapper.writeValueAsBytes(new Order()), UTF_8))
        .isEqualTo(mapper.writeValueAsString(new Order()));
  }

  @Test
  void jacksonIndented() throws Exception {
    assertThat(mapper(new OutputFactory(Format.pretty())).writeValueAsString(new Order()))
        .isEqualTo(
            """
            <order xmlns="urn:o" xmlns:_NS1="urn:p" _NS1:note="a&#9;b">
              <_NS1:item>c&#13;d</_NS1:item>
              <count xmlns="">2</count>
            </order>""");
  }

  @Test
  void jacksonsPrettyPrinterAndRawValuesNeedStax2() {
    XmlMapper mapper = mapper(new OutputFactory());
    assertThatThrownBy(
            () -> mapper.writerWithDefaultPrettyPrinter().writeValueAsString(new Order()))
        .hasMessageContaining("Not implemented");
    assertThatThrownBy(() -> mapper.writeValueAsString(new Raw())).hasMessageContaining("Stax2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void jaxb(boolean repairing) throws Exception {
    Marshaller marshaller = JAXBContext.newInstance(Order.class).createMarshaller();
    assertWrites(ORDER, repairing, writer -> marshaller.marshal(new Order(), writer));
    assertWrites(
        ORDER,
        repairing,
        writer ->
            marshaller.marshal(
                new Order(), new OutputFactory().createXMLEventWriter(new StAXResult(writer))));
    marshaller.setProperty(Marshaller.JAXB_FRAGMENT, true);
    assertWrites(ORDER, repairing, writer -> marshaller.marshal(new Order(), writer));
  }

  @Test
  void jaxbIndented() throws Exception {
    Calls calls = new Calls(new OutputFactory(Format.pretty()), "UTF-8");
    JAXBContext.newInstance(Order.class).createMarshaller().marshal(new Order(), calls.writer);
    assertThat(calls.output()).startsWith(DECLARATION + "\n").contains(">\n  <count>2</count>\n</");
    assertThat(Infoset.data(calls.output().replaceAll("\n *", ""))).isEqualTo(Infoset.data(ORDER));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void xstream(boolean repairing) throws Exception {
    QNameMap names = new QNameMap();
    names.registerMapping(new QName("urn:o", "order"), "order");
    names.registerMapping(new QName("urn:p", "item", "p"), "item");
    XStream xstream =
        new XStream(
            new StaxDriver(names) {
              @Override
              protected XMLOutputFactory createOutputFactory() {
                return Calls.factory(repairing);
              }
            });
    xstream.alias("order", Order.class);
    xstream.useAttributeFor(Order.class, "note");
    assertThat(Infoset.data(xstream.toXML(new Order())))
        .isEqualTo(Infoset.data(ORDER.replace("p:note", "note")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void jdom(boolean repairing) throws Exception {
    String xml = "<!DOCTYPE order [<!ENTITY e 'x'>]>" + XML;
    org.jdom2.Document document = new DOMBuilder().build(dom(xml));
    assertWrites(xml, repairing, writer -> new StAXStreamOutputter().output(document, writer));
    assertWrites(
        xml,
        repairing,
        writer ->
            new StAXEventOutputter()
                .output(
                    document, new OutputFactory().createXMLEventWriter(new StAXResult(writer))));
  }

  @Test
  void jdomsEmptyTextsDoNotStopIndentation() throws Exception {
    Calls calls = new Calls(new OutputFactory(Format.pretty()), "UTF-8");
    new StAXStreamOutputter()
        .output(new DOMBuilder().build(dom("<a><b/><c>x</c></a>")), calls.writer);
    assertThat(calls.output()).isEqualTo(DECLARATION + "\n<a>\n  <b/>\n  <c>x</c>\n</a>\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cxf(boolean repairing) throws Exception {
    XMLInputFactory readers = XMLInputFactory.newDefaultFactory();
    assertWrites(
        XML,
        repairing,
        writer -> StaxUtils.copy(readers.createXMLStreamReader(new StringReader(XML)), writer));
    assertWrites(XML, repairing, writer -> StaxUtils.writeDocument(dom(XML), writer, true));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void spring(boolean repairing) throws Exception {
    assertWrites(
        XML,
        repairing,
        writer -> {
          XMLReader parser = Parse.XERCES.reader();
          parser.setContentHandler(
              org.springframework.util.xml.StaxUtils.createContentHandler(writer));
          parser.parse(Parse.source(XML));
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theJdksTransformer(boolean repairing) throws Exception {
    TransformerFactory engine = TransformerFactory.newDefaultInstance();
    assertWrites(XML, repairing, writer -> copy(engine, XML, new StAXResult(writer)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    copy(engine, XML, new StAXResult(Calls.factory(repairing).createXMLEventWriter(bytes)));
    assertThat(Infoset.data(bytes.toString(UTF_8)))
        .as(bytes.toString(UTF_8))
        .isEqualTo(Infoset.data(XML));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void saxon(boolean repairing) throws Exception {
    // Saxon does not report that a default namespace is undeclared.
    String xml = XML.replace(" xmlns=''", "");
    assertWrites(
        xml, repairing, writer -> copy(new TransformerFactoryImpl(), xml, new StAXResult(writer)));
  }

  @Test
  void theJdksTransformerSendsAnInstructionAheadOfTheDeclaration() throws Exception {
    StAXResult result = new StAXResult(Calls.plain().writer);
    assertThatThrownBy(() -> copy(TransformerFactory.newDefaultInstance(), "<?p?><a/>", result))
        .hasMessageContaining("the XML declaration: it must come first");
  }

  private static void copy(TransformerFactory engine, String xml, Result result) throws Exception {
    engine.newTransformer().transform(new StreamSource(new StringReader(xml)), result);
  }
}
