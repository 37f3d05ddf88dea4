package org.saxwriter.pipelines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.xml;

import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.DataWriter;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.XMLFilterImpl;

/** What becomes of comments, CDATA sections and the DTD in a chain of filters. */
class LexicalFilterTest {
  private static final String SOURCE =
      "<!--a--><r><!--b--><private xmlns:s='urn:secret'><!--pin--><![CDATA[x]]><?p d?><in><!--deep--></in><private/><!--late--></private><k><![CDATA[y]]><!--c--></k></r><!--d-->";
  private static final String KEPT =
      "<!--a-->\n<r><!--b--><k><![CDATA[y]]><!--c--></k></r>\n<!--d-->\n";

  /** Drops the elements named private, and knows nothing of lexical events. */
  private static class Plain extends XMLFilterImpl {
    private int depth;

    Plain(XMLReader parent) {
      super(parent);
    }

    @Override
    public void startElement(String uri, String local, String qName, Attributes atts)
        throws SAXException {
      if (depth > 0 || qName.equals("private")) {
        depth++;
      } else {
        super.startElement(uri, local, qName, atts);
      }
    }

    @Override
    public void endElement(String uri, String local, String qName) throws SAXException {
      if (depth > 0) {
        depth--;
      } else {
        super.endElement(uri, local, qName);
      }
    }

    @Override
    public void characters(char[] ch, int start, int length) throws SAXException {
      if (depth == 0) {
        super.characters(ch, start, length);
      }
    }

    @Override
    public void processingInstruction(String target, String data) {}
  }

  private static String through(XMLReader reader, String xml) throws Exception {
    return xml(w -> Write.parse(w, reader, source(xml))).replaceFirst("^<\\?xml .*\\s*", "");
  }

  @ParameterizedTest
  @EnumSource
  void nothingLeaksFromAnElementThatAPlainFilterDrops(Parse parser) throws Exception {
    List<XMLReader> chains =
        List.of(
            new Plain(parser.reader()),
            new XMLFilterImpl(new Plain(new XMLFilterImpl(parser.reader()))),
            new Plain(new LexicalFilter(parser.reader())),
            new LexicalFilter(new Plain(parser.reader())),
            new XMLWriter(new Plain(parser.reader()), new StringWriter()));
    for (XMLReader chain : chains) {
      assertThat(through(chain, SOURCE)).isEqualTo(KEPT);
    }
    assertThat(
            through(
                new Plain(parser.reader()), "<r><private><!--pin--><![CDATA[x]]></private></r>"))
        .isEqualTo("<r/>\n");
  }

  @Test
  void aFilterThatRenamesOrWrapsKeepsTheComments() throws Exception {
    XMLReader filter =
        new XMLFilterImpl(Parse.XERCES.reader()) {
          @Override
          public void startElement(String uri, String local, String qName, Attributes atts)
              throws SAXException {
            super.startElement("", "w", "w", atts);
            ((XMLWriter) getContentHandler()).startElement(local + "2");
          }

          @Override
          public void endElement(String uri, String local, String qName) throws SAXException {
            super.endElement("", "", "");
            super.endElement("", "w", "w");
          }
        };
    assertThat(through(filter, "<a><b><!--1--></b><!--2--></a>"))
        .isEqualTo("<w><a2><w><b2><!--1--></b2></w><!--2--></a2></w>\n");
  }

  @Test
  void aStylesheetAsAFilterDecidesOnTheComments() throws Exception {
    String sheet =
        "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'><x:template match='/'><out><x:comment>new</x:comment></out></x:template></x:stylesheet>";
    XMLFilter filter =
        ((SAXTransformerFactory) TransformerFactory.newDefaultInstance())
            .newXMLFilter(new StreamSource(new StringReader(sheet)));
    filter.setParent(Parse.XERCES.reader());
    StringWriter out = new StringWriter();
    new XMLWriter(filter, out).parse(source("<!DOCTYPE r>" + SOURCE));
    assertThat(out.toString()).endsWith("?>\n\n<out><!--new--></out>\n");
  }

  @ParameterizedTest
  @CsvSource({"XERCES,true", "XERCES,false", "JDK,true"})
  void oneLineDropsAnElementWithAllThatIsInIt(Parse parser, boolean namespaces) throws Exception {
    XMLReader filter =
        LexicalFilter.dropping(
            parser.reader(namespaces, false),
            (name, atts) -> name.getLocalPart().equals("private"));
    assertThat(through(filter, SOURCE)).isEqualTo(KEPT);
  }

  @Test
  void aSubclassSeesLexicalAndDeclarationEvents() throws Exception {
    XMLReader filter =
        new LexicalFilter(Parse.XERCES.reader()) {
          @Override
          public void comment(char[] ch, int start, int length) {}

          @Override
          public void internalEntityDecl(String name, String value) throws SAXException {
            super.internalEntityDecl(name, value + "!");
          }
        };
    assertThat(through(filter, "<!DOCTYPE r [<!ENTITY e 'x'>]><r><!--c--><![CDATA[d]]></r>"))
        .isEqualTo("<!DOCTYPE r [<!ENTITY e \"x!\">]>\n<r><![CDATA[d]]></r>\n");
  }

  @ParameterizedTest
  @CsvSource({
    "XERCES,file:///d/a b/doc.xml",
    "JDK,file:/d/e/doc.xml",
    "XERCES,jar:file:/l.jar!/d/doc.xml",
    "XERCES,"
  })
  void handlersDownstreamGetIdentifiersAsBehindAnyFilter(Parse parser, String base)
      throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> expected = identifiers(new XMLFilterImpl(parser.reader()), base);
    assertThat(expected).hasSize(3).allMatch(id -> id.contains(":"));
    assertThat(identifiers(new XMLWriter(parser.reader(), out), base)).isEqualTo(expected);
    assertThat(out.toString(UTF_8)).contains("SYSTEM \"pic.png\"", "SYSTEM \"../x y.ent\"");
  }

  private static List<String> identifiers(XMLReader reader, String base) throws Exception {
    List<String> seen = new ArrayList<>();
    DefaultHandler2 handler =
        new DefaultHandler2() {
          @Override
          public void notationDecl(String name, String publicId, String systemId) {
            seen.add(systemId);
          }

          @Override
          public void unparsedEntityDecl(
              String name, String publicId, String systemId, String notation) {
            seen.add(systemId);
          }

          @Override
          public void externalEntityDecl(String name, String publicId, String systemId) {
            seen.add(systemId);
          }
        };
    reader.setDTDHandler(handler);
    reader.setProperty(Parse.DECLARATION_HANDLER, handler);
    InputSource source =
        source(
            "<!DOCTYPE r [<!NOTATION n SYSTEM 'urn:n'><!ENTITY p SYSTEM 'pic.png' NDATA n><!ENTITY x SYSTEM '../x y.ent'>]><r/>");
    source.setSystemId(base);
    reader.parse(source);
    // Parsers differ in how they spell one URL.
    return seen.stream().map(id -> id.replace("file:///", "file:/").replace("%20", " ")).toList();
  }

  @Test
  void aContentHandlerGetsTheOtherEventsThatItTakes() throws Exception {
    String xml = "<!DOCTYPE r [<!NOTATION n SYSTEM \"n\">]>\n<r><!--c--></r>\n";
    StringWriter out = new StringWriter();
    LexicalFilter filter = new LexicalFilter(Parse.JDK.reader());
    filter.setContentHandler(new XMLWriter(out));
    filter.parse(source(xml));
    assertThat(out.toString()).endsWith(xml);
  }

  @Test
  void aReaderWritesToAStream() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new DataWriter(Parse.XERCES.reader(), out).parse(source("<r><é/></r>"));
    assertThat(out.toString(UTF_8)).contains("encoding=\"UTF-8\"").endsWith("<r>\n  <é/>\n</r>\n");
  }
}
