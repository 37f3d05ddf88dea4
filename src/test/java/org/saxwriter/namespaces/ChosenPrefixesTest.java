package org.saxwriter.namespaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;

import jakarta.xml.bind.Marshaller;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.transform.Transformer;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Invoice;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;

/** With namespaces as needed, an invoice has the caller's prefixes behind each real producer. */
class ChosenPrefixesTest {
  private static final Invoice INVOICE = Invoice.of(1000);

  private static void assertChosen(Write.Script producer) throws Exception {
    String xml =
        Write.xml(
            Format.raw().withNamespacesAsNeeded(true),
            w -> {
              w.forceNSDecl(Invoice.URI, "");
              w.forceNSDecl(Invoice.LINES, "cac");
              w.forceNSDecl(Invoice.BASIC, "cbc");
              w.forceNSDecl(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "xsi");
              producer.run(w);
            });
    int rootEnd = xml.indexOf("><cbc:id>");
    assertThat(xml.substring(xml.indexOf("<invoice "), rootEnd).split(" ", -1))
        .containsExactlyInAnyOrder(
            "<invoice",
            "xmlns=\"urn:invoice\"",
            "xmlns:cac=\"urn:lines\"",
            "xmlns:cbc=\"urn:basic\"",
            "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"");
    assertThat(xml.substring(rootEnd))
        .doesNotContain("xmlns", "ns2")
        .contains("<cac:line xsi:type=\"cac:Discounted\"><cbc:item>");
    Invoice.schema().newValidator().validate(new StreamSource(new StringReader(xml)));
    assertThat(Invoice.context().createUnmarshaller().unmarshal(new StringReader(xml)))
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .isEqualTo(INVOICE);
  }

  private static String asJaxbWritesIt() throws Exception {
    StringWriter out = new StringWriter();
    Invoice.context().createMarshaller().marshal(INVOICE, out);
    assertThat(out.toString()).contains("ns2");
    return out.toString();
  }

  @Test
  void marshalledWhole() throws Exception {
    assertChosen(w -> Invoice.context().createMarshaller().marshal(INVOICE, w));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void marshalledLineByLine(boolean asFragments) throws Exception {
    Marshaller marshaller = Invoice.context().createMarshaller();
    marshaller.setProperty(Marshaller.JAXB_FRAGMENT, asFragments);
    assertChosen(
        Write.document(
            w -> {
              w.startElement(Invoice.URI, "invoice");
              w.dataElement(Invoice.BASIC, "id", INVOICE.id);
              for (Invoice.Line line : INVOICE.lines) {
                marshaller.marshal(Invoice.element(line), w);
              }
              w.endElement("invoice");
            }));
  }

  @ParameterizedTest
  @CsvSource({"XERCES,true", "JDK,true", "JDK,false"})
  void behindAParser(Parse parser, boolean knowsNamespaces) throws Exception {
    assertChosen(
        w -> Write.parse(w, parser.reader(knowsNamespaces, false), source(asJaxbWritesIt())));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void inASaxResult(Engine engine) throws Exception {
    String copy =
        "<xsl:template match='@*|node()'><xsl:copy><xsl:apply-templates select='@*|node()'/></xsl:copy></xsl:template>";
    for (Transformer transformer :
        List.of(engine.factory().newTransformer(), engine.compile(copy))) {
      assertChosen(
          w ->
              transformer.transform(
                  new StreamSource(new StringReader(asJaxbWritesIt())), new SAXResult(w)));
    }
  }
}
