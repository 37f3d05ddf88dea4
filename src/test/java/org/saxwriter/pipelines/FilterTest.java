package org.saxwriter.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.xml;

import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/** The writer as part of a pipeline. */
class FilterTest {
  private static final String DOCUMENT =
      "<!--h-->\n<p:r xmlns:p=\"urn:p\" xmlns=\"urn:d\" p:k=\"1\"><c>é<![CDATA[<]]></c><?pi x?><n xmlns=\"\"/></p:r>\n";

  @ParameterizedTest
  @CsvSource({"XERCES,true", "XERCES,false", "JDK,true", "JDK,false"})
  void behindAParser(Parse parser, boolean namespaces) throws Exception {
    assertThat(xml(w -> Write.parse(w, parser.reader(namespaces, false), source(DOCUMENT))))
        .endsWith("?>\n\n" + DOCUMENT);
  }

  @Test
  void atTheEndOfAChain() throws Exception {
    XMLFilterImpl shout =
        new XMLFilterImpl(new XMLFilterImpl(Parse.XERCES.reader())) {
          @Override
          public void characters(char[] ch, int start, int length) throws SAXException {
            super.characters(
                new String(ch, start, length).toUpperCase(Locale.ROOT).toCharArray(), 0, length);
          }
        };
    assertThat(xml(w -> Write.parse(w, shout, source(DOCUMENT))))
        .endsWith(DOCUMENT.replace("é", "É"));
  }

  @Test
  void asTheResultOfAStylesheet() throws Exception {
    String sheet =
        """
        <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:o="urn:o">
          <xsl:template match="/">
            <o:list size="{count(//i)}"><xsl:comment>sorted</xsl:comment>
              <xsl:for-each select="//i"><xsl:sort/><item><xsl:value-of select="."/></item></xsl:for-each>
            </o:list>
          </xsl:template>
        </xsl:stylesheet>""";
    Transformer transformer =
        TransformerFactory.newDefaultInstance()
            .newTransformer(new StreamSource(new StringReader(sheet)));
    assertThat(
            xml(
                w ->
                    transformer.transform(
                        new StreamSource(new StringReader("<r><i>b&amp;</i><i>a😀</i></r>")),
                        new SAXResult(w))))
        .endsWith(
            "\n<o:list xmlns:o=\"urn:o\" size=\"2\"><!--sorted--><item>a😀</item><item>b&amp;</item></o:list>\n");
  }

  @Test
  void everyEventGoesDownstreamAsItCame() throws Exception {
    String document =
        "<?xml version='1.0'?><!DOCTYPE r [<!ELEMENT r (a)><!ATTLIST r k CDATA 'v'><!ENTITY e 'x'><!ENTITY f SYSTEM 'urn:f'>"
            + "<!NOTATION n SYSTEM 'urn:n'><!ENTITY u SYSTEM 'urn:u' NDATA n>]><r xmlns:p='u'> <a>&e;&f;<![CDATA[c]]><!--c--><?p d?></a></r>";
    DataWriter writer = new DataWriter(Parse.JDK.reader(), new StringWriter());
    writer.forceNSDecl("urn:forced");
    List<String> expected = trace(Parse.JDK.reader(), document);
    assertThat(expected.stream().map(call -> call.replaceAll("\\[.*", "")).distinct()).hasSize(25);
    assertThat(trace(writer, document)).isEqualTo(expected);
  }

  private static List<String> trace(XMLReader reader, String document) throws Exception {
    List<String> calls = new ArrayList<>();
    Class<?>[] types = {
      ContentHandler.class, LexicalHandler.class, DeclHandler.class, org.xml.sax.DTDHandler.class
    };
    Object handler =
        Proxy.newProxyInstance(
            FilterTest.class.getClassLoader(),
            types,
            (proxy, method, args) -> {
              calls.add(
                  method.getName()
                      + Stream.of(args == null ? new Object[0] : args)
                          .filter(a -> a instanceof String || a instanceof Integer)
                          .toList());
              return null;
            });
    reader.setContentHandler((ContentHandler) handler);
    reader.setDTDHandler((org.xml.sax.DTDHandler) handler);
    reader.setProperty(Parse.LEXICAL_HANDLER, handler);
    reader.setProperty(Parse.DECLARATION_HANDLER, handler);
    reader.parse(source(document));
    return calls;
  }

  @Test
  void twoWritersInARowWriteTheSame() throws Exception {
    StringWriter first = new StringWriter();
    StringWriter second = new StringWriter();
    new XMLWriter(new XMLWriter(Parse.JDK.reader(), first), second)
        .parse(source("<!DOCTYPE r [<!ENTITY e 'x'>]><!--c--><r/>"));
    assertThat(second.toString()).isEqualTo(first.toString()).contains("<!ENTITY e", "<!--c-->");
  }

  @Test
  void aParentWithoutLexicalEventsWillDo() throws Exception {
    XMLReader plain =
        new XMLFilterImpl() {
          @Override
          public void parse(InputSource input) throws SAXException {
            startElement("", "r", "r", new AttributesImpl());
            endElement("", "r", "r");
          }
        };
    assertThat(xml(w -> Write.parse(w, plain, new InputSource()))).isEqualTo("<r/>");
  }

  @Test
  void aHandlerPropertyTakesOnlyItsType() throws Exception {
    XMLWriter writer = new XMLWriter();
    DefaultHandler2 handler = new DefaultHandler2();
    writer.setProperty(Parse.LEXICAL_HANDLER, handler);
    assertThat(writer.getProperty(Parse.LEXICAL_HANDLER)).isSameAs(handler);
    assertThat(writer.getProperty(Parse.DECLARATION_HANDLER)).isNull();
    assertThrows(
        SAXNotSupportedException.class, () -> writer.setProperty(Parse.LEXICAL_HANDLER, "no"));
  }

  @Test
  void aValidatorBehindTheWriterSeesOneDocument() throws Exception {
    String schema =
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='r'><complexType><sequence><element name='line' maxOccurs='9'/><element name='id'/></sequence></complexType></element></schema>";
    XMLWriter writer = new XMLWriter(Parse.JDK.reader(), new StringWriter());
    writer.setContentHandler(
        javax.xml.validation.SchemaFactory.newDefaultInstance()
            .newSchema(new StreamSource(new StringReader(schema)))
            .newValidatorHandler());
    writer.startDocument();
    writer.startElement("r");
    writer.parse(source("<line/>"));
    writer.parse(source("<line/>"));
    assertThatThrownBy(() -> writer.endElement("r")).hasMessageContainingAll("not complete", "id");
  }
}
