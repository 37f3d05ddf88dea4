package org.saxwriter.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.xml;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.StringReader;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Real libraries, each with its quirks, writing into an XMLWriter. */
class ProducersTest {
  private static final String DOCUMENT =
      "<r xmlns='urn:d' xmlns:p='urn:p' xmlns:unused='urn:u' p:k='a&#10;😀'><!--c--><?pi?><p:c xmlns:p='urn:q'>&lt;<![CDATA[]]]]>&gt;</p:c><n xmlns=''>é</n></r>";

  private static void assertWhole(String expected, Script producer) throws Exception {
    assertThat(Infoset.of(source(xml(producer)), Detail.BINDINGS))
        .isEqualTo(Infoset.of(source(expected), Detail.BINDINGS));
  }

  private static Transformer identity(String engine) throws Exception {
    if (engine.equals("JDK")) {
      return TransformerFactory.newDefaultInstance().newTransformer();
    }
    var saxon = new net.sf.saxon.TransformerFactoryImpl();
    // Saxon would print each error as well as throw it.
    saxon.getConfiguration().setErrorReporterFactory(configuration -> error -> {});
    return saxon.newTransformer();
  }

  @ParameterizedTest
  @ValueSource(strings = {"JDK", "Saxon"})
  void aTransformerFromAStreamADomAndStax(String engine) throws Exception {
    Transformer identity = identity(engine);
    assertWhole(
        DOCUMENT,
        w ->
            identity.transform(
                new StreamSource(new StringReader("<!DOCTYPE r [<!ENTITY e 'x'>]>" + DOCUMENT)),
                new SAXResult(w)));
    assertWhole(
        DOCUMENT,
        w ->
            identity.transform(
                new DOMSource(Parse.JDK.dom(source(DOCUMENT), true)), new SAXResult(w)));
    // The JDK drops comments on the way from StAX.
    String uncommented = DOCUMENT.replace("<!--c-->", "");
    assertWhole(
        uncommented,
        w ->
            identity.transform(
                new StAXSource(
                    XMLInputFactory.newDefaultFactory()
                        .createXMLStreamReader(new StringReader(uncommented))),
                new SAXResult(w)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"JDK", "Saxon"})
  void aTransformerFromADomBuiltInCode(String engine) throws Exception {
    Document dom = Parse.JDK.domFactory(true).newDocumentBuilder().newDocument();
    Element root = (Element) dom.appendChild(dom.createElementNS("urn:a", "r"));
    root.setAttributeNS("urn:b", "b:k", "1");
    root.appendChild(dom.createElementNS(null, "c"));
    Script script = w -> identity(engine).transform(new DOMSource(dom), new SAXResult(w));
    assertThat(Infoset.data(xml(script)))
        .isEqualTo(Infoset.data("<r xmlns='urn:a' xmlns:b='urn:b' b:k='1'><c xmlns=''/></r>"));
    root.appendChild(dom.createComment("a--b"));
    assertThatThrownBy(() -> xml(script)).hasStackTraceContaining("it cannot contain \"--\"");
  }

  @Test
  void aStylesheetThatWritesItsDoctypeRaw() throws Exception {
    String sheet =
        "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:template match='/'>"
            + "<xsl:text disable-output-escaping='yes'>&lt;!DOCTYPE r></xsl:text><r/></xsl:template></xsl:stylesheet>";
    Transformer transformer =
        TransformerFactory.newDefaultInstance()
            .newTransformer(new StreamSource(new StringReader(sheet)));
    assertThat(
            xml(
                Format.classic().withOutputEscapingPIs(true),
                w ->
                    transformer.transform(
                        new StreamSource(new StringReader("<a/>")), new SAXResult(w))))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\n<!DOCTYPE r><r/>\n");
  }

  @XmlRootElement(name = "box", namespace = "urn:box")
  static final class Box {
    @XmlElement Object value = 7;
    @XmlElement String label = "";
  }

  @Test
  void aJaxbMarshallerWithTypesAndFragments() throws Exception {
    JAXBContext context = JAXBContext.newInstance(Box.class);
    Marshaller marshaller = context.createMarshaller();
    String written = xml(w -> marshaller.marshal(new Box(), w));
    assertThat(((Box) context.createUnmarshaller().unmarshal(new StringReader(written))).value)
        .isEqualTo(7);
    marshaller.setProperty(Marshaller.JAXB_FRAGMENT, true);
    String box = written.substring(written.indexOf("\n\n")).strip();
    assertThat(box).contains("xsi:type=", "<label></label>");
    assertThat(
            xml(
                inRoot(
                    w -> {
                      marshaller.marshal(new Box(), w);
                      marshaller.marshal(new Box(), w);
                    })))
        .isEqualTo("<r>" + box + box + "</r>");
  }

  @Test
  void tagSoup() throws Exception {
    String emoji = "a" + "😀".repeat(2000);
    String written =
        xml(
            w ->
                Write.parse(
                    w,
                    new org.ccil.cowan.tagsoup.Parser(),
                    source("<p xml:lang=en>" + emoji + "<!DOCTYPE html><o:p>x")));
    assertThat(written)
        .contains(
            "<html xmlns:html=\"http://www.w3.org/1999/xhtml\" xmlns=\"http://www.w3.org/1999/xhtml\">");
    assertThat(Infoset.data(written)).contains("text " + emoji, "start {urn:x-prefix:o}p {}");
  }

  @Test
  void jdom() throws Exception {
    org.jdom2.Document tree =
        new org.jdom2.input.DOMBuilder().build(Parse.JDK.dom(source(DOCUMENT), true));
    assertWhole(
        DOCUMENT, w -> new org.jdom2.output.SAXOutputter(w, null, null, null, w).output(tree));
    List<org.jdom2.Content> fragment =
        List.of(
            new org.jdom2.Element("a"), new org.jdom2.EntityRef("e"), new org.jdom2.Element("b"));
    assertThat(xml(w -> new org.jdom2.output.SAXOutputter(w).outputFragment(fragment)))
        .isEqualTo("<a/>&e;<b/>");
  }

  @Test
  void dom4j() throws Exception {
    org.dom4j.Document tree =
        new org.dom4j.io.SAXReader(Parse.XERCES.reader()).read(source(DOCUMENT));
    assertWhole(DOCUMENT, w -> new org.dom4j.io.SAXWriter(w, w).write(tree));
  }
}
